"""The top of the diagnosis: every fault of an illegal matrix, stage by stage."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from qrconform.checks.orientation import likely_views, wrong_fixed_modules
from qrconform.diagnosis.codewords import remainder_fault
from qrconform.diagnosis.combinations import explain_in_combination
from qrconform.diagnosis.cover import logo_area, moves_the_codewords
from qrconform.diagnosis.cropping import explain_cropping
from qrconform.diagnosis.information import check_format, check_version
from qrconform.diagnosis.model1 import is_model_1, model_1_fault
from qrconform.diagnosis.orientation import upright
from qrconform.diagnosis.patterns import check_patterns
from qrconform.diagnosis.recovery import Recovery, intact_choices, recover
from qrconform.diagnosis.stream import is_recognisable, read_stream
from qrconform.model.findings import Finding, has_error
from qrconform.model.inspection import Inspection, View, error_rules
from qrconform.model.request import Request
from qrreference.decoding.information import exact_format
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import LEVELS, Version

# One symbol cannot tell whether the mask or the format information is the one that differs.
_VAGUE_CAUSES = ("mistyped-mask", "other-mask")


def diagnose_matrix(rows: Sequence[str], request: Request | None) -> Inspection | Finding | None:
    """The request helps to tell what the encoder meant. None if there is nothing to say."""
    view = upright(rows)
    if view is None:
        return explain_cropping(rows)
    recovery = recover(view.modules, view.version, request)
    if recovery.data is None and (other := _other_kind_of_symbol(rows, recovery)):
        return other
    found = _stage_by_stage(view, recovery, request)
    found.is_explained &= not _may_mislead(found, request)
    if request is None or found.is_explained:
        return found
    combined = explain_in_combination(rows, request, must_be_exact=recovery.data is not None)
    if combined is None:
        return found
    combined.is_explained &= not _may_mislead(combined, request)
    former_rules = found.former_rules or error_rules(found.findings)
    if (former_rules, found.segments) != (error_rules(combined.findings), combined.segments):
        combined.former_rules = former_rules
    return combined


def _may_mislead(found: Inspection, request: Request | None) -> bool:
    """Whether the mistakes of other stages could give the very same symbol."""
    errors = [each for each in found.findings if each.severity == "error"]
    in_stream = [each for each in errors if each.rule.startswith("stream.")]
    in_codewords = [each for each in errors if each.rule.startswith(("codewords.", "mask."))]
    has_blocks = found.version.capacities[found.level].blocks > 1
    is_at_other_level = request is not None and request.level not in (None, found.level)
    return (
        any(each.cause in _VAGUE_CAUSES for each in errors)
        # Reversed format bits look like a mirror image whose codewords are transposed.
        or bool(found.view.mirrored and in_codewords)
        # Blocks that change places stay intact, and look like a garbled stream.
        or (has_blocks and any(each.cause is None for each in in_stream))
        # A block is intact at every level below its own, and then reads as a bad stream.
        or bool(is_at_other_level and in_stream and in_codewords)
    )


def _other_kind_of_symbol(rows: Sequence[str], recovery: Recovery) -> Inspection | Finding | None:
    """Codewords that cannot be read may belong to a symbol of another design or size."""
    for view in filter(is_model_1, likely_views(rows)):
        not_judged = ["patterns", "codewords", "bit stream", "payload"]
        findings = [model_1_fault()]
        found = Inspection(view, *recovery.choice, findings, not_judged, choice_is_known=False)
        found.is_explained = not view.mirrored  # A wrong word may be Model 1's backwards by chance.
        return found
    return explain_cropping(rows)


def _stage_by_stage(view: View, recovery: Recovery, request: Request | None) -> Inspection:
    version, modules = view.version, view.modules
    stream = None
    if recovery.data is not None:
        stream = read_stream(recovery.data, version, recovery.choice[0], request)
        if has_error(stream.findings) and _raise_level(recovery, modules, version):
            stream = read_stream(recovery.data, version, recovery.choice[0], request)

    result = Inspection(view, *recovery.choice, data_codewords=recovery.data)
    result.choice_is_known = recovery.data is not None or bool(exact_format(modules, version))
    result.findings += _structure_faults(modules, version, recovery, result.not_judged)
    if stream is None or result.not_judged:
        result.data_codewords = None
        result.not_judged += ["bit stream", "payload"]
    else:
        result.segments, result.segment_bits = stream.segments, stream.segment_bits
        result.findings += stream.findings
        if stream.segments is None:
            result.not_judged += ["padding", "payload"]
    if result.not_judged and has_error(result.findings):
        _name_the_obstacle(result.findings, result.not_judged)
    fault = recovery.fault
    is_unnamed = fault is not None and fault.cause is None
    result.is_explained = recovery.is_explained and not is_unnamed
    if fault and fault.rule == "stream.padding":
        others = error_rules(found for found in result.findings if found is not fault)
        result.former_rules = ("codewords.ecc", *others)
    elif stream and stream.former_rules and "bit stream" not in result.not_judged:
        others = error_rules(found for found in result.findings if found not in stream.findings)
        result.former_rules = (*stream.former_rules, *others)
    return result


def _name_the_obstacle(findings: list[Finding], not_judged: list[str]) -> None:
    """It is the last error, or the worst pattern if that is what ruined the codewords."""
    errors = [found for found in findings if found.severity == "error"]
    obstacle = errors[-1]
    if "codewords" in not_judged:
        obstacle = max(errors, key=lambda found: (found.rule != "info.format", len(found.modules)))
    note = f"{obstacle.message}; the later stages could not be judged ({', '.join(not_judged)})"
    findings[findings.index(obstacle)] = replace(obstacle, message=note)


def _raise_level(recovery: Recovery, modules: Modules, version: Version) -> bool:
    """A single block is intact at every level below its own, and then reads as a bad stream."""
    level, mask = recovery.choice
    if recovery.fault or version.capacities[level].blocks > 1:
        return False
    for choice, data in intact_choices(modules, version):
        is_higher = LEVELS.index(choice[0]) > LEVELS.index(level)
        if is_higher and choice[1] == mask and is_recognisable(data, version, choice[0]):
            recovery.choice, recovery.data = choice, data
            return True
    return False


def _structure_faults(
    modules: Modules, version: Version, recovery: Recovery, not_judged: list[str]
) -> Iterator[Finding]:
    """One fault, one finding: damage that a pattern caused, or a logo did, is reported once."""
    wrong_fixed, fault = wrong_fixed_modules(modules, version), recovery.fault
    if fault and not recovery.is_explained:
        if fault.rule == "codewords.ecc" and (
            logo := logo_area(modules, version, recovery, wrong_fixed)
        ):
            covered = wrong_fixed & logo & function_patterns(version).areas.get("alignment", 0)
            wrong_fixed ^= covered
            hint = "the damage lies in one patch, as under a logo"
            hint += ", and takes in an alignment pattern" if covered else ""
            marked = version.grid.positions(recovery.damage | covered)
            fault = replace(fault, hint=hint, cause="covered", modules=tuple(marked))
        elif moves_the_codewords(wrong_fixed, version):
            fault = None
            not_judged.append("codewords")

    yield from check_format(modules, version, recovery.choice)
    if wrong_fixed:
        yield from check_version(modules, version)
        yield from check_patterns(modules, wrong_fixed, version, recovery.choice[1])
    if "1" in recovery.remainder and not not_judged:
        yield remainder_fault(modules, version, recovery.remainder)
    if fault:
        yield fault
