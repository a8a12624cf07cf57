"""Small operations on NumPy arrays of greys or of modules."""

from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from qrconform.model import matrices
from qrconform.model.loaded import Rows

Array: TypeAlias = NDArray[Any]


def as_rows(modules: Array) -> Rows:
    digits = (modules.astype(np.uint8) + ord("0")).tobytes().decode()
    return matrices.rows_of(digits, modules.shape[1])


def places(columns: Array, rows: Array) -> Array:
    """Every column with every row, as column + row * 1j."""
    return (columns[None, :] + 1j * rows[:, None]).astype(np.complex64)


def turned_by(angles: Array) -> Array:
    """The complex numbers of length 1. np.exp needs a function that Wine 8 lacks."""
    return np.asarray(np.cos(angles) + 1j * np.sin(angles))


def interpolated(values: Array, points: Array) -> Array:
    """Value [y, x] lies at x + yj. Beyond the edge, the nearest value holds."""
    height, width = values.shape
    x, y = points.real.clip(0, width - 1.01), points.imag.clip(0, height - 1.01)
    left, top = np.floor(x), np.floor(y)
    at, flat = top.astype(np.intp) * width + left.astype(np.intp), values.ravel()
    across, down = x - left, y - top
    upper = flat[at] * (1 - across) + flat[at + 1] * across
    lower = flat[at + width] * (1 - across) + flat[at + width + 1] * across
    return np.asarray(upper + (lower - upper) * down)


def nearest(values: Array, points: Array) -> Array:
    """The same, several times quicker and to the nearest value."""
    height, width = values.shape
    x, y = (points.real + 0.5).clip(0, width - 1), (points.imag + 0.5).clip(0, height - 1)
    return np.asarray(values.ravel()[y.astype(np.intp) * width + x.astype(np.intp)])


def smoothed(values: Array, radius: float) -> Array:
    """The mean around each value, with Gaussian weights."""
    return np.asarray(_weights(len(values), radius) @ values @ _weights(values.shape[1], radius).T)


@lru_cache(64)
def _weights(size: int, radius: float) -> Array:
    distances = np.subtract.outer(np.arange(size), np.arange(size)) / radius
    weights = np.exp(-(distances.clip(-6, 6) ** 2) / 2).astype(np.float32)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))


def highest(values: Array, reach: int) -> Array:
    """The greatest value within so many rows and columns of each."""
    for _ in range(2 * reach):
        spread = values.copy()
        np.maximum(spread[1:], values[:-1], out=spread[1:])
        np.maximum(spread[:-1], values[1:], out=spread[:-1])
        values = spread.T
    return values


def sums(values: Array, reach: int) -> Array:
    """The sum of the values within so many rows and columns of each."""
    values = values.astype(np.float32)
    for _ in "xy":
        total = values.copy()
        for step in range(1, reach + 1):
            total[step:] += values[:-step]
            total[:-step] += values[step:]
        values = total.T
    return values


def lowest(values: Array, reach: int) -> Array:
    return ~highest(~values, reach) if values.dtype == bool else -highest(-values, reach)


def mismatches(dark: Array, pattern: Array) -> Array:
    """For each place of the pattern's top left corner."""
    windows = np.lib.stride_tricks.sliding_window_view(dark, pattern.shape)
    return np.asarray((windows != pattern).sum(axis=(2, 3)))


def quantile(values: Array, share: float) -> float:
    """Several times quicker than NumPy's own on small arrays, and 0 for an empty one."""
    rank = int(share * (values.size - 1))
    return float(np.partition(values, rank, axis=None)[rank]) if values.size else 0.0
