"""A damaged symbol that is refused while its clean twin is read.

Damage changes the look of a symbol, so a detector can miss it by chance. A decoder that falls short
does so however the same damage looks. The damage itself is never changed for a lighter one.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from qrconform.cases.damage import with_changes
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.findings import Finding, finding
from qrconform.readers.asking import AskedReader, Fault, with_other_masks
from qrconform.readers.block_limits import with_blocks_measured
from qrconform.readers.fillers import with_other_data
from qrconform.readers.presenting import Presentation
from qrconform.wording import count
from qrreference.decoding.information import CORRECTABLE_BITS

_LOOKS = 5


def why_uncorrected(
    symbol: ReaderSymbol, reader: AskedReader, presentation: Presentation, thorough: bool
) -> Fault:
    """The twin is read in this presentation."""
    parts = list(_kinds_of_damage(symbol))
    symbol = next((p for p in parts if not reader.reads(p, presentation)), symbol)
    if not reader.takes_matrix and not _is_the_decoder(symbol, reader, presentation):
        found = finding(
            "reader.detection",
            "it misses this damaged symbol, but the damage does not "
            "seem to be the reason: other pictures with as much are read, or clean ones are missed",
            cause="pattern",
        )
        return Fault(found, symbol, presentation)
    found = _shortfall(symbol)
    if thorough and found.cause == "codewords":
        return with_blocks_measured(Fault(found, symbol, presentation), reader)
    return Fault(found, symbol, presentation)


def _kinds_of_damage(symbol: ReaderSymbol) -> Iterator[ReaderSymbol]:
    clean = symbol.clean
    for part in (
        replace(clean, wrong_format=symbol.wrong_format),
        replace(clean, wrong_version=symbol.wrong_version),
        replace(clean, errors=symbol.errors),
    ):
        if part.is_damaged:
            yield part


def _is_the_decoder(symbol: ReaderSymbol, reader: AskedReader, presentation: Presentation) -> bool:
    def read(symbols: list[ReaderSymbol]) -> Iterator[ReaderSymbol]:
        return (each for each in symbols if reader.reads(each, presentation))

    def always_fails(looks: list[ReaderSymbol], controls: list[ReaderSymbol]) -> bool:
        """Refusals prove something only where the detector finds most clean symbols."""
        needed = len(controls) // 2 + 1
        return not any(read(looks)) and len(list(islice(read(controls), needed))) == needed

    other_data = list(islice(with_other_data(symbol, reader.scope), _LOOKS))
    controls = [each.clean for each in other_data]
    if not symbol.errors:
        # Another mask would be another format word, so only the data changes.
        return always_fails(other_data, controls)
    # What a reader misreads may depend on the data and the mask, so those stay at first. A slip in
    # its arithmetic depends on the values of the errors, so then those stay.
    places = [error[:2] for error in symbol.errors]
    other_values = [
        replace(symbol, errors=with_changes(places, symbol.capacity, f"look {look}"))
        for look in range(_LOOKS)
    ]
    other_masks = with_other_masks(symbol) or other_data
    return always_fails(other_values, controls) or always_fails(other_masks, controls)


def _shortfall(symbol: ReaderSymbol) -> Finding:
    message = f"it reads the clean symbol, but not with {symbol.describe_damage()}"
    if len(list(_kinds_of_damage(symbol))) > 1:
        hint = "it corrects each of these kinds of damage alone"
        return finding("reader.correction", message, hint=hint, cause="combined")
    if symbol.errors:
        return finding("reader.correction", message, cause="codewords")
    name = "format" if any(symbol.wrong_format) else "version"
    wrong = symbol.wrong_format if name == "format" else symbol.wrong_version
    if max(map(len, wrong)) > CORRECTABLE_BITS:
        copy = "second" if len(wrong[0]) > CORRECTABLE_BITS else "first"
        hint = f"the {copy} copy is whole, and one is enough: check that it is read, and from where"
        return finding("reader.correction", message, hint=hint, cause=f"{name}-copy")
    hint = (
        f"up to {count(CORRECTABLE_BITS, 'wrong bit')} can be corrected: take the nearest valid "
        "word, and if a mirrored or unmasked reading is tried too, go on to the next when it fails"
        if name == "format"
        else f"up to {CORRECTABLE_BITS} wrong bits can be corrected: take the nearest valid word"
    )
    return finding("reader.correction", message, hint=hint, cause=f"{name}-bits")
