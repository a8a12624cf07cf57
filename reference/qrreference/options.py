"""Before the first step: turn the caller's options into what the steps may choose from."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from qrreference.errors import EncodeError
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF
from qrreference.symbology import LEVELS, Version


class Options(NamedTuple):
    level: str
    versions: Sequence[Version]
    masks: Sequence[int]


@lru_cache(maxsize=1024, typed=True)
def check_options(
    symbology: str | None, version: int | str | None, level: str | None, mask: int | None
) -> Options:
    versions = _versions(symbology, version)
    family = versions[0].symbology
    subject = family.title if version is None else f"version {version}"
    levels = [name for name in LEVELS if any(name in each.capacities for each in versions)]
    if level is None:
        level = levels[0]
    if level not in levels:
        raise EncodeError(f"{subject} has no level {level!r}; it has {', '.join(levels)}")
    if mask is not None and mask not in family.masks:
        known = ", ".join(map(str, family.masks))
        raise EncodeError(f"{family.title} has no mask {mask!r}; it has {known}")
    return Options(
        level,
        tuple(each for each in versions if level in each.capacities),
        tuple(family.masks) if mask is None else (mask,),
    )


def _versions(symbology: str | None, version: int | str | None) -> Sequence[Version]:
    if symbology is not None and symbology not in VERSIONS_OF:
        raise EncodeError(f"there is no symbology {symbology!r}; use {', '.join(VERSIONS_OF)}")
    if version is None:
        return VERSIONS_OF[symbology or "qr"]
    if version not in VERSION_NAMED:
        raise EncodeError(
            f"there is no version {version!r}; use 1 to 40, M1 to M4, or an rMQR size like R11x27"
        )
    found = VERSION_NAMED[version]
    if symbology not in (None, found.symbology.name):
        raise EncodeError(f"version {version} belongs to {found.symbology.name}, not {symbology}")
    return (found,)
