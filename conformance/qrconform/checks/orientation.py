"""The ways in which a matrix can lie. Rotation is free; mirroring and reversal are optional."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qrconform.model.inspection import View
from qrconform.model.matrices import transposed
from qrreference.decoding.information import formats_of
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_OF_SIZE
from qrreference.symbology import Version

_REVERSAL = str.maketrans("01", "10")


class Orientation(NamedTuple):
    quarter_turns: int
    mirrored: bool
    reversed: bool


def orientations(rows: Sequence[str]) -> Iterator[tuple[Orientation, Sequence[str]]]:
    """Each of the 16 ways that the matrix may lie, with its rows once that is undone."""
    for quarter_turns in range(4):
        yield Orientation(quarter_turns, False, False), rows
        yield Orientation(quarter_turns, False, True), _reversed(rows)
        mirror_image = transposed(rows)
        yield Orientation(quarter_turns, True, False), mirror_image
        yield Orientation(quarter_turns, True, True), _reversed(mirror_image)
        rows = mirror_image[::-1]


def _reversed(rows: Sequence[str]) -> list[str]:
    return [row.translate(_REVERSAL) for row in rows]


def views(rows: Sequence[str]) -> list[View]:
    """Those orientations in which the matrix has the size of a version."""
    return [
        View(version, version.grid.from_rows(seen), *orientation)
        for orientation, seen in orientations(rows)
        if (version := VERSION_OF_SIZE.get((len(seen), len(seen[0]))))
    ]


def nearest_view(rows: Sequence[str]) -> View | None:
    """How an imperfect matrix lies, by its function patterns. None if no version has its size."""
    candidates = likely_views(rows)
    return nearer_of(*candidates) if len(candidates) == 2 else next(iter(candidates), None)


def likely_views(rows: Sequence[str]) -> list[View]:
    """The view that the fixed patterns point to. If in doubt, a square's mirror image too."""
    if version := VERSION_OF_SIZE.get((len(rows), len(rows[0]))):
        given = View(version, version.grid.from_rows(rows))
        # No format word of a version is the mirror image of another, so this view is the one.
        if not pattern_errors(given) and not _format_errors(given):
            return [given]
    candidates = views(rows)
    if not candidates:
        return []
    errors = [pattern_errors(view) for view in candidates]
    # The view as given is kept unless another is clearly better.
    view = candidates[0 if errors[0] <= 2 * min(errors) + 1 else errors.index(min(errors))]
    if view.version.height != view.version.width:
        return [view]
    # The fixed patterns of a square and of its mirror image differ by the dark module at most.
    twin = next(
        other
        for other in candidates
        if (other.quarter_turns, other.reversed) == (view.quarter_turns, view.reversed)
        and other.mirrored != view.mirrored
    )
    return [twin, view] if view.mirrored else [view, twin]


def nearer_of(plain: View, mirrored: View) -> View:
    """Reversed, most format words lie 3 bits from another, so only a nearer one is believed."""
    if pattern_errors(plain) < pattern_errors(mirrored):
        return plain  # Only this way round is the dark module in its place.
    return mirrored if _format_errors(mirrored) <= 2 < _format_errors(plain) else plain


def wrong_fixed_modules(modules: Modules, version: Version) -> Modules:
    """The version information counts as fixed. The format information does not."""
    patterns = function_patterns(version)
    fixed = version.grid.everywhere ^ patterns.free ^ patterns.areas["format"]
    return (modules ^ patterns.dark) & fixed


def pattern_errors(view: View) -> int:
    return wrong_fixed_modules(view.modules, view.version).bit_count()


def _format_errors(view: View) -> int:
    actual = view.modules & function_patterns(view.version).areas["format"]
    return min((actual ^ spelled).bit_count() for spelled in formats_of(view.version))
