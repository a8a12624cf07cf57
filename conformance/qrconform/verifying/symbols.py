"""The verdict on one symbol."""

from collections.abc import Iterable, Sequence
from functools import partial

from msgspec.structs import replace

from qrconform.checks import payload
from qrconform.checks.background import with_background
from qrconform.checks.charset import likely_text
from qrconform.checks.printing import sides_mm
from qrconform.checks.roundtrip import reader_bytes
from qrconform.checks.sequence import part_header
from qrconform.judging.application import judge_with_profile
from qrconform.judging.content import has_payload, judge_payload
from qrconform.judging.symbol import Judgement, gap_in, judge_symbol
from qrconform.judging.verdict import Proof, symbol_verdict
from qrconform.model.findings import Finding, finalised, has_error
from qrconform.model.loaded import Loaded
from qrconform.model.request import Request
from qrconform.model.verdicts import SegmentInfo, SymbolResult
from qrconform.sampling.pages import box_of, obstruction
from qrconform.verifying.advice import check_use, suggest_profile
from qrconform.verifying.criteria import Criteria
from qrreference import Segment
from qrreference.segment import DATA_MODES, ECI, STRUCTURED_APPEND

_UNPROVED = "nothing proves that it is a legal symbol"
_RULES_ON_MODULES = ("symbol.", "pattern.", "info.", "codewords.", "roundtrip.")


def verdict_on(loaded: Loaded, name: str, criteria: Criteria) -> tuple[SymbolResult, Judgement]:
    """A part of a sequence cannot pass yet: its payload is judged with the other parts."""
    request, requirements = criteria.request, criteria.requirements
    judged = judge_with_profile(loaded, requirements, partial(judge_symbol, loaded, request))
    is_part = part_header(judged.segments) is not None
    if is_part and has_payload(request):
        pins_alone = replace(request, text=None, data=None)
        judged = judge_with_profile(loaded, requirements, partial(judge_symbol, loaded, pins_alone))
    result, findings = _described(name, judged), with_background(judged.findings, loaded.picture)
    if judged.segments is not None and is_part:
        result.text = likely_text(judged.segments)[0]
    elif judged.segments is not None:
        findings += _payload_findings(judged.segments, result, request)
        judged.proof = judged.proof._replace(request=True)
    findings += check_use(result, criteria)
    if application := judged.application:
        findings = application.overruling(findings, request)
        result.profile, result.fields = application.profile.name, application.fields
        result.text = application.text
    if covered := obstruction(loaded) or _misdrawn(loaded, findings):
        # What was not drawn may ruin the symbol, or be the very modules that it seems to lack.
        findings = [found for found in findings if found.severity != "error"]
        result.reason, result.scans, result.damage = covered, None, None
        judged.proof = judged.proof._replace(modules=False)
    conclude(result, judged.proof, findings, criteria.strict)
    if requirements.profile is None:
        suggest_profile(result, judged)
    if result.verdict == "fail" and loaded.rows:
        result.exhibit = judged.exhibit()
    return result, judged


def conclude(result: SymbolResult, proof: Proof, more: Iterable[Finding], strict: bool) -> None:
    result.findings = finalised([*result.findings, *more], result.symbology)
    result.verdict = symbol_verdict(proof, result.findings, strict)
    result.reason = (result.reason or _UNPROVED) if result.verdict == "unreadable" else None


def _misdrawn(loaded: Loaded, findings: list[Finding]) -> str | None:
    """Wrong modules may be the work of what was not drawn. A wrong stream cannot."""
    errors = [found.rule for found in findings if found.severity == "error"]
    if errors and all(rule.startswith(_RULES_ON_MODULES) for rule in errors):
        for found in findings:
            if (found.rule, found.cause) == ("render.markup", "css"):
                return f"it is no legal symbol as we drew it, but {found.message}"
        return gap_in(loaded.picture.page) if loaded.picture else None
    return None


def _described(name: str, judged: Judgement) -> SymbolResult:
    loaded = judged.loaded
    result = SymbolResult(
        source=name,
        verdict="unreadable",
        reason=judged.doubt,
        scans=judged.scans,
        not_judged=list(judged.not_judged),
        damage=None if judged.damage is None else round(judged.damage, 1),
    )
    if box := box_of(loaded):
        result.box = box.left, box.top, box.right, box.bottom
    if found := judged.inspection:
        result.symbology, result.version = judged.symbology, found.version.name
        result.orientation = found.view.describe()
        if found.choice_is_known:
            result.level, result.mask = found.level, found.mask
        if loaded.picture and (size := loaded.picture.module_mm):
            result.module_mm = round(size, 3)
        if loaded.picture and (sides := sides_mm(loaded.picture)):
            result.width_mm = round(sides[0], 1)
    if judged.segments is not None:
        result.segments = [_segment_info(segment) for segment in judged.segments]
        result.data = payload.bytes_of(payload.pieces_of(judged.segments)).hex()
    return result


def _segment_info(segment: Segment) -> SegmentInfo:
    if segment.mode in DATA_MODES:
        return SegmentInfo(segment.mode, segment.count, segment.data.hex())
    if segment.mode == ECI:
        return SegmentInfo(ECI, eci=segment.values[0])
    if segment.mode == STRUCTURED_APPEND:
        index, total, parity = segment.values
        return SegmentInfo(STRUCTURED_APPEND, index=index, total=total, parity=parity)
    return SegmentInfo("fnc1", fnc1=payload.fnc1_of([segment]))


def _payload_findings(
    segments: Sequence[Segment], result: SymbolResult, request: Request
) -> list[Finding]:
    """Also fills in the result's text, which is a guess unless it is the one that was expected."""
    findings = judge_payload(segments, request)
    if not has_payload(request):
        result.text, warnings = likely_text(segments)
        return findings + warnings
    if has_error(findings):
        result.text = likely_text(segments)[0]
        # The text may be copied from a reader, which puts the application indicator in front.
        has_indicator = payload.fnc1_of(segments) not in (None, "first")
        is_copied = has_indicator and reader_bytes(segments) in payload.spellings(request)
        return [] if is_copied else findings
    result.text = (
        payload.text_of(payload.pieces_of(segments)) if request.data else request.text or ""
    )
    return findings
