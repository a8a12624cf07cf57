"""The messages that only readers have: a symbol in, and its bytes or text out."""

import base64
from typing import Any, get_args

from qrconform.model.request import FIELDS, bytes_of_hex
from qrconform.model.shown import Form, Pixels, Shown
from qrconform.programs.protocol import Answer, Role, refusal_in
from qrconform.wording import listed

_FORMS = get_args(Form)
_ANSWER_KEYS = ("data", "text", "refused", "unsupported")


def _fields(shown: Shown, accepts: list[str]) -> dict[str, Any]:
    if not isinstance(shown, Pixels):
        return {"matrix": list(shown)}
    if accepts == ["image"]:
        return {"image": base64.b64encode(shown.as_png()).decode()}
    return {"pixels": shown._asdict() | {"grey": base64.b64encode(shown.grey).decode()}}


def _accepted(names: list[str]) -> list[str]:
    if not names or not set(names) <= set(_FORMS):
        advice = "; for an encoder, leave out --reader" * bool({"text", *FIELDS} & set(names))
        forms = listed(_FORMS, "or")
        raise ValueError(f"a reader accepts one of {forms}, not {listed(names)}{advice}")
    return names[:1]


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
    return Answer(data=data, text=message.get("text"))


READER = Role("reader", "read", _ANSWER_KEYS, _accepted, _fields, _answer)
