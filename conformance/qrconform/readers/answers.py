"""Whether an answer is the data of a symbol, and what is amiss with its text."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import permutations

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.checks.payload import Piece, bytes_of, fnc1_of, text_of
from qrconform.model.findings import Finding, finding
from qrconform.programs.protocol import Answer
from qrconform.readers.texts import (
    follows_the_symbol,
    guessed_charset,
    has_one_reading,
    has_standard_text,
    is_that_reading,
)
from qrconform.wording import hex_bytes, listed, quote
from qrreference.segment import BYTE, Segment


def is_refusal(answer: Answer) -> bool:
    return answer.data is None and answer.text is None


def gives_data(answer: Answer) -> bool:
    return any(each.data or each.text for each in (answer, *answer.others))


def describe_given(answer: Answer) -> str:
    return f"the bytes {hex_bytes(answer.data, 12)}" if answer.data else quote(answer.text or "")


def is_right(answer: Answer, symbol: ReaderSymbol) -> bool:
    """Whether it has the bytes. Text beside them is for `has_wrong_text`."""
    results = answer, *answer.others
    return all(symbol_read(each, symbol) for each in results) or _lists_several(answer, symbol)


def is_sound(answer: Answer, symbol: ReaderSymbol) -> bool:
    """Right in its bytes, and in its text as far as that is judged."""
    results = answer, *answer.others
    return is_right(answer, symbol) and not any(has_wrong_text(each, symbol) for each in results)


def symbol_read(answer: Answer, symbol: ReaderSymbol) -> ReaderSymbol | None:
    """Which of the symbols in the picture it is the data of."""
    return next((each for each in (symbol, *symbol.others) if _is_data_of(answer, each)), None)


def _is_data_of(answer: Answer, symbol: ReaderSymbol) -> bool:
    if _has_the_bytes(answer, symbol):
        return True
    text = sole_text(answer)
    return text is not None and any(
        follows_the_symbol(text, pieces) or guessed_charset(text, pieces)
        for pieces in transmissions(symbol)
    )


def _lists_several(answer: Answer, symbol: ReaderSymbol) -> bool:
    """A line for each symbol. A command has only its output, and may put nothing between them."""
    if not symbol.others or answer.others:
        return False
    symbols = symbol, *symbol.others
    line_ends = [b"\n", b"\r\n", *[b""] * answer.is_printed]
    lists = (
        line_end.join(each.data for each in chosen)
        for number in range(2, len(symbols) + 1)
        for chosen in permutations(symbols, number)
        for line_end in line_ends
    )
    return any(_is_data_of(answer, symbol.holding(Segment(BYTE, data))) for data in lists)


def has_wrong_text(answer: Answer, symbol: ReaderSymbol) -> bool:
    """Beside the right bytes, where they have one reading. Many readers format GS1 data."""
    read = symbol_read(answer, symbol)
    if read is None or answer.data is None or answer.text is None or fnc1_of(read.segments):
        return False
    return has_one_reading(read.pieces) and not is_that_reading(answer.text, read.data)


def transmissions(symbol: ReaderSymbol) -> Iterator[list[Piece]]:
    """The indicator of FNC1 in second position may lead the data, or be left out."""
    yield symbol.pieces
    if (indicator := fnc1_of(symbol.segments)) not in (None, "first"):
        yield [Piece(None, False, str(indicator).encode()), *symbol.pieces]


def _has_the_bytes(answer: Answer, symbol: ReaderSymbol) -> bool:
    return any(answer.data == bytes_of(pieces) for pieces in transmissions(symbol))


def sole_text(answer: Answer) -> str | None:
    """The text, where it has to stand for the bytes. What a command prints may be either."""
    if answer.data is None:
        return answer.text
    if answer.is_printed:
        with suppress(UnicodeDecodeError):
            return answer.data.decode()
    return None


def charset_finding(answer: Answer, symbol: ReaderSymbol) -> Finding | None:
    """For an answer that is right."""
    text = answer.text if _has_the_bytes(answer, symbol) else sole_text(answer)
    pieces = symbol.pieces
    meant = text_of(pieces) if has_standard_text(pieces) else None
    if text is None or meant is None:
        return None
    if any(follows_the_symbol(text, each) for each in transmissions(symbol)):
        return None
    found = partial(finding, "reader.charset", expected=quote(meant, 60), actual=quote(text, 60))
    if any(follows_the_symbol(text, each, "utf-8") for each in transmissions(symbol)):
        message = "bytes with no ECI are taken for UTF-8, as many encoders mean them"
        return found(message, severity="note", cause="utf-8")
    ecis = sorted({piece.eci for piece in pieces if piece.eci is not None})
    if ecis:
        cause, rule = "declared", f"the character set of ECI {listed(ecis)}"
    elif any(piece.is_kanji for piece in pieces):
        cause, rule = "kanji", "Shift JIS for kanji mode and ISO-8859-1 for the rest"
    else:
        cause, rule = "default", "ISO-8859-1, which holds where there is no ECI"
    guess = next(filter(None, (guessed_charset(text, p) for p in transmissions(symbol))), None)
    hint: str | None
    if guess is None:
        hint = "the text is not these bytes in any common character set, so some of them are lost"
    else:
        hint = f"the text is these bytes read as {guess}" if guess != "several" else None
    message = f"the bytes are right, but the text does not follow {rule}"
    return found(message, hint=hint, cause=cause)
