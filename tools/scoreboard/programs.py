"""How a program of the scoreboard is named and started."""

import shlex
from pathlib import Path
from typing import Any, NamedTuple

from qrconform.config import settings_from
from qrconform.model.settings import Settings

ROOT = Path(__file__).resolve().parents[2]
_DEBIAN_JARS = Path("/usr/share/java")


class Program(NamedTuple):
    release: str
    language: str
    options: dict[str, Any]

    @property
    def settings(self) -> Settings:
        """The time limit is wide, so that a busy machine changes no verdict."""
        return settings_from({**self.options, "timeout": 120})


def node(script: str, *arguments: str) -> dict[str, str]:
    return {"adapter": shlex.join(["node", str(ROOT / script), *arguments])}


def java(source: str, library: Path, *flags: str) -> dict[str, str]:
    class_path = f"{library}:{_DEBIAN_JARS / 'gson.jar'}"
    return {"adapter": shlex.join(["java", *flags, "-cp", class_path, str(ROOT / source)])}


def zxing_java(source: str) -> dict[str, str]:
    """The library does not know its own version, but Debian's link to it does."""
    library = _DEBIAN_JARS / "core.jar"
    releases = library.resolve().parent.glob("core-*.jar")
    version = next((jar.stem.removeprefix("core-") for jar in releases), "")
    return java(source, library, f"-Dzxing.version={version}")
