"""A Python function that is called directly, as the pytest helpers do with a callable."""

from collections.abc import Callable
from typing import Any

from qrconform.errors import CannotJudgeError
from qrconform.model.request import Request
from qrconform.model.results import EncoderInfo
from qrconform.programs import protocol
from qrconform.programs.worker import Function, WiringError


class InProcess:
    stderr = ""

    def __init__(self, function: Callable[..., Any]) -> None:
        name = getattr(function, "__qualname__", type(function).__name__)
        try:
            self._function = Function(function)
            self._info = protocol.read_greeting(self._function.greeting(), name)
        except (WiringError, ValueError) as error:
            raise CannotJudgeError(f"{name}: {error}") from None

    def greet(self) -> EncoderInfo:
        return self._info

    def ask(self, request: Request) -> protocol.Answer:
        try:
            reply = self._function.answer(protocol.request_fields(request, self._info.accepts))
        except SystemExit as error:
            return protocol.failed("crashed", f"the encoder exited with status {error.code!r}")
        return protocol.read_reply(reply)
