"""How far a symbol reaches from one of its finders."""

from collections.abc import Iterator
from itertools import product
from operator import add

from qrconform.loading import matrices
from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.loaded import Rows
from qrconform.loading.sampling.finders import FINDER_BOX
from qrconform.loading.sampling.fitting import refit
from qrconform.loading.sampling.patterns import MOST_WRONG, agreement
from qrconform.loading.sampling.scene import REACH, Scene

_FAINTEST_INK = 0.4
"""As a share of the finder's contrast."""
_MOST_WRONG_WHEN_CROWDED = 0.05
"""A share of the fixed modules. Without a clear margin only they show where the symbol ends."""

_RIM = int("1" * 9 + "100000001" * 7 + "1" * 9, 2)
_MOST_INK_IN_RIM = 8


class _Survey:
    """The modules in a box as "1" for ink and "0" for paper."""

    def __init__(self, scene: Scene, lattice: Lattice, box: Box) -> None:
        self._box = box
        threshold = scene.paper - _FAINTEST_INK * (scene.paper - scene.ink)
        digit_of = bytes(b"01"[grey < threshold] for grey in range(256))
        digits = scene.greys(lattice, box).tobytes().translate(digit_of).decode()
        self._rows = matrices.rows_of(digits, box.width)

    def rows(self, box: Box) -> Rows:
        return matrices.cropped(self._rows, box.shifted(-self._box.left, -self._box.top))

    def inked_sides(self, box: Box, depth: int) -> list[bool]:
        """Whether there is ink within `depth` modules of the left, top, right and bottom."""
        left, top, right, bottom = box
        strips = (
            Box(left - depth, top, left, bottom),
            Box(left, top - depth, right, top),
            Box(right, top, right + depth, bottom),
            Box(left, bottom, right, bottom + depth),
        )
        return ["1" in "".join(self.rows(strip)) for strip in strips]


def find_outline(scene: Scene) -> tuple[Lattice, Box] | None:
    """The grid, and the box in it, of the symbol that has the scene's finder in a corner."""
    stages = list(_grow(scene))
    # With a thin margin the growth runs on into the page, whose edges may spoil the grid.
    for lattice, reached in reversed(stages):
        if box := _best_box(_Survey(scene, lattice, reached.grown(2)), reached):
            return _on_whole_pixels(refit(scene, refit(scene, lattice, box), box), box), box
    return None


def _grow(scene: Scene) -> Iterator[tuple[Lattice, Box]]:
    """Spread over the ink as far as two blank lines, in steps that the grid can keep up with."""
    box = FINDER_BOX
    lattice = refit(scene, refit(scene, scene.start, box), box)
    # Data that merely looks like a finder has no separator around it.
    rimmed = "".join(_Survey(scene, lattice, box.grown(1)).rows(box.grown(1)))
    if (int(rimmed, 2) & _RIM).bit_count() > _MOST_INK_IN_RIM:
        return
    while _is_plausible(lattice, scene.start):
        limit = box.grown(max(box.width, box.height) * 2 // 3).within(REACH)
        survey, reached = _Survey(scene, lattice, limit.grown(2)), box
        while True:
            left, top, right, bottom = survey.inked_sides(reached, 2)
            wider = Box(*map(add, reached, (-left, -top, right, bottom))).within(limit)
            if wider == reached:
                break
            reached = wider
        if reached == box:
            return
        box = reached
        lattice = refit(scene, lattice, box)
        yield lattice, box


def _on_whole_pixels(lattice: Lattice, box: Box) -> Lattice:
    """The grid of whole pixels, if the fitted one is all but that: on it nothing gets blurred."""
    whole = Lattice(*(complex(round(each.real), round(each.imag)) for each in lattice))
    corners = product(box[::2], box[1::2])
    return (
        whole
        if all(abs(whole.point(*at) - lattice.point(*at)) < 0.2 for at in corners)
        else lattice
    )


def _is_plausible(lattice: Lattice, start: Lattice) -> bool:
    return max(abs(lattice.across / start.across - 1), abs(lattice.down / start.down - 1)) < 0.25


def _best_box(survey: _Survey, reached: Box) -> Box | None:
    scored = []
    for (height, width), leftwards, upwards in product(matrices.LEGAL_SIZES, (0, 1), (0, 1)):
        box = Box(0, 0, width, height).shifted(leftwards * (7 - width), upwards * (7 - height))
        if box.within(reached) != box or any(survey.inked_sides(box, 1)):
            continue
        rows = survey.rows(box)
        if matrices.content_box(rows, "0") != Box(0, 0, width, height):
            continue
        fixed, wrong = agreement(rows)
        crowded = any(survey.inked_sides(box, 2))
        if wrong <= fixed * (_MOST_WRONG_WHEN_CROWDED if crowded else MOST_WRONG):
            scored.append((fixed - 3 * wrong, box))
    return max(scored)[1] if scored else None
