"""Which module holds each bit of the codewords, and how the check codewords were computed.

Bits are numbered here as the blocks lie end to end: first the data, then the check codewords.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from math import dist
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
        """Check bits that are found confirm a framing. Failing that, a known path does."""
        framings = list(self._framings())
        right, *wrong = divisions(self._capacity.ecc_per_block)
        for framing in framings:
            if self._has_check_bits(framing, right):
                return self.with_framing(framing)
        if intact := self._by_intact_changes():
            return intact
        for framing in framings:
            if any(self._agreeing(self._data_bits(framing))):
                return self.with_framing(framing)
        usual = framings[:2]
        confirmed = (each for each in usual if any(self._has_check_bits(each, d) for d in wrong))
        return self.with_framing(next(confirmed, self.usual_framing))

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
        # Reversed check codewords are all found too, but only by a path that jumps about.
        division, found = min(
            candidates, key=lambda each: (-len(each[1]), _length(each[1])), default=(None, data)
        )
        if division:
            varied |= set(range(self._capacity.data_bits, 8 * self._capacity.total_codewords))
        path = self.best_path(found)
        on_path = {bit: path.modules[bit] for bit in found} if path else {}
        located = {bit: on_path.get(bit) or modules[0] for bit, modules in found.items()}
        return Bits(self._level, located, varied, division, path, framing.start)

    def best_path(self, found: Located) -> KnownPath | None:
        """Where no check bits were found, the modules that change tell the candidates apart."""

        def surprises(path: KnownPath) -> int:
            checks = set(filter(None, path.modules[self._capacity.data_bits :]))
            return len(checks - self._signatures.varying) + len(
                self._signatures.varying - set(path.modules)
            )

        return min(self._agreeing(found), key=surprises, default=None)

    def _framings(self) -> Iterator[Framing]:
        yield self.usual_framing
        yield Framing(self.usual_framing.start + _ECI_HEADER)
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


def _length(found: Located) -> float:
    """Of the path from the middle of each codeword to that of the next."""
    codewords = groupby(sorted(found), key=lambda bit: bit // 8)
    modules = ([found[bit][0] for bit in bits] for _, bits in codewords)
    middles = [[fmean(lines) for lines in zip(*each, strict=True)] for each in modules]
    return sum(dist(a, b) for a, b in pairwise(middles))
