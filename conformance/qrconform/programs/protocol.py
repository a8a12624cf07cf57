"""The messages of the adapter protocol, and the answer that every kind of encoder gives."""

import base64
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import msgspec

from qrconform.files import MEGABYTE
from qrconform.model.findings import Finding, finding
from qrconform.model.request import FIELDS, Request
from qrconform.model.results import EncoderInfo
from qrconform.model.scope import Scope
from qrconform.wording import listed, printable, quote, shorten

PROTOCOL = 1
LARGEST_ANSWER = 32 * MEGABYTE
ANSWER_KEYS = ("matrix", "image", "svg", "symbols", "refused", "unsupported")

Output: TypeAlias = bytes | str | list[Any]
"""A file's content, text, or rows."""
PenaltyTable: TypeAlias = list[list[float | None]]


@dataclass(frozen=True)
class Answer:
    """Symbols, a refusal, `unsupported`, or a failure of the encoder itself."""

    outputs: tuple[Output, ...] = ()
    penalties: PenaltyTable | None = None
    data: bytes | None = None
    text: str | None = None
    """A reader gives bytes, text or both."""
    refused: str | None = None
    unsupported: str | None = None
    failure: Finding | None = None
    stderr: str = ""
    is_late: bool = False
    """Whether the whole time limit went by."""


def failed(
    rule: Literal["crashed", "timeout", "output"],
    message: str,
    stderr: str = "",
    hint: str | None = None,
) -> Answer:
    if stderr and not hint:
        hint = f"its standard error ends: {shorten(' | '.join(stderr.splitlines()[-3:]), 400)}"
    return Answer(
        failure=finding(f"encoder.{rule}", message, hint=hint),
        stderr=stderr,
        is_late=rule == "timeout",
    )


def flooded(stderr: str) -> Answer:
    message = f"the encoder wrote more than the limit of {LARGEST_ANSWER // MEGABYTE} MB"
    return failed("output", message, stderr)


def request_fields(request: Request, accepts: list[str]) -> dict[str, Any]:
    fields: dict[str, Any] = msgspec.to_builtins(request)
    if request.family != "qr":
        fields["symbology"] = request.family
    return {name: value for name, value in fields.items() if name == "text" or name in accepts}


class _Greeting(msgspec.Struct):
    protocol: int
    accepts: list[str]
    name: str | None = None
    version: str | int | float | None = None
    scope: dict[str, Any] = {}


def read_greeting(message: dict[str, Any], default_name: str) -> EncoderInfo:
    """Raises ValueError, which says what is wrong with it."""
    try:
        greeting = msgspec.convert(message, _Greeting)
        if greeting.protocol != PROTOCOL:
            raise ValueError(f"it speaks protocol {greeting.protocol}, not {PROTOCOL}")
        stated = {key.replace("-", "_"): value for key, value in (message | greeting.scope).items()}
        if "symbology" in greeting.accepts:
            stated.setdefault("symbologies", ["qr", "micro", "rmqr"])
        scope = msgspec.convert(stated, Scope)
    except msgspec.ValidationError as error:
        raise ValueError(printable(shorten(str(error), 200))) from None
    for field in greeting.accepts:
        if field not in ("text", *FIELDS):
            raise ValueError(f"it accepts {quote(field)}, but the fields are {listed(FIELDS)}")
    return EncoderInfo(
        name=printable(shorten(greeting.name or default_name, 120)),
        version=None if greeting.version is None else printable(shorten(str(greeting.version), 60)),
        accepts=[field for field in FIELDS if field in greeting.accepts],
        scope=scope,
    )


class _PenaltyRow(msgspec.Struct, forbid_unknown_fields=True):
    mask: int | None = None
    runs: float | None = None
    boxes: float | None = None
    finder_likes: float | None = None
    balance: float | None = None
    total: float | None = None


def read_reply(message: dict[str, Any]) -> Answer:
    try:
        return _answer(message)
    except (ValueError, msgspec.ValidationError) as error:
        return failed("output", f"the reply is no answer: {printable(shorten(str(error), 200))}")


def _answer(message: dict[str, Any]) -> Answer:
    if "invalid" in message:
        raise ValueError(message["invalid"])
    key = _only_key(message, ANSWER_KEYS)
    if key in ("refused", "unsupported"):
        reason = printable(shorten(str(message[key]), 1000))
        return Answer(refused=reason) if key == "refused" else Answer(unsupported=reason)
    symbols = message[key] if key == "symbols" else [message]
    if not isinstance(symbols, list) or not 1 <= len(symbols) <= 64:
        raise ValueError("`symbols` must be a list of symbols")
    table = message.get("penalties")
    return Answer(tuple(map(_output, symbols)), None if table is None else _penalties(table))


def _only_key(message: dict[str, Any], keys: tuple[str, ...]) -> str:
    present = [key for key in keys if message.get(key) is not None]
    if len(present) != 1:
        raise ValueError(f"it needs exactly one of {listed(keys, 'or')}, and has {listed(present)}")
    return present[0]


def _output(symbol: Any) -> Output:
    if isinstance(symbol, list):
        return symbol
    if not isinstance(symbol, dict):
        raise ValueError("each of `symbols` must be an object with a matrix, image or svg")
    key = _only_key(symbol, ANSWER_KEYS[:3])
    value = symbol[key]
    if not isinstance(value, (list, str) if key == "matrix" else str):
        raise ValueError(f"`{key}` must be {'a list of rows' if key == 'matrix' else 'a string'}")
    if key == "image" and isinstance(value, str):
        try:
            return base64.b64decode("".join(value.rpartition(",")[2].split()), validate=True)
        except ValueError:
            raise ValueError("`image` is not base64") from None
    return value


def _penalties(table: Any) -> PenaltyTable:
    """For each mask: a total, the four parts, the parts and the total, or an object of them."""
    rows: PenaltyTable = []
    for row in msgspec.convert(table, list[float | list[float] | _PenaltyRow]):
        if isinstance(row, _PenaltyRow):
            rows.append([row.runs, row.boxes, row.finder_likes, row.balance, row.total])
        elif not isinstance(row, list):
            rows.append([None, None, None, None, row])
        elif len(row) in (4, 5):
            rows.append([*row, None][:5])
        else:
            raise ValueError("a row of `penalties` has 4 numbers, or 5 with the total")
    if len(rows) not in (4, 8):
        raise ValueError("`penalties` needs one row for each mask")
    return rows
