"""Turning a matrix upright. Rotation is free; mirroring and reversal are optional features."""

from collections.abc import Iterator, Sequence

from qrconform.checks.inspector.information import exact_choice, format_distance, nearest_choices
from qrconform.checks.inspector.patterns import wrong_fixed_modules
from qrconform.checks.inspector.recovery import intact_choices, is_intact_as_declared
from qrconform.loading.matrices import transposed
from qrconform.model.inspection import View
from qrreference.symbologies import VERSION_OF_SIZE


def upright(rows: Sequence[str]) -> View | None:
    """None when no version has this size, whichever way it is turned."""
    version = VERSION_OF_SIZE.get((len(rows), len(rows[0])))
    if version is not None:
        given = View(version, version.grid.from_rows(rows))
        # No format word of a version is the mirror image of another, so this view is the one.
        if not wrong_fixed_modules(given.modules, version) and exact_choice(given.modules, version):
            return given
    views = list(_views(rows))
    if not views:
        return None
    errors = [wrong_fixed_modules(view.modules, view.version).bit_count() for view in views]
    # The view as given is kept unless another is clearly better. A square symbol and its mirror
    # image differ in their fixed patterns by the dark module at most.
    best = 0 if errors[0] <= 2 * min(errors) + 1 else errors.index(min(errors))
    view = views[best]
    if view.version.height != view.version.width:
        return view
    mirror_image = view.version.grid.from_rows(transposed(view.version.grid.rows(view.modules)))
    twin = next(other for other in views if other.modules == mirror_image)
    return _better_of(*sorted([view, twin], key=lambda each: each.mirrored))


def _views(rows: Sequence[str]) -> Iterator[View]:
    for quarter_turns in range(4):
        for mirrored in False, True:
            seen = transposed(rows) if mirrored else rows
            if version := VERSION_OF_SIZE.get((len(seen), len(seen[0]))):
                modules = version.grid.from_rows(seen)
                yield View(version, modules, quarter_turns, mirrored)
                yield View(
                    version, modules ^ version.grid.everywhere, quarter_turns, mirrored, True
                )
        rows = transposed(rows)[::-1]


def _better_of(plain: View, mirrored: View) -> View:
    """Reversed format bits look just like a mirror image, so the codewords have the last word."""
    version = plain.version
    for view in plain, mirrored:
        if is_intact_as_declared(view.modules, version):
            return view
    if exact_choice(plain.modules, version):
        return plain
    for view in plain, mirrored:
        if next(intact_choices(view.modules, version), None):
            return view

    def pattern_errors(view: View) -> int:
        return wrong_fixed_modules(view.modules, version).bit_count()

    def format_errors(view: View) -> int:
        return format_distance(view.modules, version, nearest_choices(view.modules, version)[0])

    if pattern_errors(plain) < pattern_errors(mirrored):
        return plain  # Only this way round is the dark module in its place.
    return mirrored if format_errors(mirrored) <= 2 < format_errors(plain) else plain
