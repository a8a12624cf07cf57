"""Turns trials into case results as they arrive, and groups their findings by cause."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from msgspec.structs import replace

from qrconform.model.findings import Finding
from qrconform.model.results import CaseResult, Cause, Exhibit, Status, Support, importance
from qrconform.model.settings import Settings
from qrconform.model.trial import Trial
from qrconform.running.commands import again_command
from qrconform.running.shared_traits import shared_traits
from qrconform.running.verdict import case_outcome, statuses_of

_Key: TypeAlias = tuple[Status, str, str, str | None]
_Order: TypeAlias = tuple[float, ...]

# The smallest case of each cause keeps its finding whole; the others need only a sample.
_MODULES_KEPT = 128
_WORST_FIRST: tuple[Support, ...] = ("wrong", "supported", "unsupported")


class _Example(NamedTuple):
    order: _Order
    finding: Finding
    exhibit: Exhibit | None


class Ledger:
    """Keeps one exhibit for each cause, so that memory does not grow with the cases."""

    def __init__(self, settings: Settings, waives: Callable[[str, str], bool]) -> None:
        self._settings, self._waives = settings, waives
        self._members: dict[_Key, dict[_Order, CaseResult]] = defaultdict(dict)
        self._examples: dict[_Key, _Example] = {}
        self._traits: dict[str, tuple[str, ...]] = {}
        self._unexplained: dict[_Order, tuple[str, tuple[str, ...]]] = {}
        self.results: list[CaseResult] = []
        self.features: dict[str, Support] = {}
        self.mask_readings: list[str] = []
        self.mask_sample = 0

    def record(self, case_id: str, trial: Trial) -> CaseResult:
        statuses = statuses_of(trial, self._settings.strict, lambda r: self._waives(r, case_id))
        outcome = case_outcome(trial, statuses)
        result = CaseResult(
            id=case_id,
            outcome=outcome,
            findings=[replace(f, modules=f.modules[:_MODULES_KEPT]) for f in trial.findings],
            input=trial.input,
            size=trial.size,
            reason=trial.why_skipped if outcome == "skipped" else trial.refusal,
            symbols=trial.symbols,
            scans=trial.scans,
            matched=trial.matched,
            missed=trial.is_missed,
            seconds=trial.seconds,
            former_rules=trial.former_rules,
        )
        order = (*trial.order, len(self.results))
        self.results.append(result)
        self._note_abilities(trial)
        if trial.skipped is not None:
            return result
        self._traits[case_id] = trial.traits
        if trial.unexplained and outcome == "failed":
            self._unexplained[order] = case_id, trial.unexplained
        for place, (status, found) in enumerate(zip(statuses, trial.findings, strict=True)):
            key = (status, found.rule, found.severity, found.cause)
            self._members[key][order] = result
            if key not in self._examples or order < self._examples[key].order:
                self._examples[key] = _Example(order, found, trial.exhibits.get(place))
        return result

    def _note_abilities(self, trial: Trial) -> None:
        for name, support in trial.features.items():
            so_far = self.features.get(name, support)
            self.features[name] = min(so_far, support, key=_WORST_FIRST.index)
        if (readings := trial.mask_readings) is not None:
            left = self.mask_readings if self.mask_sample else readings
            self.mask_readings = [name for name in left if name in readings]
            self.mask_sample += 1

    def unexplained(self) -> list[tuple[str, tuple[str, ...]]]:
        """The failed cases that no known mistake explains, with their rows, the plainest first."""
        return [self._unexplained[order] for order in sorted(self._unexplained)]

    def shared_by(self, ids: list[str]) -> list[str]:
        return shared_traits(ids, self._traits)

    def causes(self) -> list[Cause]:
        return sorted(map(self._cause, self._members), key=importance)

    def _cause(self, key: _Key) -> Cause:
        example, members = self._examples[key], self._members[key]
        cases = [members[order] for order in sorted(members)]
        ids, smallest = [case.id for case in cases], cases[0].input
        names_no_version = ", version " not in smallest.rpartition('"')[2]
        if cases[0].symbols and names_no_version and not self._settings.reader:
            smallest += f", version {cases[0].symbols[0].version}"
        is_note = example.finding.severity == "note"
        return Cause(
            finding=example.finding,
            status=key[0],
            cases=ids,
            smallest=smallest,
            symbols=sum(case.scans is not None for case in cases),
            scanning=sum(case.scans is True for case in cases),
            shared=[] if is_note else self.shared_by(ids),
            again="" if is_note else again_command(self._settings, example.finding, ids[:1]),
            exhibit=example.exhibit,
        )
