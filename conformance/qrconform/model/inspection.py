"""What was read from a matrix: the choices that its encoder made, and what is wrong with it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from qrconform.model.findings import Finding, has_error
from qrreference import Segment
from qrreference.decoding.codewords import read_codewords, read_zigzag, unmask
from qrreference.grid import Modules
from qrreference.step3_padding import pad
from qrreference.step4_blocks import add_error_correction, interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place
from qrreference.step7_masks import finish
from qrreference.symbology import Version


class View(NamedTuple):
    """A matrix set upright, and how it lay before."""

    version: Version
    modules: Modules
    quarter_turns: int = 0
    mirrored: bool = False
    reversed: bool = False

    @property
    def rows(self) -> tuple[str, ...]:
        return self.version.grid.rows(self.modules)

    @property
    def is_upright(self) -> bool:
        return not (self.quarter_turns or self.mirrored or self.reversed)

    def codewords(self, level: str, mask: int) -> bytes:
        """The final sequence as it is placed, right or wrong."""
        placed = read_zigzag(unmask(self.modules, self.version, mask), self.version)
        return read_codewords(placed, self.version.capacities[level])

    def describe(self) -> str:
        turned = [f"turned {90 * self.quarter_turns} degrees"] if self.quarter_turns else []
        words = turned + ["mirrored"] * self.mirrored + ["reversed"] * self.reversed
        return ", ".join(words) or "upright"


@dataclass
class Inspection:
    view: View
    level: str
    mask: int
    findings: list[Finding] = field(default_factory=list)
    not_judged: list[str] = field(default_factory=list)
    choice_is_known: bool = True
    """False when the level and mask are only the nearest guess."""
    data_codewords: bytes | None = None
    segments: tuple[Segment, ...] | None = None
    segment_bits: str | None = None
    is_explained: bool = True
    """False when no known mistake accounts for codewords that are wrong or unreadable."""
    former_rules: tuple[str, ...] = ()
    """What breaks if mistakes are sought only one at a time, where that gives other rules.

    Release 1.1.0 sought them so, and its baselines list these.
    """

    @property
    def is_legal(self) -> bool:
        return not has_error(self.findings)

    @property
    def version(self) -> Version:
        return self.view.version

    @property
    def modules(self) -> Modules:
        return self.view.modules

    @cached_property
    def rows(self) -> tuple[str, ...]:
        return self.view.rows

    @property
    def codewords(self) -> bytes:
        return self.view.codewords(self.level, self.mask)

    def expected_rows(self) -> tuple[str, ...] | None:
        """The only legal symbol with these segments, version, level and mask."""
        if self.segment_bits is None:
            return None
        version, level = self.version, self.level
        data = pad(self.segment_bits, version, level).codewords
        codewords = interleave(add_error_correction(data, version.capacities[level]))
        return version.grid.rows(modules_around(codewords, version, level, self.mask))


def error_rules(findings: Iterable[Finding]) -> tuple[str, ...]:
    return tuple(sorted({found.rule for found in findings if found.severity == "error"}))


def modules_around(codewords: bytes, version: Version, level: str, mask: int) -> Modules:
    """Steps 5 to 7, for any final sequence."""
    unmasked = function_patterns(version).dark | place(codewords, version, level)
    return finish(unmasked, version, level, mask)
