"""From the grey of each module to dark or light, or to a refusal if any is in doubt."""

import math
from collections.abc import Sequence

from PIL import ImageFilter
from PIL.Image import Image

from qrconform.errors import UnreadableError
from qrconform.loading import matrices
from qrconform.loading.lattice import Box
from qrconform.loading.loaded import Rows
from qrconform.loading.sampling.patterns import agreement
from qrconform.wording import count

_AMBIGUOUS = 0.12
_DOUBTFUL = 0.25
"""Distances from the middle, on a scale from 0 for the nearby dark to 1 for the nearby light."""
_FAINTEST_CONTRAST = 0.15
_STEEPEST_CHANGE = 0.5
"""Shares of the whole symbol's contrast."""
_FEWEST_PALE_MODULES = 10
_LARGEST_LOGO = 0.35
"""As a share of the symbol's area."""
_FINEST_PITCH_FOR_LOGO = 2
_FINEST_PITCH_FOR_SPECKS = 2.5


def by_shade(greys: Image, broad_greys: Image, adrift: Sequence[complex], pitch: float) -> Rows:
    """`adrift` holds the places, as column + row * 1j, where edges lie off the grid."""
    width, shades = greys.width, _shades(greys)
    rows = _as_rows([shade < 0.5 for shade in shades], width)
    if pitch >= _FINEST_PITCH_FOR_SPECKS:
        shades = [
            shade if (shade < 0.5) == (broad < 0.5) else 0.5
            for shade, broad in zip(shades, _shades(broad_greys), strict=True)
        ]
    ambiguous = sum(abs(shade - 0.5) < _AMBIGUOUS for shade in shades)
    if ambiguous or adrift:
        doubtful = [
            complex(at % width, at // width)
            for at, shade in enumerate(shades)
            if abs(shade - 0.5) < _DOUBTFUL
        ]
        if pitch < _FINEST_PITCH_FOR_LOGO or not _is_logo([*doubtful, *adrift], *greys.size):
            raise UnreadableError(
                "the modules do not lie on an even grid, as in a photograph taken at an angle"
                if len(adrift) > 1
                else f"{count(max(ambiguous, 1), 'module')} of {len(shades)} cannot be told dark "
                "or light: the picture is too blurred, noisy or small"
            )
    return rows


def contrast(greys: Image, rows: Rows) -> float:
    """Between the typical light and the typical dark module."""
    pairs = list(zip("".join(rows), greys.tobytes(), strict=True))
    light, dark = (sorted(grey for digit, grey in pairs if digit == wanted) for wanted in "01")
    # Blur draws lone modules towards the middle, so each colour is judged by its purer half.
    return (light[len(light) * 3 // 4] - dark[len(dark) // 4]) / 255


def on_plain_paper(with_rim: Image) -> Rows | None:
    """Sharp modules in inks of any strength, if they and a rim of margin are on one colour."""
    values = with_rim.tobytes()
    paper = max(values)
    span = paper - min(values)
    faintest = paper - _FAINTEST_CONTRAST * span
    blank = sum(value >= paper - 0.04 * span for value in values)
    if blank < 0.4 * len(values) or blank != sum(value >= faintest for value in values):
        return None
    # A few pale modules are likelier specks than a second ink.
    if 0 < sum(paper - span / 2 < value < faintest for value in values) < _FEWEST_PALE_MODULES:
        return None
    framed = _as_rows([value < faintest for value in values], with_rim.width)
    rows = matrices.cropped(framed, Box(0, 0, *with_rim.size).grown(-1))
    # A shadow would pass for pale ink too, but would not spare the rim and the fixed patterns.
    return rows if matrices.is_framed(framed) and agreement(rows).wrong <= 1 else None


def _shades(greys: Image) -> list[float]:
    """Each grey between the darkest and lightest around it, so that a gradient does no harm."""
    values = greys.tobytes()
    ordered = sorted(values)
    dark, light = ordered[len(values) // 10], ordered[-len(values) // 10]
    if light - dark < 8:
        raise UnreadableError("dark and light modules have almost the same brightness")
    span = light - dark
    lows, wider_lows = _extremes(greys, ImageFilter.MinFilter(3))
    highs, wider_highs = _extremes(greys, ImageFilter.MaxFilter(3))
    shades = []
    for value, low, high, lower, higher in zip(
        values, lows, highs, wider_lows, wider_highs, strict=True
    ):
        low, high = max(low, dark), min(high, light)
        if high - low < _FAINTEST_CONTRAST * span:
            shades.append((value - dark) / span)
        elif max(low - max(lower, dark), min(higher, light) - high) > _STEEPEST_CHANGE * span:
            # At the edge of a deep shadow, paper on one side is as dark as ink on the other.
            shades.append(0.5 + math.copysign(0.01, 2 * value - low - high))
        else:
            shades.append((value - low) / (high - low))
    return shades


def _extremes(greys: Image, extreme: ImageFilter.Filter) -> tuple[bytes, bytes]:
    """Within three modules of each, and within four."""
    near = greys.filter(extreme).filter(extreme).filter(extreme)
    return near.tobytes(), near.filter(extreme).tobytes()


def _is_logo(places: list[complex], width: int, height: int) -> bool:
    """Whether the places make one compact patch, away from the edges."""
    xs, ys = [int(place.real) for place in places], [int(place.imag) for place in places]
    patch = Box(min(xs), min(ys), max(xs) + 1, max(ys) + 1)
    return (
        len(places) > 1
        and patch.within(Box(0, 0, width, height).grown(-1)) == patch
        and patch.width * patch.height <= _LARGEST_LOGO * width * height
    )


def _as_rows(dark: list[bool], width: int) -> Rows:
    return matrices.rows_of("".join(["01"[each] for each in dark]), width)
