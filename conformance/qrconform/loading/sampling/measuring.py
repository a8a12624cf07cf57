"""From a rough grid to the symbol on it: its modules, their certainty, and its margins."""

from dataclasses import replace

import numpy as np
from PIL.Image import Image

from qrconform.loading import matrices
from qrconform.loading.lattice import Box
from qrconform.loading.loaded import Certainty, Loaded, Margins, Picture, Rows
from qrconform.loading.sampling import cells, fitting
from qrconform.loading.sampling.arrays import as_rows, highest, lowest, places, quantile
from qrconform.loading.sampling.crisp import sample_crisp
from qrconform.loading.sampling.mesh import Mesh
from qrconform.loading.sampling.scene import STEPS, Scene, centres_of

_WIDEST_MARGIN = 5
_WORTH_A_WARP = 0.85
"""A warped grid is taken if it leaves no more than this share of the flat grid's misfit."""


def measure(image: Image, rough: Mesh, is_reversed: bool, read_as: Rows | None = None) -> Loaded:
    """`read_as` is zxing-cpp's matrix, if it has read the symbol."""
    mesh = rough.as_it_lies()
    scene = Scene(image, mesh, is_reversed)
    if crisp := _crisp(scene, mesh):
        return crisp
    mesh, found, is_rendering = _best_reading(scene, mesh)
    unseen = ~scene.shows(centres_of(mesh))
    certainty = Certainty(
        as_rows(found.unclear | unseen),
        as_rows(found.rough | unseen),
        as_rows(found.dimmed),
        is_rendering,
        found.has_blank_patch,
        read_as,
    )
    greys = scene.centres(mesh)
    # Blur draws lone modules towards the middle, so each colour is judged by its purer half.
    contrast = (quantile(greys[~found.dark], 0.75) - quantile(greys[found.dark], 0.25)) / 255
    picture = Picture(
        image,
        mesh.lattice,
        mesh.columns,
        mesh.rows,
        _margins(scene, mesh),
        contrast,
        certainty=certainty,
        warped=None if fitting.levelled(mesh) and mesh.warp is None else mesh.point,
    )
    return Loaded(as_rows(found.dark != is_reversed), picture)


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


def _best_reading(scene: Scene, mesh: Mesh) -> tuple[Mesh, cells.Cells, bool]:
    """The simplest grid that fits, the modules on it, and whether they are those of a rendering."""
    mesh = fitting.refitted(scene, fitting.refitted(scene, mesh))
    level = fitting.levelled(mesh) or fitting.levelled(fitting.refitted(scene, mesh, False))
    mesh = level or mesh
    shown = scene.straightened(mesh)
    plain = cells.on_plain_paper(shown) if level else None
    flat = plain or cells.in_any_light(shown)
    if flat.rough.any():
        bent_mesh = fitting.warped(scene, mesh)
        bent = cells.in_any_light(scene.straightened(bent_mesh))
        if plain:
            # A logo misleads the warp, and only a crease is smoothed away by it.
            is_better = 3 * bent.rough.sum() < flat.rough.sum() and flat.unclear.any()
        else:
            is_better = bent.misfit < _WORTH_A_WARP * flat.misfit
        if is_better:
            return bent_mesh, bent, False
    return mesh, flat, plain is not None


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
