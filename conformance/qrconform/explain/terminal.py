"""The walkthrough as text."""

import textwrap

from qrconform.explain.parts import Facts, Fault, Listing, Part, Table, abridge
from qrconform.explain.walkthrough import Walkthrough, walkthrough_of
from qrconform.reports.art import half_blocks
from qrconform.reports.columns import in_columns
from qrreference import Symbol

_INDENT = "  "
_WIDTH = 80 - len(_INDENT)
_MOST_ROWS = 25
_LONGEST_CELL = 170
_LONGEST_LISTING = 480


def as_text(subject: Symbol | Walkthrough) -> str:
    title, choices, steps, symbol, remarks = walkthrough_of(subject)
    paragraphs = [f"{title}: {choices}", *(textwrap.fill(each, _WIDTH) for each in remarks)]
    for number, step in enumerate(steps):
        heading = f"Step {number}. {step.title}" + (f"  <- {step.mark}" if step.mark else "")
        paragraphs.append(f"{heading}\n{'=' * len(heading)}")
        paragraphs += (textwrap.indent("\n".join(_lines(part)), _INDENT) for part in step.parts)
    if symbol:
        paragraphs.append(half_blocks(symbol.rows, symbol.spec.symbology.quiet_zone))
    return "\n\n".join(paragraphs) + "\n"


def _lines(part: Part) -> list[str]:
    if isinstance(part, Fault):
        return [part.title, *(_INDENT + line for line in part.lines)]
    if isinstance(part, Table):
        return _table(part.abridged(_MOST_ROWS, _LONGEST_CELL))
    if isinstance(part, Facts):
        widest = max(map(len, part.values))
        return [f"{name:{widest}}  {value}" for name, value in part.values.items()]
    if isinstance(part, Listing):
        # A string of bits stays on one line, so that it can be copied or searched for.
        value = abridge(part.value, _LONGEST_LISTING)
        return [f"{part.title}:", *textwrap.wrap(value, _WIDTH, break_long_words=False)]
    return textwrap.wrap(part, _WIDTH, break_on_hyphens=False)


def _table(table: Table) -> list[str]:
    right = [place for place, style in enumerate(table.styles) if style == "n"]
    lines = in_columns(table.headings, table.rows, right, _WIDTH)
    if table.chosen is not None:
        # Tables with a chosen row are narrow, so each row takes one line.
        lines[table.chosen - len(table.rows)] += "  <- chosen"
    return [f"{table.title}:", *lines]
