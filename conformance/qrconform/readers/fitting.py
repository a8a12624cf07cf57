"""Fitting a case to one reader: the symbol that it is shown, or why it is shown none."""

from collections.abc import Collection, Iterator
from contextlib import suppress

from msgspec.structs import replace

from qrconform.cases.fitting import Skip
from qrconform.cases.reader_symbol import ReaderSymbol, symbol_of
from qrconform.model.reader_case import ReaderCase
from qrconform.model.scope import Scope
from qrconform.readers.fillers import filled, modes_in
from qrreference.segment import DATA_MODES
from qrreference.symbologies import VERSION_NAMED
from qrreference.symbology import LEVELS, Version


def why_not_shown(case: ReaderCase, accepts: Collection[str]) -> str | None:
    """A reader never gets a form that it did not ask for."""
    if "matrix" in accepts and (case.picture or case.no_symbol):
        return "a matrix is no picture"
    if "matrix" in accepts and (case.mirrored or case.turn or case.reversed):
        return "a matrix is always upright"
    if case.picture and case.picture.transparent and not {"image", "transparent"} <= set(accepts):
        return "the reader did not ask for transparent images"
    return None


def fit(case: ReaderCase, scope: Scope) -> ReaderSymbol | Skip:
    pinned = None if case.version is None else VERSION_NAMED[case.version]
    if reason := _beyond_scope(pinned, case.level, scope):
        return Skip(reason)
    written = symbol_of(case)
    for symbol in _with_other_choices(case, written, scope):
        modes = modes_in(symbol.version, scope)
        if case.any_mode and modes and _lacks_mode(symbol, scope):
            symbol = filled(symbol, modes[0])
        reason = _beyond_scope(symbol.version, symbol.level, scope)
        if not reason and not _lacks_mode(symbol, scope):
            return symbol
    reason = _beyond_scope(written.version, written.level, scope)
    return Skip(reason or "the mode is outside the scope")


def _beyond_scope(version: Version | None, level: str | None, scope: Scope) -> str | None:
    if version is not None:
        symbology = version.symbology.name
        if symbology not in scope.symbologies:
            return f"{symbology} is outside the scope"
        if version not in scope.versions(symbology):
            return "the version is outside the scope"
    return None if level in (None, *scope.levels) else "the level is outside the scope"


def _lacks_mode(symbol: ReaderSymbol, scope: Scope) -> bool:
    return any(mode in DATA_MODES and mode not in scope.modes for mode in symbol.modes)


def _with_other_choices(
    case: ReaderCase, written: ReaderSymbol, scope: Scope
) -> Iterator[ReaderSymbol]:
    """What the case leaves open is chosen again, unless damage to its codewords depends on it."""
    yield written
    if written.errors or (_lacks_mode(written, scope) and not case.any_mode):
        return
    is_free = case.version is None and case.symbology is None and not written.is_damaged
    levels = [case.level] if case.level else [each for each in LEVELS if each in scope.levels]
    for symbology in scope.symbologies if is_free else [case.symbology]:
        for level in levels:
            with suppress(ValueError):
                yield symbol_of(replace(case, symbology=symbology, level=level))
