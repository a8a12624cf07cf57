"""A miss of a detector is tolerated, but not too many of them. Only a whole run can tell."""

from collections.abc import Callable, Sequence

from qrconform.model.findings import finding, has_error
from qrconform.model.reader_case import ReaderCase
from qrconform.model.results import CaseResult, Cause, importance
from qrconform.model.settings import Settings
from qrconform.running.commands import command_for, failing_on

TOO_OFTEN = "run/too-often"
"""It stands for the run where a baseline or a report needs the id of a case."""
FEWEST_SYMBOLS = 200
MOST_PERCENT = 10


def may_be_clean(case: object) -> bool:
    return isinstance(case, ReaderCase) and not (case.damage or case.picture or case.no_symbol)


def judged_misses(
    results: Sequence[CaseResult],
    causes: list[Cause],
    waives: Callable[[str, str], bool],
    settings: Settings,
    is_whole: bool,
) -> tuple[list[CaseResult], list[Cause]]:
    """The run as one more case for the baseline, where it can be judged, and all the causes.

    A miss that has another cause counts there alone. Part of a suite can fail, but cannot clear.
    """
    missed = [result for result in results if _is_the_detectors(result)]
    shown = len(missed) + sum(result.missed is False for result in results)
    if shown < FEWEST_SYMBOLS:
        return [], causes
    if 100 * len(missed) <= MOST_PERCENT * shown:
        return [CaseResult(id=TOO_OFTEN, outcome="passed")] * is_whole, causes
    found = finding(
        "reader.missed",
        f"it reads {len(missed)} of {shown} clean symbols at no scale, which is more than "
        f"{MOST_PERCENT}%",
        hint="no version, mask or mode explains them, so suspect the detector",
        cause="too-often",
    )
    is_known = waives(found.rule, TOO_OFTEN)
    exhibits = {cause.cases[0]: cause.exhibit for cause in causes}
    missed.sort(key=lambda result: (result.id not in exhibits, result.size))
    cause = Cause(
        finding=found,
        status="known" if is_known else "failing",
        cases=[result.id for result in missed],
        smallest=missed[0].input,
        symbols=0,
        scanning=0,
        again=command_for(failing_on(found, settings)),
        exhibit=exhibits.get(missed[0].id),
    )
    as_a_case = CaseResult(
        id=TOO_OFTEN, outcome="known" if is_known else "failed", findings=[found]
    )
    return [as_a_case], sorted([*causes, cause], key=importance)


def _is_the_detectors(result: CaseResult) -> bool:
    is_tolerated = any(found.rule == "reader.detection" for found in result.findings)
    return bool(result.missed) and is_tolerated and not has_error(result.findings)
