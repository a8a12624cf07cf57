"""Everything that can be said about one symbol by itself."""

from dataclasses import dataclass, field

from qrconform.checks import scanning
from qrconform.checks.application import Application
from qrconform.checks.choices import check_choices, check_mask_choice
from qrconform.checks.render import check_appearance, check_physical_size, shows_its_looks
from qrconform.checks.repair import repair
from qrconform.checks.request import check_pins
from qrconform.checks.roundtrip import round_trip
from qrconform.evidence.weighing import Evidence, weigh
from qrconform.judging.content import has_payload
from qrconform.judging.inspection import as_legal_symbol, diagnosed
from qrconform.judging.verdict import Proof
from qrconform.model.findings import Finding
from qrconform.model.inspection import Inspection
from qrconform.model.loaded import Loaded
from qrconform.model.page import Page
from qrconform.model.request import Request
from qrconform.model.requirements import Requirements
from qrconform.model.results import Exhibit
from qrreference import Segment
from qrreference.grid import Position

_WIDEST_SMALL_SYMBOL = 57
_THE_STANDARD = Requirements()
_NOTHING_PROVED = Proof()


@dataclass
class Judgement:
    loaded: Loaded
    inspection: Inspection | None
    """None when no version has the symbol's size, or its modules could not be sampled."""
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
    proof: Proof = _NOTHING_PROVED
    """Without the request, which is for whoever judges the payload."""
    application: Application | None = None
    """What a profile made of it."""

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
    evidence = weigh(loaded, requirements)
    loaded, picture = evidence.loaded, evidence.loaded.picture
    findings = list(picture.page.findings) if picture and picture.page else []
    if evidence.rows is None:
        scans = picture is not None and scanning.read_as_drawn(picture) is not None
        return Judgement(loaded, None, findings, scans, evidence.doubt)
    is_whole = has_payload(request) and request.parts is None
    legal = as_legal_symbol(evidence.rows)
    found = legal or diagnosed(evidence.rows, request if is_whole else None)
    if isinstance(found, Finding):
        return Judgement(loaded, None, [found, *findings])

    _measure_damage(evidence, found)
    if picture:
        findings += [evidence.explained(each, requirements) for each in found.findings]
    else:
        findings += found.findings
    findings += evidence.findings
    trip = round_trip(found, picture, request.text if is_whole else None)
    findings += [trip.finding] if trip.finding else []
    findings += check_pins(found, request, requirements)
    if requirements.min_module is not None:
        findings += check_physical_size(picture, requirements.min_module)
    findings += check_appearance(loaded, found.view)
    findings += check_choices(found, request)
    if mask_rule or not in_bulk or found.version.width <= _WIDEST_SMALL_SYMBOL:
        findings += check_mask_choice(found, request, mask_rule)
    not_judged = found.not_judged + evidence.not_judged + _unseen(loaded)
    gap = gap_in(picture.page) if picture else None
    return Judgement(
        loaded,
        found,
        findings,
        trip.scans,
        gap or evidence.doubt,
        evidence.damage,
        evidence.damaged,
        not_judged,
        Proof(modules=evidence.is_proved and not gap, stream=legal is not None),
    )


def gap_in(page: Page | None) -> str | None:
    """Why the page may not be what a viewer shows. What is missing might lie over any symbol."""
    if page is None or page.is_whole:
        return None
    return page.gap or "nothing shows that the page was drawn whole"


def _measure_damage(evidence: Evidence, found: Inspection) -> None:
    """Modules that are all certain were not corrected on the way."""
    if evidence.damage is not None:
        return
    if found.is_legal:
        evidence.damage = 0.0
    elif repaired := repair(found.rows):
        evidence.damage = repaired.damage
        evidence.damaged = found.version.grid.positions(repaired.damaged)


def _unseen(loaded: Loaded) -> list[str]:
    if loaded.picture:
        return [] if shows_its_looks(loaded.picture) else ["contrast", "module size"]
    return [] if loaded.margins else ["quiet zone"]
