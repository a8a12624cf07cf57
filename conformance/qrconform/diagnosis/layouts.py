"""Which modules an encoder leaves to the codewords. A wrong set displaces every later bit."""

from collections.abc import Iterator
from functools import lru_cache, reduce
from operator import or_
from typing import NamedTuple

from qrconform.checks.orientation import wrong_fixed_modules
from qrconform.diagnosis.mistake import Mistake
from qrconform.diagnosis.patterns import alignment_square, displaced_alignment, version_blocks
from qrconform.diagnosis.placement import DARK_MODULE_USED, Walk, right_walk, wrong_walks
from qrreference.grid import Modules, Position
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version

_FIRST_VERSION_WITH_INFORMATION = 7
_TIMING_LINE = 6
# For each kind of area that an encoder may leave out: its rule, and its name.
_AREAS = {
    "alignment": ("pattern.alignment", "the alignment area"),
    "version": ("info.version", "the version information's area"),
    "dark-module": ("pattern.dark-module", "the dark module's place"),
    "timing": ("pattern.timing", "the timing area"),
    "separator": ("pattern.separator", "the separators' area"),
    "format": ("info.format", "the format information's area"),
}


class Layout(NamedTuple):
    mistakes: tuple[Mistake, ...]
    free: Modules
    covered: Modules = 0
    """Free modules over which something else is drawn afterwards, so that their bits are lost."""


class Placement(NamedTuple):
    version: Version
    layout: Layout
    walk: Walk

    @property
    def mistakes(self) -> list[Mistake]:
        return [*self.layout.mistakes, *filter(None, [self.walk.mistake])]

    @property
    def is_displaced(self) -> bool:
        """Whether the codewords get other modules than the standard leaves them."""
        return (self.layout.free, self.layout.covered) != (function_patterns(self.version).free, 0)

    def path(self, length: int | None = None) -> list[Position]:
        return _path(self.walk, self.version, self.layout.free, length)


@lru_cache(maxsize=128)
def _path(walk: Walk, version: Version, free: Modules, length: int | None) -> list[Position]:
    return walk.path(version, free, length)


def placements(modules: Modules, version: Version) -> Iterator[Placement]:
    """The known ones that this QR Code symbol's patterns allow, with the fewest mistakes first."""
    shown = [Layout((), function_patterns(version).free), *_shown_layouts(modules, version)]
    for walk in right_walk(version), *wrong_walks(version):
        yield from (Placement(version, layout, walk) for layout in shown)
        if walk.mistake is None:
            yield from (Placement(version, each, walk) for each in _unreserved(version))


def _shown_layouts(modules: Modules, version: Version) -> Iterator[Layout]:
    """Those that go with a pattern that is missing, moved or not called for."""
    patterns, wrong = function_patterns(version), wrong_fixed_modules(modules, version)
    if moves := displaced_alignment(modules, version):
        vacated, taken = (
            reduce(or_, (alignment_square(version, centre) for centre in centres))
            for centres in zip(*moves, strict=True)
        )
        yield Layout((), (patterns.free | vacated & ~_timing_lines(version)) & ~taken)
    missing = tuple(kind for kind in _AREAS if wrong & patterns.areas.get(kind, 0))
    # A bit in the dark module's place is dark half of the time.
    sets = [
        *zip(missing),
        missing,
        ("dark-module",),
        tuple(dict.fromkeys([*missing, "dark-module"])),
    ]
    for kinds in filter(None, dict.fromkeys(sets)):
        areas = (_area(kind, version) for kind in kinds)
        yield Layout(tuple(map(_never_drawn, kinds)), reduce(or_, areas, patterns.free))
    if blocks := _early_version_information(modules, version):
        hint = (
            f"version information is drawn in version {version.name}; "
            f"only versions {_FIRST_VERSION_WITH_INFORMATION} to 40 have it"
        )
        mistakes = (Mistake("info.version", "version-too-early", hint),)
        yield Layout(mistakes, patterns.free & ~blocks)
        yield Layout(mistakes, patterns.free, covered=blocks)


def _unreserved(version: Version) -> Iterator[Layout]:
    patterns = function_patterns(version)
    for kind in filter(patterns.areas.get, _AREAS):
        hint = (
            f"the zigzag meets {_AREAS[kind][1]} and runs through it, so those bits are lost; "
            "reserve it before the codewords are placed"
        )
        mistake = Mistake("codewords.order", "out-of-step", hint)
        area = _area(kind, version)
        yield Layout(
            (DARK_MODULE_USED if kind == "dark-module" else mistake,), patterns.free | area, area
        )


def _never_drawn(kind: str) -> Mistake:
    if kind == "dark-module":
        return DARK_MODULE_USED
    rule, name = _AREAS[kind]
    hint = f"it was never drawn or reserved: the codewords run through {name}"
    return Mistake(rule, "missing-pattern", hint)


def _area(kind: str, version: Version) -> Modules:
    """An alignment pattern that is left out uncovers the timing pattern beneath it."""
    area = function_patterns(version).areas[kind]
    return area & ~_timing_lines(version) if kind == "alignment" else area


def _timing_lines(version: Version) -> Modules:
    grid = version.grid
    return grid.box(_TIMING_LINE, 0, 1, grid.width) | grid.box(0, _TIMING_LINE, grid.height, 1)


def _early_version_information(modules: Modules, version: Version) -> Modules:
    """The two blocks, if they mirror each other as only version information does."""
    if version.number >= _FIRST_VERSION_WITH_INFORMATION:
        return 0
    blocks = version_blocks(version)
    dark = set(version.grid.positions(modules & blocks))
    return blocks if dark == {(column, row) for row, column in dark} else 0
