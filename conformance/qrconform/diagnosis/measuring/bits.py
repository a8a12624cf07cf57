"""Which module holds each bit of the codewords, and how the check codewords were computed.

Bits are numbered here as the blocks lie end to end: first the data, then the check codewords.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from math import dist, inf
from statistics import fmean
from typing import NamedTuple, TypeAlias

from qrconform.diagnosis.blocks import arranged_places
from qrconform.diagnosis.codewords import intact_data, split_data
from qrconform.diagnosis.divisions import Division, divisions
from qrconform.diagnosis.layouts import Placement, placements
from qrconform.diagnosis.measuring.signatures import VARIED_BITS, Signatures
from qrconform.diagnosis.mistake import Mistake
from qrreference.bits import bytes_of_bits
from qrreference.grid import Position, Route
from qrreference.segment import BYTE

_ECI_HEADER, _LONGEST_HEADER = 12, 40
_CHECK_CODEWORDS_SCREENED = 3

Located: TypeAlias = Mapping[int, Sequence[Position]]
"""For some bits, the modules that hold each."""


class Framing(NamedTuple):
    """Where the letters stand in the stream. A faulty stream may have them anywhere."""

    start: int
    width: int = 8
    is_lowest_bit_first: bool = False

    def place_of(self, text_bit: int) -> int:
        letter, bit = divmod(text_bit, 8)
        within = 7 - bit if self.is_lowest_bit_first else bit - (8 - self.width)
        return self.start + self.width * letter + within

    def bits(self, letters: bytes) -> str:
        """With zeros for the header, which is the same in every probe."""
        order = -1 if self.is_lowest_bit_first else 1
        return "0" * self.start + "".join([f"{each:0{self.width}b}"[::order] for each in letters])


class KnownPath(NamedTuple):
    placement: Placement
    interleaving: Mistake | None
    modules: list[Position | None]
    """For each bit. None where it is lost."""

    @property
    def mistakes(self) -> list[Mistake]:
        return [*filter(None, [self.interleaving]), *self.placement.mistakes]


@dataclass
class Bits:
    level: str
    located: dict[int, Position]
    """The bits that were found by their signatures."""
    varied: set[int]
    """The bits that were looked for."""
    division: Division | None
    """The one whose check bits were found."""
    path: KnownPath | None
    """A known way of placing the bits that agrees with all that were found."""
    start: int = 0
    """The bit at which the letters start, if they follow each other plainly."""


class BitFinder:
    def __init__(self, signatures: Signatures, level: str) -> None:
        self._signatures, self._level = signatures, level
        self._version = signatures.version
        self._capacity = self._version.capacities[level]
        self._letters = [probe.letters for probe in signatures.probes]
        self.text_bits = signatures.locate(self._letters)
        self._placements = list(placements(signatures.probes[0].modules, self._version))
        self.usual_framing = Framing(self._version.stream.header_length(BYTE))

    def find(self) -> Bits:
        """A framing is confirmed by check bits that are found, or by a known path."""
        usual = [self.usual_framing, Framing(self.usual_framing.start + _ECI_HEADER)]
        unusual = list(self._unusual_framings())
        right, *wrong = divisions(self._capacity.ecc_per_block)
        # A division that runs a step short or long looks like letters that are a codeword out.
        unaligned = (f for f in unusual if f[1:] != usual[0][1:] or (f.start - usual[0].start) % 8)
        confirmed = chain(
            (each for each in usual if self._has_check_bits(each, right)),
            (each for each in usual + unusual if any(self._agreeing(self._data_bits(each)))),
            (each for each in unaligned if self._has_check_bits(each, right)),
            (each for each in usual if any(self._has_check_bits(each, d) for d in wrong)),
        )
        if framing := next(confirmed, None):
            return self.with_framing(framing)
        return self._by_intact_changes() or self.with_framing(self.usual_framing)

    def with_framing(self, framing: Framing) -> Bits:
        data = self._data_bits(framing)
        varied = {
            framing.place_of(bit)
            for bit in range(8 * len(self._letters[0]))
            if bit % 8 >= 8 - VARIED_BITS
        }
        candidates = [
            (division, data | self._check_bits(framing, division))
            for division in divisions(self._capacity.ecc_per_block)
            if self._has_check_bits(framing, division)
        ]
        most = max((len(found) for _, found in candidates), default=0)
        division, found = self._likeliest(
            [each for each in candidates if len(each[1]) == most], data
        )
        if division:
            varied |= set(range(self._capacity.data_bits, 8 * self._capacity.total_codewords))
        path = self.best_path(found)
        on_path = {bit: path.modules[bit] for bit in found} if path else {}
        located = {bit: on_path.get(bit) or modules[0] for bit, modules in found.items()}
        return Bits(self._level, located, varied, division, path, framing.start)

    def _likeliest(
        self, candidates: Sequence[tuple[Division, Located]], data: Located
    ) -> tuple[Division | None, Located]:
        """Reversed check codewords are all found too, but only after a leap from the data."""
        if not candidates:
            return None, data
        if on_known_path := next((each for each in candidates if self.best_path(each[1])), None):
            return on_known_path
        places = arranged_places(self._capacity)[0][1]

        def leap(found: Located) -> float:
            first_check = _middle(found, self._capacity.data_codewords)
            last_data = max({bit // 8 for bit in data}, key=places.__getitem__)
            return dist(first_check, _middle(found, last_data)) if first_check else inf

        nearest = min(candidates, key=lambda each: leap(each[1]))
        return nearest if 2 * leap(nearest[1]) < leap(candidates[0][1]) else candidates[0]

    def best_path(self, found: Located) -> KnownPath | None:
        """Where no check bits were found, a path may show by just which modules change."""
        paths, varying = list(self._agreeing(found)), self._signatures.varying

        def is_borne_out(path: KnownPath) -> bool:
            checks = filter(None, path.modules[self._capacity.data_bits :])
            return varying.issuperset(checks) and varying.issubset(path.modules)

        return next(chain(filter(is_borne_out, paths), paths), None)

    def _unusual_framings(self) -> Iterator[Framing]:
        for start in range(_LONGEST_HEADER):
            yield from (Framing(start), Framing(start, 7), Framing(start, 8, True))

    def _data_bits(self, framing: Framing) -> dict[int, Sequence[Position]]:
        places = ((framing.place_of(bit), modules) for bit, modules in self.text_bits.items())
        return {place: modules for place, modules in places if place < self._capacity.data_bits}

    def _blocks(self, framing: Framing, letters: bytes) -> list[bytes]:
        length = self._capacity.data_bits
        data = bytes_of_bits(framing.bits(letters)[:length].ljust(length, "0"))
        return split_data(data, self._capacity)

    def _has_check_bits(self, framing: Framing, division: Division) -> bool:
        """Whether half the bits of the first block's first check codewords are somewhere."""
        in_first_block = 8 * self._capacity.data_codewords // self._capacity.blocks // 7 + 1
        found = self._signatures.locate(
            division.compute(self._blocks(framing, letters[:in_first_block])[0])[
                :_CHECK_CODEWORDS_SCREENED
            ]
            for letters in self._letters
        )
        return 2 * len(found) >= 8 * _CHECK_CODEWORDS_SCREENED

    def _check_bits(self, framing: Framing, division: Division) -> dict[int, Sequence[Position]]:
        found = self._signatures.locate(
            b"".join(map(division.compute, self._blocks(framing, letters)))
            for letters in self._letters
        )
        return {self._capacity.data_bits + bit: modules for bit, modules in found.items()}

    def _by_intact_changes(self) -> Bits | None:
        """The changes between two symbols are a block too, however the stream is framed."""
        first, *others = self._signatures.groups[0]
        capacity, length = self._capacity, 8 * self._capacity.total_codewords
        for placement in self._placements if capacity.blocks == 1 else ():
            route = Route(self._version.grid, placement.path())
            changes = (route.read(first.modules ^ each.modules) for each in others)
            if len(route) >= length and all(intact_data(each, capacity) for each in changes):
                path = self._known_path(placement, *arranged_places(capacity)[0])
                varying = self._signatures.varying
                located = {bit: at for bit, at in enumerate(path.modules) if at and at in varying}
                right = divisions(capacity.ecc_per_block)[0]
                return Bits(self._level, located, set(located), right, path)
        return None

    def _agreeing(self, found: Located) -> Iterator[KnownPath]:
        for placement in self._placements:
            path = placement.path()
            for interleaving, places in arranged_places(self._capacity):
                placed = ((8 * places[bit // 8] + bit % 8, found[bit]) for bit in found)
                if all(at < len(path) and path[at] in modules for at, modules in placed):
                    yield self._known_path(placement, interleaving, places)
                    break

    def _known_path(
        self, placement: Placement, interleaving: Mistake | None, places: Sequence[int]
    ) -> KnownPath:
        covered = set(self._version.grid.positions(placement.layout.covered))
        along = {bit: at for bit, at in enumerate(placement.path()) if at not in covered}
        modules = [along.get(8 * place + bit) for place in places for bit in range(8)]
        return KnownPath(placement, interleaving, modules)


def _middle(found: Located, codeword: int) -> list[float]:
    """The mean row and column of those of its bits that were found."""
    modules = (found[bit][0] for bit in range(8 * codeword, 8 * codeword + 8) if bit in found)
    return [fmean(lines) for lines in zip(*modules, strict=True)]
