"""The facts that a comparison of runs shows, whatever its format."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple, get_args

from qrconform.model.findings import rank
from qrconform.model.results import Cause, RunResult, Support
from qrconform.model.rules import Severity
from qrconform.model.settings import PICTURE_FEATURES
from qrconform.reports.grouping import group_by_cause
from qrconform.reports.phrases import encoder_name
from qrconform.wording import printable, shorten

_NOT_RECORDED = "not recorded"


class Breach(NamedTuple):
    """One rule, broken in one way."""

    rule: str
    cases: int
    smallest: str
    explanation: str
    """The message for the smallest case, and the hint, which seldom stands alone."""
    still_reads: str | None
    """Whether zxing-cpp reads an encoder's faulty symbols."""


class Entry(NamedTuple):
    """One run. Its text is printable, and each format has only its own markup to escape."""

    name: str
    verdict: str
    passed: int
    failed: int
    known: int
    skipped: int
    setting: dict[str, str]
    """What was tested, by heading."""
    errors: list[Breach]
    warnings: list[Breach]


def entries_of(results: Sequence[RunResult]) -> list[Entry]:
    """In the order given. Runs of one release of one program are told apart by number."""
    names = [_line(encoder_name(each), 60) for each in results]
    runs = Counter[str]()
    entries = []
    for name, result in zip(names, results, strict=True):
        runs[name] += 1
        entries.append(_entry(f"{name} ({runs[name]})" if names.count(name) > 1 else name, result))
    return entries


def rules_of(breaches: Sequence[Breach]) -> list[str]:
    return list(dict.fromkeys(breach.rule for breach in breaches))


def _entry(name: str, result: RunResult) -> Entry:
    causes = result.causes or group_by_cause(result.cases)
    summary = result.summary
    # A result that another tool wrote may lack these, and their defaults are not facts.
    setting = {
        heading: _line(fact, 200) if result.qrconform else _NOT_RECORDED
        for heading, fact in _setting(result).items()
    }
    return Entry(
        name,
        result.verdict,
        summary.passed,
        summary.failed,
        summary.known,
        summary.skipped,
        setting,
        _breaches(causes, "error", result.reader),
        _breaches(causes, "warning", result.reader),
    )


def _setting(result: RunResult) -> dict[str, str]:
    program = result.encoder
    suite = result.suite + ", strict" * result.strict + ", stopped early" * bool(result.stopped)
    setting = {"Suite": suite, "Scope": program.scope.describe()}
    if result.reader:
        return setting | {
            "Accepts": ", ".join(program.accepts),
            "Misses": _misses(result),
            "Features": _features(
                result, [f for f in result.features if f not in PICTURE_FEATURES]
            ),
            "Pictures": _features(result, [f for f in result.features if f in PICTURE_FEATURES]),
        }
    accepts = ", ".join(["text", *program.accepts])
    return setting | {"Accepts": accepts, "Mask rule": _mask_rule(result)}


def _misses(result: RunResult) -> str:
    missed, shown = result.misses
    return f"{missed / shown:.1%} ({missed} of {shown})" if shown else _NOT_RECORDED


def _features(result: RunResult, names: list[str]) -> str:
    by_support = {
        support: sorted(name for name in names if result.features[name] == support)
        for support in get_args(Support)
    }
    groups = (f"{support}: {', '.join(each)}" for support, each in by_support.items() if each)
    return "; ".join(groups) or "not tried"


def _mask_rule(result: RunResult) -> str:
    if len(result.mask_readings) > 2:
        return f"undecided: {len(result.mask_readings)} readings fit"
    unexplained = "none known" if result.mask_sample else "not sampled"
    return " or ".join(result.mask_readings) or unexplained


def _breaches(causes: Sequence[Cause], severity: Severity, reader: bool) -> list[Breach]:
    """A baseline changes the verdict but not the facts, so what it waives is counted in."""
    alike: dict[tuple[str, str | None], list[Cause]] = defaultdict(list)
    for cause in sorted(causes, key=lambda cause: rank(cause.finding)):
        if cause.finding.severity == severity:
            alike[cause.finding.rule, cause.finding.cause].append(cause)
    return [_breach(group, reader) for group in alike.values()]


def _breach(causes: Sequence[Cause], reader: bool) -> Breach:
    first = causes[0]
    scanning, symbols = sum(c.scanning for c in causes), sum(c.symbols for c in causes)
    return Breach(
        _line(first.finding.rule, 60),
        len({case for cause in causes for case in cause.cases}),
        _line(first.smallest or "".join(first.cases[:1]), 200),
        "; ".join(_line(part, 200) for part in (first.finding.message, first.finding.hint) if part),
        None if reader else _still_reads(scanning, symbols),
    )


def _still_reads(scanning: int, symbols: int) -> str:
    if not symbols:
        return "not tried"
    return "yes" if scanning == symbols else f"{scanning} of {symbols}" if scanning else "no"


def _line(text: str, limit: int) -> str:
    return printable(shorten(text.strip(), limit))
