"""Whether an answer is the data of a symbol, and what is amiss with its text."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.checks.payload import Piece, bytes_of, fnc1_of, text_of
from qrconform.model.findings import Finding, finding
from qrconform.programs.protocol import Answer
from qrconform.readers.texts import follows_the_symbol, guessed_charset, has_standard_text
from qrconform.wording import listed, quote


def is_refusal(answer: Answer) -> bool:
    return answer.data is None and answer.text is None


def is_right(answer: Answer, symbol: ReaderSymbol) -> bool:
    if _has_the_bytes(answer, symbol):
        return True
    text = sole_text(answer)
    return text is not None and any(
        follows_the_symbol(text, pieces) or guessed_charset(text, pieces)
        for pieces in transmissions(symbol)
    )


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
