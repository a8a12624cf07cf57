"""What a picture proves: the matrix that may be judged, and what stays in doubt.

The sampled modules are compared with the symbol that error correction makes of them. A difference
is left in the matrix if it is sure. Otherwise it is taken out, and then stands in the way of a
pass, unless the user has allowed for it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from qrconform.checks.blame import Sample, blame, is_surely_sampled
from qrconform.checks.orientation import nearest_view, orientations, views, wrong_fixed_modules
from qrconform.checks.repair import Repair, repair
from qrconform.checks.styles import check_style, rounded_modules
from qrconform.loading import matrices
from qrconform.loading.loaded import Loaded, Picture, Rows
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import View
from qrconform.model.requirements import Requirements
from qrconform.wording import count
from qrreference.grid import Modules, Position
from qrreference.step5_patterns import function_patterns

_EXCUSE = "light, blur or a crease may be the reason"


@dataclass
class Evidence:
    rows: Rows | None
    """As the symbol lies, with only the sure differences. None if nothing can be judged."""
    findings: list[Finding] = field(default_factory=list)
    doubt: str | None = None
    not_judged: list[str] = field(default_factory=list)
    damage: float | None = None
    damaged: list[Position] = field(default_factory=list)


def weigh(loaded: Loaded, requirements: Requirements) -> Evidence:
    picture = loaded.picture
    if loaded.obstacle:
        return Evidence(None, doubt=loaded.obstacle)
    if picture is None or (picture.certainty is None and requirements.max_damage is None):
        return Evidence(loaded.rows)
    repaired = repair(loaded.rows)
    view = repaired.view if repaired else nearest_view(loaded.rows)
    if view is None:
        return Evidence(loaded.rows)
    sample = _upright_sample(view, picture)
    if repaired:
        return _compared(view, sample, repaired, requirements)
    if is_surely_sampled(sample):
        evidence = Evidence(None)
        wrong = wrong_fixed_modules(view.modules, view.version)
        rounded = _style(evidence, sample, wrong, requirements)
        evidence.rows = _as_it_lies(view, view.modules ^ wrong & rounded)
        return evidence
    return _by_second_opinion(loaded.rows, picture, requirements) or Evidence(
        None,
        doubt=f"{count(sample.rough.bit_count(), 'module')} of {picture.rows * picture.columns} "
        "cannot be sampled surely, and error correction cannot make up for them: the picture is "
        "too blurred, noisy, small or bent, or too much of the symbol is hidden",
    )


def _compared(view: View, sample: Sample, repaired: Repair, requirements: Requirements) -> Evidence:
    grid, wrong = view.version.grid, sample.dark ^ repaired.modules
    evidence = Evidence(None, damage=repaired.damage)
    rounded = _style(evidence, sample, wrong, requirements)
    wrong &= ~rounded
    faulty, covered, doubtful = blame(sample._replace(unclear=sample.unclear & ~rounded), wrong)
    evidence.damaged = grid.positions(wrong | doubtful)
    limit = requirements.max_damage
    if limit is not None and repaired.damage <= limit:
        if covered or doubtful:
            evidence.findings.append(_allowed_damage(view, repaired, covered, doubtful, limit))
    else:
        faulty |= covered
        if doubtful:
            evidence.doubt = _doubt(doubtful, repaired, limit)
            evidence.not_judged = _parts_of(view, doubtful)
    evidence.rows = _as_it_lies(view, repaired.modules ^ faulty)
    return evidence


def _by_second_opinion(rows: Rows, picture: Picture, requirements: Requirements) -> Evidence | None:
    """zxing-cpp's matrix is good for the bit stream, but not for blaming or clearing a module."""
    opinion = picture.certainty.second_opinion if picture.certainty else None
    repaired = repair(opinion) if opinion else None
    if repaired is None:
        return None
    view = min(views(rows), key=lambda each: (each.modules ^ repaired.modules).bit_count())
    unclear = (view.modules ^ repaired.modules) | repaired.damaged
    everywhere = view.version.grid.everywhere
    sample = Sample(view.version, repaired.view.modules, unclear, everywhere, 0, False, False)
    return _compared(view, sample, repaired, requirements)


def _style(
    evidence: Evidence, sample: Sample, wrong: Modules, requirements: Requirements
) -> Modules:
    """Report rounded patterns, and give the modules that they explain."""
    version = sample.version
    rounded = rounded_modules(version, wrong | sample.unclear, sample.rough)
    # Blur rounds corners too, so a photograph shows a style only if all else in it is clear.
    is_clear = (
        not sample.unclear & function_patterns(version).free and rounded & wrong & ~sample.unclear
    )
    if not rounded or not (sample.is_rendering or is_clear or requirements.allow_styled):
        return 0
    evidence.findings.append(check_style(version, rounded, requirements.allow_styled))
    return rounded


def _allowed_damage(
    view: View, repaired: Repair, covered: Modules, doubtful: Modules, limit: float
) -> Finding:
    modules = count((covered | doubtful).bit_count(), "module")
    what = (
        f"something such as a logo hides {modules}"
        if covered
        else f"the picture obscures {modules}"
    )
    return finding(
        "codewords.ecc",
        f"{what}; the worst block uses {repaired.damage:.0f}% of its correction capacity, and "
        f"{limit:g}% is allowed",
        severity="note",
        modules=view.version.grid.positions(covered | doubtful),
        cause="covered" if covered else "obscured",
    )


def _doubt(doubtful: Modules, repaired: Repair, limit: float | None) -> str:
    advice = "give a clearer picture, or allow for the damage with --max-damage"
    if limit is not None:
        advice = f"the damage is {repaired.damage:.0f}%, and only {limit:g}% is allowed"
    modules = count(doubtful.bit_count(), "module")
    return f"the picture leaves {modules} in doubt, where {_EXCUSE}; {advice}"


def _parts_of(view: View, doubtful: Modules) -> list[str]:
    patterns = function_patterns(view.version)
    parts = ["codeword modules"] if doubtful & patterns.free else []
    return parts + (["function patterns"] if doubtful & ~patterns.free else [])


def _upright_sample(view: View, picture: Picture) -> Sample:
    certainty = picture.certainty
    if certainty is None:
        return Sample(view.version, view.modules)

    def upright(rows: Rows) -> Modules:
        wanted = view.quarter_turns, view.mirrored, False
        return next(
            view.version.grid.from_rows(seen) for way, seen in orientations(rows) if way == wanted
        )

    is_drawn = certainty.is_rendering and picture.page is not None and picture.page.is_vector
    return Sample(
        view.version,
        view.modules,
        upright(certainty.unclear),
        upright(certainty.rough),
        upright(certainty.dimmed),
        certainty.is_rendering,
        is_drawn,
        certainty.has_blank_patch,
    )


def _as_it_lies(view: View, modules: Modules) -> Rows:
    rows: Sequence[str] = view.version.grid.rows(modules)
    rows = matrices.transposed(rows) if view.mirrored else rows
    for _ in range(view.quarter_turns):
        rows = matrices.transposed(rows[::-1])
    return matrices.reversed_rows(tuple(rows)) if view.reversed else tuple(rows)
