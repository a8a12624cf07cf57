"""Which ECIs a reader knows. It need not know every character set."""

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.readers.answers import sole_text
from qrconform.readers.asking import AskedReader, once_a_run
from qrconform.readers.fillers import plain_symbols
from qrconform.readers.texts import follows_the_symbol
from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import BYTE, ECI, Segment

_UNASSIGNED, _LATIN_1 = 100, 3
_WINDOWS_1251, _WINDOWS_1252 = 22, 23
_SAMPLES = 3
_LETTERS = "ŐЖΩאشกėŵ€日한é"


def unknown_eci(symbol: ReaderSymbol, reader: AskedReader) -> int | None:
    """An ECI for which the symbol is refused, by a reader that minds what the numbers mean."""
    symbology = symbol.version.symbology.name
    numbers = list(dict.fromkeys(s.values[0] for s in symbol.segments if s.mode == ECI))
    refused = next((each for each in numbers if _refuses(reader, symbology, each)), None)
    if refused is not None:
        return refused if _refuses(reader, symbology, _UNASSIGNED) else None
    # A reader that passes over such an ECI goes on in the character set before it, and may fail.
    unknown = [each for each in numbers[1:] if not follows_eci(reader, symbology, each)]
    with_known = symbol.holding(
        *(
            Segment.eci(_LATIN_1) if each.mode == ECI and each.values[0] in unknown else each
            for each in symbol.segments
        )
    )
    return unknown[0] if unknown and not reader.refuses_all([with_known]) else None


@once_a_run
def _refuses(reader: AskedReader, symbology: str, number: int) -> bool:
    samples = _samples(reader, symbology, number, "a")
    return bool(samples) and reader.refuses_all(samples)


@once_a_run
def follows_eci(reader: AskedReader, symbology: str, number: int) -> bool:
    """Whether it gives the text of that character set."""
    if number not in CODEC_OF_ECI:
        return False
    letters = _LETTERS.encode(CODEC_OF_ECI[number], "ignore").decode(CODEC_OF_ECI[number])
    for sample in _samples(reader, symbology, number, letters[:1] or "a"):
        answer = reader.answer(sample)
        if text := answer.text or sole_text(answer):
            return follows_the_symbol(text, sample.pieces)
    return False


def _samples(reader: AskedReader, symbology: str, number: int, text: str) -> list[ReaderSymbol]:
    """Small ones, so that a fault of the case's version is not taken for one of the ECI."""
    data = Segment(BYTE, text.encode(CODEC_OF_ECI.get(number, "ascii")))
    samples = (
        plain.holding(
            Segment.eci(number), *([data] if BYTE in reader.scope.modes else plain.segments)
        )
        for plain in plain_symbols(reader.scope, symbology)
    )
    return [sample for sample in samples if sample.spare_bits >= 0][:_SAMPLES]


def is_the_runtimes(symbol: ReaderSymbol, text: str, reader: AskedReader) -> bool:
    """Windows-1252 alone is taken for ISO-8859-1, by a reader that knows its sister."""
    is_1252 = {piece.eci for piece in symbol.pieces} == {_WINDOWS_1252}
    if not is_1252 or text != symbol.data.decode("iso8859-1"):
        return False
    return follows_eci(reader, symbol.version.symbology.name, _WINDOWS_1251)
