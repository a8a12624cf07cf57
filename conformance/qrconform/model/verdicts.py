"""The results of `verify` and `diff`: a verdict on each symbol."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

import msgspec

from qrconform.model.findings import Finding
from qrconform.model.results import RESULT_SCHEMA, Exhibit

Verdict: TypeAlias = Literal["pass", "fail", "unreadable"]
WORST_FIRST: tuple[Verdict, ...] = ("fail", "unreadable", "pass")


class SegmentInfo(msgspec.Struct, omit_defaults=True, frozen=True):
    """A segment as read from a symbol. Headers have only their own fields."""

    mode: str
    count: int | None = None
    data: str | None = None
    eci: int | None = None
    fnc1: str | None = None
    index: int | None = None
    total: int | None = None
    parity: int | None = None

    def describe(self) -> str:
        if self.index is not None:
            return f"part {self.index + 1} of {self.total}"
        value = next((v for v in (self.count, self.eci, self.fnc1) if v is not None), "")
        return f"{self.mode} {value}"


class SymbolResult(msgspec.Struct, kw_only=True):
    """The verdict on one symbol. What could not be read from it is None."""

    source: str
    verdict: Verdict
    reason: str | None = None
    """Why the verdict is "unreadable"."""
    page: int | None = None
    """From 1. None if the entry speaks of a whole file."""
    place: str | None = None
    """Such as "page 2, symbol 3", where the source alone does not say which symbol this is."""
    box: tuple[int, int, int, int] | None = None
    """Left, top, right and bottom in the page's pixels, without the quiet zone."""
    page_size: tuple[int, int] | None = None
    """The width and height of the page in those pixels."""
    module_mm: float | None = None
    width_mm: float | None = None
    """Without the quiet zone."""
    damage: float | None = None
    """The share of its correction capacity, in percent, that the worst block uses."""
    symbology: str | None = None
    version: int | str | None = None
    level: str | None = None
    mask: int | None = None
    segments: list[SegmentInfo] = []
    text: str | None = None
    data: str | None = None
    profile: str | None = None
    """The one that it was held to."""
    fields: dict[str, str] = {}
    """What the profile reads from it, without the empty ones."""
    suggested_profile: str | None = None
    """The one that its payload looks meant for, if none was asked for."""
    findings: list[Finding] = []
    scans: bool | None = None
    """Whether zxing-cpp reads it as it was drawn."""
    orientation: str | None = None
    not_judged: list[str] = []
    exhibit: Exhibit | None = None

    @property
    def ok(self) -> bool:
        return self.verdict == "pass"

    @property
    def label(self) -> str:
        return f"{self.source} ({self.place})" if self.place else self.source


def worst(symbols: Iterable[SymbolResult]) -> SymbolResult:
    """The first of those with the worst verdict."""
    return min(symbols, key=lambda symbol: WORST_FIRST.index(symbol.verdict))


class VerifyResult(msgspec.Struct, kw_only=True):
    schema: int = RESULT_SCHEMA
    verdict: Verdict
    symbols: list[SymbolResult]
    skipped: list[str] = []
    """The files in a folder that are no picture, document or matrix."""
    pages_without_symbol: dict[str, list[int]] = {}
    """For each document that has a symbol on another page."""
    flags: list[str] = []
    """The options that the verdicts depend on, as words of a command line."""

    @property
    def ok(self) -> bool:
        return self.verdict == "pass"

    @property
    def exit_code(self) -> int:
        if any(symbol.verdict == "unreadable" for symbol in self.symbols):
            return 2
        return 0 if self.verdict == "pass" else 1


class Difference(msgspec.Struct, kw_only=True):
    """One stage at which two symbols part."""

    stage: str
    kind: Literal["input", "choice", "fault"]
    """Other data was given, the standard leaves it to the encoder, or one symbol is wrong."""
    first: str
    second: str
    where: str | None = None


class DiffResult(VerifyResult, kw_only=True):
    differences: list[Difference] = []
    """In the order of the stages, and without those that merely follow from an earlier one."""
    differing_modules: int | None = None
    """None when the sizes differ."""
    options: list[str] = []
    """For each symbol, the options that make the other one's choices equal to its own."""
