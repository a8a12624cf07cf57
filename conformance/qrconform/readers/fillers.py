"""Symbols of plain data, which show whether a reader's trouble is with the data or the rest."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle

from qrconform.cases.damage import errors_of, noise
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.reader_case import Damage
from qrconform.model.scope import Scope
from qrreference import Segment
from qrreference.segment import ALPHANUMERIC, BYTE, KANJI, NUMERIC
from qrreference.step2_version import most_characters
from qrreference.symbology import Version

_ALPHABETS = {
    BYTE: "abcdefghijklmnopqrstuvwxyz",
    ALPHANUMERIC: "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    NUMERIC: "0123456789",
    KANJI: "亜院押魁機供掘后察宗拭繊叩邸如鼻法諭蓮",
}
_LONG_FILLERS = 6
# Left free, so that the terminator is whole.
SPARE_CHARACTERS = 3


def modes_in(version: Version, scope: Scope) -> list[str]:
    return [
        mode for mode in _ALPHABETS if mode in scope.modes and mode in version.stream.indicators
    ]


def plain_segment(mode: str, length: int, seed: int = 0) -> Segment:
    alphabet = _ALPHABETS[mode]
    text = "".join([alphabet[luck % len(alphabet)] for luck in noise(length, "filler", seed)])
    return Segment(mode, text.encode("shift_jis"))


def filled(symbol: ReaderSymbol, mode: str, seed: int = 0, spare: int = 0) -> ReaderSymbol:
    room = most_characters(mode, symbol.version, symbol.level)
    return symbol.holding(plain_segment(mode, max(room - spare, 1), seed))


def with_other_data(symbol: ReaderSymbol, scope: Scope) -> Iterator[ReaderSymbol]:
    """The same version, level, mask and damage. Long data changes the whole look of a symbol."""
    modes = modes_in(symbol.version, scope)
    for seed, mode in zip(range(_LONG_FILLERS), cycle(modes)):
        yield filled(symbol, mode, seed, SPARE_CHARACTERS)
    for mode in modes[:2]:
        yield symbol.holding(plain_segment(mode, 2))


def ruined(symbol: ReaderSymbol) -> ReaderSymbol:
    """It shows how a reader fails."""
    damage = Damage(errors=symbol.capacity.ecc_per_block + 2)
    return replace(symbol, errors=errors_of(damage, symbol.capacity))


def plain_symbols(scope: Scope, symbology: str) -> Iterator[ReaderSymbol]:
    """A few small ones that share no version, level, mask or mode, as far as the scope allows."""
    versions = scope.usable_versions(symbology)
    for number, version in zip(range(8), cycle(versions[:3] + versions[6:7])):
        levels = scope.levels_of(version)
        masks, modes = list(version.symbology.masks), modes_in(version, scope)
        segment = plain_segment(modes[number // 2 % len(modes)], 1, number)
        level = levels[(number + number // 4) % len(levels)]
        yield ReaderSymbol(version, level, masks[number % len(masks)], (segment,))
