"""Why two symbols differ."""

from collections.abc import Iterator, Sequence

from qrconform.checks import payload
from qrconform.checks.vector import outline
from qrconform.errors import CannotJudgeError, UnreadableError
from qrconform.judging.symbol import judge_symbol
from qrconform.model.findings import Finding, finding, with_codeword_diff
from qrconform.model.inspection import Inspection
from qrconform.model.request import Request
from qrconform.model.steps import step_of
from qrconform.model.verdicts import Difference, DiffResult, SymbolResult
from qrconform.sampling.single import load
from qrconform.verifying import verify
from qrconform.wording import hex_bytes, quote
from qrreference.segment import DATA_MODES

# The stages in the article's order, each with the rules that speak of it.
_STAGES = {
    "step 0, the text": (),
    "step 0, the character set": (),
    "step 1, the segments": ("stream.segment", "stream.header"),
    "step 2, the level": (),
    "step 2, the version": ("symbol.size",),
    "step 3, the padding": ("stream.padding",),
    "step 4, the blocks and error correction": ("codewords.ecc", "codewords.order"),
    "step 5, the fixed patterns": ("pattern.", "info.version"),
    "step 6, the placement": ("codewords.order",),
    "step 6, the remainder bits": ("codewords.remainder",),
    "step 7, the mask": ("mask.applied",),
    "step 7, the format information": ("info.format",),
    "the orientation": (),
}


def compare_symbols(sources: Sequence[object]) -> DiffResult:
    results = [verify(source) for source in sources]
    requests = [Request(), Request()]
    for place, (source, other) in enumerate(zip(sources, results[::-1], strict=True)):
        if helped := _with_data_of(other, source, results[place]):
            results[place], requests[place] = helped, Request(data=other.data)
    verdicts = {result.verdict for result in results}
    outcome = DiffResult(
        verdict="unreadable"
        if "unreadable" in verdicts
        else "fail"
        if "fail" in verdicts
        else "pass",
        symbols=results,
    )
    if outcome.verdict == "unreadable":
        return outcome
    try:
        # The modules as they were judged, which in a picture need not be as they were sampled.
        judged = [
            judge_symbol(load(s), request) for s, request in zip(sources, requests, strict=True)
        ]
    except UnreadableError as error:
        raise CannotJudgeError(f"the two cannot be compared: {error}") from None
    matrices = [each.loaded.rows for each in judged]
    inspected = [each.inspection for each in judged if each.inspection]
    differences = list(_faults(*results))
    if len(inspected) == 2:
        first, second = inspected
        differences += _choices(first, second, *results)
        outcome.options = [_options(first, second), _options(second, first)]
        matrices = [first.rows, second.rows]
    outcome.differences = sorted(differences, key=lambda each: list(_STAGES).index(each.stage))
    if len({(len(rows), len(rows[0])) for rows in matrices}) == 1:
        outcome.differing_modules = (
            int("".join(matrices[0]), 2) ^ int("".join(matrices[1]), 2)
        ).bit_count()
    return outcome


def _with_data_of(other: SymbolResult, source: object, alone: SymbolResult) -> SymbolResult | None:
    """A symbol that cannot be read by itself may be, given that it holds what the other does."""
    if other.data is None or alone.verdict != "fail" or alone.data == other.data:
        return None
    result = verify(source, data=bytes.fromhex(other.data))
    if result.data != other.data:
        return None
    result.text = other.text
    return result


def _faults(first: SymbolResult, second: SymbolResult) -> Iterator[Difference]:
    """A fault that both have in the same way is not why they differ."""
    for stage, rules in _STAGES.items():
        errors = [
            [f for f in result.findings if f.severity == "error" and _is_at(stage, rules, f)]
            for result in (first, second)
        ]
        ways = [[(found.rule, found.cause or found.modules) for found in each] for each in errors]
        if ways[0] != ways[1]:
            a, b = (
                f"breaks {', '.join(f.rule for f in each)}" if each else "no fault"
                for each in errors
            )
            yield Difference(stage=stage, kind="fault", first=a, second=b)


def _is_at(stage: str, rules: tuple[str, ...], found: Finding) -> bool:
    return found.rule.startswith(rules) and stage.startswith(
        f"step {step_of(found.rule, found.cause)},"
    )


def _choices(
    a: Inspection, b: Inspection, first: SymbolResult, second: SymbolResult
) -> Iterator[Difference]:
    if a.segments is not None and b.segments is not None:
        data = [bytes.fromhex(result.data or "") for result in (first, second)]
        if first.text != second.text or (first.text is None and data[0] != data[1]):
            shown = [
                hex_bytes(d, 12) if r.text is None else quote(r.text)
                for r, d in zip((first, second), data, strict=True)
            ]
            yield Difference(
                stage="step 0, the text", kind="input", first=shown[0], second=shown[1]
            )
        elif data[0] != data[1]:
            diff = with_codeword_diff(finding("choice.segments", ""), data[0], data[1], "byte")
            yield Difference(
                stage="step 0, the character set",
                kind="choice",
                first=str(diff.expected),
                second=str(diff.actual),
                where=diff.where,
            )
    pairs = {
        "step 1, the segments": [
            " + ".join(outline(each.segments or ())[:12]) or "none" for each in (a, b)
        ],
        "step 2, the level": [f"level {each.level}" for each in (a, b)],
        "step 2, the version": [f"version {each.version.name}" for each in (a, b)],
        "step 7, the mask": [f"mask {each.mask}" for each in (a, b)],
        "the orientation": [each.view.describe() for each in (a, b)],
    }
    if not (a.choice_is_known and b.choice_is_known):
        del pairs["step 2, the level"], pairs["step 7, the mask"]
    if a.segments is None or b.segments is None:
        del pairs["step 1, the segments"]
    elif outline(a.segments) == outline(b.segments) and first.data == second.data:
        are_well_framed = None not in (a.segment_bits, b.segment_bits)
        is_spelt_otherwise = (
            are_well_framed and a.version is b.version and a.segment_bits != b.segment_bits
        )
        pairs["step 1, the segments"][1] += ", written with other bits" * is_spelt_otherwise
    for stage, (one, other) in pairs.items():
        if one != other:
            yield Difference(stage=stage, kind="choice", first=one, second=other)


def _options(model: Inspection, other: Inspection) -> str:
    """What to pin so that an encoder that made `other` makes the choices of `model`."""
    options = []
    if not (model.choice_is_known and other.choice_is_known):
        return ""
    is_read = other.segments is not None
    if (
        is_read
        and model.segments is not None
        and outline(model.segments) != outline(other.segments or ())
    ):
        written = [segment for segment in model.segments if segment.mode in DATA_MODES]
        ecis = {piece.eci for piece in payload.pieces_of(model.segments)}
        if len(written) == 1:
            options.append(f"--mode {written[0].mode}")
            options += [f"--eci {eci}" for eci in ecis if eci is not None]
            options += [f"--fnc1 {fnc1}" for fnc1 in [payload.fnc1_of(model.segments)] if fnc1]
            if ecis == {None} and any(
                piece.eci for piece in payload.pieces_of(other.segments or ())
            ):
                options.append("(and no ECI)")
        else:
            options.append(f"(the segments {' + '.join(outline(model.segments)[:12]) or 'none'})")
    if model.level != other.level:
        options.append(f"--level {model.level}")
    if model.version is not other.version:
        options.append(f"--version {model.version.name}")
    # Any other change may move the automatic mask, so it is pinned along with them.
    if (options or model.mask != other.mask) and len(model.version.symbology.masks) > 1:
        options.append(f"--mask {model.mask}")
    return " ".join(options)
