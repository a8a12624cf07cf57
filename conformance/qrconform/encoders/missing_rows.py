"""A version and level that an encoder never draws, though it draws those around it.

A mistyped row of the block table can make a version seem no roomier than the one before. An encoder
that chooses the version then passes over it, and every symbol that it does draw is legal.
"""

from collections.abc import Callable

from msgspec.structs import replace

from qrconform.encoders.answer import Verdict
from qrconform.model.findings import Finding
from qrconform.model.request import Level, Request
from qrconform.model.scope import Scope
from qrconform.wording import count
from qrreference.step2_version import most_characters
from qrreference.symbologies import VERSION_NAMED

Ask = Callable[[Request], Verdict]


class MissingRows:
    """It asks about each row once."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._is_missing: dict[tuple[int, Level], bool] = {}

    def reconsidered(self, note: Finding, request: Request, ask: Ask) -> Finding:
        """`note` says that the segments fit a smaller version. It may become a warning."""
        level, fitting = request.level, note.expected or ""
        if level is None or not fitting.isdigit() or note.actual != str(int(fitting) + 1):
            return note
        number = int(fitting)
        if (number, level) not in self._is_missing:
            self._is_missing[number, level] = self._find_out(number, level, ask)
        if not self._is_missing[number, level]:
            return note
        row = VERSION_NAMED[number].capacities[level]
        return replace(
            note,
            severity="warning",
            message=f"the encoder never draws {number}-{level}, even for the shortest text that "
            "needs it, though it draws the rows around it",
            hint=f"look at the row for {number}-{level} in the capacity and block tables: "
            f"{row.data_codewords} data codewords in {count(row.blocks, 'block')} with "
            f"{row.ecc_per_block} check codewords each",
            cause=f"never-drawn-{number}-{level}",
        )

    def _find_out(self, number: int, level: Level, ask: Ask) -> bool:
        if _draws(number, level, ask):
            return False
        # An encoder may keep to some versions on purpose, but then it does so at every level.
        other_levels = [(number, other) for other in self._scope.levels if other != level]
        nearby = [n for n in range(number - 2, number + 3) if 1 <= n <= self._scope.max_version]
        around = other_levels[:1] + [(each, level) for each in nearby if each != number]
        is_at_the_start = number == 1 and not other_levels
        return not is_at_the_start and all(_draws(*row, ask) for row in around)


def shortest_text_for(number: int, level: Level) -> str:
    """The shortest text of small letters that needs this version."""
    length = most_characters("byte", VERSION_NAMED[number - 1], level) + 1 if number > 1 else 1
    return "a" * length


def _draws(number: int, level: Level, ask: Ask) -> bool:
    symbols = ask(Request(text=shortest_text_for(number, level), level=level)).symbols
    found = symbols[0].inspection if symbols else None
    return found is not None and found.version.name == number
