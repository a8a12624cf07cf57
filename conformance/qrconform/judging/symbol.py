"""Everything that can be said about one symbol by itself."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from qrconform import zxing
from qrconform.checks.choices import check_choices, check_mask_choice
from qrconform.checks.inspector.headers import check_utf8
from qrconform.checks.inspector.inspection import Inspection, inspect
from qrconform.checks.payload import fnc1_of, pieces_of
from qrconform.checks.render import check_picture
from qrconform.checks.request import check_payload, check_pins
from qrconform.checks.roundtrip import check_round_trip, known_defect, reader_bytes
from qrconform.loading import Loaded
from qrconform.model.findings import Finding, finding, has_error
from qrconform.model.request import Request
from qrconform.model.requirements import Requirements
from qrconform.model.results import Exhibit
from qrreference import Segment
from qrreference.grid import Position

_WIDEST_SMALL_SYMBOL = 57
_THE_STANDARD = Requirements()


@dataclass
class Judgement:
    loaded: Loaded
    inspection: Inspection | None
    """None when no version has the symbol's size."""
    findings: list[Finding]
    scans: bool | None = False
    """None when a known defect keeps zxing-cpp from being a witness."""
    doubt: str | None = None
    """Why the picture cannot prove the symbol legal. It is unreadable, unless a finding fails."""
    damage: float | None = None
    """The share of its correction capacity, in percent, that the worst block uses, if known."""
    damaged: list[Position] = field(default_factory=list)
    """The modules that differ from the corrected symbol, as (row, column) in the upright one."""
    not_judged: list[str] = field(default_factory=list)

    @property
    def segments(self) -> tuple[Segment, ...] | None:
        return self.inspection.segments if self.inspection else None

    @property
    def symbology(self) -> str | None:
        return self.inspection.version.symbology.name if self.inspection else None

    def outline_of(self, row: int, column: int) -> list[tuple[float, float]]:
        """The four corners of an upright module, as x and y in the pixels of the page's image."""
        assert self.inspection
        assert self.loaded.picture
        view = self.inspection.view
        height, width = view.version.height, view.version.width
        if view.mirrored:
            row, column, height, width = column, row, width, height
        for _ in range(view.quarter_turns):
            row, column, height, width = column, height - 1 - row, width, height
        return self.loaded.picture.outline_of(row, column)

    def exhibit(self) -> Exhibit:
        if self.inspection is None:
            return Exhibit(self.loaded.rows)
        rows, expected = self.inspection.rows, self.inspection.expected_rows()
        return Exhibit(rows, None if expected == rows else expected)


def has_payload(request: Request) -> bool:
    return (request.text, request.data, request.segments) != (None, None, None)


def judge_symbol(
    loaded: Loaded,
    request: Request,
    mask_rule: str | None = None,
    in_bulk: bool = False,
    requirements: Requirements = _THE_STANDARD,
) -> Judgement:
    """All but the payload, which may be spread over several symbols.

    `in_bulk` spares large symbols the note on their mask, which costs as much as all the rest.
    """
    if loaded.obstacle:
        return Judgement(loaded, None, [], doubt=loaded.obstacle)
    is_whole = has_payload(request) and request.parts is None
    found = inspect(loaded.rows, request if is_whole else None)
    if isinstance(found, Finding):
        return Judgement(loaded, None, [found])
    scanned = zxing.scan_picture(loaded.picture) if loaded.picture else zxing.scan_rows(found.rows)
    findings = list(found.findings)
    if not has_error(findings):
        findings += check_round_trip(found, scanned, loaded.picture)
    findings += check_pins(found, request)
    findings += _check_appearance(loaded, found)
    findings += check_choices(found, request)
    if mask_rule or not in_bulk or found.version.width <= _WIDEST_SMALL_SYMBOL:
        findings += check_mask_choice(found, request, mask_rule)
    is_read = scanned is not None and (
        found.segments is None or scanned == reader_bytes(found.segments)
    )
    is_no_witness = not is_read and found.segments is not None and known_defect(found)
    if loaded.picture and loaded.picture.page:
        findings += loaded.picture.page.findings
    not_judged = found.not_judged + ([] if loaded.picture else ["quiet zone"])
    scans = None if is_no_witness else is_read
    return Judgement(loaded, found, findings, scans, not_judged=not_judged)


def judge_payload(segments: tuple[Segment, ...], request: Request) -> list[Finding]:
    """Bytes that the caller chose are the caller's affair, even if they are not UTF-8."""
    if not has_payload(request):
        return list(check_utf8(segments))
    return list(check_payload(pieces_of(segments), request, fnc1_of(segments) is not None))


def _check_appearance(loaded: Loaded, found: Inspection) -> Iterator[Finding]:
    if found.view.mirrored:
        hint = "rows and columns may be exchanged: a matrix is indexed [row][column], or [y][x]"
        yield finding("render.mirrored", "the symbol is mirrored", hint=hint)
    if found.view.reversed and loaded.polarity_is_known:
        advice = None if loaded.picture else "in a matrix, 1 is dark"
        yield finding("render.reversed", "the symbol is light on dark", hint=advice)
    if loaded.picture:
        yield from check_picture(loaded.picture, found.version.symbology)
