"""Random texts, and how each module changes from the symbol of one to that of another.

Between two symbols with one mask, a module changes exactly when its bit does. So a module holds
the bit that has the same signature of changes, whatever the mask is.
"""

import random
import string
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from qrconform.model.request import Request
from qrreference.bits import bits_of_bytes
from qrreference.grid import Modules, Position
from qrreference.symbology import Version

PROBES = 48
"""With 8 masks that leaves 40 changes, which no module matches by chance."""
VARIED_BITS = 6
"""The two highest bits are the same in every letter."""

_MOST_MASKS = 8
_CHANGES_PAST_CHANCE = 20


class Sample(NamedTuple):
    """A request, and the symbol that it gave."""

    request: Request
    modules: Modules

    @property
    def letters(self) -> bytes:
        return (self.request.text or "").encode()


def random_letters(length: int, number: int) -> str:
    """Every third letter is small, so that no encoder gains by leaving byte mode."""
    chooser = random.Random(f"{length}/{number}")
    return "".join(
        chooser.choice(string.ascii_letters if (place + number) % 3 else string.ascii_lowercase)
        for place in range(length)
    )


class Signatures:
    """A set of probes is held as an integer, with one bit for each."""

    def __init__(self, probes: Sequence[Sample], version: Version) -> None:
        self.probes, self.version = probes, version
        columns = _columns(version.grid.digits(probe.modules) for probe in probes)
        self._groups = _mask_groups(columns, len(probes))
        self._modules: dict[int, list[Position]] = defaultdict(list)
        for digit, column in enumerate(columns):
            if signature := _changes(column, self._groups):
                self._modules[signature].append(divmod(digit, version.grid.down))
        self.varying = {at for modules in self._modules.values() for at in modules}
        """The modules that change with the text, and not only with the mask."""

    @property
    def groups(self) -> list[list[Sample]]:
        """The probes that share a mask, the largest group first."""
        members = (
            [probe for number, probe in enumerate(reversed(self.probes)) if group >> number & 1]
            for group in self._groups
        )
        return sorted(members, key=len, reverse=True)

    def locate(self, values: Iterable[bytes]) -> dict[int, list[Position]]:
        """Given some bytes for each probe, the modules that hold each of their bits."""
        signatures = (_changes(each, self._groups) for each in _columns(map(bits_of_bytes, values)))
        return {
            bit: self._modules[each] for bit, each in enumerate(signatures) if each in self._modules
        }


def _columns(rows: Iterable[str]) -> list[int]:
    """For each place, the probes that have a 1 there."""
    return [int("".join(column), 2) for column in zip(*rows, strict=True)]


def _changes(column: int, groups: Iterable[int]) -> int:
    """The probes in which the value differs from that in the last probe of their group."""
    for group in groups:
        if column & group & -group:
            column ^= group
    return column


def _mask_groups(columns: Sequence[int], probes: int) -> list[int]:
    """Found without the format information, which may be wrong or missing.

    A mask repeats, so modules whose bit never changes come in sets that change together.
    A module that holds a random bit changes like no other.
    """
    groups = [(1 << probes) - 1]
    alike = Counter(_changes(column, groups) for column in columns)
    for column, modules in alike.most_common():
        settled = sum(group.bit_count() - 1 for group in groups if column & group in (0, group))
        if modules > 1 or settled >= _CHANGES_PAST_CHANCE:
            split = [part for group in groups for part in (group & column, group & ~column) if part]
            groups = split if len(split) <= _MOST_MASKS else groups
    return groups
