"""How far a symbol reaches from one of its finders."""

from collections.abc import Iterator
from functools import cache
from itertools import product

import numpy as np
from PIL.Image import Image

from qrconform.geometry import Box
from qrconform.model import matrices
from qrconform.sampling.arrays import Array, as_rows
from qrconform.sampling.finders import Finder
from qrconform.sampling.fitting import refitted
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.patterns import MOST_WRONG, agreement
from qrconform.sampling.scene import Scene, paper_around

_FINDER = Box(0, 0, 7, 7)
_REACH = _FINDER.grown(174)
"""Version 40 lies in this box around any of its finders, with some of its margin."""
_FAINTEST_INK = 0.35
"""As a share of the finder's contrast."""
_MOST_WRONG_WHEN_CROWDED = 0.05
"""A share of the fixed modules. Without a clear margin only they show where the symbol ends."""
_BRIGHTEST = 1.2
"""Paper that is lighter than this many times the finder's is another surface."""
_SHORTEST_TIMING = 5


class _Survey:
    """Which modules of a box hold ink. Places are counted from the finder."""

    def __init__(self, scene: Scene, mesh: Mesh, box: Box) -> None:
        self._box = box
        greys = scene.centres(mesh.part(box))
        light = (paper_around(greys) / max(scene.paper, 1)).clip(max=_BRIGHTEST)
        self._ink: Array = greys < light * (scene.paper - _FAINTEST_INK * scene.span)

    def ink(self, box: Box) -> Array:
        left, top, right, bottom = box.shifted(-self._box.left, -self._box.top)
        return self._ink[top:bottom, left:right]

    def inked_sides(self, box: Box, depth: int) -> Iterator[bool]:
        """Whether there is ink within `depth` modules of the left, top, right and bottom."""
        left, top, right, bottom = box
        strips = (
            Box(left - depth, top, left, bottom),
            Box(left, top - depth, right, top),
            Box(right, top, right + depth, bottom),
            Box(left, bottom, right, bottom + depth),
        )
        return (bool(self.ink(strip).any()) for strip in strips)


def is_busy(ink: Array) -> bool:
    """Whether the modules change colour about as often as masked data does, across and down."""
    changes = min((ink[1:] != ink[:-1]).mean(), (ink[:, 1:] != ink[:, :-1]).mean())
    return bool(changes > 0.15 and 0.2 < ink.mean() < 0.85)


def has_modules_beside(image: Image, finder: Finder) -> bool:
    """Whether something like data lies at a corner of the finder, as none does by a checkbox."""
    mesh = Mesh.on(finder.lattice, 7, 7)
    survey = _Survey(Scene(image, mesh, finder.is_reversed), mesh, _FINDER.grown(6))
    for across, down in product((-6, 6), repeat=2):
        ink = survey.ink(_FINDER.joined(_FINDER.shifted(across, down)))
        ink = ink[:: np.sign(down), :: np.sign(across)]
        if is_busy(ink[:7, 8:]) and (is_busy(ink[8:, :7]) or not ink[7:9, :7].any()):
            return True
        if is_busy(ink[8:, :7]) and not ink[:7, 7:9].any():
            return True
    return False


def has_timing_beside(image: Image, finder: Finder) -> bool:
    """Whether a timing pattern leaves the finder, next to something like data."""
    mesh = Mesh.on(finder.lattice, 7, 7)
    scene = Scene(image, mesh, finder.is_reversed)
    survey = _Survey(scene, refitted(scene, mesh, False), _FINDER.grown(7))
    corners = (_FINDER.joined(_FINDER.shifted(*way)) for way in product((-7, 7), repeat=2))
    return any(_has_timing(survey.ink(box), box) for box in corners)


def find_outline(image: Image, finder: Finder) -> Mesh | None:
    """The grid of the symbol that has the finder in a corner. Its size need not be a legal one."""
    start = Mesh.on(finder.lattice, 7, 7)
    scene = Scene(image, start, finder.is_reversed, _REACH.right)
    stages, is_timed = [], cache(lambda: has_timing_beside(image, finder))
    for mesh, reached in _grown(scene, start):
        stages.append((mesh, reached))
        # Ink on all sides is lettering or a texture, unless the margin is merely thin.
        if not _is_in_a_corner(reached) and not is_timed():
            break
    # With a thin margin the growth runs on into the page, whose edges may spoil the grid.
    for mesh, reached in reversed(stages):
        if box := _legal_box(_Survey(scene, mesh, reached.grown(2)), reached):
            return mesh.part(box)
    for mesh, reached in stages[-1:]:
        if _has_timing(_Survey(scene, mesh, reached).ink(reached), reached):
            return mesh.part(reached)
    return None


def _grown(scene: Scene, start: Mesh) -> Iterator[tuple[Mesh, Box]]:
    """Spread over the ink as far as two blank lines, in steps that the grid can keep up with."""
    mesh, box = refitted(scene, refitted(scene, start, False), False), _FINDER
    while 0.7 < mesh.lattice.pitch / start.lattice.pitch < 1.4:
        limit = box.grown(max(box.width, box.height) // 2 + 1).within(_REACH)
        survey, reached, before = _Survey(scene, mesh, limit.grown(2)), box, None
        while reached != before:
            left, top, right, bottom = before = reached
            inked = list(survey.inked_sides(reached, 2))
            reached = Box(left - inked[0], top - inked[1], right + inked[2], bottom + inked[3])
            reached = reached.within(limit)
        if reached == box:
            return
        box = reached
        fitted = refitted(scene, mesh.part(box), in_perspective=min(box.width, box.height) > 14)
        mesh = fitted.part(_FINDER.shifted(-box.left, -box.top))
        yield mesh, box


def _legal_box(survey: _Survey, reached: Box) -> Box | None:
    scored = []
    for (height, width), leftwards, upwards in product(matrices.LEGAL_SIZES, (0, 1), (0, 1)):
        if width > reached.width or height > reached.height:
            continue
        box = Box(0, 0, width, height).shifted(leftwards * (7 - width), upwards * (7 - height))
        if box.within(reached) != box or any(survey.inked_sides(box, 1)):
            continue
        ink = survey.ink(box)
        if not (
            all(side.any() for side in (ink[0], ink[-1], ink[:, 0], ink[:, -1])) and is_busy(ink)
        ):
            continue
        fixed, wrong = agreement(as_rows(ink))
        crowded = any(survey.inked_sides(box, 2))
        if wrong <= fixed * (_MOST_WRONG_WHEN_CROWDED if crowded else MOST_WRONG):
            scored.append((fixed - 3 * wrong, box))
    return max(scored)[1] if scored else None


def _is_in_a_corner(reached: Box) -> bool:
    """Of the finder."""
    return (not reached.left or reached.right == 7) and (not reached.top or reached.bottom == 7)


def _has_timing(ink: Array, reached: Box) -> bool:
    """Whether a timing pattern leaves the finder, which must lie in a corner, along either axis."""
    if not _is_in_a_corner(reached):
        return False
    ink = ink[:: -1 if reached.top else 1, :: -1 if reached.left else 1]
    if ink[8:].all(axis=1).any() or ink[:, 8:].all(axis=0).any():
        return False  # The rules of a table alternate with its cells.
    timing = np.arange(_SHORTEST_TIMING + 1) % 2 == 1
    lines = ink[0], ink[6], ink[:, 0], ink[:, 6]
    return is_busy(ink) and any(np.array_equal(line[7 : 7 + len(timing)], timing) for line in lines)
