"""Fitting a case to one reader: the specimen that it is shown, or why it is shown none."""

from collections.abc import Iterator
from contextlib import suppress

from msgspec.structs import replace

from qrconform.cases.fitting import Skip
from qrconform.cases.specimen import Specimen, specimen_of
from qrconform.model.reader_case import ReaderCase
from qrconform.model.scope import Scope
from qrconform.readers.fillers import filled, modes_in
from qrreference.segment import DATA_MODES
from qrreference.symbology import LEVELS


def fit(case: ReaderCase, scope: Scope, takes_matrix: bool) -> tuple[Specimen, Skip | None]:
    """With a skip, the specimen is the case as it was written."""
    written = specimen_of(case)
    if takes_matrix and not written.is_upright:
        return written, Skip("a matrix is always upright")
    reason = _beyond_scope(written, scope)
    if reason is None:
        return written, None
    for specimen in _with_other_choices(case, written, scope):
        if case.any_mode and _lacks_mode(specimen, scope):
            specimen = next(
                (filled(specimen, m) for m in modes_in(specimen.version, scope)), written
            )
        if _beyond_scope(specimen, scope) is None:
            return specimen, None
    return written, Skip(reason)


def _beyond_scope(specimen: Specimen, scope: Scope) -> str | None:
    symbology = specimen.version.symbology.name
    if symbology not in scope.symbologies:
        return f"{symbology} is outside the scope"
    if specimen.version not in scope.versions(symbology):
        return "the version is outside the scope"
    if specimen.level not in scope.levels:
        return "the level is outside the scope"
    return "the mode is outside the scope" if _lacks_mode(specimen, scope) else None


def _lacks_mode(specimen: Specimen, scope: Scope) -> bool:
    return any(mode in DATA_MODES and mode not in scope.modes for mode in specimen.modes)


def _with_other_choices(case: ReaderCase, written: Specimen, scope: Scope) -> Iterator[Specimen]:
    """What the case leaves open is chosen again, unless damage to its codewords depends on it."""
    yield written
    if written.errors:
        return
    is_free = case.version is None and case.symbology is None and not written.is_damaged
    levels = [case.level] if case.level else [each for each in LEVELS if each in scope.levels]
    for symbology in scope.symbologies if is_free else [case.symbology]:
        for level in levels:
            with suppress(ValueError):
                yield specimen_of(replace(case, symbology=symbology, level=level))
