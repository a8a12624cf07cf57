"""A symbol that is read in a plain picture, and refused in the picture of its case."""

from dataclasses import replace
from itertools import cycle

from msgspec import structs

from qrconform.cases.picture_kinds import ordinary_kinds
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.findings import Finding, finding
from qrconform.model.reader_picture import USUAL, Picture
from qrconform.model.rules.rule import CONTRACT
from qrconform.readers.asking import AskedReader, once_a_run
from qrconform.readers.fillers import plain_symbols
from qrconform.readers.presenting import PRESENTATIONS
from qrconform.wording import listed

_EXCHANGED = "check that width and height are not exchanged, and that the picture is not cropped"
_HINTS = {
    "odd-size": "rows of pixels have no padding; check the stride, and any halving of the size",
    "grey": "take the threshold from the picture, and not pure black or pure white",
    "wide": _EXCHANGED,
    "tall": _EXCHANGED,
    "off-centre": "search the whole picture for the finder patterns",
    "large-margin": "take the size of the symbol from its finders, and not from the picture",
    "small-modules": "check for a smallest size, and for blurring or skipping of rows",
    "large-modules": "check for a largest size, and for a threshold that looks at small areas only",
}


def why_picture_missed(symbol: ReaderSymbol, reader: AskedReader) -> Finding:
    """An error only if one ordinary kind is never read, whatever the data, mask and scale."""
    assert symbol.picture is not None
    for name, kind in ordinary_kinds(symbol.picture):
        if _never_reads(reader, kind):
            message = (
                f"it reads plain pictures, but none of the kind {name}: {listed(kind.describe())}"
            )
            found = finding("reader.missed", message, hint=_HINTS[name], cause=name)
            return structs.replace(found, clause=CONTRACT)  # The standard sets no such range.
    described = listed(symbol.picture.describe()) or symbol.picture.describe_scale()
    message = f"it misses the symbol in this picture ({described}), but reads it in a plain one"
    return finding("reader.detection", message, cause="picture")


@once_a_run
def _never_reads(reader: AskedReader, kind: Picture) -> bool:
    twins = list(plain_symbols(reader.scope, "qr"))
    scales = [kind.scale] if kind.scale != USUAL.scale else [p.scale for p in PRESENTATIONS]
    samples = (
        replace(twin, picture=structs.replace(kind, scale=scale))
        for twin, scale in zip(twins, cycle(scales))
    )
    if reader.first_read(samples):
        return False
    return 2 * sum(reader.reading(twin) is not None for twin in twins) > len(twins)
