"""Settings from qrconform.toml or pyproject.toml, with flags on top."""

import re
import tomllib
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import msgspec

from qrconform.errors import CannotJudgeError
from qrconform.files import MEGABYTE, read_text
from qrconform.model.settings import ENCODER_FIELDS, Settings
from qrconform.wording import printable, quote, shorten

LARGEST_CONFIG = 4 * MEGABYTE

_NAMES = [field.encode_name for field in msgspec.structs.fields(Settings)]
_WORD_LISTS = {"levels": str.upper, "modes": str.lower, "symbologies": str.lower}


def settings_from(options: Mapping[str, Any], folder: Path | None = None) -> Settings:
    """Options that are None or empty are left to the file in `folder`, and then to the defaults."""
    given = _tidied({k: v for k, v in options.items() if v is not None and v != ()}, "")
    stored, place = ({}, "") if folder is None else _read(folder)
    _convert(stored, place)
    if any(field in given for field in ENCODER_FIELDS):
        stored = {name: value for name, value in stored.items() if name not in ENCODER_FIELDS}
    return _convert(stored | given, "")


def _read(folder: Path) -> tuple[dict[str, Any], str]:
    for name in "qrconform.toml", "pyproject.toml":
        path = folder / name
        if not path.exists():
            continue
        text = read_text(path, LARGEST_CONFIG)
        if name == "pyproject.toml" and "qrconform" not in text:
            break
        try:
            document = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            problem = "it is nested too deeply" if isinstance(error, RecursionError) else error
            raise CannotJudgeError(f"{path}: not TOML: {problem}") from None
        tools = document.get("tool")
        table = tools.get("qrconform") if isinstance(tools, dict) else None
        if table is None:
            table = document.get("qrconform", document) if name == "qrconform.toml" else {}
        if not isinstance(table, dict):
            raise CannotJudgeError(f"{path}: [tool.qrconform] must be a table")
        return _tidied(table, f"{path}: "), f"{path}: "
    return {}, ""


def _tidied(options: Mapping[str, Any], place: str) -> dict[str, Any]:
    """Names with hyphens, and lists where one word or "L,M" stands for a list."""
    tidy = {}
    for key, value in options.items():
        name = key.replace("_", "-")
        if name not in _NAMES:
            near = get_close_matches(name, _NAMES, n=1)
            advice = f"did you mean {near[0]}?" if near else f"the options are {', '.join(_NAMES)}"
            raise CannotJudgeError(f"{place}there is no option {quote(key)}; {advice}")
        if name in (*_WORD_LISTS, "select", "vectors") and not isinstance(value, list | tuple):
            value = [value]
        if name in _WORD_LISTS:
            words = re.findall(r"[^\s,]+", _WORD_LISTS[name](",".join(map(str, value))))
            if name == "levels" and set("".join(words)) <= set("LMQH"):
                words = sorted(set("".join(words)), key="LMQH".index)
            value = list(dict.fromkeys(words))
        elif name == "vectors":
            value = [str(each) if isinstance(each, Path) else each for each in value]
        tidy[name] = str(value) if isinstance(value, Path) else value
    return tidy


def _convert(options: dict[str, Any], place: str) -> Settings:
    try:
        return msgspec.convert(options, Settings, strict=False)
    except msgspec.ValidationError as error:
        problem, _, path = str(error).partition(" - at `$.")
        name = re.split(r"\W*[\[`]", path)[0]
        if problem.startswith("Invalid enum value"):
            problem = f"{problem.split(maxsplit=3)[-1]} is not one of {_choices(name)}"
        where = f"option `{name}`: " if name else ""
        raise CannotJudgeError(printable(shorten(f"{place}{where}{problem}", 400))) from None


def _choices(name: str) -> str:
    kind = msgspec.structs.fields(Settings)[_NAMES.index(name)].type
    return ", ".join(re.findall(r"'([^']+)'", str(kind)))
