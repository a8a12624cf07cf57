"""Tables of fields, and what is found when a payload is held to them."""

import codecs
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from qrconform.model.findings import Finding, finding
from qrconform.model.rules import Severity
from qrconform.wording import quote

Test: TypeAlias = str | Callable[[str], object]
"""A pattern for the whole value, or a function of it."""

DECIMAL = r"\d+(\.\d*)?|\.\d+"
_LONGEST_QUOTE = 50
_CHARACTERS_OF_CONTEXT = 12


class Demand(NamedTuple):
    test: Test
    words: str
    """What belongs in the field. They follow "must" or "should"."""
    severity: Severity

    def is_met(self, value: str) -> bool:
        return matches(self.test, value) if isinstance(self.test, str) else bool(self.test(value))


def matches(pattern: str, value: str) -> bool:
    """Digits and letters are those of ASCII."""
    return _compiled(pattern).fullmatch(value) is not None


@lru_cache(maxsize=512)
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.ASCII | re.DOTALL)


def must(test: Test, words: str) -> Demand:
    return Demand(test, words, "error")


def should(test: Test, words: str) -> Demand:
    return Demand(test, words, "warning")


def at_most(length: int, severity: Severity = "error") -> Demand:
    return Demand(f".{{0,{length}}}", f"have at most {length} characters", severity)


def number_in(value: str) -> Decimal | None:
    return Decimal(value) if matches(DECIMAL, value) else None


FILLED = must(str.strip, "be filled in")


class Field:
    """Its demands are tried in order, and the first that is not met is the one reported.

    So a demand may rely on those before it, and errors come before warnings.
    """

    def __init__(self, name: str, *demands: Demand) -> None:
        self.name, self.demands = name, demands

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")

    def at(self, place: str) -> str:
        """Such as "line 8 (amount)". Some fields have no name but their id."""
        return place if self.name in place else f"{place} ({self.label})"

    def unmet(self, value: str) -> Demand | None:
        return next((demand for demand in self.demands if not demand.is_met(value)), None)

    def accepts(self, value: str) -> bool:
        unmet = self.unmet(value)
        return unmet is None or unmet.severity != "error"


@dataclass
class Reading:
    """A payload as its application reads it."""

    text: str
    fields: dict[str, str] = field(default_factory=dict)
    """Those that are not empty."""
    findings: list[Finding] = field(default_factory=list)
    is_decoded: bool = True
    """False if the bytes are in the wrong character set, so that the characters are a guess."""

    def add(
        self,
        severity: Severity,
        cause: str,
        message: str,
        hint: str | None = None,
        *,
        where: str | None = None,
        rule: str = "profile.payload",
    ) -> None:
        cause = cause.replace("_", "-")
        found = finding(rule, message, severity=severity, hint=hint, cause=cause, where=where)
        self.findings.append(found)

    def error(self, cause: str, message: str, hint: str | None = None) -> None:
        self.add("error", cause, message, hint)

    def warn(self, cause: str, message: str, hint: str | None = None) -> None:
        self.add("warning", cause, message, hint)

    def check(self, field: Field, place: str, value: str) -> bool:
        """Note the value and its first fault. True if that is no error."""
        if value:
            self.fields.setdefault(field.name, value)
        unmet = field.unmet(value)
        if unmet is None:
            return True
        verb = "must" if unmet.severity == "error" else "should"
        message = f"{field.at(place)} is {shown(value)}, but {verb} {unmet.words}"
        self.add(unmet.severity, field.name, message, where=place)
        return unmet.severity != "error"

    def decode(self, data: bytes, codec: str = "utf-8") -> str:
        """A wrong character set or a byte order mark is one fault, and the rest is still read."""
        if data.startswith(codecs.BOM_UTF8):
            self.error(
                "byte-order-mark",
                "the text starts with a byte order mark (the invisible bytes EF BB BF)",
                "choose the character set UTF-8 without a byte order mark",
            )
        content = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = content.decode(codec)
            self.text = data.decode(codec, "replace")
        except UnicodeDecodeError as error:
            text, name = content.decode("cp1252", "replace"), codec.upper()
            self.is_decoded = False
            line_start = text.rfind("\n", 0, error.start) + 1
            start = max(line_start, error.start - _CHARACTERS_OF_CONTEXT)
            around = text[start : error.start + _CHARACTERS_OF_CONTEXT].splitlines()[0]
            self.error(
                "charset",
                f"the text is in the wrong character set: byte {content[error.start]:02X} "
                f"in {quote(around)} is not {name}",
                f"encode the text as {name} before it goes into the symbol",
            )
        return text


def shown(value: str) -> str:
    return quote(value, _LONGEST_QUOTE) if value else "empty"
