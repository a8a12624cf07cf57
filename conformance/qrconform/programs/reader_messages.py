"""The messages that only readers have: a symbol in, and its bytes or text out."""

import base64
from typing import Any, get_args

from qrconform.model.request import FIELDS, bytes_of_hex
from qrconform.model.shown import Form, Pixels, Shown
from qrconform.programs.protocol import Answer, Role, refusal_in
from qrconform.wording import listed

_FORMS = get_args(Form)
_TRANSPARENT = "transparent"
_ANSWER_KEYS = ("data", "text", "refused", "unsupported")


def _fields(shown: Shown, accepts: list[str]) -> dict[str, Any]:
    if not isinstance(shown, Pixels):
        return {"matrix": list(shown)}
    if accepts[0] == "image":
        return {"image": base64.b64encode(shown.as_png()).decode()}
    grey = base64.b64encode(shown.grey).decode()
    return {"pixels": {"width": shown.width, "height": shown.height, "grey": grey}}


def _accepted(stated: list[str]) -> list[str]:
    names = [name for name in stated if name != _TRANSPARENT]
    if not names or not set(names) <= set(_FORMS):
        advice = "; for an encoder, leave out --reader" * bool({"text", *FIELDS} & set(names))
        forms = listed(_FORMS, "or")
        raise ValueError(f"a reader accepts one of {forms}, not {listed(names)}{advice}")
    if _TRANSPARENT not in stated:
        return names[:1]
    if names[0] != "image":
        raise ValueError(f"only an image can be {_TRANSPARENT}, and it accepts {names[0]}")
    return ["image", _TRANSPARENT]


def _answer(message: dict[str, Any]) -> Answer:
    present = [key for key in _ANSWER_KEYS if message.get(key) is not None]
    if present in (["refused"], ["unsupported"]):
        return refusal_in(message, present[0], READER)
    if not present or not set(present) <= {"data", "text"}:
        raise ValueError(f"it needs data, text or both, or else refused, and has {listed(present)}")
    for key in present:
        if not isinstance(message[key], str):
            raise ValueError(f"`{key}` must be a string{' of hex digits' * (key == 'data')}")
    data = bytes_of_hex(message["data"], "data") if "data" in present else None
    return Answer(data=data, text=message.get("text"), others=_others(message))


def _others(message: dict[str, Any]) -> tuple[Answer, ...]:
    others = message.get("others") or []
    if not isinstance(others, list) or not all(isinstance(each, dict) for each in others):
        raise ValueError("`others` must be a list of objects, each with data, text or both")
    return tuple(_answer({key: each.get(key) for key in ("data", "text")}) for each in others)


READER = Role("reader", "read", _ANSWER_KEYS, _accepted, _fields, _answer)
