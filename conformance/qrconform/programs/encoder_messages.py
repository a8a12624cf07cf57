"""The messages that only encoders have: a request in, and symbols out."""

import base64
from typing import Any

import msgspec

from qrconform.model.request import FIELDS, Request
from qrconform.programs.protocol import Answer, Output, PenaltyTable, Role, refusal_in
from qrconform.wording import listed, quote

_ANSWER_KEYS = ("matrix", "image", "svg", "symbols", "refused", "unsupported")


def _fields(request: Request, accepts: list[str]) -> dict[str, Any]:
    fields: dict[str, Any] = msgspec.to_builtins(request)
    if request.family != "qr":
        fields["symbology"] = request.family
    return {name: value for name, value in fields.items() if name == "text" or name in accepts}


def _accepted(names: list[str]) -> list[str]:
    for name in names:
        if name not in ("text", *FIELDS):
            advice = "; for a reader, add --reader" * (name in ("image", "pixels", "matrix"))
            raise ValueError(
                f"it accepts {quote(name)}, but the fields are {listed(FIELDS)}{advice}"
            )
    return [field for field in FIELDS if field in names]


def _answer(message: dict[str, Any]) -> Answer:
    if not any(message.get(key) is not None for key in _ANSWER_KEYS):
        for stage in filter(message.get, ("data", "codewords", "penalties")):
            raise ValueError(f"it has `{stage}` and no symbol; to judge that, add --stage {stage}")
    key = only_key(message, _ANSWER_KEYS)
    if key in ("refused", "unsupported"):
        return refusal_in(message, key, ENCODER)
    symbols = message[key] if key == "symbols" else [message]
    if not isinstance(symbols, list) or not 1 <= len(symbols) <= 64:
        raise ValueError("`symbols` must be a list of symbols")
    table = message.get("penalties")
    return Answer(tuple(map(_output, symbols)), None if table is None else _penalties(table))


def only_key(message: dict[str, Any], keys: tuple[str, ...]) -> str:
    present = [key for key in keys if message.get(key) is not None]
    if len(present) != 1:
        raise ValueError(f"it needs exactly one of {listed(keys, 'or')}, and has {listed(present)}")
    return present[0]


def _output(symbol: Any) -> Output:
    if isinstance(symbol, list):
        return symbol
    if not isinstance(symbol, dict):
        raise ValueError("each of `symbols` must be an object with a matrix, image or svg")
    key = only_key(symbol, _ANSWER_KEYS[:3])
    value = symbol[key]
    if not isinstance(value, (list, str) if key == "matrix" else str):
        raise ValueError(f"`{key}` must be {'a list of rows' if key == 'matrix' else 'a string'}")
    if key == "image" and isinstance(value, str):
        try:
            return base64.b64decode("".join(value.rpartition(",")[2].split()), validate=True)
        except ValueError:
            raise ValueError("`image` is not base64") from None
    return value


class _PenaltyRow(msgspec.Struct, forbid_unknown_fields=True):
    mask: int | None = None
    runs: float | None = None
    boxes: float | None = None
    finder_likes: float | None = None
    balance: float | None = None
    total: float | None = None


def penalty_row(scores: Any) -> list[float | None]:
    """From a total, the four parts, the parts and the total, or an object of them."""
    row = msgspec.convert(scores, float | list[float] | _PenaltyRow)
    if isinstance(row, _PenaltyRow):
        return [row.runs, row.boxes, row.finder_likes, row.balance, row.total]
    if not isinstance(row, list):
        return [None, None, None, None, row]
    if len(row) not in (4, 5):
        raise ValueError("a row of `penalties` has 4 numbers, or 5 with the total")
    return [*row, None][:5]


def _penalties(table: Any) -> PenaltyTable:
    rows = list(map(penalty_row, msgspec.convert(table, list[Any])))
    if len(rows) not in (4, 8):
        raise ValueError("`penalties` needs one row for each mask")
    return rows


ENCODER = Role("encoder", "encode", _ANSWER_KEYS, _accepted, _fields, _answer)
