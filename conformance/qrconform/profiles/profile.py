"""What a profile states."""

import re
from collections.abc import Callable
from typing import NamedTuple

from qrconform.model.findings import Finding
from qrconform.profiles.reading import Reading


class Content(NamedTuple):
    """What a symbol holds."""

    data: bytes
    text: str
    """The likeliest reading of the bytes, for an application that names no character set."""
    fnc1: str | None = None
    ecis: frozenset[int] = frozenset()


class Printing(NamedTuple):
    """The layout of a symbol with a Swiss cross. Lengths are millimetres."""

    width: float
    tolerance: float
    cross: float
    margin: float


class SymbolDemands(NamedTuple):
    """The level and the largest version are errors. The others are warnings."""

    level: str | None = None
    max_version: int | None = None
    max_version_holds: int | None = None
    """For more bytes than this, a larger version is only a warning."""
    smallest_version: bool = False
    byte_mode: bool = False
    module_mm: tuple[float, float] | None = None
    printing: Printing | None = None


class Profile(NamedTuple):
    name: str
    title: str
    """With its article, as in "it is a Swiss QR-bill"."""
    edition: str
    recognises: Callable[[Content], bool]
    check: Callable[[Content, Reading], None]
    symbol: SymbolDemands = SymbolDemands()
    fixes_charset: bool = True
    """Whether readers know the character set, so that our advice to declare it does not apply."""

    def read(self, content: Content) -> Reading:
        reading = Reading(content.text)
        self.check(content, reading)
        return reading

    def overrules(self, found: Finding) -> bool:
        """Whether the finding is general advice, for which the application has a rule."""
        return (
            (self.fixes_charset and found.rule == "charset.undeclared")
            or (self.symbol.byte_mode and found.rule == "choice.segments")
            or (self.symbol.smallest_version and found.rule == "choice.version")
        )


def two_of(*signs: bytes) -> Callable[[Content], bool]:
    """One fault spoils one sign of a payload, and other texts seldom have two by chance."""
    *others, last = (re.compile(sign, re.IGNORECASE | re.DOTALL) for sign in signs)

    def recognises(content: Content) -> bool:
        found = len([sign for sign in others if sign.search(content.data)])
        return found > 1 or (found == 1 and last.search(content.data) is not None)

    return recognises
