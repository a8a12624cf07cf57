"""Tables as plain text, the same on every terminal."""

import io
from collections.abc import Collection, Iterable, Sequence

# rich draws a table's frame from eight lines. Ours has only a rule under the headings.
_FRAME = "    \n    \n -- \n    \n    \n    \n    \n    \n"


def in_columns(
    headings: Sequence[str], rows: Iterable[Sequence[object]], right: Collection[int], width: int
) -> list[str]:
    """Cells wrap to fit `width`. The columns listed in `right` are aligned to the right."""
    from rich.box import Box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(
        box=Box(_FRAME, ascii=True), show_edge=False, padding=(0, 1, 0, 0), pad_edge=False
    )
    for place, heading in enumerate(headings):
        table.add_column(
            Text(heading), justify="right" if place in right else "left", overflow="fold"
        )
    for row in rows:
        table.add_row(*(Text(str(cell)) for cell in row))
    page = io.StringIO()
    Console(
        file=page,
        width=width,
        height=1,
        color_system=None,
        force_jupyter=False,
        legacy_windows=False,
    ).print(table)
    return [line.rstrip() for line in page.getvalue().splitlines()]
