"""The further questions by which an encoder with unexplained symbols is measured."""

import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from qrconform.checks.orientation import likely_views, orientations
from qrconform.diagnosis.measuring.signatures import PROBES, Sample, random_letters
from qrconform.diagnosis.measuring.stages import Fault, NotMeasurableError, Stages
from qrconform.encoders.answer import load_output
from qrconform.errors import UnreadableError
from qrconform.model.inspection import View
from qrconform.model.request import Level, Request
from qrconform.model.results import CaseResult
from qrconform.programs.protocol import Answer
from qrconform.programs.target import Abilities
from qrconform.wording import quote
from qrreference.segment import BYTE
from qrreference.step2_version import most_characters
from qrreference.symbologies import VERSION_NAMED
from qrreference.symbology import Version

MOST_CALLS = 400
_SECONDS_FOR_CALLS = 20.0
"""The rest of 30 seconds is for the last call, and for working out the answers."""
_REPEATS = 4
_MOST_PAIRS_MEASURED_APART = 4
_MOST_SAMPLES_READ = 300
# A stream that fits exactly has mistakes of its own, and a header may be longer than it need be.
_LETTERS_SHORT_OF_FULL = 1, 2, 3
_FIRST_WITH_VERSION_INFORMATION, _FIRST_WITH_WIDER_COUNTS = 7, 10

Ask: TypeAlias = Callable[[Request], Answer]


class Suspect(NamedTuple):
    """A case whose symbol no known mistake explains."""

    result: CaseResult
    request: Request
    rows: Sequence[str]


class Pair(NamedTuple):
    number: int
    level: Level

    @property
    def version(self) -> Version:
        return VERSION_NAMED[self.number]

    @property
    def kind(self) -> tuple[bool, bool]:
        """Pairs of one kind take an encoder through the same code."""
        blocks = self.version.capacities[self.level].blocks
        return self.number >= _FIRST_WITH_VERSION_INFORMATION, blocks > 1


class Outcome(NamedTuple):
    """Of measuring one pair, on behalf of some suspects."""

    suspects: list[Suspect]
    stages: Stages | None = None
    faults: Sequence[tuple[Fault, Suspect | None]] = ()
    """Each with the suspect that has it, or None for all of them."""
    is_mirrored: bool = False
    gave_up: str | None = None


class Measurer:
    """Keeps what it has measured, so that its limits hold for as long as the encoder runs."""

    def __init__(self, abilities: Abilities) -> None:
        self._accepts, self._scope = abilities.info.accepts, abilities.info.scope
        self._measured: dict[Pair, tuple[Stages, View] | str] = {}
        self._seconds = 0.0
        self.calls = 0

    def outcomes(self, suspects: Sequence[Suspect], ask: Ask) -> Iterator[Outcome]:
        """Those with one block first."""
        for pair, members in sorted(self._share_out(suspects).items(), key=lambda p: p[0].kind):
            if pair not in self._measured:
                self._measured[pair] = self._measure(pair, ask)
            measured = self._measured[pair]
            if isinstance(measured, str):
                yield Outcome(members, gave_up=measured)
                continue
            stages, view = measured
            is_as_asked = pair.version is stages.version
            alike = [each for each in members if is_as_asked and self._pair_of(each) == pair]
            members.sort(key=lambda each: self._pair_of(each) != pair)
            faults = list(_faults(stages, view, alike[:_MOST_SAMPLES_READ]))
            yield Outcome(members, stages, faults, view.mirrored)

    def _pair_of(self, suspect: Suspect) -> Pair:
        (seen,) = suspect.result.symbols
        declared = next((level for level in self._scope.levels if level == seen.level), None)
        return Pair(int(seen.version), suspect.request.level or declared or self._scope.levels[0])

    def _share_out(self, suspects: Sequence[Suspect]) -> dict[Pair, list[Suspect]]:
        """A few pairs are each measured. Of many, one stands for the others of its kind."""
        counts = Counter(map(self._pair_of, suspects))
        are_few = len(counts.keys() | self._measured.keys()) <= _MOST_PAIRS_MEASURED_APART

        def preference(pair: Pair) -> tuple[int, ...]:
            is_large, has_blocks = pair.kind
            capacity = pair.version.capacities[pair.level]
            if is_large:
                return (
                    pair not in self._measured,
                    pair.number < _FIRST_WITH_WIDER_COUNTS,
                    pair.number,
                )
            is_even = capacity.data_codewords % capacity.blocks == 0
            return pair not in self._measured, is_even, pair.number if has_blocks else -counts[pair]

        best = {p.kind: p for p in sorted([*counts, *self._measured], key=preference, reverse=True)}
        shares = defaultdict(list)
        for suspect in suspects:
            pair = self._pair_of(suspect)
            shares[pair if are_few or pair in self._measured else best[pair.kind]].append(suspect)
        return shares

    def _measure(self, pair: Pair, ask: Ask) -> tuple[Stages, View] | str:
        """The stages and how the symbols lie, or why they cannot be measured."""
        start = time.monotonic()
        try:
            answers = self._probe(pair, lambda request: self._rows(request, ask, start))
            views = [v for v in likely_views(answers[0][1]) if v.version.symbology.name == "qr"]
            if not views:
                raise NotMeasurableError("what it gave for a text of letters is no QR Code")
            levels = dict.fromkeys([pair.level, *self._scope.levels])
            measured = [
                (
                    Stages([_sample(*each, view) for each in answers], view.version, list(levels)),
                    view,
                )
                for view in views
            ]
        except NotMeasurableError as error:
            return str(error)
        finally:
            self._seconds += time.monotonic() - start
        # Symbols are taken for mirror images only if that puts their bits in place.
        return min(
            measured, key=lambda each: (each[0].has_fault("codewords.order"), each[1].mirrored)
        )

    def _probe(
        self, pair: Pair, rows_for: Callable[[Request], Sequence[str]]
    ) -> list[tuple[Request, Sequence[str]]]:
        for short in _LETTERS_SHORT_OF_FULL:
            length = most_characters(BYTE, pair.version, pair.level) - short
            first = rows_for(self._request(pair, length, 0))
            if len(first) <= pair.version.height:
                break
        requests = [self._request(pair, length, number) for number in range(PROBES)]
        symbols = [first, *map(rows_for, requests[1:_REPEATS])]
        if symbols != list(map(rows_for, requests[:_REPEATS])):
            raise NotMeasurableError(
                "one request gave two symbols, as with random masks or state left by a call"
            )
        symbols += map(rows_for, requests[_REPEATS:])
        if len({(len(rows), len(rows[0])) for rows in symbols}) > 1:
            raise NotMeasurableError("texts of one length gave symbols of several sizes")
        return list(zip(requests, symbols, strict=True))

    def _request(self, pair: Pair, length: int, number: int) -> Request:
        masks = len(pair.version.symbology.masks)
        return Request(
            text=random_letters(length, number),
            level=pair.level if "level" in self._accepts else None,
            version=pair.number if "version" in self._accepts else None,
            mask=number % masks if "mask" in self._accepts else None,
            symbology="qr" if "symbology" in self._accepts else None,
        )

    def _rows(self, request: Request, ask: Ask, start: float) -> Sequence[str]:
        if self.calls == MOST_CALLS:
            raise NotMeasurableError(f"that would take more than {MOST_CALLS} further calls")
        if self._seconds + time.monotonic() - start > _SECONDS_FOR_CALLS:
            raise NotMeasurableError("its calls take too long")
        self.calls += 1
        outputs = ask(request).outputs
        with suppress(UnreadableError):
            if len(outputs) == 1 and (rows := load_output(outputs[0]).rows):
                return rows
        raise NotMeasurableError(f"it gave no symbol for {quote(request.text or '')}")


def _faults(
    stages: Stages, view: View, suspects: Sequence[Suspect]
) -> Iterator[tuple[Fault, Suspect | None]]:
    """A case makes a better example of a faulty division than a text of random letters."""
    samples = [_sample(each.request, each.rows, view) for each in suspects]
    for fault in stages.faults:
        is_division = fault.finding.rule == "codewords.ecc"
        in_case = stages.division_fault_in(samples[0]) if is_division and samples else None
        yield Fault(in_case) if in_case else fault, None
    for suspect, sample in zip(suspects, samples, strict=True):
        yield from ((Fault(found), suspect) for found in stages.faults_in(sample))


def _sample(request: Request, rows: Sequence[str], view: View) -> Sample:
    """Set upright as the view was."""
    lie = view.quarter_turns, view.mirrored, view.reversed
    upright = next(seen for orientation, seen in orientations(rows) if orientation == lie)
    return Sample(request, view.version.grid.from_rows(upright))
