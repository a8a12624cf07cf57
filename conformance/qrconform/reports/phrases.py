"""The lines that the text, Markdown and JUnit reports share."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from qrconform.model.findings import Finding, first_difference
from qrconform.model.results import Cause, Measuring, RunResult
from qrconform.wording import count, listed, printable

_TOO_FEW_TO_TELL = 20
_MOST_SKIP_REASONS = 8


def title(found: Finding) -> str:
    return f"{found.severity} {found.rule} ({found.clause})"


def details(found: Finding) -> Iterator[str]:
    yield printable(found.message)
    if found.expected is not None and found.actual is not None:
        expected, actual = printable(found.expected), printable(found.actual)
        yield f"expected  {expected}"
        yield f"actual    {actual}"
        if found.where:
            at, pointer = first_difference(expected, actual), "^"
            if found.where.split()[-2] in ("codeword", "byte"):
                at, pointer = actual.rfind(" ", 0, at + 1) + 1, "^^"
            yield f"          {' ' * _columns(actual[:at])}{pointer} {found.where}"
    if found.hint:
        yield f"hint: {printable(found.hint)}"


def in_full(findings: Iterable[Finding]) -> Iterator[str]:
    for found in findings:
        yield title(found)
        yield from details(found)


def _columns(text: str) -> int:
    return sum(
        0 if unicodedata.combining(each) else 2 if unicodedata.east_asian_width(each) in "WF" else 1
        for each in text
    )


def cause_heading(cause: Cause) -> str:
    heading = f"{title(cause.finding)} in {count(len(cause.cases), 'case')}"
    if not cause.symbols or cause.finding.severity != "error":
        return heading
    them = "it" if cause.symbols == 1 else "them"
    if cause.scanning == cause.symbols:
        return f"{heading}; zxing-cpp still reads {them}"
    if not cause.scanning:
        return f"{heading}; zxing-cpp does not read {them} right"
    return f"{heading}; zxing-cpp still reads {cause.scanning} of them"


def cause_details(cause: Cause) -> Iterator[str]:
    yield f"smallest: {printable(cause.cases[0])}   {printable(cause.smallest)}"
    yield from details(cause.finding)
    if cause.measuring:
        yield f"measured: {measuring(cause.measuring)}"
    if cause.shared:
        yield f"shared: {'; '.join(cause.shared)}"
    if cause.picture_file:
        yield f"picture: {printable(cause.picture_file)}"
    if cause.again:
        yield f"again: {printable(cause.again)}"


def measuring(done: Measuring) -> str:
    facts = []
    if done.symbols:
        facts.append(f"at {listed(done.symbols)}, with {count(done.calls, 'further call')}")
        facts.append(f"found sound: {listed(done.sound)}")
    if done.gave_up:
        facts.append(f"gave up{' elsewhere' * bool(done.symbols)}, since {printable(done.gave_up)}")
    return "; ".join(facts)


def cause_line(cause: Cause) -> str:
    found = cause.finding
    label = "known" if cause.status == "known" else found.severity
    example = f"{printable(cause.cases[0])}: {printable(found.message)}"
    return f"{label} {found.rule} in {count(len(cause.cases), 'case')}, such as {example}"


def encoder_name(result: RunResult) -> str:
    return printable(" ".join(filter(None, [result.encoder.name, result.encoder.version])))


def run_title(result: RunResult) -> str:
    kind = f"{result.suite} suite" if result.seed is None else "fuzzed"
    return (
        f"{encoder_name(result)}{' (reader)' * result.reader}, {kind}{', strict' * result.strict}"
    )


def origins(result: RunResult) -> Iterator[tuple[str, str]]:
    """Which copy of a Python function was tested, as label and text."""
    if result.encoder.file:
        yield "from", printable(result.encoder.file)
    for file in result.encoder.imports:
        yield "imports", printable(file)


def run_facts(result: RunResult) -> Iterator[tuple[str, str]]:
    """What was and was not tested, as label and text."""
    coverage, accepts = (
        result.coverage,
        ", ".join(["text"] * (not result.reader) + result.encoder.accepts),
    )
    if result.seed is not None:
        yield "seed", f"{result.seed}, which gives the same inputs again"
    if result.seed is not None and not result.strict:
        yield "warnings", "not searched for; --strict makes them faults"
    for remark in result.remarks:
        yield "remark", printable(remark)
    yield "scope", f"{result.encoder.scope.describe()}; accepts {accepts}"
    for case in result.cases:
        if case.id.startswith("article/") and case.matched:
            mask = "" if result.stage else f" for mask {case.symbols[0].mask}"
            yield "article", f"{printable(case.id)} has the vector's {listed(case.matched)}{mask}"
    if result.stage:
        for reading in result.mask_readings:
            yield "reading", f"every score follows the {reading} reading of the penalty rules"
    elif result.mask_sample:
        yield "masks", _mask_readings(result)
    if result.reader and result.seed is None:
        yield "misses", f"{misses(result)} at every scale"
    if result.features:
        yield "features", "; ".join(f"{name} {state}" for name, state in result.features.items())
    yield "tested", "; ".join(coverage.tested) or "no symbol came back"
    yield "untested", "; ".join(coverage.untested) or "nothing"
    reasons = [f"{printable(reason)} ({number})" for reason, number in coverage.skipped.items()]
    more = ["other reasons"] * (len(reasons) > _MOST_SKIP_REASONS)
    yield "skipped", "; ".join(reasons[:_MOST_SKIP_REASONS] + more) or "nothing"


def _mask_readings(result: RunResult) -> str:
    names, sample = result.mask_readings, count(result.mask_sample, "sampled symbol")
    if not names:
        return f"no known reading of the penalty rules explains the {sample}, which is legal"
    if len(names) > 1 or result.mask_sample < _TOO_FEW_TO_TELL:
        return f"{listed(names)} could explain the {sample}; more cases would tell"
    return f"the {names[0]} reading of the penalty rules explains all {sample}"


def picture_name(cause: Cause) -> str:
    return re.sub(r"[^a-z0-9.]+", "-", f"{cause.finding.rule}-{cause.cases[0]}".lower())


def picture_lines(result: RunResult) -> Iterator[str]:
    unsaved = (c for c in result.causes if c.exhibit and c.exhibit.picture and not c.picture_file)
    if any(unsaved):
        yield "for a bug report, --save-pictures DIR saves the picture of each smallest case"


def gate_lines(result: RunResult) -> Iterator[str]:
    if result.stale:
        entries = count(len(result.stale), "baseline entry is", "baseline entries are")
        yield f"{entries} stale, because the cases ran and no longer fail:"
        for entry in result.stale[:10]:
            yield f"  {printable(entry.rule)}  {printable(entry.case)}"
        if len(result.stale) > 10:
            yield f"  and {len(result.stale) - 10} more"
    if result.lost_features:
        yield f"lost since the baseline: {printable(listed(result.lost_features))}"
    if result.stopped:
        yield result.stopped
    elif result.update_baseline:
        yield f"to accept this as the new baseline: {printable(result.update_baseline)}"


def run_verdict(result: RunResult) -> str:
    summary = result.summary
    stage = f"; at stage {result.stage}, so no symbol was judged" if result.stage else ""
    return (
        f"{result.verdict.upper()}: {summary.passed} passed, {summary.failed} failed, "
        f"{summary.known} known, {summary.skipped} skipped{stage}"
    ) + (f"; {misses(result)}" if result.reader and result.seed is None else "")


def misses(result: RunResult) -> str:
    missed, shown = result.misses
    return f"{missed} of {count(shown, 'clean symbol')} missed"


def indented(lines: Iterable[str], depth: int = 2) -> Iterator[str]:
    return (" " * depth + line for line in lines)
