"""What a picture proves: the matrix that may be judged, and what stays in doubt.

The sampled modules are compared with the symbol that error correction makes of them. A difference
is left in the matrix if it is sure. Otherwise it is taken out, and then stands in the way of a
pass, unless the user has allowed for it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from qrconform.checks.orientation import nearest_view, wrong_fixed_modules
from qrconform.checks.repair import Repair, repair, wrong_codewords
from qrconform.evidence.blame import (
    Sample,
    blame,
    clean_pattern_modules,
    is_plainly_wrong,
    is_surely_sampled,
)
from qrconform.evidence.styles import check_style, rounded_modules
from qrconform.model import matrices
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import View
from qrconform.model.loaded import Loaded, Picture, Rows
from qrconform.model.requirements import Requirements
from qrconform.wording import count
from qrreference.decoding.blocks import deinterleave
from qrreference.grid import Modules, Position
from qrreference.step5_patterns import function_patterns

_EXCUSE = "light, blur or shape may be the reason"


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
    """Whether the wrong codewords in `rows` all lie under something such as a logo."""
    is_proved: bool = False
    """Whether every module is proved, or is certain and so left to the verdict on a matrix.

    If not, there is a `doubt`, or a finding that fails, here or in the inspection of `rows`.
    """


class _Reading(NamedTuple):
    loaded: Loaded
    view: View
    sample: Sample
    repaired: Repair | None

    @property
    def flaws(self) -> float:
        """The modules that differ from the corrected symbol or are unclear, style apart."""
        if self.repaired is None:
            return math.inf
        wrong = self.repaired.damaged
        return ((wrong | self.sample.unclear) & ~rounded_modules(self.sample, wrong)).bit_count()

    @property
    def is_final(self) -> bool:
        """Whether no other way to sample the picture could do better."""
        if self.repaired is None:
            return False
        return not self.flaws or is_plainly_wrong(self.sample, self.repaired.damaged)


def weigh(loaded: Loaded, requirements: Requirements) -> Evidence:
    picture = loaded.picture
    if loaded.obstacle:
        return Evidence(loaded, None, doubt=loaded.obstacle)
    if picture is None or (picture.certainty is None and requirements.max_damage is None):
        return Evidence(loaded, loaded.rows, is_proved=True)
    if not matrices.has_legal_size(loaded.rows):
        return Evidence(loaded, loaded.rows)
    readings = list(_readings(loaded))
    best = min(readings, key=lambda each: each.flaws)
    best = next((each for each in readings if _is_as_good(each, best)), best)
    if best.repaired is None:
        best = _by_second_opinion(best) or best
    if best.repaired:
        return _compared(best, best.repaired, requirements)
    if sure := next((each for each in readings if is_surely_sampled(each.sample)), None):
        return _past_repair(sure, requirements)
    return Evidence(
        loaded,
        None,
        doubt=f"{count(best.sample.rough.bit_count(), 'module')} of "
        f"{picture.rows * picture.columns} cannot be sampled surely, and error correction cannot "
        "make up for them: the picture is too blurred, noisy, small or bent, or too much of the "
        "symbol is hidden",
    )


def _readings(loaded: Loaded) -> Iterator[_Reading]:
    """Until one is final. What we drew ourselves is never taken for a photograph."""
    is_drawn, known = False, None
    for each in chain([loaded], loaded.rereadings()):
        assert each.picture
        if is_drawn and not each.picture.is_rendering:
            return
        repaired = _repaired_like(known, each.rows) if known else repair(each.rows)
        known = known or repaired
        view = repaired.view if repaired else nearest_view(each.rows)
        assert view
        reading = _Reading(each, view, _upright_sample(view, each.picture), repaired)
        yield reading
        if reading.is_final:
            return
        is_drawn = reading.sample.is_drawn


def _repaired_like(known: Repair, rows: Rows) -> Repair | None:
    """The codewords are known from another reading, which spares the decoding."""
    version = known.view.version
    view = known.view._replace(modules=_modules_in(known.view, rows))
    blocks = deinterleave(view.codewords(known.level, known.mask), version.capacities[known.level])
    errors = list(map(wrong_codewords, blocks, known.blocks))
    is_within_repair = max(errors) <= known.correctable
    return known._replace(view=view, block_errors=errors) if is_within_repair else None


def _is_as_good(reading: _Reading, best: _Reading) -> bool:
    """Every way to sample a logo gives other modules, and the plainest knows it for a logo."""
    if best.is_final or not (reading.sample.is_rendering and reading.repaired and best.repaired):
        return False
    return reading.repaired.damaged.bit_count() <= 2 * best.repaired.damaged.bit_count()


def _past_repair(reading: _Reading, requirements: Requirements) -> Evidence:
    evidence, view = Evidence(reading.loaded, None), reading.view
    wrong = wrong_fixed_modules(view.modules, view.version)
    rounded = _style(evidence, reading.sample, wrong, requirements)
    evidence.rows = _as_it_lies(view, view.modules ^ wrong & rounded)
    return evidence


def _compared(reading: _Reading, repaired: Repair, requirements: Requirements) -> Evidence:
    loaded, view, sample, _ = reading
    grid, wrong = view.version.grid, sample.dark ^ repaired.modules
    evidence = Evidence(loaded, None, damage=repaired.damage)
    rounded = _style(evidence, sample, wrong, requirements)
    wrong &= ~rounded
    faulty, covered, doubtful = blame(sample._replace(unclear=sample.unclear & ~rounded), wrong)
    evidence.damaged = grid.positions(wrong | doubtful)
    limit = requirements.max_damage
    if limit is not None and repaired.damage <= limit:
        obscured = doubtful & ~clean_pattern_modules(sample)
        if covered or obscured:
            evidence.findings.append(_allowed_damage(view, repaired, covered, obscured, limit))
        doubtful ^= obscured
    else:
        evidence.is_covered = bool(covered) and not faulty & function_patterns(view.version).free
        faulty |= covered
    if doubtful:
        evidence.doubt = _doubt(doubtful, repaired, limit)
        evidence.not_judged = _parts_of(view, doubtful)
    evidence.rows = _as_it_lies(view, repaired.modules ^ faulty)
    evidence.is_proved = not (faulty or doubtful) and (requirements.allow_styled or not rounded)
    return evidence


def _by_second_opinion(own: _Reading) -> _Reading | None:
    """zxing-cpp's matrix is good for the bit stream, but not for blaming or clearing a module."""
    certainty = own.loaded.picture and own.loaded.picture.certainty
    repaired = repair(certainty.second_opinion) if certainty and certainty.second_opinion else None
    if repaired is None:
        return None
    view = repaired.view
    everywhere = view.version.grid.everywhere
    unclear = _modules_in(view, own.loaded.rows) ^ repaired.modules
    sample = Sample(
        view.version, view.modules, unclear, everywhere, is_rendering=False, is_drawn=False
    )
    return _Reading(own.loaded, view, sample, repaired)


def _style(
    evidence: Evidence, sample: Sample, wrong: Modules, requirements: Requirements
) -> Modules:
    """Report rounded patterns, and give the modules that they explain."""
    version = sample.version
    rounded = rounded_modules(sample, wrong)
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
    if limit is not None and repaired.damage <= limit:
        advice = "they belong to a function pattern, and --max-damage does not allow for that"
    elif limit is not None:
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
    return Sample(
        view.version,
        view.modules,
        _upright(view, certainty.unclear),
        _upright(view, certainty.rough),
        _upright(view, certainty.split),
        _set_upright(view, certainty.shades),
        certainty.is_rendering,
        certainty.is_flat,
        is_drawn=certainty.is_rendering and picture.page is not None and picture.page.is_vector,
    )


def _modules_in(view: View, rows: Rows) -> Modules:
    """The dark modules of another matrix that lies as the view's does."""
    return _upright(view, matrices.reversed_rows(rows) if view.reversed else rows)


def _upright(view: View, rows: Rows) -> Modules:
    return view.version.grid.from_rows(_set_upright(view, rows))


def _set_upright(view: View, rows: Sequence[str]) -> Sequence[str]:
    for _ in range(view.quarter_turns):
        rows = matrices.transposed(rows)[::-1]
    return matrices.transposed(rows) if view.mirrored else rows


def _as_it_lies(view: View, modules: Modules) -> Rows:
    rows: Sequence[str] = view.version.grid.rows(modules)
    rows = matrices.transposed(rows) if view.mirrored else rows
    for _ in range(view.quarter_turns):
        rows = matrices.transposed(rows[::-1])
    return matrices.reversed_rows(tuple(rows)) if view.reversed else tuple(rows)
