"""Put mutants of jsQR's decoder to the suite. Fails if one that changes an answer survives.

A mutant is killed by an error that jsQR itself does not have in that case. A survivor is compared
with jsQR on random legal symbols, which are no part of the suite.
"""

import argparse
import shlex
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import msgspec

from qrconform.cases.reader_symbol import symbol_of
from qrconform.cases.selection import all_cases, select
from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError
from qrconform.fuzzing import reader_inputs
from qrconform.fuzzing.drawing import caches_in, draw
from qrconform.model.reader_case import ReaderCase
from qrconform.model.scope import Scope
from qrconform.programs.target import named_target
from qrconform.running.session import Session, started
from reader_mutants.mutating import SHIFT_JIS_TABLE, Mutant, mutants

HERE = Path(__file__).parent
JSQR = HERE.parents[1] / "examples/node/node_modules/jsqr/dist/jsQR.js"
RANDOM_SYMBOLS = 1000
SECONDS_A_CASE = 5
MEGABYTES = 256
# jsQR's own slip fails most cases of version 23, which would hide the mutants of that version.
_VERSION_23_MENDED = "[6, 30, 54, 74, 102]", "[6, 30, 54, 78, 102]"

Rows = tuple[str, ...]
Reading = tuple[bytes | None, str | None]


class Step(NamedTuple):
    suite: str
    form: str
    select: tuple[str, ...] = ()


STANDARD = Step("standard", "matrix"), Step("standard", "pixels", ("mirrored/*",))
"""A matrix is never mirrored, and no other picture bears on the decoder."""
ALL_KANJI = Step("full", "matrix", ("kanji/all/*",))


class Mutation:
    def __init__(self, folder: Path, seed: int) -> None:
        self._file, self._required = folder / "jsQR.js", ()
        self.source = JSQR.read_text(encoding="utf-8").replace(*_VERSION_23_MENDED)
        self._file.write_text(self.source, encoding="utf-8")
        self.known = {step: set(self._errors(step)) for step in (*STANDARD, ALL_KANJI)}
        # As in a baseline, so that a mutant cannot drop these unseen.
        self._required = "eci", "mirrored"
        with caches_in(str(folder)):
            inputs = draw(reader_inputs.cases(Scope(), ["matrix"]), str(seed), RANDOM_SYMBOLS)
        symbols = [symbol_of(msgspec.convert(fields, ReaderCase)) for fields in inputs]
        matrices = [s.rows if n % 8 else _transposed(s.rows) for n, s in enumerate(symbols)]
        readings = zip(symbols, matrices, self._readings(matrices), strict=True)
        self._read_right = {rows: read for symbol, rows, read in readings if read[0] == symbol.data}

    def fate_of(self, mutant: Mutant) -> tuple[str, str]:
        """And what showed it."""
        self._file.write_text(mutant.applied_to(self.source), encoding="utf-8")
        for step in *STANDARD, *[ALL_KANJI] * (mutant.part == SHIFT_JIS_TABLE):
            try:
                new = next((e for e in self._errors(step) if e not in self.known[step]), None)
            except CannotJudgeError:
                return "killed by `standard`", "the smoke test"
            if new:
                return f"killed by `{step.suite}`", " in ".join(new)
        readings = zip(self._readings(self._read_right), self._read_right.values(), strict=True)
        changed = next((f"{now} for {then}" for now, then in readings if now != then), None)
        if changed:
            return "SURVIVED, and changes an answer", changed[:200]
        return "survived, and changes no answer", f"{len(self._read_right)} random symbols"

    def _errors(self, step: Step) -> Iterator[tuple[str, str]]:
        """Each rule and case. The cases of `quick` come first."""
        with self._started(step) as session:
            for case in select(all_cases(session.settings), session.settings):
                findings = session.attempt(case).findings
                yield from ((each.rule, case.id) for each in findings if each.severity == "error")

    def _readings(self, matrices: Sequence[Rows]) -> Iterator[Reading]:
        with self._started(STANDARD[0]) as session:
            answers = map(session.connection.ask, matrices)
            yield from ((answer.data, answer.text) for answer in answers)

    @contextmanager
    def _started(self, step: Step) -> Iterator[Session]:
        node = ["node", f"--max-old-space-size={MEGABYTES}", HERE / "adapter.js"]
        options = {
            "adapter": shlex.join(map(str, [*node, self._file, step.form])),
            "reader": True,
            "suite": step.suite,
            "select": step.select,
            "require": self._required,
            "timeout": SECONDS_A_CASE,
        }
        settings = settings_from(options)
        with started(named_target(settings), settings) as session:
            yield session


def _transposed(rows: Rows) -> Rows:
    return tuple(map("".join, zip(*rows, strict=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mutants", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    fates: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        mutation = Mutation(Path(folder), arguments.seed)
        for step, known in mutation.known.items():
            print(f"jsQR itself has {len(known)} errors in {step}")
        for mutant in mutants(mutation.source, arguments.mutants, arguments.seed):
            fate, evidence = mutation.fate_of(mutant)
            fates[fate] += 1
            print(f"{mutant.part}, {mutant.describe(mutation.source)}")
            print(f"  {fate}: {evidence}", flush=True)
    print("", *(f"{number} {fate}" for fate, number in fates.most_common()), sep="\n")
    sys.exit(any(fate.startswith("SURVIVED") for fate in fates))


if __name__ == "__main__":
    main()
