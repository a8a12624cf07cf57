"""The finished symbol, with the value of every step on the way to it."""

from dataclasses import dataclass, field
from functools import cached_property

from qrreference.grid import Modules
from qrreference.segment import Segment
from qrreference.step0_characters import Characters
from qrreference.step3_padding import BitStream
from qrreference.step4_blocks import Block
from qrreference.step7_masks import finish
from qrreference.step8_features import Features, list_features
from qrreference.symbology import Score, Version


@dataclass(frozen=True)
class Candidate:
    """The symbol under one mask."""

    mask: int
    spec: Version = field(repr=False)
    modules: Modules = field(repr=False)

    @property
    def rows(self) -> tuple[str, ...]:
        return self.spec.grid.rows(self.modules)

    @property
    def features(self) -> Features:
        """The runs, boxes and finder-like patterns that QR Code penalises."""
        return list_features(self.modules, self.spec.grid)

    @property
    def score(self) -> Score:
        return self.spec.symbology.evaluate(self.modules, self.spec.grid)


@dataclass(frozen=True)
class Symbol:
    characters: Characters = field(repr=False)
    segments: tuple[Segment, ...]
    spec: Version
    """The version's size, count widths and capacities. Its `grid` turns modules into rows."""
    level: str
    bit_stream: BitStream = field(repr=False)
    blocks: tuple[Block, ...] = field(repr=False)
    codewords: bytes = field(repr=False)
    """The final sequence: data and check codewords, interleaved."""
    unmasked: Modules = field(repr=False)
    """Fixed patterns and codewords, before the mask and the format information."""
    mask: int
    modules: Modules = field(repr=False)

    @cached_property
    def rows(self) -> tuple[str, ...]:
        """From the top, with "1" for dark and no quiet zone."""
        return self.spec.grid.rows(self.modules)

    @property
    def symbology(self) -> str:
        return self.spec.symbology.name

    @property
    def version(self) -> int | str:
        return self.spec.name

    @property
    def data_codewords(self) -> bytes:
        return self.bit_stream.codewords

    @cached_property
    def candidates(self) -> tuple[Candidate, ...]:
        """The symbol under every mask, also when one mask was asked for."""
        return tuple(
            Candidate(mask, self.spec, finish(self.unmasked, self.spec, self.level, mask))
            for mask in self.spec.symbology.masks
        )
