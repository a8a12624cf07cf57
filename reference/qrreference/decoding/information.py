"""The format and version information (ISO/IEC 18004:2015, 7.9, 7.10 and Annexes C and D)."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from qrreference.errors import DecodeError
from qrreference.grid import Modules, Position
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import format_modules
from qrreference.symbologies.model2 import version_positions
from qrreference.symbology import Version

# Valid words differ in at least 7 bits, so no word is this near to two of them.
CORRECTABLE_BITS = 3


class Format(NamedTuple):
    level: str
    mask: int


@cache
def formats_of(version: Version) -> dict[Modules, Format]:
    """Every format of the version, under the dark modules that spell it."""
    choices = product(version.capacities, version.symbology.masks)
    return {format_modules(version, level, mask): Format(level, mask) for level, mask in choices}


def exact_format(modules: Modules, version: Version) -> Format | None:
    """The level and mask, if every copy spells them without a wrong bit."""
    return formats_of(version).get(modules & function_patterns(version).areas["format"])


def read_format(modules: Modules, version: Version) -> Format:
    found = exact_format(modules, version)
    if found is None:
        raise DecodeError("format", f"it spells no level and mask of version {version.name}")
    return found


def readable_formats(modules: Modules, version: Version) -> list[Format]:
    """What each copy is corrected to: one format, or two if the copies disagree."""
    copies = version.symbology.format_positions(version)
    found = [
        choice
        for spelled, choice in formats_of(version).items()
        if min(_wrong_bits(modules ^ spelled, version, copies)) <= CORRECTABLE_BITS
    ]
    if not found:
        raise DecodeError("format", f"every copy has more than {CORRECTABLE_BITS} wrong bits")
    return found


def check_version(modules: Modules, version: Version, correct: bool = False) -> None:
    """The version information must agree with the size. For a reader, one good copy will do."""
    patterns = function_patterns(version)
    wrong = (modules ^ patterns.dark) & patterns.areas.get("version", 0)
    if not wrong:
        return
    first, second = _wrong_bits(wrong, version, version_positions(version))
    if not correct or min(first, second) > CORRECTABLE_BITS:
        reason = f"its copies differ in {first} and {second} bits from version {version.name}"
        raise DecodeError("version", reason)


def _wrong_bits(
    wrong: Modules, version: Version, copies: Sequence[Sequence[Position]]
) -> list[int]:
    return [(wrong & version.grid.of(copy)).bit_count() for copy in copies]
