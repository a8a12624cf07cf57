"""Finding our options in the configuration files, and refusing those in a wrong place."""

import os
import re
import tomllib
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from qrconform.config.options import NAMES, converted, option_name, tidied
from qrconform.errors import CannotJudgeError, UnreadableError
from qrconform.system.files import MEGABYTE, decode_text, read_limited
from qrconform.wording import printable, shorten

LARGEST_CONFIG = 4 * MEGABYTE

Table = dict[str, Any]

_OUR_TABLE = ("tool", "qrconform")
_DEEPEST_SEARCH = 6
# Other tools have these too, in a dependency, a task or an environment that is named after us.
_COMMON_NAMES = {"python", "command", "timeout", "jobs", "select", "profile", "count", "expect"}


def stored_options(folder: Path) -> tuple[Table, Table]:
    """Those of pyproject.toml and those of qrconform.toml, each checked."""
    if os.path.lexists(hidden := folder / ".qrconform.toml"):
        raise CannotJudgeError(f"{hidden}: this file is not read; name it qrconform.toml")
    shared, own = folder / "pyproject.toml", folder / "qrconform.toml"
    return (
        _checked(_in_pyproject(shared), shared) if shared.is_file() else {},
        _checked(_in_own_file(own), own) if os.path.lexists(own) else {},
    )


def _checked(table: Table, path: Path) -> Table:
    options = tidied(table, f"{path}: ")
    converted(options, f"{path}: ")
    return options


def _in_pyproject(path: Path) -> Table:
    document = _parsed(path, may_be_foreign=True)
    _refuse_misplaced(document, path)
    return _our_table(document, path)


def _in_own_file(path: Path) -> Table:
    """Options may stand at the top, under [qrconform] and under [tool.qrconform]."""
    document = _parsed(path)
    ours = _our_table(document, path)
    named = _as_table(document.pop("qrconform", {}), "qrconform", path)
    top = {key: value for key, value in document.items() if not isinstance(value, dict)}
    tables = {key: value for key, value in document.items() if key not in top}
    _refuse_misplaced(tables, path)
    for key, table in tables.items():
        # Beside our own table, one that holds nothing of ours is another tool's.
        if key != "tool" and (
            _our_names(table) or option_name(key) in NAMES or not (ours or named)
        ):
            raise _misplaced(f"[{key}]", path)
    options: Table = {}
    for table in top, named, ours:
        if twice := [key for key in table if options.get(key, table[key]) != table[key]]:
            raise CannotJudgeError(f"{path}: option `{printable(twice[0])}` is set twice")
        options |= table
    return options


def _parsed(path: Path, may_be_foreign: bool = False) -> Table:
    content = None
    try:
        content = read_limited(path, LARGEST_CONFIG)
        return tomllib.loads(decode_text(content))
    except UnreadableError as error:
        problem = str(error)
    except RecursionError:
        problem = "not TOML: it is nested too deeply"
    except ValueError as error:
        problem = f"not TOML: {error}"
    if may_be_foreign and content and b"qrconform" not in content.lower().replace(b"\0", b""):
        return {}
    raise CannotJudgeError(f"{path}: {problem}")


def _our_table(document: Table, path: Path) -> Table:
    tools = _as_table(document.get("tool", {}), "tool", path)
    table = _as_table(tools.get("qrconform", {}), "tool.qrconform", path)
    for key, value in table.items():
        if isinstance(value, dict):
            raise _misplaced(f"[tool.qrconform.{key}]", path)
    return table


def _as_table(value: Any, name: str, path: Path) -> Table:
    if not isinstance(value, dict):
        raise CannotJudgeError(f"{path}: [{name}] must be a table")
    return value


def _refuse_misplaced(document: Table, path: Path) -> None:
    for keys, table in _tables(document, ()):
        if keys in ((), ("tool",)):
            loose = [key for key in _our_names(table) if not isinstance(table[key], dict)]
            if loose:
                raise _misplaced(f"`{loose[0]}`", path)
        elif _is_meant_for_us(keys, table):
            raise _misplaced(f"[{'.'.join(keys)}]", path)


def _tables(value: Any, keys: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Table]]:
    """Every table but ours, with the keys that lead to it."""
    if keys == _OUR_TABLE or len(keys) > _DEEPEST_SEARCH:
        return
    for table in value if isinstance(value, list) else [value]:
        if isinstance(table, dict):
            yield keys, table
            for key, inner in table.items():
                yield from _tables(inner, (*keys, key))


def _is_meant_for_us(keys: tuple[str, ...], table: Table) -> bool:
    names = [re.sub("[^a-z]", "", key.lower()) for key in keys]
    if not any(
        "qrconform" in name or get_close_matches(name, ["qrconform"], 1, 0.8) for name in names
    ):
        return False
    ours = set(_our_names(table))
    if len(keys) <= len(_OUR_TABLE):
        return bool(ours) or (bool(table) and names in (["qrconform"], list(_OUR_TABLE)))
    return ours == set(table) and not ours <= _COMMON_NAMES


def _our_names(table: Table) -> list[str]:
    return [key for key in table if option_name(key) in NAMES]


def _misplaced(what: str, path: Path) -> CannotJudgeError:
    home = "directly under [tool.qrconform]" if path.stem == "pyproject" else "at the top"
    return CannotJudgeError(
        f"{path}: {printable(shorten(what, 80))} is not read; options go {home}"
    )
