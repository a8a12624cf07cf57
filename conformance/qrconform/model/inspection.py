"""What was read from a matrix: the choices that its encoder made, and what is wrong with it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from qrconform.model.findings import Finding, has_error
from qrreference import Segment
from qrreference.bits import bytes_of_bits
from qrreference.grid import Modules
from qrreference.step3_padding import pad
from qrreference.step4_blocks import add_error_correction, interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place, zigzag_route
from qrreference.step7_masks import finish, mask_modules
from qrreference.symbology import Version


class View(NamedTuple):
    """A matrix set upright, and how it lay before."""

    version: Version
    modules: Modules
    quarter_turns: int = 0
    mirrored: bool = False
    reversed: bool = False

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

    @property
    def is_legal(self) -> bool:
        return not has_error(self.findings)

    @property
    def version(self) -> Version:
        return self.view.version

    @property
    def modules(self) -> Modules:
        return self.view.modules

    @property
    def rows(self) -> tuple[str, ...]:
        return self.version.grid.rows(self.modules)

    @property
    def codewords(self) -> bytes:
        """The final sequence as it is placed, right or wrong."""
        version, capacity = self.version, self.version.capacities[self.level]
        bits = zigzag_route(version).read(self.modules ^ mask_modules(version, self.mask))
        data, rest = bits[: capacity.data_bits], bits[capacity.data_bits :]
        return (bytes_of_bits(data) + bytes_of_bits(rest))[: capacity.total_codewords]

    def expected_rows(self) -> tuple[str, ...] | None:
        """The only legal symbol with these segments, version, level and mask."""
        if self.segment_bits is None:
            return None
        version, level = self.version, self.level
        data = pad(self.segment_bits, version, level).codewords
        codewords = interleave(add_error_correction(data, version.capacities[level]))
        unmasked = function_patterns(version).dark | place(codewords, version, level)
        return version.grid.rows(finish(unmasked, version, level, self.mask))
