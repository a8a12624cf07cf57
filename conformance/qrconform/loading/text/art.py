"""Matrices drawn with characters: "#", blocks, half blocks and the colours of a terminal."""

from collections.abc import Iterable
from itertools import groupby

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.text import ansi
from qrconform.model import matrices
from qrconform.model.loaded import Loaded, Margins, Rows

_INK = "#Xx@*█▓■●◼⬛"
_PAPER = " .-_·░□○◻⬜\xa0\u2002\u2003\u2007\u3000"
_UPPER, _LOWER = "▀", "▄"
_MARKS = frozenset(_INK + _UPPER + _LOWER)
_ALPHABET = _MARKS | frozenset(_PAPER)
_FEWEST_LINES = 4


def read_art(lines: list[str]) -> Loaded:
    painted = _drawing(ansi.paint(lines))
    halved = any(_UPPER in span.text or _LOWER in span.text for line in painted for span in line)
    halves = (_UPPER, _LOWER) if halved else ("",)
    tones = ["".join(_tones(span, half) for span in line) for line in painted for half in halves]
    width = max(map(len, tones))
    if width > limits.MATRIX_LINES:
        raise UnreadableError(f"the lines are longer than the limit of {limits.MATRIX_LINES}")
    used = set().union(*tones)
    # Light paint shows on a dark terminal, and dark paint on a light one.
    on_dark = ansi.LIGHT in used
    paper, ink = "10" if on_dark else "01"
    digits = str.maketrans({ansi.DARK: "1", ansi.LIGHT: "0", ansi.PAPER: paper, ansi.INK: ink})
    whole = tuple(row.translate(digits).ljust(width, paper) for row in tones)
    rows = _symbol_in(whole, paper, ink if halved else None)
    if not _is_symbol(rows) and not matrices.has_legal_size(rows):
        raise UnreadableError("the text is not a matrix: it has no finder pattern in any corner")
    if not _states_its_colours(tones):
        return Loaded(rows, polarity_is_known=False)
    return Loaded(rows, margins=_margins(tones, rows))


def is_like_art(lines: list[str]) -> bool:
    """Whether several lines in a row are drawings, and differ, as those of a banner do not."""
    filled = (line for line in ansi.paint(lines) if _has_marks(line) or _text_of(line).strip())
    return any(
        is_drawn and len({tuple(line) for line in stretch if _is_varied(line)}) >= _FEWEST_LINES
        for is_drawn, stretch in groupby(filled, lambda line: _is_mostly_drawn(_text_of(line)))
    )


def _text_of(line: ansi.Line) -> str:
    return "".join(span.text for span in line)


def _is_varied(line: ansi.Line) -> bool:
    """The edges of a comment in a program are not."""
    return len(line) > 2 or sum(map(_text_of(line).count, _MARKS)) > 2


def _is_mostly_drawn(text: str) -> bool:
    return len(text) >= 7 and sum(character not in _ALPHABET for character in text) <= 1


def _states_its_colours(tones: list[str]) -> bool:
    """The terminal's own colours may lie around the drawing, as below an odd number of rows."""
    inside = (row.strip(ansi.PAPER) for row in tones)
    return set().union(*inside) == {ansi.DARK, ansi.LIGHT}


def _margins(tones: list[str], symbol: Rows) -> Margins | None:
    """Only paint counts as a quiet zone, since the terminal around it may be of any colour."""
    painted = [row.strip(ansi.PAPER) for row in tones if row.strip(ansi.PAPER)]
    is_reversed = symbol[0].startswith("0000000") and symbol[1].startswith("0111110")
    ink = ansi.LIGHT if is_reversed else ansi.DARK
    inked = ["".join("01"[tone == ink] for tone in row) for row in painted]
    box = matrices.content_box(inked, "0")
    if box is None:
        return None
    across, down = box.width / len(symbol[0]), box.height / len(symbol)
    right, bottom = min(map(len, painted)) - box.right, len(painted) - box.bottom
    return Margins(box.top / down, max(right, 0) / across, bottom / down, box.left / across)


def _drawing(lines: list[ansi.Line]) -> list[ansi.Line]:
    """The one stretch of lines that is a drawing, without a title or other text."""
    texts = list(map(_text_of, lines))
    stretches = [
        list(places)
        for drawn, places in groupby(range(len(lines)), lambda at: _ALPHABET.issuperset(texts[at]))
        if drawn
    ]
    drawings = [
        places
        for places in stretches
        if sum(_has_marks(lines[at]) for at in places) >= _FEWEST_LINES
    ]
    if not drawings:
        raise UnreadableError("it is not an image, an SVG or a matrix of 0 and 1, # or blocks")
    first, last = drawings[0][0], drawings[0][-1]
    for at in first - 1, last + 1:
        # A row with a stray character must not pass for a title, and so shorten the matrix.
        if 0 <= at < len(lines) and (_is_like_a_row(texts[at]) or (at > last and drawings[1:])):
            raise UnreadableError(f"line {at + 1} has a character that is not part of a drawing")
    return lines[first : last + 1]


def _has_marks(line: Iterable[ansi.Span]) -> bool:
    return any(span.paper != ansi.PAPER or not _MARKS.isdisjoint(span.text) for span in line)


def _is_like_a_row(text: str) -> bool:
    strays = sum(character not in _ALPHABET for character in text)
    return strays <= 2 and len(text) >= 7 and sum(map(text.count, _MARKS)) > strays


def _tones(span: ansi.Span, half: str) -> str:
    inked = _INK + half
    return "".join([span.ink if character in inked else span.paper for character in span.text])


def _symbol_in(rows: Rows, paper: str, filler: str | None) -> Rows:
    """Bare paper around a drawing means nothing, as editors trim it.

    Half blocks come in pairs of rows, so a drawing in them may have an odd row of `filler`.
    """
    box = matrices.content_box(rows, paper)
    if box is None:
        raise UnreadableError("the drawing is blank")
    rows = matrices.cropped(rows, box)
    if not any(row[1::2].strip(paper) for row in rows):
        rows = tuple(row[::2] for row in rows)
    symbol = matrices.without_magnification(matrices.without_margin(rows))
    if matrices.has_legal_size(symbol):
        return symbol
    if filler and (inner := matrices.content_box(rows, filler)):
        unfilled = matrices.cropped(rows, inner)
        if matrices.has_legal_size(unfilled):
            return unfilled
    # Both ends of the lowest rMQR are solid, so in one polarity they went with the paper.
    for end in paper, paper * 2:
        widened = matrices.without_magnification(tuple(end + row + end for row in rows))
        if len(widened) == 7 and matrices.has_legal_size(widened) and _is_symbol(widened):
            return widened
    if matrices.has_separate_parts(symbol):
        raise UnreadableError("the drawing has separate parts: give one symbol in each file")
    return symbol


def _is_symbol(rows: Rows) -> bool:
    return matrices.finder_flaws(rows) <= matrices.MOST_FINDER_FLAWS
