"""Optional features: whether a reader lacks one, or has it and gets it wrong.

A few plain symbols decide, so that a case gets the same verdict alone as in a suite.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.reader_picture import Picture
from qrconform.model.scope import Scope
from qrconform.model.settings import Feature
from qrconform.readers.asking import AskedReader, once_a_run
from qrconform.readers.fillers import plain_symbols
from qrreference import Segment

_HEADERS: dict[Feature, list[Segment]] = {
    "eci": [Segment.eci(number) for number in (26, 3, 20, 1, 9, 26, 3, 899)],
    "fnc1": [Segment.fnc1(indicator) for indicator in ("first", "37", "first", "a")],
    "structured-append": [
        Segment.structured_append(*part) for part in ((0, 2, 90), (1, 2, 91), (2, 4, 92))
    ],
}
_PICTURES: dict[Feature, list[Picture]] = {
    "small-margin": [Picture(margin=margin) for margin in (2, 1, 2, 0)],
    "resampled": [Picture(scale=scale) for scale in (3.5, 4.3, 5.7, 7.25)],
    "tilted": [Picture(scale=6, tilt=tilt) for tilt in (5, 20, 35, 45, 105, 160, 240, 350)],
    "several": [Picture(others=texts) for texts in (("2",), ("3" * 50,), ("4", "5" * 50))],
    "transparent": [Picture(transparent=True)],
}

INDICATOR_HINT = "in second position, 8 bits of application indicator follow the mode of FNC1"


def lacking(symbol: ReaderSymbol, reader: AskedReader) -> list[Feature]:
    return [feature for feature in symbol.features if _lacks(reader, feature)]


@once_a_run
def _lacks(reader: AskedReader, feature: Feature) -> bool:
    """A detector reads some hard pictures by luck, so it must read most to have such a feature."""
    if feature not in _PICTURES:
        return reader.refuses_all(_samples(feature, reader.scope))
    symbology = "qr" if "qr" in reader.scope.symbologies else reader.scope.symbologies[0]
    pairs = zip(plain_symbols(reader.scope, symbology), cycle(_PICTURES[feature]))
    return not reader.reads_most([replace(plain, picture=picture) for plain, picture in pairs])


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


def to_blame(symbol: ReaderSymbol, reader: AskedReader) -> list[Feature]:
    """The features without which a symbol that fails is read."""
    return [name for name in symbol.features if reader.reading(symbol.without(name))]
