"""A matrix that is only part of a symbol."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from qrconform.checks.orientation import orientations
from qrconform.model.findings import Finding, finding
from qrconform.wording import listed
from qrreference.decoding.information import formats_of
from qrreference.grid import Modules, Position
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_NAMED
from qrreference.symbology import Version

_SIDES = ("top", "right", "bottom", "left")
# With its separator, as it stands in the top left corner.
_FINDER = ("11111110", "10000010", *["10111010"] * 3, "10000010", "11111110", "00000000")
_DEEPEST_CUT_INTO_FINDER = 4
# In modules that fit. Any symbol has a finder pattern, so its 64 say nothing of the kind.
_ENOUGH_EVIDENCE = 64 + 14
_CLEAR_LEAD = 8


class _Fit(NamedTuple):
    """One way to see the matrix as a window on a larger symbol."""

    evidence: int
    version: Version
    sides: list[str]


def explain_cropping(rows: Sequence[str]) -> Finding | None:
    """The matrix must hold enough of a larger symbol's function patterns, each in its place."""
    best = max(fits := list(_fits(rows)), key=lambda fit: fit.evidence, default=None)
    if best is None or best.evidence < _ENOUGH_EVIDENCE or not best.sides:
        return None
    rivals = {fit.version for fit in fits if fit.evidence > best.evidence - _CLEAR_LEAD}
    version, is_sure = best.version, len(rivals) == 1
    subject = f"{version.symbology.title} symbol" + f" of version {version.name}" * is_sure
    return finding(
        "symbol.size",
        f"the {subject} is cut off at the {listed(best.sides)}",
        expected=f"{version.height} by {version.width}" if is_sure else "a larger matrix",
        actual=f"{len(rows)} by {len(rows[0])}",
        hint="the function patterns that are there are right, and the rest lies past the edge",
        cause="cut-off",
    )


def _fits(rows: Sequence[str]) -> Iterator[_Fit]:
    for orientation, seen in orientations(rows):
        height, width = len(seen), len(seen[0])
        cuts = [_cut_into_finder(each) for each in (seen, [row[::-1] for row in seen], seen[::-1])]
        if orientation.mirrored or not any(cuts):
            continue
        for version in VERSION_NAMED.values():
            spare_rows, spare_columns = version.height - height, version.width - width
            for top, left in _offsets(cuts, spare_rows, spare_columns):
                if evidence := _evidence(seen, version, top, left):
                    lost = top, spare_columns - left, spare_rows - top, left
                    yield _Fit(evidence, version, _sides(lost, orientation.quarter_turns))


def _cut_into_finder(rows: Sequence[str]) -> Position | None:
    """The rows and columns lost from a finder pattern in the top left corner, if one is there."""
    depths = range(_DEEPEST_CUT_INTO_FINDER + 1)
    for top, left in product(depths, depths):
        pairs = zip(rows, _FINDER[top:], strict=False)
        if all(row.startswith(line[left:]) for row, line in pairs):
            return top, left
    return None


def _offsets(cuts: Sequence[Position | None], spare_rows: int, spare_columns: int) -> set[Position]:
    """Where the window may lie, by the finders at its top left, top right and bottom left."""
    top_left, top_right, bottom_left = cuts
    offsets = {top_left} if top_left else set()
    if top_right:
        offsets.add((top_right[0], spare_columns - top_right[1]))
    if bottom_left:
        offsets.add((spare_rows - bottom_left[0], bottom_left[1]))
    return {at for at in offsets if 0 <= at[0] <= spare_rows and 0 <= at[1] <= spare_columns}


def _evidence(rows: Sequence[str], version: Version, top: int, left: int) -> int:
    """The modules of function patterns that fit. None count if over one in a hundred does not."""
    grid, patterns = version.grid, function_patterns(version)
    window = grid.box(top, left, len(rows), len(rows[0]))
    modules: Modules = grid.from_rows(row.ljust(grid.width, "0") for row in rows)
    modules <<= top * grid.down + left
    known = window & ~patterns.free
    differing = modules ^ patterns.dark
    wrong = min(((differing ^ spelled) & known).bit_count() for spelled in formats_of(version))
    # Up to five bits of the format information fit whatever they are.
    free_bits = min((known & patterns.areas["format"]).bit_count(), 5)
    return 0 if 100 * wrong > known.bit_count() else known.bit_count() - free_bits - wrong


def _sides(lost: Sequence[int], quarter_turns: int) -> list[str]:
    """Named as the matrix was given, from what each side of the upright symbol has lost."""
    return [side for n, side in enumerate(_SIDES) if lost[(n - quarter_turns) % 4]]
