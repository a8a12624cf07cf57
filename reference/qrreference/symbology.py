"""What the steps need to know about a symbology. The three sets of answers are in symbologies/."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Protocol

from qrreference.grid import Grid, Modules, Position, grid_of

LEVELS = ("L", "M", "Q", "H")


@dataclass(frozen=True, eq=False)
class StreamFormat:
    """How a range of versions frames its segments. A mode with no indicator is not available."""

    indicators: Mapping[str, str]
    count_widths: Mapping[str, int]
    terminator: int

    def header_length(self, mode: str) -> int:
        return len(self.indicators[mode]) + self.count_widths.get(mode, 0)


class Capacity(NamedTuple):
    """How one version at one level shares its codewords between data and error correction."""

    data_bits: int
    blocks: int
    ecc_per_block: int

    @property
    def data_codewords(self) -> int:
        """Rounded up, because the last data codeword of M1 and M3 has only four bits."""
        return (self.data_bits + 7) // 8

    @property
    def total_codewords(self) -> int:
        return self.data_codewords + self.blocks * self.ecc_per_block


class Pattern(NamedTuple):
    """One function pattern: the modules that it covers, and those of them that are dark."""

    kind: str
    area: Modules
    dark: Modules


class Score(Protocol):
    """The evaluation of a finished symbol."""

    @property
    def total(self) -> int: ...

    @property
    def cost(self) -> int:
        """The mask with the lowest cost wins."""


@dataclass(frozen=True, eq=False)
class Symbology:
    name: str
    title: str
    quiet_zone: int
    masks: Mapping[int, int]
    """For each mask number, the pattern of step 7 that it names."""
    patterns: Callable[["Version"], Iterable[Pattern]]
    """In drawing order: a later pattern covers an earlier one."""
    format_positions: Callable[["Version"], Sequence[Sequence[Position]]]
    """For each copy of the format information, where its bits lie, the lowest bit first."""
    format_words: Callable[["Version", str, int], Sequence[int]]
    """For a version, level and mask, the word in each copy."""
    zigzag_columns: Callable[["Version"], Iterable[int]]
    """The right-hand column of each two-column strip, in the order in which they are filled."""
    evaluate: Callable[[Modules, Grid], Score]


@dataclass(frozen=True, eq=False)
class Version:
    name: int | str
    height: int
    width: int
    symbology: Symbology = field(repr=False)
    number: int = field(repr=False)
    """Its place in the symbology's own table."""
    stream: StreamFormat = field(repr=False)
    capacities: Mapping[str, Capacity] = field(repr=False)

    @cached_property
    def grid(self) -> Grid:
        return grid_of(self.height, self.width)
