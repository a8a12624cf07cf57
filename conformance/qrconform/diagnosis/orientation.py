"""Which way up an illegal matrix was meant."""

from collections.abc import Sequence

from qrconform.checks.orientation import likely_views, nearer_of
from qrconform.diagnosis.recovery import intact_choices, is_intact_as_declared
from qrconform.model.inspection import View
from qrreference.decoding.information import exact_format


def upright(rows: Sequence[str]) -> View | None:
    """None when no version has this size, whichever way it is turned."""
    candidates = likely_views(rows)
    best = _better_of(*candidates) if len(candidates) == 2 else next(iter(candidates), None)
    # Function patterns that were masked may look more like those of a reversed symbol.
    if best and best.reversed and not _has_intact_blocks(best):
        unreversed = best._replace(
            modules=best.modules ^ best.version.grid.everywhere, reversed=False
        )
        return unreversed if _has_intact_blocks(unreversed) else best
    return best


def _has_intact_blocks(view: View) -> bool:
    return next(intact_choices(view.modules, view.version), None) is not None


def _better_of(plain: View, mirrored: View) -> View:
    """Reversed format bits look just like a mirror image, so the codewords have the last word."""
    version = plain.version
    for view in plain, mirrored:
        if is_intact_as_declared(view.modules, version):
            return view
    if exact_format(plain.modules, version):
        return plain
    for view in plain, mirrored:
        if _has_intact_blocks(view):
            return view
    return nearer_of(plain, mirrored)
