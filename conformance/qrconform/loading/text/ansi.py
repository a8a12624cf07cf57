"""The colours that ANSI escape sequences give to the characters of a text."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple, TypeAlias

DARK, LIGHT, INK, PAPER = "d", "l", "i", "p"
"""Tones. The last two are the terminal's own colours, whichever of them is the dark one."""

_ESCAPE = re.compile(r"\x1b\[([0-9;:?]{0,64})([A-Za-z])")
_INVISIBLE = re.compile("[\ufe0e\ufe0f\ufeff\u200b\x1a]")
_DARK_OF_16 = {0, 1, 4, 5, 8}


class Span(NamedTuple):
    text: str
    ink: str
    paper: str


Line: TypeAlias = list[Span]


def paint(lines: list[str]) -> list[Line]:
    pen = _Pen()
    return [list(pen.write(_INVISIBLE.sub("", line).rstrip("\t"))) for line in lines]


class _Pen:
    def __init__(self) -> None:
        self._reset()

    def write(self, line: str) -> Iterator[Span]:
        pieces = _ESCAPE.split(line.expandtabs(4))
        for at in range(0, len(pieces), 3):
            if at and pieces[at - 1] == "m":
                self._obey(int(code or 0) for code in re.split("[;:?]", pieces[at - 2]))
            if pieces[at]:
                tones = (self._paper, self._ink) if self._swapped else (self._ink, self._paper)
                yield Span(pieces[at], *tones)

    def _reset(self) -> None:
        self._ink, self._paper, self._swapped = INK, PAPER, False

    def _obey(self, codes: Iterator[int]) -> None:
        for code in codes:
            group, colour = divmod(code, 10)
            if code == 0:
                self._reset()
            elif code in (7, 27):
                self._swapped = code == 7
            elif group in (3, 9):
                self._ink = _tone(colour, codes) or INK
            elif group in (4, 10):
                self._paper = _tone(colour, codes) or PAPER


def _tone(colour: int, arguments: Iterator[int]) -> str | None:
    """None for the terminal's own colour."""
    if colour == 9:
        return None
    if colour != 8:
        dark = colour in _DARK_OF_16
    elif next(arguments, 5) == 2:
        dark = sum(islice(arguments, 3)) < 384
    else:
        dark = _is_dark_of_256(next(arguments, 0))
    return DARK if dark else LIGHT


def _is_dark_of_256(index: int) -> bool:
    if index < 16:
        return index in _DARK_OF_16
    if index >= 232:
        return index < 244
    cube = index - 16
    return cube // 36 + cube // 6 % 6 + cube % 6 < 7
