"""Saying how an answer differs from the data of its symbol."""

import dataclasses
from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.cases.damage import errors_of
from qrconform.cases.reader_symbol import FEATURE_OF_HEADER, ReaderSymbol
from qrconform.checks.charset_tables import decode
from qrconform.checks.payload import text_of
from qrconform.model.findings import Finding, finding, first_difference, with_codeword_diff
from qrconform.model.reader_case import Damage
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import is_refusal, sole_text, transmissions
from qrconform.readers.asking import AskedReader
from qrconform.readers.features import INDICATOR_HINT, to_blame
from qrconform.readers.texts import guessed_charset
from qrconform.wording import quote
from qrreference.segment import DATA_MODES, FNC1_SECOND


class _Mistake(NamedTuple):
    cause: str
    message: str
    hint: str | None = None


def wrong_data(answer: Answer, symbol: ReaderSymbol) -> Finding:
    text = sole_text(answer)
    if answer.data is not None:
        mistake = _mistake(answer.data, symbol)
        found = with_codeword_diff(_finding(mistake), symbol.data, answer.data, "byte")
        return found if answer.data else replace(found, actual="nothing", where=None)
    assert text is not None
    meant = text_of(symbol.pieces) or symbol.data.decode("iso8859-1")
    mistake = _mistake_in_text(text, meant, symbol)
    first = first_difference(meant, text)
    start, lead = (0, "") if first < 30 else (first - 10, "... ")
    return replace(
        _finding(mistake),
        expected=lead + quote(meant[start : start + 40]),
        actual=lead + quote(text[start : start + 40]),
        where=f"character {first}",
    )


def why_empty(found: Finding, symbol: ReaderSymbol, reader: AskedReader) -> Finding:
    """An empty success may be the reader's way to fail, or a stream that it left too early."""
    ruin = Damage(errors=symbol.capacity.ecc_per_block + 2)
    ruined = dataclasses.replace(symbol, errors=errors_of(ruin, symbol.capacity))
    answer = reader.answer(ruined)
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
    return finding("reader.data", mistake.message, hint=mistake.hint, cause=mistake.cause)


def _mistake_in_text(text: str, meant: str, symbol: ReaderSymbol) -> _Mistake:
    if "\ufffd" in text and "\ufffd" not in meant:
        return _Mistake(
            "lossy-text",
            "the text has replacement characters where the symbol has data",
            "bytes with no ECI are ISO-8859-1 and kanji are Shift JIS; if the reader has the "
            "bytes, return those",
        )
    first = first_difference(meant, text)
    if symbol.data.isascii() and meant.isascii() and text.isascii():
        return _mistake(text.encode(), symbol)
    if not text:
        return _mistake(b"", symbol)
    if meant[first : first + 1] == "\0" and first == len(text):
        return _CUT_AT_NUL
    modes = {mode for mode in symbol.modes if mode in DATA_MODES}
    kind = modes.pop() if len(modes) == 1 else "mixed"
    return _Mistake(
        f"{kind}-text", "the text is not the symbol's bytes in any common character set"
    )


_CUT_AT_NUL = _Mistake(
    "cut-at-nul", "the data ends at its first NUL", "pass on its length, and no C string"
)


def _mistake(actual: bytes, symbol: ReaderSymbol) -> _Mistake:
    known = next(_known_mistakes(actual, symbol), None)
    if known is not None:
        return known
    first, end = first_difference(symbol.data, actual), 0
    modes = [segment.mode for segment in symbol.segments if segment.mode in DATA_MODES]
    for number, (mode, piece) in enumerate(zip(modes, symbol.pieces, strict=True)):
        end += len(piece.data)
        if first < end:
            segment = f"data segment {number}, in {mode} mode" if len(modes) > 1 else f"{mode} mode"
            what = "stops short" if first == len(actual) else "goes wrong"
            return _Mistake(f"{mode}-data", f"the data {what} in {segment}")
    return _Mistake("extra-data", "more follows the symbol's data")


def _known_mistakes(actual: bytes, symbol: ReaderSymbol) -> Iterator[_Mistake]:
    """Each explains the answer exactly."""
    data = symbol.data
    if b"\0" in data and actual == data.partition(b"\0")[0]:
        yield _CUT_AT_NUL
    if actual == data.strip() or actual == data.rstrip():
        yield _Mistake("trimmed", "white space at the ends of the data is lost")
    if not actual:
        yield _Mistake("empty", "it reports a success with no data")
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
            "return the data alone, with no label, header or symbology identifier",
        )
    text = decode(actual, "utf-8")
    if text and any(guessed_charset(text, pieces) for pieces in transmissions(symbol)):
        yield _Mistake(
            "converted",
            "the bytes are not the symbol's own, but its text in UTF-8",
            "what has been converted is text, so return it as `text`",
        )
