"""Whether modules are as random as masked data, which tells a symbol from a texture."""

from collections.abc import Iterator

import numpy as np

from qrconform.sampling.arrays import Array, highest, lowest

_SURPRISE_OF_DATA, _SURPRISE_OF_A_PATTERN = 0.8, 0.55
"""In bits a module. Padding and fixed patterns lower a symbol's, but not to the second."""
_SIDE_OF_A_PART, _NARROWEST_SIDE = 20, 10
"""In modules."""
_LEAST_CLEAN = 0.8
_FEWEST_CHANGES, _MOST_CHANGES = 0.2, 0.54
"""Of colour from module to module. Masked data has 0.5, and blots in place of finders none."""
_NEIGHBOURS = (0, 1), (1, 0), (1, 1), (1, -1), (1, 2), (1, -2), (2, 1), (2, -1)
_LEAST_EVENNESS = 0.52
"""The fewest changes in any of those directions, as a share of the most. Bars have almost none."""
_DEVIATIONS, _LEAST_OF_EXPECTED = 3.3, 0.55
_FEWEST_BLOCKS = 0.5
"""Solid squares come in clumps, and so vary more. Thin strokes have almost none."""
_FEWEST_SINGLES = 0.33
"""Among the runs of one colour. Masked data has about half."""
_MINGLING_REACH, _LEAST_MINGLED = 3, 0.25
_SMALLEST_DITHER = 700
"""In modules. A smaller symbol may lack such squares by chance."""


def surprise(dark: Array) -> float:
    """The bits that a module costs, once its four earlier neighbours are known. Masked data: 1.

    Blots of a finder's size are left out.
    """
    is_amid_its_like = lowest(np.pad(dark, 1), 3) | lowest(np.pad(~dark, 1), 3)
    is_blot = highest(is_amid_its_like, 3)[1:-1, 1:-1]
    earlier = dark[1:, :-2], dark[:-1, :-2], dark[:-1, 1:-1], dark[:-1, 2:]
    cases = np.asarray(sum(each * 2**bit for bit, each in enumerate((dark[1:, 1:-1], *earlier))))
    counts = np.bincount(cases[~is_blot[1:, 1:-1]], minlength=32).reshape(-1, 2)
    # Half a module more of each colour keeps a small patch from seeming orderly by chance.
    chances = (counts + 0.5) / (counts.sum(axis=1, keepdims=True) + 1)
    return float(-(counts * np.log2(chances)).sum() / max(1, counts.sum()))


def lacks_data(dark: Array) -> bool:
    """Dots or rules can have a symbol's lines in the right places, but they repeat themselves."""
    return surprise(dark[1:-1, 1:-1]) < _SURPRISE_OF_A_PATTERN


def is_orderly(dark: Array, clean: Array) -> bool:
    """Whether no part that is as large as a small symbol is as random as one."""
    side, step = _SIDE_OF_A_PART, _SIDE_OF_A_PART // 2
    parts = (
        np.s_[top : top + side, left : left + side]
        for top in range(0, max(1, len(dark) - step), step)
        for left in range(0, max(1, len(dark.T) - step), step)
    )
    return is_dithered(dark) or all(
        surprise(dark[at]) < _SURPRISE_OF_DATA for at in parts if clean[at].mean() > _LEAST_CLEAN
    )


def has_a_random_part(dark: Array) -> bool:
    return any(
        is_random(part) and surprise(part) >= _SURPRISE_OF_DATA for part in _with_its_sides(dark)
    )


def _with_its_sides(dark: Array) -> Iterator[Array]:
    """Where padding fills a large symbol, only its check codewords at one side are random."""
    yield dark
    if min(dark.shape) >= 3 * _NARROWEST_SIDE:
        for lines in dark, dark.T:
            depth = max(_NARROWEST_SIDE, len(lines) // 5)
            yield from (lines[:depth], lines[-depth:])


def is_random(dark: Array) -> bool:
    """As masked data is. The pixels of bars, strokes and dots come in longer runs."""
    height, width = dark.shape
    inner = dark[: height - 2, 2 : width - 2]
    changes = [
        (inner != dark[down : height - 2 + down, 2 + across : width - 2 + across]).mean()
        for down, across in _NEIGHBOURS
    ]
    if min(changes) < max(_FEWEST_CHANGES, _LEAST_EVENNESS * min(max(changes), _MOST_CHANGES)):
        return False
    for lines in dark, dark.T:
        ends = np.diff(lines, axis=0)
        if (ends[1:] & ends[:-1]).mean() < _FEWEST_SINGLES * ends.mean():
            return False
    solid, blank, chequered = _squares_of_four(dark)
    # Random modules give a chequered square for every 7 of two colours, and half as many solid.
    expected = np.count_nonzero(~(solid | blank)) / 7
    has_blocks = min(solid.sum(), blank.sum()) > _FEWEST_BLOCKS * _fewest(expected / 2)
    return bool(has_blocks and chequered.sum() > _fewest(expected))


def _fewest(expected: float) -> float:
    """Chance takes away much from a small count, and padding something from a large one."""
    return float(min(expected - _DEVIATIONS * expected**0.5, _LEAST_OF_EXPECTED * expected))


def is_dithered(dark: Array) -> bool:
    """The dots of the rarer colour keep apart, so solid and blank squares are never close."""
    if dark.size < _SMALLEST_DITHER:
        return False
    solid, blank, _ = _squares_of_four(dark)
    mingled = highest(solid, _MINGLING_REACH) & highest(blank, _MINGLING_REACH)
    return bool(mingled.mean() < _LEAST_MINGLED)


def _squares_of_four(dark: Array) -> tuple[Array, Array, Array]:
    """Where two by two modules are all dark, all light, or chequered."""
    first, second, third, fourth = dark[:-1, :-1], dark[:-1, 1:], dark[1:, :-1], dark[1:, 1:]
    diagonals = (first == fourth) & (second == third)
    return diagonals & first & second, diagonals & ~(first | second), diagonals & (first != second)
