"""What a picture proves: the matrix that may be judged, and what stays in doubt.

The sampled modules are compared with the symbol that error correction makes of them, and `verdict`
says which are proved. Each of the others gets a finding, or is left wrong in the matrix for the
diagnosis, or is in doubt.
"""

from dataclasses import dataclass, field

from msgspec.structs import replace

from qrconform.checks.orientation import wrong_fixed_modules
from qrconform.checks.repair import Repair
from qrconform.evidence import cover_findings, regions
from qrconform.evidence.blame import blame, is_surely_sampled
from qrconform.evidence.covers import large_cover, painted_over
from qrconform.evidence.readings import Reading, best_reading
from qrconform.evidence.sample import Sample, as_it_lies
from qrconform.evidence.styles import check_style, rounded_modules
from qrconform.evidence.tones import contrast_apart_from, mid_tones
from qrconform.evidence.verdict import Established, proved_modules
from qrconform.model import matrices
from qrconform.model.findings import Finding
from qrconform.model.loaded import Loaded, Rows
from qrconform.model.requirements import Requirements
from qrconform.wording import count
from qrreference.grid import Modules, Position, grid_of
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version


@dataclass
class Evidence:
    loaded: Loaded
    """Of the ways to sample the picture, the one that leaves the least unexplained."""
    rows: Rows | None
    """As the symbol lies, with only the sure differences. None if nothing can be judged."""
    findings: list[Finding] = field(default_factory=list)
    doubt: str | None = None
    not_judged: list[str] = field(default_factory=list)
    damage: float | None = None
    damaged: list[Position] = field(default_factory=list)
    is_covered: bool = False
    """Whether the wrong codewords or alignment patterns in `rows` all lie under a logo."""
    hidden: dict[str, Finding] = field(default_factory=dict)
    """By rule: why the codewords or the format information in `rows` are past repair."""
    is_proved: bool = False
    """Whether every module is proved, or is certain and so left to the verdict on a matrix.

    If not, there is a `doubt`, or a finding that fails, here or in the inspection of `rows`.
    """

    def explained(self, found: Finding, requirements: Requirements) -> Finding:
        """A finding on `rows`, with what the picture shows of its cause."""
        if found.cause in (None, "covered"):
            found = self.hidden.get(found.rule, found)
        is_unexplained = found.rule in ("codewords.ecc", "pattern.alignment") and not found.cause
        if self.is_covered and is_unexplained:
            found = replace(found, cause="covered", hint="something such as a logo covers them")
        if found.cause == "covered" and self.damage is not None:
            return cover_findings.with_allowance_advice(found, self.damage, requirements.max_damage)
        return found


def weigh(loaded: Loaded, requirements: Requirements) -> Evidence:
    picture = loaded.picture
    if loaded.obstacle:
        return Evidence(loaded, None, doubt=loaded.obstacle)
    if picture is None or not (picture.certainty or _may_be_covered(loaded.rows, requirements)):
        return Evidence(loaded, loaded.rows, is_proved=True)
    if not matrices.has_legal_size(loaded.rows):
        return Evidence(loaded, loaded.rows)
    reading = best_reading(loaded)
    if reading.repaired:
        return _compared(reading, reading.repaired, requirements)
    if is_surely_sampled(reading.sample):
        return _past_repair(reading, requirements)
    return Evidence(
        loaded,
        None,
        doubt=f"{count(reading.sample.rough.bit_count(), 'module')} of "
        f"{picture.rows * picture.columns} cannot be sampled surely, and error correction cannot "
        "make up for them: the picture is too blurred, noisy, small or bent, or too much of the "
        "symbol is hidden",
    )


def _may_be_covered(crisp: Rows, requirements: Requirements) -> bool:
    if requirements.max_damage is not None or requirements.central_cover is not None:
        return True
    grid = grid_of(len(crisp), len(crisp[0]))
    return bool(regions.blank_patches(grid.from_rows(crisp), grid))


def _compared(reading: Reading, repaired: Repair, requirements: Requirements) -> Evidence:
    loaded, view, sample, _ = reading
    version, grid = view.version, view.version.grid
    wrong, off_tone = repaired.damaged, mid_tones(sample, repaired.modules)
    unclear = sample.unclear | off_tone
    rounded = _rounded(sample, wrong, off_tone, requirements)
    sure, logos, obscured = blame(
        sample._replace(unclear=sample.unclear & ~rounded), wrong & ~rounded
    )
    seen = Established(
        version,
        repaired.damage,
        clear=grid.everywhere & ~(unclear | rounded),
        right=grid.everywhere & ~wrong,
        covered=logos | obscured,
        rounded=rounded,
    )
    proved = proved_modules(seen, requirements)

    flawed = (wrong | unclear) & ~rounded
    painted = painted_over(sample, wrong, flawed & ~regions.coverable(version))
    faulty = sure & ~(proved | painted)
    doubtful = flawed & ~(proved | painted | faulty)
    if faulty & logos:
        doubtful &= ~logos
    evidence = Evidence(
        _with_true_contrast(loaded, sample, flawed),
        as_it_lies(view, repaired.modules ^ faulty),
        [
            *_style(version, rounded, requirements),
            *cover_findings.covered_patterns(version, painted),
        ],
        damage=repaired.damage,
        damaged=grid.positions(flawed),
        is_covered=bool(faulty & logos) and not faulty & regions.coverable(version) & ~logos,
        is_proved=proved == grid.everywhere,
    )
    limit = requirements.max_damage
    if excused := flawed & proved:
        note = cover_findings.allowed_cover(
            version, excused, bool(excused & logos), seen.damage, limit
        )
        evidence.findings.append(note)
    if doubtful:
        evidence.doubt = _doubt(doubtful, seen, limit)
        evidence.not_judged = _parts_of(version, doubtful)
    return evidence


def _past_repair(reading: Reading, requirements: Requirements) -> Evidence:
    loaded, view, sample, _ = reading
    version = view.version
    wrong, cover = wrong_fixed_modules(view.modules, version), large_cover(sample)
    rounded = _rounded(sample, wrong, 0, requirements)
    near_cover = regions.grown(cover, version.grid, 1)
    patterns = wrong & near_cover & ~rounded
    # What the codewords and the format information should be is not known, so they stay in `rows`.
    hidden = [cover_findings.cover_past_repair(version, cover)] if cover else []
    hidden += cover_findings.covered_patterns(
        version, cover & function_patterns(version).areas["format"]
    )
    findings = _style(version, rounded, requirements)
    findings += cover_findings.covered_patterns(version, patterns)
    return Evidence(
        _with_true_contrast(loaded, sample, cover),
        as_it_lies(view, view.modules ^ (wrong & rounded | patterns)),
        findings,
        doubt="error correction cannot repair the symbol",
        hidden={each.rule: each for each in hidden},
    )


def _rounded(
    sample: Sample, wrong: Modules, off_tone: Modules, requirements: Requirements
) -> Modules:
    rounded = rounded_modules(sample._replace(unclear=sample.unclear | off_tone), wrong)
    # Blur rounds corners too, so a photograph shows a style only if all else in it is clear.
    is_clear = not sample.unclear & function_patterns(sample.version).free
    is_shown = sample.is_rendering or (is_clear and rounded & wrong & ~sample.unclear)
    return rounded if is_shown or requirements.allow_styled else 0


def _style(version: Version, rounded: Modules, requirements: Requirements) -> list[Finding]:
    return [check_style(version, rounded, requirements.allow_styled)] if rounded else []


def _with_true_contrast(loaded: Loaded, sample: Sample, cover: Modules) -> Loaded:
    """The sampling may have taken the tones of a cover for a pale ink."""
    assert loaded.picture
    contrast = contrast_apart_from(sample, cover)
    return loaded.with_picture(contrast=contrast) if contrast > loaded.picture.contrast else loaded


def _doubt(doubtful: Modules, seen: Established, limit: float | None) -> str:
    if doubtful & ~regions.coverable(seen.version):
        advice = "--max-damage allows for none in a function pattern, so give a clearer picture"
    elif doubtful & ~seen.covered:
        advice = "--max-damage allows for none that nothing covers, so give a clearer picture"
    elif limit is None:
        advice = "give a clearer picture, or allow for the damage with --max-damage"
    else:
        advice = f"the damage is {seen.damage:.0f}%, and only {limit:g}% is allowed"
    modules = count(doubtful.bit_count(), "module")
    return (
        f"the picture leaves {modules} in doubt, where light, blur, shape or another ink may be "
        f"the reason; {advice}"
    )


def _parts_of(version: Version, doubtful: Modules) -> list[str]:
    free = function_patterns(version).free
    parts = ["codeword modules"] if doubtful & free else []
    return parts + (["function patterns"] if doubtful & ~free else [])
