"""A reader's function: what it is given, and what it may return."""

from __future__ import annotations

import inspect
from contextlib import ExitStack
from typing import Any, Callable  # noqa: UP035

from .calling import Function, WiringError, parameters_of
from .shapes import SHAPES, Shape

_REPLY_KEYS = ("data", "text", "refused", "unsupported")


class ReaderFunction(Function):
    """The name of its parameter says in which form it takes a symbol.

    Python has several types for each form. The function gets the first that it does not raise on.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        if list(inspect.signature(function).parameters)[:1] == ["text"]:
            raise WiringError("the function takes `text`; for an encoder, leave out --reader")
        (self._first,) = parameters_of(function, "symbol", [])
        if self._first.name not in SHAPES:
            raise WiringError(
                f"name the function's parameter image, pixels or matrix, not `{self._first.name}`, "
                "to say in which form it takes a symbol"
            )
        self.accepts = [self._first.name]
        if "transparent" in self._stated.get("accepts", ()):
            self.accepts.append("transparent")
        self._shapes = _asked_for(SHAPES[self._first.name], self._first.annotation)

    def _result(self, request: dict[str, Any]) -> Any:
        errors = []
        for shape in self._shapes:
            with ExitStack() as cleanup:
                try:
                    symbol = shape.make(request[self._first.name], cleanup)
                except ImportError:
                    if len(self._shapes) == 1:
                        raise
                    continue
                try:
                    result = self._call_with(symbol)
                except Exception as error:
                    errors.append(error)
                    continue
            self._shapes = [shape]
            return result
        # A complaint about the type is the least likely to be the reader's own reason.
        raise min(errors, key=lambda error: isinstance(error, (TypeError, AttributeError)))

    def _call_with(self, symbol: Any) -> Any:
        if self._first.kind is self._first.KEYWORD_ONLY:
            return self._call(**{self._first.name: symbol})
        return self._call(symbol)

    def _reply(self, result: Any, request: dict[str, Any]) -> dict[str, Any]:
        return _reply(result)


def _asked_for(shapes: list[Shape], annotation: Any) -> list[Shape]:
    """An annotation that names one of the types settles it."""
    written = str(annotation).lower()
    return [shape for shape in shapes if shape.name and shape.name.lower() in written] or shapes


def _reply(result: Any) -> dict[str, Any]:
    if result is None or result is False or (isinstance(result, (list, tuple)) and not result):
        return {"refused": f"the function returned {result!r}"}
    if isinstance(result, str):
        return {"text": result}
    if isinstance(result, dict):
        return _with_hex({key: result[key] for key in _REPLY_KEYS if key in result})
    if _is_bytes(result):
        return _with_hex({"data": result})
    if any(hasattr(result, name) for name in ("bytes", "data", "text")):
        parts = [getattr(result, name, None) for name in ("bytes", "data", "text")]
        return _bytes_and_text(parts)
    if isinstance(result, tuple) and len(result) == 2 and not _are_alike(*result):
        return _bytes_and_text(list(result))
    if isinstance(result, (list, tuple)):
        return _of_several([_reply(each) for each in result])
    raise TypeError("expected bytes, text, a dictionary with `data` and `text`, or None")


def _are_alike(one: Any, other: Any) -> bool:
    """Then they are the results for two symbols, and not the bytes and the text of one."""
    return one is not None and type(one) is type(other)


def _of_several(replies: list[dict[str, Any]]) -> dict[str, Any]:
    """A library may list a symbol that it found and could not read."""
    first, *others = [each for each in replies if each.get("data") or each.get("text")] or replies[
        :1
    ]
    return {**first, "others": others} if others else first


def _bytes_and_text(parts: list[Any]) -> dict[str, Any]:
    reply: dict[str, Any] = {}
    for part in (part for part in parts if part is not None):
        if not isinstance(part, str) and not _is_bytes(part):
            raise TypeError(f"expected bytes or text in it, not {type(part).__name__}")
        key = "text" if isinstance(part, str) else "data"
        if reply.setdefault(key, part) != part:
            raise TypeError(f"it holds two different values for the {key}")
    return _with_hex(reply) or {"refused": "the function returned neither bytes nor text"}


def _is_bytes(value: Any) -> bool:
    if isinstance(value, list):
        return all(type(each) is int for each in value)
    return isinstance(value, (bytes, bytearray, memoryview)) or (
        getattr(value, "dtype", None) == "uint8"
    )


def _with_hex(reply: dict[str, Any]) -> dict[str, Any]:
    """Only strings and None are left, so that the reply can be sent."""
    if _is_bytes(reply.get("data")):
        reply["data"] = bytes(reply["data"]).hex()
    for key, value in reply.items():
        if value is not None and not isinstance(value, str):
            if key in ("data", "text"):
                raise TypeError(f"its `{key}` is {type(value).__name__}")
            reply[key] = str(value)
    return reply
