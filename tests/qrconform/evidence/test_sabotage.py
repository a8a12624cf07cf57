"""Ink over a function pattern never passes, and a logo over what may be covered does.

QRCONFORM_SEEDS sets the number of seeds.
"""

import os
import random

import numpy as np
import pytest

from inks import FINE, SHARP, WHITE, Print, Shape, any_ink, any_logo, as_array, rectangle
from pictures import flipped
from qrconform import verify
from qrconform.checks.repair import repair
from qrconform.sampling.arrays import highest

SEEDS = range(int(os.environ.get("QRCONFORM_SEEDS", "20")))
INKS_ONCE_MISJUDGED, LOGOS_ONCE_MISJUDGED = [2898], [2226, 3314, 4817]
NEEDED = ("finder", "separator", "timing", "format", "version", "dark-module")
EVERY_ALLOWANCE = {"max_damage": 100, "allow_styled": True}
CLEAR = 0.25
"""The limit that docs/pictures.md states."""
SHARP_ERROR, SOFT_ERROR = 0.07, 0.2
"""What the pixels may hide: by their coarseness, and by blur and noise too."""


def spoilt_modules(printed, ink):
    """The needed modules whose middle the ink takes too far towards the other colour."""
    dark, coverage = as_array(printed.rows), printed.coverage(ink)
    touched = coverage.any(axis=(2, 3))
    # The middle half, and a little more of the module, so that a pixel's width does not decide.
    share = np.minimum(
        *(coverage[..., rim:-rim, rim:-rim].mean(axis=(2, 3)) for rim in (FINE // 4, FINE // 8))
    )
    shade = np.clip(printed.shade_of(ink.colour), 0, 1)
    moved = share * ink.opacity * np.where(dark, 1 - shade, shade)
    error = SHARP_ERROR if printed.kind in SHARP else SOFT_ERROR
    spoilt = printed.modules_of(*NEEDED) & (moved > CLEAR + error)
    if printed.has_round_finders:
        spoilt &= ~printed.modules_of("finder")
    is_paler_ink = dark & (moved < 0.6 + error) & ~beside_untouched_ink(printed, dark & ~touched)
    codewords = printed.modules_of("free")
    is_new_ink_or_paper = any(touched[codewords & each].mean() > 0.25 for each in (dark, ~dark))
    return spoilt & ~is_paler_ink & (not is_new_ink_or_paper)


def beside_untouched_ink(printed, untouched):
    """Where a paler module can be told from a pattern that has an ink of its own."""
    finders = printed.modules_of("finder")
    beside = finders & highest(untouched & finders, 1)
    for kind in "timing", "format", "version":
        pattern = printed.modules_of(kind)
        if (pattern & untouched).any():
            own = pattern | printed.modules_of("dark-module") if kind == "format" else pattern
            beside |= own & highest(untouched & ~finders, 3)
    return beside


def sabotaged(seed):
    chance = random.Random(f"ink {seed}")
    printed = Print(chance, [1, 1, 2, 3, 7, "M1", "M2", "M4", "R7x43", "R11x27", "R13x43"])
    kinds = [kind for kind in NEEDED if printed.modules_of(kind).any()]
    while True:
        row, column = chance.choice(np.argwhere(printed.modules_of(chance.choice(kinds))).tolist())
        ink = any_ink(chance, row, column)
        if spoilt_modules(printed, ink).any():
            return printed, ink


def with_logo(seed):
    """A logo that touches no needed module, and no more codewords than can be corrected."""
    chance = random.Random(f"logo {seed}")
    printed = Print(chance, [2, 3, 3, 4, 5, 7, "R13x43", "R17x43"], highest_level=True)
    size = complex(printed.version.width, printed.version.height)
    while True:
        anywhere = complex(chance.random() * size.real, chance.random() * size.imag)
        middle = chance.choice([size / 2, anywhere])
        logo = any_logo(chance, middle, chance.uniform(3, 11))
        touched = np.any([printed.coverage(shape).any(axis=(2, 3)) for shape in logo], axis=0)
        if (highest(touched, 1) & (printed.modules_of(*NEEDED) | on_the_edge(touched))).any():
            continue
        repaired = repair(flipped(printed.rows, *np.argwhere(touched)))
        if repaired and repaired.damage <= 100 and is_more_than_modules(printed, logo):
            return printed, logo, touched


def is_more_than_modules(printed, logo):
    """A logo that only turns whole modules to the ink or the paper is a set of wrong modules."""
    shades = np.tile(as_array(printed.rows)[..., None, None], (FINE, FINE)).astype(float)
    for shape in logo:
        opacity = printed.coverage(shape) * shape.opacity
        shades += opacity * (np.clip(printed.shade_of(shape.colour), 0, 1) - shades)
    means = shades.mean(axis=(2, 3))
    return ((means > 0.15) & (means < 0.85)).sum() >= 3


def on_the_edge(modules):
    return np.pad(np.zeros_like(modules[1:-1, 1:-1]), 1, constant_values=True)


@pytest.mark.parametrize("seed", sorted({*SEEDS, *INKS_ONCE_MISJUDGED}))
def test_ink_over_a_function_pattern_never_passes(seed):
    printed, ink = sabotaged(seed)
    assert verify(printed.file(), printed.text, **EVERY_ALLOWANCE).verdict == "pass"
    assert verify(printed.file([ink]), **EVERY_ALLOWANCE).verdict != "pass"


def test_the_grid_is_not_bent_around_a_blot():
    printed, _ = sabotaged(2032)
    half_of_a_format_module = Shape(rectangle(9.1 + 3.14j, 1.84, 0.95), WHITE)
    assert verify(printed.file([half_of_a_format_module])).verdict != "pass"


@pytest.mark.parametrize("seed", sorted({*SEEDS, *LOGOS_ONCE_MISJUDGED}))
def test_a_logo_over_what_may_be_covered_passes(seed):
    printed, logo, _ = with_logo(seed)
    assert verify(printed.file(logo), printed.text, **EVERY_ALLOWANCE).verdict == "pass"


@pytest.mark.parametrize("seed", SEEDS[::5])
def test_a_logo_excuses_no_wrong_module_away_from_it(seed):
    printed, logo, touched = with_logo(seed)
    away = printed.modules_of("free", "alignment") & ~highest(touched, 3)
    if away.any():
        rows = flipped(printed.rows, random.Random(seed).choice(np.argwhere(away).tolist()))
        assert verify(printed.file(logo, rows), **EVERY_ALLOWANCE).verdict != "pass"
