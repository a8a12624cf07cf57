"""The messages of an encoder that answers with one of its stages, and not with a symbol."""

import json
import re
from dataclasses import replace
from functools import partial
from typing import Any

from qrconform.model.request import Request
from qrconform.model.settings import Stage
from qrconform.programs import encoder_messages
from qrconform.programs.encoder_messages import ENCODER
from qrconform.programs.protocol import Answer, Output, Role, refusal_in
from qrconform.wording import quote, shorten
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_OF_SIZE

_KEY_OF_STAGE = {
    "data": "data",
    "codewords": "codewords",
    "unmasked": "matrix",
    "penalties": "penalties",
}
_HEX = re.compile(r"(?:[0-9a-f]{2})+", re.IGNORECASE)
_DIGITS = {"0": "0", "1": "1", "False": "0", "True": "1"}

HINTS = {
    "data": "the stage `data` answers the usual request with the data codewords, as bytes, a "
    'list of numbers or hex; an adapter replies {"id": 1, "data": "41 14 86 ..."}',
    "codewords": "the stage `codewords` answers the usual request with the final sequence, as "
    'bytes, a list of numbers or hex; an adapter replies {"id": 1, "codewords": "41 14 86 ..."}',
    "unmasked": "the stage `unmasked` answers the usual request with rows of 0 and 1; an adapter "
    'replies {"id": 1, "matrix": ["1111111..."]}',
    "penalties": "the stage `penalties` gets a matrix, and answers with its total or its four "
    "scores: write `def penalties(matrix)` for rows such as '1011', or `def penalties(rows)` for "
    'lists of 0 and 1; an adapter replies {"id": 1, "penalties": [205, 159, 840, 0]}',
}
"""How a program should answer at each stage."""


def stage_role(stage: Stage) -> Role:
    keys = (_KEY_OF_STAGE[stage], "refused", "unsupported")
    return ENCODER._replace(
        answer_keys=keys,
        accepted=(lambda names: []) if stage == "penalties" else ENCODER.accepted,
        fields=partial(_fields, stage),
        answer=partial(_answer, stage),
    )


def _fields(
    stage: Stage, question: Request | tuple[str, ...], accepts: list[str]
) -> dict[str, Any]:
    if isinstance(question, Request):
        return {"stage": stage, **ENCODER.fields(question, accepts)}
    return {"stage": stage, "matrix": list(question)}


def _answer(stage: Stage, message: dict[str, Any]) -> Answer:
    if stage == "unmasked":
        answer = ENCODER.answer(message)
        return replace(answer, outputs=tuple(map(_with_blank_information, answer.outputs)))
    key = encoder_messages.only_key(message, (stage, "refused", "unsupported"))
    if key != stage:
        return refusal_in(message, key, ENCODER)
    if stage == "penalties":
        return Answer(penalties=[encoder_messages.penalty_row(_numbers(message[key]))])
    return Answer(data=_codewords(message[key]))


def printed_reply(stage: Stage, output: bytes) -> dict[str, Any]:
    """The message that a command's output stands for."""
    text = output.decode("latin-1")
    is_text = text.isascii() and "".join(text.split()).isprintable()
    if stage == "unmasked":
        return {"matrix": output.decode("utf-8", "replace")}
    return {stage: text if is_text or stage == "penalties" else list(output)}


def _numbers(value: Any) -> Any:
    """Text is JSON, or numbers with spaces or commas between them."""
    if not isinstance(value, str):
        return value
    words = value.strip().strip("[]()").replace(",", " ").split()
    try:
        numbers = json.loads(value if "{" in value else f"[{','.join(words)}]")
    except (ValueError, RecursionError):
        raise ValueError(f"{quote(value.strip())} holds other things than numbers") from None
    return numbers[0] if len(words) == 1 and isinstance(numbers, list) else numbers


def _codewords(value: Any) -> bytes:
    """Text is hex, unless it is in brackets or cannot be."""
    if isinstance(value, str):
        words = [word.removeprefix("0x") for word in value.lower().replace(",", " ").split()]
        if all(map(_HEX.fullmatch, words)):
            value = list(bytes.fromhex("".join(words)))
        else:
            value = _numbers(value)
    if not isinstance(value, list) or not value:
        raise ValueError("the codewords must be hex, or a list of numbers, and at least one")
    for place, each in enumerate(value):
        if isinstance(each, bool) or not isinstance(each, int) or not 0 <= each <= 255:
            shown = shorten(repr(each), 20)
            raise ValueError(f"codeword {place} is {shown}, and no whole number from 0 to 255")
    return bytes(value)


def _with_blank_information(output: Output) -> Output:
    """The format and version information may hold anything, even what is no module."""
    rows = output.strip("\r\n").splitlines() if isinstance(output, str) else output
    if isinstance(rows, bytes) or not all(isinstance(row, str | list) for row in rows):
        return output
    rows = [
        row.split() if isinstance(row, str) and row.count(" ") >= len(row) // 3 else row
        for row in rows
    ]
    sizes = {(len(rows), len(row)) for row in rows}
    if len(sizes) != 1 or not (version := VERSION_OF_SIZE.get(sizes.pop())):
        return output
    areas = function_patterns(version).areas
    is_information = version.grid.rows(areas["format"] | areas.get("version", 0))
    cells = [
        [
            "0" if flag == "1" else _DIGITS.get(str(cell), "")
            for cell, flag in zip(*pair, strict=True)
        ]
        for pair in zip(rows, is_information, strict=True)
    ]
    return ["".join(row) for row in cells] if all(map(all, cells)) else output
