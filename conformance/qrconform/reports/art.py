"""Symbols drawn in text."""

from collections.abc import Collection, Sequence

from qrreference.grid import Position

_BLOCKS = {("0", "0"): " ", ("1", "0"): "▀", ("0", "1"): "▄", ("1", "1"): "█"}

MARKS_LEGEND = "## dark   . light   XX should be light   () should be dark"
COVER_LEGEND = "   ~~ covered"


def with_margin(rows: Sequence[str], quiet_zone: int) -> list[str]:
    side, blank = "0" * quiet_zone, ["0" * (len(rows[0]) + 2 * quiet_zone)] * quiet_zone
    return [*blank, *(side + row + side for row in rows), *blank]


def half_blocks(rows: Sequence[str], quiet_zone: int) -> str:
    """Two rows of modules to a line, with ink for dark."""
    padded = with_margin(rows, quiet_zone)
    padded += ["0" * len(padded[0])] * (len(padded) % 2)
    lines = (
        zip(upper, lower, strict=True)
        for upper, lower in zip(padded[::2], padded[1::2], strict=True)
    )
    return "\n".join("".join(_BLOCKS[pair] for pair in line) for line in lines)


def marked(
    rows: Sequence[str], wrong: Collection[Position], covered: Collection[Position] = ()
) -> list[str]:
    """In ASCII and with no colour, so that it survives a CI log."""
    cells = {(False, "1"): "##", (False, "0"): ". ", (True, "1"): "XX", (True, "0"): "()"}

    def cell(position: Position, module: str) -> str:
        return "~~" if position in covered else cells[position in wrong, module]

    ruler = "".join(f"{column:<10}" for column in range(0, len(rows[0]), 5))
    lines = [
        f"{r:3} " + "".join(cell((r, c), module) for c, module in enumerate(row))
        for r, row in enumerate(rows)
    ]
    return [line.rstrip() for line in (f"    {ruler}", *lines)]
