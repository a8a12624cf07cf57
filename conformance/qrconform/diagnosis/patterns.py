"""The fixed patterns."""

from collections.abc import Iterator, Sequence
from itertools import product

from msgspec.structs import replace

from qrconform.checks.orientation import wrong_fixed_modules
from qrconform.diagnosis.information import check_version
from qrconform.diagnosis.mistake import Mistake
from qrconform.model.findings import Finding, finding
from qrconform.wording import listed
from qrreference.grid import Modules, Position
from qrreference.shapes import rings
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD
from qrreference.symbologies import model2
from qrreference.symbology import Version

_NAMES = {
    "finder": "the finder patterns",
    "separator": "the separators",
    "timing": "the timing patterns",
    "alignment": "the alignment patterns",
    "dark-module": "the dark module",
}
_FARTHEST_SHIFT = 10


def check_patterns(
    modules: Modules, wrong: Modules, version: Version, mask: int
) -> Iterator[Finding]:
    grid, patterns = version.grid, function_patterns(version)
    moves = displaced_alignment(modules, version)
    # What a misplaced row or column of alignment patterns covers is part of that one fault.
    lines = {6, *(line for _, drawn in moves for line in drawn)} if moves else set()
    for centre in product(lines, lines):
        stray = rings("alignment", grid, centre, "101")
        wrong &= ~(stray.area & ~(modules ^ stray.dark)) | patterns.areas["alignment"]
    for kind, name in _NAMES.items():
        area = patterns.areas.get(kind, 0)
        if not (here := wrong & area):
            continue
        positions = grid.positions(here)
        row, column = positions[0]
        cause, hint = _explain(kind, modules, here, area, version, mask)
        if kind == "alignment" and moves:
            cause, hint = "alignment-moved", _describe_moves(moves)
        elif kind == "alignment" and not cause and version.symbology.name == "qr":
            centres = [
                at
                for at in model2.alignment_centres(version)
                if here & alignment_square(version, at)
            ]
            hint = f"look at the pattern centred on {centres[0]}"
            hint += f", and {len(centres) - 1} more" if len(centres) > 1 else ""
        is_dark = bool(patterns.dark & grid.at(row, column))
        subject = name if kind == "dark-module" else f"a module of {name}"
        problem = f"{subject} is wrong, at"
        if len(positions) > 1:
            problem = f"{len(positions)} modules of {name} are wrong, first at"
        yield finding(
            f"pattern.{kind}",
            f"{problem} row {row}, column {column}",
            expected="dark" if is_dark else "light",
            actual="light" if is_dark else "dark",
            modules=positions,
            hint=hint,
            cause=cause,
        )


def check_fixed_modules(
    modules: Modules, version: Version, mask: int, mistakes: Sequence[Mistake]
) -> list[Finding]:
    """The patterns and version information, with what the codewords' layout says of them."""
    wrong = wrong_fixed_modules(modules, version)
    findings = [*check_version(modules, version), *check_patterns(modules, wrong, version, mask)]
    by_rule = {found.rule: found for found in findings}
    for rule, cause, hint in mistakes:
        if rule in by_rule:
            by_rule[rule] = replace(by_rule[rule], cause=cause, hint=hint)
        elif rule == "info.version":
            message = f"version {version.name} has version information, where codewords belong"
            blocks = version.grid.positions(version_blocks(version))
            by_rule[rule] = finding(rule, message, modules=blocks, hint=hint, cause=cause)
    return list(by_rule.values())


def version_blocks(version: Version) -> Modules:
    """Where the version information lies, or would lie in a version that has none."""
    far = version.width - 11
    return version.grid.box(0, far, 6, 3) | version.grid.box(far, 0, 3, 6)


def _explain(
    kind: str, modules: Modules, wrong: Modules, area: Modules, version: Version, mask: int
) -> tuple[str | None, str | None]:
    if kind == "dark-module":
        return None, "it is always dark, whatever the mask and the format information"
    condition = MASK_CONDITIONS[version.symbology.masks[mask]]
    if wrong == version.grid.tile(condition, MASK_PERIOD) & area:
        return "masked-pattern", "the mask was applied to it; only the encoding region is masked"
    if wrong == area:
        reason = ", as when it starts one module late" * (kind == "timing")
        return "inverted-pattern", f"dark and light are exchanged{reason}"
    if not modules & area:
        return "missing-pattern", "it was never drawn"
    return None, None


def alignment_square(version: Version, centre: Position) -> Modules:
    return version.grid.box(centre[0] - 2, centre[1] - 2, 5, 5)


def displaced_alignment(modules: Modules, version: Version) -> list[tuple[Position, Position]]:
    """For each alignment pattern that stands whole in another place: its right centre, and that."""
    if version.symbology.name != "qr":
        return []
    grid, wrong = version.grid, wrong_fixed_modules(modules, version)
    centres = model2.alignment_centres(version)
    missing = [
        centre for centre in centres if (wrong & alignment_square(version, centre)).bit_count() > 2
    ]
    if not missing:
        return []
    shape = rings("alignment", grid, (2, 2), "101")
    corners = grid.everywhere
    for row, column in product(range(5), range(5)):
        colour = modules if shape.dark & grid.at(row, column) else grid.everywhere ^ modules
        corners &= colour >> row * grid.down + column
    strays = {(row + 2, column + 2) for row, column in grid.positions(corners)} - set(centres)
    moves = []
    for centre in missing:
        shift = {at: max(abs(at[0] - centre[0]), abs(at[1] - centre[1])) for at in sorted(strays)}
        if shift and min(shift.values()) <= _FARTHEST_SHIFT:
            moves.append((centre, min(shift, key=shift.__getitem__)))
    return moves


def _describe_moves(moves: list[tuple[Position, Position]]) -> str:
    changes = {pair for right, drawn in moves for pair in zip(right, drawn, strict=True)}
    phrases = [
        f"at {drawn} where {right} belongs" for right, drawn in sorted(changes) if drawn != right
    ]
    return f"an alignment centre is {listed(phrases[:6])}"
