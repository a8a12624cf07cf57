"""Settings from flags or from Python, on top of those in qrconform.toml and pyproject.toml.

A stored setting is applied, overridden by a flag, or spoken of. None is dropped in silence.
"""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qrconform.config.options import converted, tidied
from qrconform.config.tables import stored_options
from qrconform.errors import CannotJudgeError
from qrconform.model.settings import ENCODER_FIELDS, ONLY_FOR_VERIFY, Settings
from qrconform.wording import listed

__all__ = ["has_stored_settings", "settings_from"]

# The other options describe one program, so an encoder and a reader cannot share them.
_FOR_ANY_PROGRAM = {"suite", "shard", "strict", "fail-fast", "timeout", "jobs", *ONLY_FOR_VERIFY}
_PROGRAM = {*ENCODER_FIELDS}


def settings_from(
    options: Mapping[str, Any], folder: Path | None = None, *, for_verify: bool = False
) -> Settings:
    """Options that are None or empty are left to the files in `folder`, and then to the defaults.

    The option `no_config` leaves the files unread.
    """
    stated = {name: value for name, value in options.items() if value is not None and value != ()}
    is_alone = stated.pop("no_config", False)
    given = tidied(stated, "")
    if folder is None or is_alone:
        return converted(given, "")
    shared, own = stored_options(folder)
    if overridden := [name for name in shared if _is_replaced(name, shared, own)]:
        _say(f"qrconform.toml overrides {listed(overridden)} in pyproject.toml")
    stored = _layered(shared, own, "pyproject.toml")
    if not for_verify and (unused := [name for name in ONLY_FOR_VERIFY if name in stored]):
        _say(f"only `verify` takes {listed(unused)} from the configuration")
        stored = {name: value for name, value in stored.items() if name not in unused}
    return converted(_layered(stored, given, "the configuration"), "")


def has_stored_settings(folder: Path) -> bool:
    """Whether a command that is typed in `folder` can mean something else with `--no-config`."""
    try:
        return any(stored_options(folder))
    except CannotJudgeError:
        return True


def _is_replaced(name: str, below: dict[str, Any], above: dict[str, Any]) -> bool:
    is_stated_again = name in above or (name in _PROGRAM and bool(_PROGRAM & set(above)))
    return is_stated_again and below[name] != above.get(name)


def _layered(below: dict[str, Any], above: dict[str, Any], source: str) -> dict[str, Any]:
    was_reader, is_reader = _roles(below, above)
    if was_reader != is_reader:
        kept = _FOR_ANY_PROGRAM | ({"require"} if is_reader else set())
        unused = [name for name in below if name not in kept and name != "reader"]
        kinds = ("a reader", "an encoder") if was_reader else ("an encoder", "a reader")
        if unused:
            _say(f"{source} is for {kinds[0]}, so {kinds[1]} goes without its {listed(unused)}")
        below = {name: value for name, value in below.items() if name in kept}
    if _PROGRAM & set(above):
        below = {name: value for name, value in below.items() if name not in _PROGRAM}
    return below | above


def _roles(below: dict[str, Any], above: dict[str, Any]) -> tuple[bool, bool]:
    """Whether each layer is about a reader. One that does not say goes along with the other."""
    if _PROGRAM & set(below):
        was_reader = below.get("reader", False)
        # Whoever names another program also says what it is.
        return was_reader, above.get("reader", was_reader and not _PROGRAM & set(above))
    is_reader = above.get("reader", below.get("reader", False))
    return below.get("reader", is_reader), is_reader


def _say(notice: str) -> None:
    print(f"qrconform: {notice}", file=sys.stderr)
