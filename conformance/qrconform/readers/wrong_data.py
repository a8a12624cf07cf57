"""Saying how an answer differs from the data of its symbol."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.cases.reader_symbol import FEATURE_OF_HEADER, ReaderSymbol
from qrconform.checks.charset_tables import decode
from qrconform.checks.payload import text_of
from qrconform.model.findings import Finding, finding, first_difference, with_codeword_diff
from qrconform.model.rules.rule import CONTRACT
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import (
    describe_given,
    gives_data,
    is_refusal,
    symbol_read,
    transmissions,
)
from qrconform.readers.asking import AskedReader, once_a_run
from qrconform.readers.features import INDICATOR_HINT, to_blame
from qrconform.readers.fillers import plain_symbols, ruined
from qrconform.readers.texts import guessed_charset
from qrconform.wording import quote
from qrreference.segment import BYTE, DATA_MODES, FNC1_SECOND, Segment


class _Mistake(NamedTuple):
    cause: str
    message: str
    hint: str | None = None


_SYMBOLOGY_IDENTIFIER = re.compile(rb"\]Q[0-6]")
_WITH_NUL, _WITH_LATIN_1 = b"a\0b", b"a\xe9b"
_CUT_AT_NUL = _Mistake(
    "cut-at-nul", "the data ends at its first NUL", "pass on its length, and no C string"
)
_NOT_UTF_8 = _Mistake(
    "not-utf-8",
    "bytes that are not UTF-8 are dropped",
    "bytes with no ECI are ISO-8859-1; if the reader has the bytes, return those",
)


def wrong_data(answer: Answer, symbol: ReaderSymbol, reader: AskedReader) -> Finding:
    if symbol_read(answer, symbol):
        other = next(each for each in answer.others if not symbol_read(each, symbol))
        message = f"beside the data it returns {describe_given(other)}, which no symbol holds"
        return _finding(_Mistake("extra-result", message))
    if symbol.others and gives_data(answer):
        message = f"it returns {describe_given(answer)}, which none of the picture's symbols holds"
        return _finding(_Mistake("several", message, "return one of them, or a list of results"))
    if answer.data is not None:
        mistake = _mistake(answer.data, symbol, reader)
        found = with_codeword_diff(_finding(mistake), symbol.data, answer.data, "byte")
        return found if answer.data else replace(found, actual="nothing", where=None)
    assert answer.text is not None
    meant = text_of(symbol.pieces) or symbol.data.decode("iso8859-1")
    mistake = _mistake_in_text(answer.text, meant, symbol, reader)
    return _with_text_diff(_finding(mistake), meant, answer.text)


def wrong_text(answer: Answer, symbol: ReaderSymbol) -> Finding:
    """Beside the right bytes, which have one reading."""
    text, meant = answer.text or "", text_of(symbol.pieces) or ""
    lengths = [segment.count for segment in symbol.segments if segment.mode in DATA_MODES]
    place = _segment_at(first_difference(meant, text), lengths, symbol)
    mode, where = place or ("extra", "what follows the data")
    hint = f"the text is built apart from the bytes, so look at {where} there"
    if guess := guessed_charset(text, symbol.pieces):
        hint = f"kanji mode is always Shift JIS, but the text is these bytes read as {guess}"
    mistake = _Mistake(
        f"{mode}-text", "the bytes are right, but the text is not what they say", hint
    )
    return _with_text_diff(
        _finding(_identifier(text.encode(errors="replace"), symbol) or mistake), meant, text
    )


def _with_text_diff(found: Finding, meant: str, text: str) -> Finding:
    first = first_difference(meant, text)
    start, lead = (0, "") if first < 30 else (first - 10, "... ")
    return replace(
        found,
        expected=lead + quote(meant[start : start + 40]),
        actual=lead + quote(text[start : start + 40]),
        where=f"character {first}",
    )


def why_empty(found: Finding, symbol: ReaderSymbol, reader: AskedReader) -> Finding:
    """An empty success may be the reader's way to fail, or a stream that it left too early."""
    answer = reader.answer(ruined(symbol))
    if not (is_refusal(answer) or answer.data or answer.text):
        hint = "it does the same for a ruined symbol; if that is how it fails, refuse instead"
        return replace(found, hint=hint)
    blamed = next(iter(to_blame(symbol, reader)), None)
    if blamed in FEATURE_OF_HEADER.values():
        hint = (
            f"it reads this data without {blamed}, so it stops at that header: consume all of a "
            "known header, and refuse an unknown mode"
        )
        hint += f"; {INDICATOR_HINT}" * (blamed == "fnc1" and FNC1_SECOND in symbol.modes)
        return replace(found, hint=hint, cause=f"empty-{blamed}")
    return found


def _finding(mistake: _Mistake) -> Finding:
    found = finding("reader.data", mistake.message, hint=mistake.hint, cause=mistake.cause)
    # The standard's transmission protocol has a prefix. That data comes bare is our own rule.
    return replace(found, clause=CONTRACT) if mistake.cause == "labelled" else found


def _mistake_in_text(text: str, meant: str, symbol: ReaderSymbol, reader: AskedReader) -> _Mistake:
    if labelled := _identifier(text.encode(errors="replace"), symbol):
        return labelled
    if "\ufffd" in text and "\ufffd" not in meant:
        return _Mistake(
            "lossy-text",
            "the text has replacement characters where the symbol has data",
            "bytes with no ECI are ISO-8859-1 and kanji are Shift JIS; if the reader has the "
            "bytes, return those",
        )
    if not text or (symbol.data.isascii() and meant.isascii() and text.isascii()):
        return _mistake(text.encode(), symbol, reader)
    if text == meant.partition("\0")[0] and _misreads(reader, _WITH_NUL):
        return _CUT_AT_NUL
    if _drops_what_is_not_utf_8(text.encode(errors="replace"), symbol, reader):
        return _NOT_UTF_8
    modes = {mode for mode in symbol.modes if mode in DATA_MODES}
    kind = modes.pop() if len(modes) == 1 else "mixed"
    return _Mistake(
        f"{kind}-text", "the text is not the symbol's bytes in any common character set"
    )


def _mistake(actual: bytes, symbol: ReaderSymbol, reader: AskedReader) -> _Mistake:
    if known := _identifier(actual, symbol) or next(_known_mistakes(actual, symbol, reader), None):
        return known
    first = first_difference(symbol.data, actual)
    place = _segment_at(first, [len(piece.data) for piece in symbol.pieces], symbol)
    if place is None:
        return _Mistake("extra-data", "more follows the symbol's data")
    mode, where = place
    what = "stops short" if first == len(actual) else "goes wrong"
    return _Mistake(f"{mode}-data", f"the data {what} in {where}")


def _segment_at(at: int, lengths: list[int], symbol: ReaderSymbol) -> tuple[str, str] | None:
    """The mode of the data segment that holds this place, and words for that segment."""
    modes = [segment.mode for segment in symbol.segments if segment.mode in DATA_MODES]
    for number, (mode, end) in enumerate(zip(modes, accumulate(lengths), strict=True)):
        if at < end:
            return mode, f"data segment {number}, in {mode} mode" if modes[1:] else f"{mode} mode"
    return None


def _identifier(actual: bytes, symbol: ReaderSymbol) -> _Mistake | None:
    prefix = _SYMBOLOGY_IDENTIFIER.match(actual)
    if prefix is None or symbol.data.startswith(prefix[0]):
        return None
    return _Mistake(
        "labelled",
        f"it puts the symbology identifier {prefix[0].decode()} in front of the data",
        "the standard's transmission protocol does that, but qrconform takes bare data: take the "
        "prefix off, and undo any ECI escapes",
    )


def _known_mistakes(actual: bytes, symbol: ReaderSymbol, reader: AskedReader) -> Iterator[_Mistake]:
    """Each explains the answer exactly."""
    data = symbol.data
    if b"\0" in data and actual == data.partition(b"\0")[0] and _misreads(reader, _WITH_NUL):
        yield _CUT_AT_NUL
    if _drops_what_is_not_utf_8(actual, symbol, reader):
        yield _NOT_UTF_8
    if not actual:
        yield _Mistake("empty", "it reports a success with no data")
    if actual in (data.strip(), data.rstrip()):
        yield _Mistake("trimmed", "white space at the ends of the data is lost")
    if (unescaped := symbol.without("fnc1").data) != data and actual.endswith(unescaped):
        yield _Mistake(
            "fnc1-percent",
            "the escapes of FNC1 are left in the data",
            "after FNC1, % in an alphanumeric segment stands for GS (1D), and %% for %",
        )
    before, found, after = actual.rpartition(data) if data else (b"", b"", b"")
    if found and len(before) > 1 and before.isascii() and len(after) <= 2:
        yield _Mistake(
            "labelled",
            f"it puts {quote(before.decode())} in front of the data",
            "return the data alone, with no label or header",
        )
    text = decode(actual, "utf-8")
    if text and any(guessed_charset(text, pieces) for pieces in transmissions(symbol)):
        yield _Mistake(
            "converted",
            "the bytes are not the symbol's own, but its text in UTF-8",
            "what has been converted is text, so return it as `text`",
        )


def _drops_what_is_not_utf_8(actual: bytes, symbol: ReaderSymbol, reader: AskedReader) -> bool:
    """It may drop just those bytes, or the whole of their segment."""
    pieces = [piece for piece in symbol.pieces if not piece.is_kanji]
    whole = [piece for piece in pieces if decode(piece.data, "utf-8") is not None]
    if len(whole) == len(pieces):
        return False
    kanji_too = (p for p in symbol.pieces if p.is_kanji or p in whole)
    without_segments = "".join(
        decode(piece.data, "shift_jis" if piece.is_kanji else "utf-8") or "" for piece in kanji_too
    )
    explanations = without_segments.encode(), symbol.data.decode(errors="ignore").encode()
    return actual in explanations and _misreads(reader, _WITH_LATIN_1)


@once_a_run
def _misreads(reader: AskedReader, data: bytes) -> bool:
    """A hint claims a habit, so the plainest symbol that would show the habit must bear it out."""
    plain = (
        each.holding(Segment(BYTE, data))
        for symbology in reader.scope.symbologies
        for each in plain_symbols(reader.scope, symbology)
        if BYTE in each.version.stream.indicators
    )
    return reader.first_read(each for each in plain if each.spare_bits >= 0) is None
