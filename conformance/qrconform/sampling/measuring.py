"""From a rough grid to the symbol on it: its modules, their certainty, and its margins."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from PIL.Image import Image

from qrconform.geometry import Box
from qrconform.model import matrices
from qrconform.model.loaded import Certainty, Loaded, Margins, Picture, Rows
from qrconform.sampling import fitting
from qrconform.sampling.arrays import Array, as_rows, highest, lowest, places, quantile
from qrconform.sampling.cells import Cells, grain_of
from qrconform.sampling.crisp import sample_crisp
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.photographs import in_smooth_light, in_uneven_light
from qrconform.sampling.renderings import on_plain_paper, tones_in_even_light
from qrconform.sampling.scene import STEPS, Scene, centres_of

_WIDEST_MARGIN = 5


class _Reading(NamedTuple):
    mesh: Mesh
    shown: Array
    cells: Cells
    is_rendering: bool = False


def measure(image: Image, rough: Mesh, is_reversed: bool, read_as: Array | None = None) -> Loaded:
    """`read_as` has the dark modules that zxing-cpp found on that grid, if it read the symbol."""
    mesh = rough.as_it_lies()
    scene = Scene(image, mesh, is_reversed)
    if crisp := _crisp(scene, mesh):
        return crisp
    if read_as is not None:
        at = rough.places_of(centres_of(mesh))
        read_as = read_as[at.imag.astype(int), at.real.astype(int)]
    fitted = fitting.refitted(scene, fitting.refitted(scene, mesh))
    level = fitting.levelled(fitted) or fitting.levelled(fitting.refitted(scene, fitted, False))

    def readings() -> Iterator[Loaded]:
        for reading in _readings(scene, level or fitted, level is not None, read_as):
            yield _loaded(scene, reading, read_as)

    return replace(next(readings()), rereadings=lambda: islice(readings(), 1, None))


def _readings(scene: Scene, flat: Mesh, is_level: bool, guide: Array | None) -> Iterator[_Reading]:
    """The simplest account of the picture comes first."""
    if is_level:
        shown = scene.straightened(flat)
        for cells in on_plain_paper(shown):
            yield _Reading(flat, shown, cells, is_rendering=True)
    yield from _as_a_photograph(scene, flat)
    yield from _as_a_photograph(scene, fitting.warped(scene, flat))
    if guide is not None:
        mesh = fitting.warped(scene, fitting.guided(scene, flat, guide))
        shown = scene.straightened(mesh)
        yield _Reading(mesh, shown, in_smooth_light(shown))


def _as_a_photograph(scene: Scene, mesh: Mesh) -> Iterator[_Reading]:
    shown = scene.straightened(mesh)
    smooth = in_smooth_light(shown)
    yield _Reading(mesh, shown, smooth)
    yield _Reading(mesh, shown, in_uneven_light(shown, smooth))


def _loaded(scene: Scene, reading: _Reading, read_as: Array | None) -> Loaded:
    mesh, shown, cells, is_rendering = reading
    unseen = ~scene.shows(centres_of(mesh))
    even_tones = tones_in_even_light(shown, cells.dark)
    tones = cells.tones if even_tones is None else even_tones
    certainty = Certainty(
        as_rows(cells.unclear | unseen),
        as_rows(cells.rough | unseen),
        as_rows(cells.split),
        as_rows(cells.marked),
        _as_characters(cells.shades),
        span=cells.span / 255,
        tones=_as_characters(tones),
        grain=grain_of(tones, cells.dark),
        is_evenly_lit=is_rendering or even_tones is not None,
        is_rendering=is_rendering,
        is_flat=mesh.warp is None,
        second_opinion=None if read_as is None else as_rows(read_as != scene.is_reversed),
    )
    greys = scene.centres(mesh)
    # Blur draws lone modules towards the middle, so each colour is judged by its purer half.
    contrast = quantile(greys[~cells.dark], 0.75) - quantile(greys[cells.dark], 0.25)
    if cells.palest_ink:
        contrast = cells.palest_ink * cells.span
    picture = Picture(
        scene.image,
        mesh.lattice,
        mesh.columns,
        mesh.rows,
        _margins(scene, mesh),
        contrast / 255,
        certainty=certainty,
        warped=None if mesh.warp is None and fitting.levelled(mesh) else mesh.point,
    )
    return Loaded(as_rows(cells.dark != scene.is_reversed), picture)


def _as_characters(shades: Array) -> Rows:
    codes = (shades.clip(0, 1) * Certainty.INK).round().astype(np.uint8)
    return matrices.rows_of(codes.tobytes().decode("latin-1"), shades.shape[1])


def _crisp(scene: Scene, mesh: Mesh) -> Loaded | None:
    """The exact reading, if the symbol and a rim around it are rectangles in two colours."""
    rim = max(1, round(mesh.lattice.pitch * 0.75))
    box = Box.around(mesh.corners.tolist()).grown(rim).within(Box(0, 0, *scene.image.size))
    loaded = sample_crisp(scene.image.crop(box)) if min(box.width, box.height) > 0 else None
    if loaded is None or loaded.picture is None:
        return None
    picture = loaded.picture
    if (picture.columns, picture.rows) != (mesh.columns, mesh.rows) and not (
        matrices.has_legal_size(loaded.rows)
    ):
        return None
    lattice = picture.lattice.shifted(complex(box.left, box.top))
    margins = _margins(scene, Mesh.on(lattice, picture.columns, picture.rows))
    return Loaded(
        loaded.rows, replace(picture, image=scene.image, lattice=lattice, margins=margins)
    )


def _margins(scene: Scene, mesh: Mesh) -> Margins:
    """The distance to the nearest dark thing, or to the edge of the picture, on each side."""
    greys = scene.centres(mesh)
    thresholds = 0.45 * highest(greys, 4) + 0.55 * lowest(greys, 4)
    corners, margins = mesh.corner_places, []
    for side in range(4):
        start, end = corners[side], corners[(side + 1) % 4]
        length = round(abs(end - start))
        # The first half module may hold the blurred edge of the symbol itself, and with no margin
        # beside it the ends of a line may lie outside the picture.
        along = (np.arange(STEPS // 2, length * STEPS - STEPS // 2) + 0.5) / STEPS
        outwards = (np.arange(STEPS // 2, _WIDEST_MARGIN * STEPS) + 0.5) / STEPS
        points = mesh.points(start + places(along, -outwards) * (end - start) / length)
        threshold = np.rot90(thresholds, side)[0, along.astype(int)]
        is_dark = scene.greys_at(points) < np.minimum(threshold, scene.paper - scene.span / 2)
        blocked = np.flatnonzero((is_dark | ~scene.shows(points)).any(axis=1))
        nearest = float(outwards[blocked[0]] - 0.5 / STEPS) if blocked.size else _WIDEST_MARGIN
        margins.append(nearest if nearest > 0.5 else 0)
    return Margins(*margins)
