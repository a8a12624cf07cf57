"""Optional features: whether a reader lacks one, or has it and gets it wrong.

A few plain symbols decide, so that a case gets the same verdict alone as in a suite.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import cycle

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.scope import Scope
from qrconform.model.settings import Feature
from qrconform.readers.answers import is_refusal
from qrconform.readers.asking import AskedReader
from qrconform.readers.fillers import plain_symbols
from qrreference import Segment
from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import BYTE, ECI

_HEADERS: dict[Feature, list[Segment]] = {
    "eci": [Segment.eci(number) for number in (26, 3, 20, 1, 9, 26, 3, 899)],
    "fnc1": [Segment.fnc1(indicator) for indicator in ("first", "37", "first", "a")],
    "structured-append": [
        Segment.structured_append(*part) for part in ((0, 2, 90), (1, 2, 91), (2, 4, 92))
    ],
}
_UNASSIGNED_ECI = 100
_ECI_SAMPLES = 3

INDICATOR_HINT = "in second position, 8 bits of application indicator follow the mode of FNC1"


class Features:
    """Remembers what it finds, since that holds for the whole run."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._lacks: dict[Feature, bool] = {}

    def lacking(self, symbol: ReaderSymbol, reader: AskedReader) -> list[Feature]:
        """Those of the symbol's features of which the reader cleanly refuses every sample."""
        for feature in symbol.features:
            if feature not in self._lacks:
                self._lacks[feature] = _refuses_all(_samples(feature, self._scope), reader)
        return [feature for feature in symbol.features if self._lacks[feature]]


def _refuses_all(symbols: Iterable[ReaderSymbol], reader: AskedReader) -> bool:
    pairs = zip(symbols, cycle(reader.presentations))
    return all(is_refusal(reader.answer(*pair)) for pair in pairs)


def _samples(feature: Feature, scope: Scope) -> Iterator[ReaderSymbol]:
    for symbology in scope.symbologies:
        plain = plain_symbols(scope, symbology)
        if feature == "mirrored":
            yield from (replace(symbol, mirrored=True) for symbol in plain)
        elif feature == "reversed":
            yield from (replace(symbol, reversed=True) for symbol in plain)
        else:
            for symbol, header in zip(plain, cycle(_HEADERS[feature])):
                if header.mode in symbol.version.stream.indicators:
                    sample = symbol.holding(header, *symbol.segments)
                    yield from [sample] * (sample.spare_bits >= 0)


def unknown_eci(symbol: ReaderSymbol, reader: AskedReader) -> int | None:
    """An ECI that is refused for its number, by a reader that minds what the numbers mean."""

    def is_refused(number: int) -> bool:
        """In small symbols, so that a fault of the case's version is not taken for this."""
        letter = Segment(BYTE, "a".encode(CODEC_OF_ECI.get(number, "ascii")))
        samples = [
            plain.holding(Segment.eci(number), *([letter] if has_bytes else plain.segments))
            for plain in plain_symbols(reader.scope, symbol.version.symbology.name)
        ]
        fitting = [sample for sample in samples if sample.spare_bits >= 0]
        return bool(fitting) and _refuses_all(fitting[:_ECI_SAMPLES], reader)

    has_bytes = BYTE in reader.scope.modes
    numbers = dict.fromkeys(s.values[0] for s in symbol.segments if s.mode == ECI)
    refused = next(filter(is_refused, numbers), None)
    return refused if refused is not None and is_refused(_UNASSIGNED_ECI) else None


def to_blame(symbol: ReaderSymbol, reader: AskedReader) -> list[Feature]:
    """The features without which a symbol that fails is read."""
    return [name for name in symbol.features if reader.reading(symbol.without(name))]
