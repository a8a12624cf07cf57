"""The verdict on an encoder's answer to one request."""

from dataclasses import dataclass, field
from functools import partial

from qrconform.checks import vector
from qrconform.checks.capacity import Fit, check_refusal, fit_within
from qrconform.checks.choices import check_penalties
from qrconform.checks.payload import holds
from qrconform.checks.request import check_unasked_headers
from qrconform.errors import UnreadableError
from qrconform.judging.application import judge_with_profile
from qrconform.judging.content import judge_payload, judge_sequence
from qrconform.judging.symbol import Judgement, judge_symbol
from qrconform.judging.verdict import symbol_verdict
from qrconform.model.case import Expectation
from qrconform.model.findings import Finding, finalised, finding, has_error
from qrconform.model.loaded import Loaded
from qrconform.model.request import Request
from qrconform.model.requirements import Requirements
from qrconform.model.scope import Scope
from qrconform.programs.protocol import Answer, Output
from qrconform.sampling.single import load_bytes, load_rows, load_text
from qrconform.wording import count

_EFFECTS_OF_OVERFLOW = ("stream.", "codewords.", "request.payload", "roundtrip.", "choice.")
_THE_STANDARD = Requirements()
_OVERFLOW = finding(
    "encoder.overflow",
    "the encoder returned a symbol for data that cannot fit",
    hint="compare the bits, with every header and count, to the capacity before padding",
)


@dataclass
class Verdict:
    findings: list[Finding] = field(default_factory=list)
    symbols: list[Judgement] = field(default_factory=list)
    skipped: str | None = None
    matched: list[str] = field(default_factory=list)
    is_proved: bool = False
    """Whether every symbol is proved and holds the request, or the rules allow the refusal."""

    @property
    def scans(self) -> bool | None:
        if not self.symbols or any(symbol.scans is None for symbol in self.symbols):
            return None
        is_other_data = any(
            f.rule in ("request.payload", "encoder.overflow") and f.fails(False)
            for f in self.findings
        )
        return all(symbol.scans for symbol in self.symbols) and not is_other_data


def load_output(output: Output) -> Loaded:
    if isinstance(output, bytes):
        return load_bytes(output)
    return load_text(output) if isinstance(output, str) else load_rows(output)


def judge_answer(
    answer: Answer,
    request: Request,
    scope: Scope,
    mask_rule: str | None = None,
    expect: Expectation | None = None,
    requirements: Requirements = _THE_STANDARD,
) -> Verdict:
    if answer.failure:
        return Verdict([answer.failure])
    if answer.unsupported is not None and _has_options(request, scope):
        return Verdict(skipped=f"unsupported: {answer.unsupported}")
    if not answer.outputs:
        reason = answer.refused or answer.unsupported or ""
        is_expected = expect is not None and expect.refused
        findings = [] if is_expected else check_refusal(request, scope, reason)
        findings = finalised(findings, request.family)
        return Verdict(findings, is_proved=not has_error(findings))
    try:
        loaded = [load_output(output) for output in answer.outputs]
    except UnreadableError as error:
        return Verdict([finding("encoder.output", f"the encoder's output is no symbol: {error}")])
    if request.parts is None and len(loaded) > 1:
        message = f"the encoder returned {count(len(loaded), 'symbol')} where one was asked for"
        return Verdict([finding("encoder.output", message)])

    verdict = Verdict()
    for each in loaded:
        judge = partial(judge_symbol, each, request, mask_rule, in_bulk=True)
        verdict.symbols.append(judge_with_profile(each, requirements, judge))
    findings = _each_once([found for symbol in verdict.symbols for found in symbol.findings])
    is_compared = all(symbol.segments is not None for symbol in verdict.symbols)
    if is_compared:
        findings += _content_faults(verdict.symbols, request, scope)
    if application := verdict.symbols[0].application:
        findings = application.overruling(findings, request)
    if has_error(findings) and _has_overflowed(verdict.symbols, request, findings):
        findings = [*_apart_from_overflow(findings, verdict.symbols), _OVERFLOW]
    doubt = next((symbol.doubt for symbol in verdict.symbols if symbol.doubt), None)
    if doubt and not has_error(findings):
        findings.append(finding("encoder.output", f"the picture proves no legal symbol: {doubt}"))
    if (found := verdict.symbols[0].inspection) and request.parts is None:
        if answer.penalties is not None:
            findings += check_penalties(found, answer.penalties, mask_rule)
        if expect is not None and not has_error(f for f in findings if f.rule != "choice.mask"):
            verdict.matched, differences = vector.compare(found, expect)
            if any(each.cause == "penalty-table" for each in findings):
                verdict.matched = [stage for stage in verdict.matched if stage != "penalties"]
            findings += differences
    elif found and found.segments and expect and not has_error(findings):
        verdict.matched, differences = vector.compare_parity(
            [each.segments or () for each in verdict.symbols], expect
        )
        findings += differences
    verdict.findings = finalised(findings, verdict.symbols[0].symbology)
    verdict.is_proved = all(
        symbol_verdict(symbol.proof._replace(request=is_compared), findings, strict=False) == "pass"
        for symbol in verdict.symbols
    )
    return verdict


def _has_options(request: Request, scope: Scope) -> bool:
    """An encoder's only symbology is no option that it could lack."""
    return any(pin != "symbology" or len(scope.symbologies) > 1 for pin in request.pins)


def _each_once(findings: list[Finding]) -> list[Finding]:
    """The symbols of a sequence tend to share their faults."""
    first: dict[tuple[str, str, str | None], Finding] = {}
    for found in findings:
        first.setdefault((found.rule, found.severity, found.cause), found)
    return list(first.values())


def _content_faults(symbols: list[Judgement], request: Request, scope: Scope) -> list[Finding]:
    parts = [symbol.segments or () for symbol in symbols]
    findings = list(check_unasked_headers(parts[0], request))
    actual = symbols[0].symbology
    if request.symbology is None and request.version is None and actual not in scope.symbologies:
        message = f"no symbology was named, so a QR Code was expected, but the symbol is {actual}"
        hint = "many readers read only QR Code; declare the others with --symbologies"
        findings.append(finding("request.version", message, severity="warning", hint=hint))
    if request.parts is None:
        return findings + judge_payload(parts[0], request)
    return findings + judge_sequence(parts, request)


def _apart_from_overflow(findings: list[Finding], symbols: list[Judgement]) -> list[Finding]:
    """An encoder that finds no version may go on with none, and draw nonsense."""
    if any(not each.inspection or "codewords" in each.inspection.not_judged for each in symbols):
        return []
    return [found for found in findings if not found.rule.startswith(_EFFECTS_OF_OVERFLOW)]


def _has_overflowed(symbols: list[Judgement], request: Request, findings: list[Finding]) -> bool:
    """A symbol that does hold the data has other faults, such as a larger version."""
    if any(f.rule == "request.payload" and f.cause not in (None, "truncated") for f in findings):
        return False  # The text was garbled first, and that may have made it fit.
    if all(symbol.segments is not None for symbol in symbols):
        if request.parts is None and holds(symbols[0].segments or (), request):
            return False
        if request.parts and not any(found.rule == "request.payload" for found in findings):
            return False
    return fit_within(request) is Fit.TOO_LONG
