"""Causes that make a reader refuse many cases: a version, a mode, a format word or a length.

Each is established once, on the smallest symbols that can show it. A case that it explains needs
no further questions, so a failing run costs little more than a passing one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import cycle, islice

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.findings import Finding, finding
from qrconform.readers.asking import AskedReader, once_a_run, with_other_masks
from qrconform.readers.fillers import (
    SPARE_CHARACTERS,
    filled,
    modes_in,
    plain_segment,
    with_other_data,
)
from qrconform.wording import listed
from qrreference.segment import DATA_MODES
from qrreference.step2_version import most_characters
from qrreference.symbology import Version

_SAMPLES = 8
_FEW = 3
"""So many samples carry a cause over from the next smaller size, where it is established."""
_LENGTHS = [factor << power for power in range(3, 12) for factor in (2, 3)]
"""From 16 to 6144, each about a half more than the last."""
_TELLS_THE_LEVELS_APART = 7
"""The first version in which no two levels have the same number of blocks."""

_missed = partial(finding, "reader.missed")


def broad_cause(symbol: ReaderSymbol, reader: AskedReader, thorough: bool) -> Finding | None:
    """For a symbol that was refused."""
    version = symbol.version
    every_level = tuple(reader.scope.levels_of(version))
    if any(_refuses_version(reader, version, each) for each in (every_level, (symbol.level,))):
        return refused_pair(symbol, reader, thorough)
    return _by_mode(symbol, reader) or _by_length(symbol, reader) or by_format_word(symbol, reader)


def _blank_symbols(version: Version, levels: Sequence[str], number: int) -> Iterator[ReaderSymbol]:
    """They hold no data yet. The levels and masks take turns."""
    masks = list(version.symbology.masks)
    for turn in range(number):
        level = levels[(turn + turn // len(masks)) % len(levels)]
        yield ReaderSymbol(version, level, masks[(turn + version.number) % len(masks)], ())


def _holding(symbol: ReaderSymbol, mode: str, length: int, seed: int) -> ReaderSymbol:
    """Or as much as fits."""
    room = most_characters(mode, symbol.version, symbol.level)
    return symbol.holding(plain_segment(mode, min(length, room), seed))


@once_a_run
def _refuses_version(reader: AskedReader, version: Version, levels: tuple[str, ...]) -> bool:
    modes = modes_in(version, reader.scope)

    def samples() -> Iterator[ReaderSymbol]:
        """Every third is short, so that a limit on the length is not taken for this."""
        for turn, blank in enumerate(_blank_symbols(version, levels, 2 * _SAMPLES)):
            mode = modes[(turn + turn // len(modes)) % len(modes)]
            if turn % 3 == 1:
                yield _holding(blank, mode, 2, turn)
            else:
                yield filled(blank, mode, turn, SPARE_CHARACTERS)

    if not modes or not reader.refuses_all(islice(samples(), _FEW)):
        return False
    family = reader.scope.usable_versions(version.symbology.name)
    for smaller in family[: family.index(version)][-1:]:
        if set(levels) <= set(smaller.capacities) and _refuses_version(reader, smaller, levels):
            return True
    return reader.refuses_all(samples())


def refused_pair(symbol: ReaderSymbol, reader: AskedReader, thorough: bool) -> Finding:
    hint = _other_levels(symbol.plain, reader) if thorough else None
    return _missed(f"it refuses every symbol of {symbol.pair}", hint=hint, cause="version")


def _other_levels(symbol: ReaderSymbol, reader: AskedReader) -> str:
    scope, version = reader.scope, symbol.version
    read = [
        level
        for level in scope.levels_of(version)
        if level != symbol.level
        and reader.first_read(with_other_data(replace(symbol, level=level), scope))
    ]
    if read:
        return (
            f"it reads version {version.name} at {listed(read)}; check the blocks of "
            f"{symbol.pair}, and the places of this version's patterns, since a higher level "
            "can correct what is misread"
        )
    return (
        f"it reads no level of version {version.name}; a reader that is not meant to says so with "
        "--max-version, --levels or --symbologies"
    )


def _by_mode(symbol: ReaderSymbol, reader: AskedReader) -> Finding | None:
    """The width of a count is all that a mode has of its version."""
    family = reader.scope.usable_versions(symbol.version.symbology.name)
    stream = symbol.version.stream
    smallest = next((each for each in family if each.stream is stream), symbol.version)
    for mode in (mode for mode in symbol.modes if mode in DATA_MODES):
        if _refuses_mode(reader, smallest, mode):
            first = next(each for each in family if mode in each.stream.indicators)
            if _refuses_mode(reader, first, mode):
                hint = "a reader that is not meant to have every mode says so with --modes"
            else:
                hint = (
                    f"it reads that mode in version {first.name}; in version "
                    f"{symbol.version.name} its count has {stream.count_widths[mode]} bits"
                )
            message = f"it refuses even one character in {mode} mode at version {smallest.name}"
            return _missed(message, hint=hint, cause=f"{mode}-mode")
    return None


@once_a_run
def _refuses_mode(reader: AskedReader, version: Version, mode: str) -> bool:
    """Symbols of one character look alike to a detector, so those of another mode must be read."""
    blanks = list(_blank_symbols(version, reader.scope.levels_of(version), _SAMPLES))

    def samples(mode: str) -> list[ReaderSymbol]:
        return [_holding(blank, mode, 1, seed) for seed, blank in enumerate(blanks)]

    others = (other for other in modes_in(version, reader.scope) if other != mode)
    return reader.refuses_all(samples(mode)) and any(
        reader.reads_reliably(samples(other)) for other in others
    )


def by_format_word(symbol: ReaderSymbol, reader: AskedReader) -> Finding | None:
    """A word that is taken for another level may still read where the blocks are the same."""
    version, level, mask = symbol.version, symbol.level, symbol.mask
    if version.symbology.name == "qr":
        version = reader.scope.versions("qr")[:_TELLS_THE_LEVELS_APART][-1]
    if not _fails_with_mask(reader, version, level, mask):
        return None
    word = f"{version.symbology.format_words(version, level, mask)[0]:015b}"
    others = [each for each in reader.scope.levels_of(version) if each != level]
    if not others:
        hint = f"check the condition of mask {mask}, and the format word {word}"
    elif all(_fails_with_mask(reader, version, each, mask) for each in others):
        hint = f"check the condition of mask {mask}, since it fails at every level"
    else:
        hint = (
            f"that mask is read at other levels, so check that the format word {word} gives "
            f"level {level} and mask {mask}"
        )
    message = (
        f"it reads no symbol of {version.name}-{level} with mask {mask}, but reads other masks"
    )
    return _missed(message, hint=hint, cause="mask")


@once_a_run
def _fails_with_mask(reader: AskedReader, version: Version, level: str, mask: int) -> bool:
    blank, modes = ReaderSymbol(version, level, mask, ()), modes_in(version, reader.scope)
    samples = [filled(blank, mode, seed) for seed, mode in zip(range(_SAMPLES), cycle(modes))]
    if not samples or reader.reads(samples[0]):
        return False
    control = reader.first_read(with_other_masks(samples[0]))
    if control is None or reader.first_read(samples):
        return False
    return reader.reads_reliably([replace(each, mask=control.mask) for each in samples])


def _by_length(symbol: ReaderSymbol, reader: AskedReader) -> Finding | None:
    segments = [each for each in symbol.segments if each.mode in DATA_MODES]
    longest = max(segments, key=lambda segment: segment.count)
    length = _length_below(longest.count + 1)
    if not _refuses_length(reader, symbol.version.symbology.name, longest.mode, length):
        return None
    message = f"it refuses any {length} characters in {longest.mode} mode, but reads shorter data"
    return _missed(message, hint="look for a buffer or a count that is too small", cause="data")


def _length_below(limit: int) -> int:
    return max((length for length in _LENGTHS if length < limit), default=0)


@once_a_run
def _refuses_length(reader: AskedReader, symbology: str, mode: str, length: int) -> bool:
    if not length:
        return False
    version, level = next(
        (version, level)
        for version in reader.scope.usable_versions(symbology)
        for level in reader.scope.levels_of(version)
        if mode in version.stream.indicators and most_characters(mode, version, level) >= length
    )
    blanks = list(_blank_symbols(version, [level], _SAMPLES))
    samples = [_holding(blank, mode, length, seed) for seed, blank in enumerate(blanks)]
    if not reader.refuses_all(samples[:_FEW]):
        return False
    if _refuses_length(reader, symbology, mode, _length_below(length)):
        return True
    shorter = [_holding(blank, mode, length // 4, seed) for seed, blank in enumerate(blanks)]
    return reader.refuses_all(samples) and reader.reads_reliably(shorter)
