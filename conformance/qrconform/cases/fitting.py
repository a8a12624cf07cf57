"""Fitting a case to one encoder: the request that it gets, or why it gets none."""

import zlib
from collections.abc import Sequence
from typing import NamedTuple, get_args

from msgspec.structs import replace

from qrconform.checks.capacity import Fit, fit_within, roomy_version
from qrconform.model.case import Case
from qrconform.model.request import Level, Request
from qrconform.model.scope import Scope
from qrconform.programs.target import Abilities
from qrreference.segment import DATA_MODES
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF
from qrreference.symbology import Version


class Skip(NamedTuple):
    reason: str


def fit(case: Case, abilities: Abilities) -> Request | Skip:
    request, scope, accepts = case.request, abilities.info.scope, abilities.info.accepts
    if request.family not in scope.symbologies and _may_move(case):
        moved = _in_another_symbology(case, scope)
        if moved is None:
            return Skip("the case fits no symbology in the scope")
        request = moved
    if request.family not in scope.symbologies:
        return Skip(f"{request.family} is outside the scope")
    # A version names its symbology, and an encoder with only one needs no telling.
    is_implied = (
        request.version is not None or request.family == "qr" or len(scope.symbologies) == 1
    )
    for field in request.pins:
        if field not in accepts and not (field == "symbology" and is_implied):
            return Skip(f"the encoder does not accept `{field}`")

    versions = scope.versions(request.family)
    if request.version is not None:
        if VERSION_NAMED[request.version] not in versions:
            return Skip("the version is outside the scope")
        versions = (VERSION_NAMED[request.version],)
    if request.level not in scope.levels:
        usable = _usable_levels(versions, scope)
        if not usable or not _takes_any_level(case):
            return Skip("the level is outside the scope")
        request.level = usable[0]
    if reason := _beyond_scope(request, scope) or abilities.cannot_carry(request):
        return Skip(reason)

    # A command's placeholder needs a value even where the case leaves the choice open.
    if "version" in abilities.needs and request.version is None:
        request.version = roomy_version(request, scope).name
    if "mask" in abilities.needs and request.mask is None:
        masks = list(VERSIONS_OF[request.family][0].symbology.masks)
        request.mask = masks[zlib.crc32(case.id.encode()) % len(masks)]
    if "level" not in accepts:
        request.level = None
    return request


def _takes_any_level(case: Case) -> bool:
    return case.level is None or case.any_level


def _usable_levels(versions: Sequence[Version], scope: Scope) -> list[Level]:
    """From the lowest up."""
    offered = {level for version in versions for level in version.capacities}
    return [level for level in get_args(Level) if level in offered and level in scope.levels]


def _may_move(case: Case) -> bool:
    """Whether the case is about its payload, and says nothing that holds only for QR Code."""
    if {"symbology", "version", "mask", "parts"}.intersection(case.pins):
        return False
    # Expected values that name their version are not applied to a symbol of another.
    return case.expect is None or (case.any_level and case.expect.version is not None)


def _in_another_symbology(case: Case, scope: Scope) -> Request | None:
    """In the encoder's first symbology that holds it, at the lowest level that the case allows."""
    for symbology in scope.symbologies:
        usable = _usable_levels(scope.versions(symbology), scope)
        levels = [level for level in usable if _takes_any_level(case) or level == case.level]
        if levels:
            request = replace(case.request, symbology=symbology, level=levels[0])
            if fit_within(request, scope) is Fit.FITS:
                return request
    return None


def _beyond_scope(request: Request, scope: Scope) -> str | None:
    pinned = {request.mode, *(segment.mode for segment in request.segments or ())}
    if pinned & (set(DATA_MODES) - set(scope.modes)):
        return "the mode is outside the scope"
    is_limited = request.family == "qr" and request.version is None and scope.max_version < 40
    if is_limited or "byte" not in scope.modes:
        outcome = fit_within(request, scope)
        if outcome is Fit.IMPOSSIBLE and "byte" not in scope.modes:
            return "the text needs a mode outside the scope"
        if outcome is Fit.TOO_LONG and is_limited:
            return "the text needs a version outside the scope"
    return None
