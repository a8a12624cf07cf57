"""Fitting a grid to the edges between modules, whatever the modules hold.

In a picture straightened along a rough grid, the edges recur once a module, and the phase of that
rhythm says how far the grid is off. The fit never sees which colour a module should have, so it
cannot bend towards a legal symbol.
"""

import numpy as np

from qrconform.geometry import Box, Lattice
from qrconform.sampling.arrays import Array, places, quantile, smoothed, turned_by
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.scene import STEPS, Scene

_PHASES = turned_by(2 * np.pi * (np.arange(STEPS) + 0.5) / STEPS).astype(np.complex64)
_TOLERANCES = (0.5, 0.3, 0.2)
"""In modules. Each round of a fit leaves out the offsets that miss it by more."""
_ALL_BUT_EQUAL = 0.12
"""In modules."""
_WARP_RADII = (4, 2.5, 1.5, 1.5)
"""In modules: broad bends are followed first, and creases last."""


def refitted(scene: Scene, mesh: Mesh, in_perspective: bool = True) -> Mesh:
    """A better flat grid. The given one must be within about a third of a module."""
    stride = 1 + min(mesh.columns, mesh.rows) // 20
    across, down = (each[::stride, ::stride].ravel() for each in _rhythms(scene, mesh, 1.5))
    middles = places(np.arange(mesh.columns) + 0.5, np.arange(mesh.rows) + 0.5)
    terms = _terms(middles[::stride, ::stride].ravel(), mesh, in_perspective)
    rhythms = np.concatenate([across, down])
    solution = np.zeros(terms.shape[1])
    for tolerance in _TOLERANCES:
        misses = _offsets(rhythms * turned_by(-2 * np.pi * (terms @ solution)))
        weights = np.abs(rhythms) * (1 - (misses / tolerance) ** 2).clip(0) ** 2
        weighted = terms.T * (weights / (weights.sum() + 1e-9))
        solution += np.linalg.solve(
            weighted @ terms + 1e-4 * np.eye(len(solution)), weighted @ misses
        )
    x, y = np.split(_terms(mesh.corner_places, mesh, in_perspective) @ solution, 2)
    return Mesh.through(mesh.points(mesh.corner_places + x + 1j * y), mesh.columns, mesh.rows)


def levelled(mesh: Mesh) -> Mesh | None:
    """The even grid along the picture's axes, if the mesh is all but that."""
    origin, across, down = mesh.lattice
    middle = origin + (across * mesh.columns + down * mesh.rows) / 2
    across, down = across.real, down.imag * 1j
    lattice = Lattice(middle - (across * mesh.columns + down * mesh.rows) / 2, across, down)
    level = Mesh.on(lattice, mesh.columns, mesh.rows)
    is_near = np.abs(level.corners - mesh.corners).max() < _ALL_BUT_EQUAL * lattice.pitch
    return level if is_near else None


def warped(scene: Scene, mesh: Mesh) -> Mesh:
    """The grid bent to follow curved or creased paper."""
    for radius in _WARP_RADII:
        x, y = (_trusted_offsets(each) for each in _rhythms(scene, mesh, radius))
        mesh = mesh.warped(smoothed(x + 1j * y, radius / 2))
    return mesh


def guided(scene: Scene, mesh: Mesh, dark: Array) -> Mesh:
    """The grid moved to where the picture is most like a matrix that zxing-cpp has sampled.

    The rhythm cannot tell an offset from one that is a whole module larger, and this can.
    """
    shown = scene.straightened(mesh.part(Box(0, 0, mesh.columns, mesh.rows).grown(2)))
    pattern = smoothed(dark.astype(np.float32), 2) - dark
    shifts = places(*[np.arange(-2 * STEPS, 2 * STEPS + 1, 2)] * 2).ravel()
    likeness = []
    for shift in shifts:
        left, top = (int(each) + 3 * STEPS + STEPS // 2 for each in (shift.real, shift.imag))
        greys = shown[top::STEPS, left::STEPS][: mesh.rows, : mesh.columns]
        likeness.append(smoothed(greys * pattern, 3))
    return mesh.warped(smoothed(shifts[np.argmax(likeness, axis=0)] / STEPS, 2))


def _rhythms(scene: Scene, mesh: Mesh, radius: float) -> tuple[Array, Array]:
    """Across and down, around each module. The angle is the offset, and the length its weight."""
    shown = scene.straightened(mesh) / np.float32(scene.span)
    return smoothed(_rhythm_across(shown), radius), smoothed(_rhythm_across(shown.T).T, radius)


def _rhythm_across(shown: Array) -> Array:
    """The change over half a module peaks between squares, and over a whole one between dots."""
    lines, end = shown[STEPS:-STEPS], shown.shape[1] - STEPS // 2
    start = STEPS // 2
    near, far = (
        lines[:, start + lag : end + lag] - lines[:, start - lag : end - lag]
        for lag in (STEPS // 4, STEPS // 2)
    )
    changes = (near**2 + far**2).reshape(len(lines) // STEPS, STEPS, -1).sum(axis=1)
    at_boundaries = -changes.reshape(len(changes), -1, STEPS) @ _PHASES
    return np.asarray(at_boundaries[:, :-1] + at_boundaries[:, 1:])


def _offsets(rhythms: Array) -> Array:
    return np.asarray(np.angle(rhythms) / (2 * np.pi))


def _trusted_offsets(rhythms: Array) -> Array:
    """Where there are few edges, the grid stays as it is."""
    strength = np.abs(rhythms)
    return np.asarray(
        _offsets(rhythms) * strength / (strength + 0.15 * quantile(strength, 0.5) + 1e-9)
    )


def _terms(at: Array, mesh: Mesh, in_perspective: bool) -> Array:
    """How each small change of the projection moves these places: first across, then down."""
    u, v = 2 * at.real / mesh.columns - 1, 2 * at.imag / mesh.rows - 1
    one, zero, aspect = np.ones_like(u), np.zeros_like(u), mesh.rows / mesh.columns
    across, down = [one, u, v, zero, zero, zero], [zero, zero, zero, one, u, v]
    if in_perspective:
        across += [u * u, u * v]
        down += [u * v * aspect, v * v * aspect]
    return np.concatenate([np.array(across).T, np.array(down).T])
