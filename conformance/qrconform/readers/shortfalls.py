"""A damaged symbol that is refused while its clean twin is read.

Damage changes the look of a symbol, so a detector can miss it by chance. A decoder that falls short
does so however the same damage looks. The damage itself is never changed for a lighter one.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import cycle, islice, product

from qrconform.cases.damage import (
    errors_of,
    format_word,
    some_bits,
    version_word,
    with_changes,
)
from qrconform.cases.demands import sure_errors
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.findings import Finding, finding
from qrconform.model.reader_case import Damage
from qrconform.model.reader_picture import USUAL, Picture
from qrconform.readers.answers import is_refusal
from qrconform.readers.asking import (
    AskedReader,
    BreakdownError,
    Fault,
    once_a_run,
    with_other_masks,
)
from qrconform.readers.block_limits import with_blocks_measured
from qrconform.readers.fillers import filled, modes_in, with_other_data
from qrconform.readers.presenting import PRESENTATIONS
from qrconform.wording import count
from qrreference.decoding.information import CORRECTABLE_BITS
from qrreference.step4_blocks import block_lengths
from qrreference.symbology import Version

_LOOKS = 5
_RANDOM_DAMAGES = 400


def why_uncorrected(
    symbol: ReaderSymbol, reader: AskedReader, presentation: Picture, thorough: bool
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
    return _described(Fault(_shortfall(symbol), symbol, presentation), reader, thorough)


def established_shortfall(
    symbol: ReaderSymbol, reader: AskedReader, thorough: bool
) -> Fault | None:
    """For a refused symbol. A few questions do, if a smaller one like it is known to fall short."""
    is_codewords_alone = symbol.errors and symbol == replace(symbol.plain, errors=symbol.errors)
    if reader.takes_matrix or not is_codewords_alone:
        return None
    smallest = next(
        version
        for version in reader.scope.usable_versions(symbol.version.symbology.name)
        if symbol.level in version.capacities
        and _layout(version, symbol.level) == _layout(symbol.version, symbol.level)
    )
    if smallest == symbol.version or not _falls_short(reader, smallest, symbol.level):
        return None
    is_read_otherwise = not is_refusal(reader.answer(symbol, PRESENTATIONS[1]))
    if is_read_otherwise or reader.reads(_with_other_values(symbol, 0)):
        return None
    if not reader.reads(symbol.clean):
        return None
    return _described(Fault(_shortfall(symbol), symbol), reader, thorough)


def _layout(version: Version, level: str) -> tuple[bool, bool]:
    """Whether it has version information, and whether its blocks differ in length."""
    return bool(version_word(version).copies), len(
        set(block_lengths(version.capacities[level]))
    ) > 1


@once_a_run
def _falls_short(reader: AskedReader, version: Version, level: str) -> bool:
    blank = ReaderSymbol(version, level, next(iter(version.symbology.masks)), ())
    clean = filled(blank, modes_in(version, reader.scope)[0])
    damage = Damage(errors=sure_errors(version, level))
    symbol = replace(clean, errors=errors_of(damage, clean.capacity))
    if reader.reading(symbol) or not reader.reads(clean):
        return False
    return _is_the_decoder(symbol, reader, USUAL)


def _described(fault: Fault, reader: AskedReader, thorough: bool) -> Fault:
    if thorough and fault.finding.cause == "codewords":
        return with_blocks_measured(fault, reader)
    if thorough and fault.finding.cause == "format-bits":
        with suppress(BreakdownError):
            return _with_random_format_damage(fault, reader)
    return fault


def _with_random_format_damage(fault: Fault, reader: AskedReader) -> Fault:
    """The suite picks the bits that are hardest, so its cases overstate how often this happens."""
    symbol, word = fault.symbol, format_word(fault.symbol.version)
    sizes, are_alike = list(map(len, symbol.wrong_format)), len(set(symbol.wrong_format)) == 1
    choices = product(reader.scope.levels_of(symbol.version), symbol.version.symbology.masks)
    mode = modes_in(symbol.version, reader.scope)[0]
    twins = [filled(replace(symbol, level=level, mask=mask).clean, mode) for level, mask in choices]
    read = [twin for twin in twins if reader.reads(twin, fault.presentation)]
    if not read:
        return fault
    failures = 0
    for seed, twin in zip(range(_RANDOM_DAMAGES), cycle(read)):
        wrong = tuple(
            tuple(some_bits(word, size, "random", seed, 0 if are_alike else copy))
            for copy, size in enumerate(sizes)
        )
        failures += not reader.reads(replace(twin, wrong_format=wrong), fault.presentation)
    share = f"{failures / _RANDOM_DAMAGES:.0%} of {_RANDOM_DAMAGES} symbols"
    message = f"{fault.finding.message}; with as many wrong bits at random, it fails on {share}"
    return fault.changed(message=message)


def _with_other_values(symbol: ReaderSymbol, look: int) -> ReaderSymbol:
    places = [error[:2] for error in symbol.errors]
    return replace(symbol, errors=with_changes(places, symbol.capacity, f"look {look}"))


def _kinds_of_damage(symbol: ReaderSymbol) -> Iterator[ReaderSymbol]:
    clean = symbol.clean
    for part in (
        replace(clean, wrong_format=symbol.wrong_format),
        replace(clean, wrong_version=symbol.wrong_version),
        replace(clean, errors=symbol.errors),
    ):
        if part.is_damaged:
            yield part


def _is_the_decoder(symbol: ReaderSymbol, reader: AskedReader, presentation: Picture) -> bool:
    def always_fails(looks: list[ReaderSymbol], controls: list[ReaderSymbol]) -> bool:
        """Refusals prove something only where the detector finds most clean symbols."""
        is_never_read = not any(reader.reads(each, presentation) for each in looks)
        return is_never_read and reader.reads_most(controls, presentation)

    other_data = list(islice(with_other_data(symbol, reader.scope), _LOOKS))
    controls = [each.clean for each in other_data]
    if not symbol.errors:
        # Another mask would be another format word, so only the data changes.
        return always_fails(other_data, controls)
    # What a reader misreads may depend on the data and the mask, so those stay at first. A slip in
    # its arithmetic depends on the values of the errors, so then those stay.
    other_values = [_with_other_values(symbol, look) for look in range(_LOOKS)]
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
