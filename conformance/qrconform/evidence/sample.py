"""The sampled modules of a picture, set upright, with how sure each is."""

from collections.abc import Sequence
from typing import NamedTuple

from qrconform.model import matrices
from qrconform.model.inspection import View
from qrconform.model.loaded import Picture, Rows
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version

REACH = 2
"""Wrong and rough modules within this of each other are taken to have one reason."""
FEW = 2
"""A grid that slips, or a shadow, turns more modules than this."""
FAINTEST_TRACE = 2
"""Of a pattern under a shadow or glare, in the units of `Certainty.shades`."""


class Sample(NamedTuple):
    """See `Certainty`. The defaults are those of a crisp picture."""

    version: Version
    dark: Modules
    unclear: Modules = 0
    rough: Modules = 0
    split: Modules = 0
    marked: Modules = 0
    shades: Sequence[str] = ()
    span: float = 0
    tones: Sequence[str] = ()
    grain: float = 0
    is_rendering: bool = True
    is_flat: bool = True
    is_drawn: bool = True
    """Whether it is crisp, or we drew it from shapes, so that every module is as it was made."""

    @property
    def rough_but_for_style(self) -> Modules:
        """In a rendering, the finders may be of another shape than the other modules."""
        if not self.is_rendering:
            return self.rough
        return self.rough & ~function_patterns(self.version).areas["finder"]


def upright_sample(view: View, picture: Picture) -> Sample:
    certainty = picture.certainty
    if certainty is None:
        return Sample(view.version, view.modules)
    return Sample(
        view.version,
        view.modules,
        _upright(view, certainty.unclear),
        _upright(view, certainty.rough),
        _upright(view, certainty.split),
        _upright(view, certainty.marked),
        _set_upright(view, certainty.shades),
        certainty.span,
        _set_upright(view, certainty.tones),
        certainty.grain,
        certainty.is_rendering,
        certainty.is_flat,
        is_drawn=certainty.is_rendering and picture.page is not None and picture.page.is_vector,
    )


def modules_in(view: View, rows: Rows) -> Modules:
    """The dark modules of another matrix that lies as the view's does."""
    return _upright(view, matrices.reversed_rows(rows) if view.reversed else rows)


def as_it_lies(view: View, modules: Modules) -> Rows:
    rows: Sequence[str] = view.version.grid.rows(modules)
    rows = matrices.transposed(rows) if view.mirrored else rows
    for _ in range(view.quarter_turns):
        rows = matrices.transposed(rows[::-1])
    return matrices.reversed_rows(tuple(rows)) if view.reversed else tuple(rows)


def _upright(view: View, rows: Rows) -> Modules:
    return view.version.grid.from_rows(_set_upright(view, rows))


def _set_upright(view: View, rows: Sequence[str]) -> Sequence[str]:
    for _ in range(view.quarter_turns):
        rows = matrices.transposed(rows)[::-1]
    return matrices.transposed(rows) if view.mirrored else rows
