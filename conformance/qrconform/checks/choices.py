"""Notes on what is legal but not the best, and the gate on one reading of the mask rules."""

from collections.abc import Iterator, Sequence

from qrconform.checks.mask_readings import reading_named, remasked
from qrconform.checks.payload import bytes_of, fnc1_of, pieces_of
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import Inspection
from qrconform.model.request import Request
from qrconform.model.rules import Severity
from qrreference import EncodeError, Segment
from qrreference.options import check_options
from qrreference.segment import DATA_MODES
from qrreference.step0_characters import analyse
from qrreference.step1_segments import split_into_segments
from qrreference.step1_segments_fast import shortest_cuts
from qrreference.step2_version import bit_length, smallest_version
from qrreference.step9_score import penalties
from qrreference.symbology import StreamFormat

PENALTY_COLUMNS = ("runs", "boxes", "finder-like", "balance", "total")


def check_choices(found: Inspection, request: Request) -> Iterator[Finding]:
    """Only what the request left to the encoder is remarked on."""
    if found.segments is None:
        return
    if request.version is None and request.parts is None:
        yield from _check_version(found, found.segments)
    if request.mode is None and request.segments is None:
        yield from _check_segments(found, found.segments)


def _check_version(found: Inspection, segments: tuple[Segment, ...]) -> Iterator[Finding]:
    version = found.version
    family = check_options(version.symbology.name, None, found.level, None).versions
    try:
        smallest, _ = smallest_version(lambda stream: segments, family, found.level)
    except EncodeError:
        return  # Segments with a wrong count width may not really fit anywhere.
    if smallest.height * smallest.width < version.height * version.width:
        message = f"the same segments fit version {smallest.name}"
        yield finding("choice.version", message, expected=smallest.name, actual=version.name)


def _check_segments(found: Inspection, segments: Sequence[Segment]) -> Iterator[Finding]:
    stream, pieces = found.version.stream, pieces_of(segments)
    written = [segment for segment in segments if segment.mode in DATA_MODES]
    if any(not segment.data for segment in written):
        yield finding("choice.segments", "a segment is empty", cause="empty-segment")
    elif len({piece.eci for piece in pieces}) == 1 and not any(p.is_kanji for p in pieces):
        has_fnc1 = fnc1_of(segments) is not None
        characters = analyse(bytes_of(pieces), None, None, has_fnc1)
        try:
            if len(written) == 1 and _is_the_best_cut(written[0], characters.kinds, stream):
                return
            best = bit_length(split_into_segments(characters, None, has_fnc1, stream), stream)
        except EncodeError:
            return
        if best < (actual := bit_length(written, stream)):
            message = f"other segments would hold the same bytes in {actual - best} fewer bits"
            yield finding(
                "choice.segments", message, expected=f"{best} bits", actual=f"{actual} bits"
            )


def _is_the_best_cut(only: Segment, kinds: str, stream: StreamFormat) -> bool:
    """It spares most symbols the making of other segments."""
    return shortest_cuts(kinds, stream) == [(only.mode, 0, len(kinds))]


def check_mask_choice(
    found: Inspection, request: Request, mask_rule: str | None
) -> Iterator[Finding]:
    if found.segments is None or request.mask is not None:
        return
    version, masks = found.version, list(found.version.symbology.masks)
    candidates = remasked(found.modules, version, found.level, found.mask)
    costs: list[float]
    if mask_rule and version.symbology.name == "qr":
        costs = [sum(reading_named(mask_rule).row(each, version)) for each in candidates]
    elif version.symbology.name == "qr":
        costs = list(map(sum, penalties(candidates, version.grid)))
    else:
        costs = [version.symbology.evaluate(each, version.grid).cost for each in candidates]
    actual, best = costs[masks.index(found.mask)], min(costs)
    if actual > best:
        judge = f"the {mask_rule or 'article'} reading of the penalty rules"
        yield finding(
            "choice.mask",
            f"mask {found.mask} is not the best under "
            + (judge if version.symbology.name == "qr" else "the edge score"),
            severity=_mask_severity(mask_rule),
            expected=f"mask {masks[costs.index(best)]}, scoring {abs(best):g}",
            actual=f"mask {found.mask}, scoring {abs(actual):g}",
        )


def _mask_severity(mask_rule: str | None) -> Severity:
    return "error" if mask_rule else "note"


def check_penalties(
    found: Inspection, reported: Sequence[Sequence[float | None]], mask_rule: str | None
) -> Iterator[Finding]:
    """Compare the encoder's own table, in PENALTY_COLUMNS, with that of its own symbol."""
    if found.version.symbology.name != "qr" or found.segments is None:
        return
    name = mask_rule or "article"
    table = reading_named(name).table(found.modules, found.version, found.level, found.mask)
    wrong = [
        (mask, column, expected, actual)
        for mask, (row, its_row) in enumerate(zip(table, reported, strict=True))
        for column, expected, actual in zip(PENALTY_COLUMNS, (*row, sum(row)), its_row, strict=True)
        if actual is not None and abs(actual - expected) > 0.01
    ]
    if wrong:
        mask, column, expected, actual = wrong[0]
        columns = ", ".join(dict.fromkeys(cell[1] for cell in wrong))
        yield finding(
            "choice.mask",
            f"the reported penalties differ from the {name} reading in {len(wrong)} of their "
            f"cells, first for mask {mask}, {column}",
            severity=_mask_severity(mask_rule),
            expected=f"{expected:g}",
            actual=f"{actual:g}",
            hint=f"the columns that differ: {columns}",
            cause="penalty-table",
        )
