"""What the symbols are held to."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

import msgspec

from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError
from qrconform.model.request import Request
from qrconform.model.requirements import Requirements

REQUIREMENTS = Requirements.__struct_fields__


class Options(TypedDict, total=False):
    """Each is the flag of `qrconform verify` with that name."""

    data: bytes | None
    level: str | None
    version: int | str | None
    mask: int | None
    mode: str | None
    eci: int | None
    fnc1: str | None
    max_damage: float | None
    allow_styled: bool
    exact_level: bool
    max_version: int | None
    min_module: float | None
    profile: str | None
    count: int | None
    per_page: int | None
    expect: str | Path | None


class Criteria(NamedTuple):
    request: Request
    requirements: Requirements
    strict: bool

    def flags(self) -> list[str]:
        stated = msgspec.to_builtins(self.request) | {"strict": self.strict}
        return as_flags(stated | msgspec.structs.asdict(self.requirements))


def as_flags(options: Mapping[str, object]) -> list[str]:
    words = []
    for name, value in options.items():
        if value is None or value is False:
            continue
        words.append(f"--{name.replace('_', '-')}")
        if value is not True:
            words.append(str(value).removesuffix(".0" if isinstance(value, float) else ""))
    return words


def criteria_from(text: str | bytes | None, strict: bool, options: Mapping[str, Any]) -> Criteria:
    if unknown := set(options) - set(Options.__annotations__):
        raise TypeError(f"verify() got an unexpected keyword argument {min(unknown)!r}")
    pins = {name: value for name, value in options.items() if name not in REQUIREMENTS}
    others = {name: value for name, value in options.items() if name in REQUIREMENTS}
    requirements = settings_from(others).requirements if others else Requirements()
    request = _request(text, pins)
    if requirements.exact_level and request.level is None:
        raise CannotJudgeError("--exact-level needs --level, which says what the level must be")
    return Criteria(request, requirements, strict)


def _request(text: str | bytes | None, pins: dict[str, Any]) -> Request:
    data = text if isinstance(text, bytes) else pins.get("data")
    content = {"text": text} if data is None else {"data": data.hex()}
    try:
        return msgspec.convert(pins | content, Request)
    except msgspec.ValidationError as error:
        raise CannotJudgeError(str(error).replace("$.", "")) from None
