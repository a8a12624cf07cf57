"""The findings on what lies over a symbol."""

import math
from collections.abc import Iterator

from msgspec.structs import replace

from qrconform.checks.repair import FULL_CAPACITY
from qrconform.model.findings import Finding, finding
from qrconform.wording import count
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version

_NEEDED_PATTERNS = {
    "finder": ("pattern.finder", "the finder patterns"),
    "separator": ("pattern.separator", "the light rim around the finder patterns"),
    "timing": ("pattern.timing", "the timing patterns"),
    "dark-module": ("pattern.dark-module", "the place of the dark module"),
    "format": ("info.format", "the format information"),
    "version": ("info.version", "the version information"),
}


def covered_patterns(version: Version, covered: Modules) -> Iterator[Finding]:
    areas = function_patterns(version).areas
    for kind, (rule, name) in _NEEDED_PATTERNS.items():
        if modules := covered & areas.get(kind, 0):
            yield finding(
                rule,
                f"something covers {count(modules.bit_count(), 'module')} of {name}",
                modules=version.grid.positions(modules),
                hint="move the watermark, stamp or logo; error correction does not protect this "
                "part, so --max-damage does not allow for it",
                cause="covered",
            )


def allowed_cover(
    version: Version, excused: Modules, is_logo: bool, damage: float, limit: float | None
) -> Finding:
    subject = "something such as a logo hides" if is_logo else "the picture obscures"
    allowed = f", and {limit:g}% is allowed" if limit is not None and damage <= limit else ""
    return finding(
        "codewords.ecc",
        f"{subject} {count(excused.bit_count(), 'module')}; the worst block uses {damage:.0f}% of "
        f"its correction capacity{allowed}",
        severity="note",
        modules=version.grid.positions(excused),
        cause="covered" if is_logo else "obscured",
    )


def cover_past_repair(version: Version, cover: Modules) -> Finding:
    return finding(
        "codewords.ecc",
        f"something such as a logo hides about {count(cover.bit_count(), 'module')}, which is more "
        "than error correction can repair",
        modules=version.grid.positions(cover),
        hint="make it smaller, move it off the symbol, or encode at a higher level",
        cause="covered",
    )


def with_allowance_advice(found: Finding, damage: float, limit: float | None) -> Finding:
    """For the finding on a logo that error correction makes up for."""
    if damage > FULL_CAPACITY or (limit is not None and damage <= limit):
        return found
    advice = f"--max-damage {math.ceil(damage)} would allow for a logo"
    if limit is not None:
        advice = f"--max-damage allows only {limit:g}%"
    return replace(found, hint=f"{found.hint}; {advice}" if found.hint else advice)
