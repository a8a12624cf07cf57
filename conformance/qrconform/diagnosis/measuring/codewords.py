"""The findings on the measured placement, interleaving and check codewords."""

from collections.abc import Iterator, Mapping, Sequence
from math import dist

from msgspec.structs import replace

from qrconform.diagnosis.blocks import arranged_places
from qrconform.diagnosis.measuring.bits import Bits
from qrconform.diagnosis.patterns import displaced_alignment
from qrconform.model.findings import Finding, finding
from qrconform.wording import count
from qrreference.grid import Modules, Position
from qrreference.step6_placement import zigzag
from qrreference.symbology import Version

_FEWEST_IDLE_MODULES = 3
_NEAR = 8


def in_final_order(
    modules: Mapping[int, Position | None], version: Version, level: str
) -> dict[int, Position | None]:
    """Numbered as the bits of the final sequence, and so as the zigzag's modules."""
    _, places = arranged_places(version.capacities[level])[0]
    return dict(sorted((8 * places[bit // 8] + bit % 8, at) for bit, at in modules.items()))


def order_faults(bits: Bits, varying: set[Position], version: Version) -> Iterator[Finding]:
    """One for each known mistake, or else one for all the bits that are out of place."""
    path = bits.path
    mistakes = [each for each in path.mistakes if each.rule == "codewords.order"] if path else []
    if path and not mistakes and path.placement.is_displaced:
        return  # A pattern is wrong, and the bits rightly go round it as it is.
    found = _misplaced_bits(bits, varying, version) or _idle_line(bits, varying, version)
    if found:
        yield from [replace(found, hint=each.hint, cause=each.cause) for each in mistakes] or [
            found
        ]


def _misplaced_bits(bits: Bits, varying: set[Position], version: Version) -> Finding | None:
    right, seen = zigzag(version), dict[int, Position | None](bits.located)
    if bits.path:
        # Check bits that were not found may lie anywhere.
        end = None if bits.division else version.capacities[bits.level].data_bits
        seen = dict(enumerate(bits.path.modules[:end]))
    placed = in_final_order(seen | dict.fromkeys(lost_bits(bits, varying)), version, bits.level)
    misplaced = {bit: at for bit, at in placed.items() if at != right[bit]}
    if not misplaced:
        return None
    bit, at = next(iter(misplaced.items()))
    cause, hint = _what_they_share(misplaced, right)
    return finding(
        "codewords.order",
        f"{_misplaced(bit, at, right[bit])}; {len(misplaced)} of the {len(placed)} bits "
        f"measured {'is' if len(misplaced) == 1 else 'are'} out of place",
        modules=[right[bit] for bit in misplaced],
        hint=hint,
        cause=cause,
    )


def _idle_line(bits: Bits, varying: set[Position], version: Version) -> Finding | None:
    """However the check codewords are computed, they cannot leave out a row or a column."""
    capacity = version.capacities[bits.level]
    checks = zigzag(version)[capacity.data_bits : 8 * capacity.total_codewords]
    idle = [at for at in checks if at not in varying]
    for axis, noun in enumerate(("row", "column")) if len(idle) >= _FEWEST_IDLE_MODULES else ():
        line = idle[0][axis]
        if idle == [at for at in checks if at[axis] == line]:
            message = (
                f"{len(idle)} modules in {noun} {line} hold no bit, since they never change "
                "with the text"
            )
            return finding("codewords.order", message, modules=idle)
    return None


def parts_at_wrong_pattern(bits: Bits, modules: Modules, version: Version) -> bool:
    """Whether the bits keep to the zigzag until it comes near a misplaced alignment pattern."""
    right, placed = zigzag(version), in_final_order(bits.located, version, bits.level)
    first = next((right[bit] for bit, at in placed.items() if at != right[bit]), None)
    moves = displaced_alignment(modules, version)
    return first is not None and any(dist(first, at) <= _NEAR for move in moves for at in move)


def lost_bits(bits: Bits, varying: set[Position]) -> set[int]:
    """Those that no module holds. Where modules hold unknown values, they were miscomputed."""
    missing = bits.varied - bits.located.keys()
    if bits.path is None:
        return set() if len(varying) - len(bits.located) >= 8 else missing
    modules = bits.path.modules
    return {bit for bit in missing if bit < len(modules) and modules[bit] not in varying}


def _misplaced(bit: int, at: Position | None, right: Position) -> str:
    subject = f"bit {bit} of the final sequence"
    home = f"row {right[0]}, column {right[1]}"
    if at is None:
        return f"{subject} lies nowhere, and belongs at {home}"
    belongs = f"at {home}"
    if at[0] == right[0] or at[1] == right[1]:
        belongs = f"in column {right[1]}" if at[0] == right[0] else f"in row {right[0]}"
    return f"{subject} lies at row {at[0]}, column {at[1]}, and belongs {belongs}"


def _what_they_share(
    misplaced: Mapping[int, Position | None], right: Sequence[Position]
) -> tuple[str | None, str | None]:
    """A cause and a hint."""
    on_zigzag = {at: bit for bit, at in enumerate(right)}
    moves = [(bit, on_zigzag[at]) for bit, at in misplaced.items() if at in on_zigzag]
    shifts = {to - bit for bit, to in moves}
    if not any(misplaced.values()):
        return None, "the other bits are in their places; these are never drawn, or are drawn over"
    if len(moves) < max(2, len(misplaced) / 2):
        return None, None
    if len(shifts) == 1:
        way = "late" if min(shifts) > 0 else "early"
        return "out-of-step", f"from there on they come {count(abs(min(shifts)), 'place')} {way}"
    if all(bit % 8 == to % 8 for bit, to in moves):
        bit, to = moves[0]
        return None, (
            f"whole codewords change places, first codeword {bit // 8}, which comes as codeword "
            f"{to // 8}: look at how the blocks are split and interleaved"
        )
    if all(bit // 8 == to // 8 for bit, to in moves):
        return None, "each codeword has its own modules, but its bits come in another order"
    return None, None
