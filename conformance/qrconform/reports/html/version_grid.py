"""The outcomes of a run, by the version and level of the symbols that came back."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from qrconform.model.results import CaseResult, Outcome
from qrconform.reports.html.cards import Card
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import LEVELS, Version

UNREAD_LEVEL = "?"
_VERSIONS_IN_A_PANEL = {"qr": 10, "micro": 4, "rmqr": 8}


class Cell(NamedTuple):
    outcomes: Counter[Outcome]
    anchor: str | None
    """The card that accounts for most of its failing cases."""


class Panel(NamedTuple):
    """A few versions. Panels wrap, where one long table would overflow a narrow screen."""

    versions: list[int | str]
    rows: dict[str, list[Cell | None]]
    """For each level. None stands where the standard has no such symbol."""


def version_grid(cases: Sequence[CaseResult], cards: Sequence[Card]) -> dict[str, list[Panel]]:
    """The panels of each symbology that was seen, by its title."""
    found: dict[tuple[int | str, str], list[CaseResult]] = defaultdict(list)
    for case in cases:
        for pair in {(seen.version, seen.level or UNREAD_LEVEL) for seen in case.symbols}:
            found[pair].append(case)
    blamed = [(c.anchor, set(c.cause.cases)) for c in cards if c.cause.status != "tolerated"]

    def cell(version: Version, level: str) -> Cell | None:
        members = found.get((version.name, level), [])
        if not members and level not in version.capacities:
            return None
        ids = {case.id for case in members}
        shares = {anchor: share for anchor, failing in blamed if (share := len(ids & failing))}
        anchor = max(shares, key=lambda anchor: shares[anchor], default=None)
        return Cell(Counter(case.outcome for case in members), anchor)

    grid = {}
    for symbology, size in _VERSIONS_IN_A_PANEL.items():
        family = sorted(VERSIONS_OF[symbology], key=lambda version: version.number)
        levels = [
            level
            for level in (*LEVELS, UNREAD_LEVEL)
            if any(cell(version, level) for version in family)
        ]
        if any((version.name, level) in found for version in family for level in levels):
            groups = (family[start : start + size] for start in range(0, len(family), size))
            grid[family[0].symbology.title] = [
                Panel(
                    [version.name for version in group],
                    {level: [cell(version, level) for version in group] for level in levels},
                )
                for group in groups
            ]
    return grid
