"""The part of the standards that an encoder claims to cover."""

from typing import Annotated, get_args

import msgspec

from qrconform.model.request import Level, Mode, Symbology
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import Version


class Scope(msgspec.Struct, frozen=True):
    levels: Annotated[tuple[Level, ...], msgspec.Meta(min_length=1)] = get_args(Level)
    max_version: Annotated[int, msgspec.Meta(ge=1, le=40)] = 40
    """Limits QR Code only."""
    modes: Annotated[tuple[Mode, ...], msgspec.Meta(min_length=1)] = get_args(Mode)
    symbologies: Annotated[tuple[Symbology, ...], msgspec.Meta(min_length=1)] = ("qr",)

    def versions(self, symbology: str) -> tuple[Version, ...]:
        family = VERSIONS_OF[symbology]
        return family[: self.max_version] if symbology == "qr" else family

    def levels_of(self, version: Version) -> list[str]:
        return [level for level in version.capacities if level in self.levels]

    def usable_versions(self, symbology: str) -> list[Version]:
        """Those that have a level and a mode within the scope."""
        return [
            version
            for version in self.versions(symbology)
            if self.levels_of(version) and version.stream.count_widths.keys() & self.modes
        ]

    def describe(self) -> str:
        families = [
            f"qr 1-{self.max_version}" if name == "qr" else name for name in self.symbologies
        ]
        modes = "all modes" if len(set(self.modes)) == 4 else f"modes {', '.join(self.modes)}"
        return f"{', '.join(families)}; levels {', '.join(self.levels)}; {modes}"
