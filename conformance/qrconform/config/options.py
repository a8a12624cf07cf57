"""From options as people write them to checked settings. `place` starts each message."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import msgspec

from qrconform.errors import CannotJudgeError
from qrconform.model.settings import ENCODER_FIELDS, Settings
from qrconform.wording import printable, quote, shorten

NAMES = [field.encode_name for field in msgspec.structs.fields(Settings)]

_WORD_LISTS = {
    "levels": str.upper,
    "modes": str.lower,
    "symbologies": str.lower,
    "require": str.lower,
}


def option_name(key: str) -> str:
    return key.replace("_", "-")


def tidied(options: Mapping[str, Any], place: str) -> dict[str, Any]:
    """Names with hyphens, lists where one word or "L,M" stands for one, and `reader` as a flag."""
    tidy: dict[str, Any] = {}
    for key, value in options.items():
        name = option_name(key)
        if name not in NAMES:
            near = get_close_matches(name.lower(), NAMES, n=1)
            advice = f"did you mean {near[0]}?" if near else f"the options are {', '.join(NAMES)}"
            raise CannotJudgeError(f"{place}there is no option {quote(key)}; {advice}")
        if name in tidy:
            raise CannotJudgeError(f"{place}option `{name}` is set twice")
        tidy[name] = _tidy_value(name, value)
    if "reader" in tidy:
        tidy |= _reader_options(tidy, place)
    return tidy


def _tidy_value(name: str, value: Any) -> Any:
    if name in (*_WORD_LISTS, "select", "vectors") and not isinstance(value, list | tuple | set):
        value = [value]
    if name in _WORD_LISTS:
        words = re.findall(r"[^\s,]+", _WORD_LISTS[name](",".join(map(str, value))))
        if name == "levels" and set("".join(words)) <= set("LMQH"):
            words = sorted(set("".join(words)), key="LMQH".index)
        return list(dict.fromkeys(words))
    if name == "vectors":
        return [str(each) if isinstance(each, Path) else each for each in value]
    if name == "profile" and isinstance(value, str):
        return value.lower()
    return str(value) if isinstance(value, Path) else value


def _reader_options(options: Mapping[str, Any], place: str) -> dict[str, Any]:
    """`reader = "zbar"` is short for `reader = true` and `encoder = "zbar"`."""
    reader = options["reader"]
    if not isinstance(reader, str) or reader.lower() in ("true", "false"):
        return {"reader": converted({"reader": reader}, place).reader}
    if others := [field for field in ENCODER_FIELDS if field in options]:
        raise CannotJudgeError(
            f"{place}`reader` and `{others[0]}` both name a program; "
            f"keep one, or make `reader` true if `{others[0]}` names a reader"
        )
    return {"reader": True, "encoder": reader}


def converted(options: dict[str, Any], place: str) -> Settings:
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
    kind = msgspec.structs.fields(Settings)[NAMES.index(name)].type
    return ", ".join(re.findall(r"'([^']+)'", str(kind)))
