"""Of the ways to sample a picture, the one that leaves the least unexplained."""

import math
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from qrconform.checks.orientation import nearest_view
from qrconform.checks.repair import Repair, repair, wrong_codewords
from qrconform.evidence.blame import is_plainly_wrong, is_surely_sampled
from qrconform.evidence.regions import coverable
from qrconform.evidence.sample import FEW, Sample, modules_in, upright_sample
from qrconform.evidence.styles import rounded_modules
from qrconform.model.inspection import View
from qrconform.model.loaded import Loaded, Rows
from qrreference.decoding.blocks import deinterleave


class Reading(NamedTuple):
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


def best_reading(loaded: Loaded) -> Reading:
    """If all are past repair, one that was sampled surely."""
    readings = list(_readings(loaded))
    best = min(readings, key=lambda each: each.flaws)
    if best.repaired:
        return next((each for each in readings if _is_as_good(each, best)), best)
    sure = (each for each in readings if is_surely_sampled(each.sample))
    return _by_second_opinion(best) or next(sure, best)


def _readings(loaded: Loaded) -> Iterator[Reading]:
    """Until one is final. What we drew ourselves is never taken for a photograph."""
    is_drawn, is_level, known = False, False, None
    for each in chain([loaded], loaded.rereadings()):
        assert each.picture
        is_bent = each.picture.certainty and not each.picture.certainty.is_flat
        if (is_drawn and not each.picture.is_rendering) or (is_level and is_bent):
            return
        repaired = _repaired_like(known, each.rows) if known else repair(each.rows)
        known = known or repaired
        view = repaired.view if repaired else nearest_view(each.rows)
        assert view
        reading = Reading(each, view, upright_sample(view, each.picture), repaired)
        yield reading
        if reading.is_final:
            return
        is_drawn = reading.sample.is_drawn
        is_level |= _is_level(reading)


def _is_level(reading: Reading) -> bool:
    """A bend of the paper moves many modules, of codewords too. Else a bent grid dodges a blot."""
    sample = reading.sample
    if not (sample.is_rendering and reading.repaired):
        return False
    blotted = sample.rough & ~coverable(sample.version)
    return reading.flaws <= FEW or not (reading.repaired.damaged | sample.unclear) & ~blotted


def _repaired_like(known: Repair, rows: Rows) -> Repair | None:
    """The codewords are known from another reading, which spares the decoding."""
    version = known.view.version
    view = known.view._replace(modules=modules_in(known.view, rows))
    blocks = deinterleave(view.codewords(known.level, known.mask), version.capacities[known.level])
    errors = list(map(wrong_codewords, blocks, known.blocks))
    is_within_repair = max(errors) <= known.correctable
    return known._replace(view=view, block_errors=errors) if is_within_repair else None


def _is_as_good(reading: Reading, best: Reading) -> bool:
    """Every way to sample a logo gives other modules, and the plainest knows it for a logo."""
    if best.is_final or not (reading.sample.is_rendering and reading.repaired and best.repaired):
        return False
    return reading.repaired.damaged.bit_count() <= 2 * best.repaired.damaged.bit_count()


def _by_second_opinion(own: Reading) -> Reading | None:
    """zxing-cpp's matrix is good for the bit stream, but not for blaming or clearing a module."""
    picture = own.loaded.picture
    rows = picture and picture.certainty and picture.certainty.second_opinion
    if not (picture and rows and (repaired := repair(rows))):
        return None
    view = repaired.view
    sample = upright_sample(view, picture)
    sample = sample._replace(
        unclear=sample.unclear | modules_in(view, own.loaded.rows) ^ repaired.modules,
        rough=view.version.grid.everywhere,
        is_rendering=False,
        is_drawn=False,
    )
    return Reading(own.loaded, view, sample, repaired)
