"""A Python function that is called directly, as the pytest helpers do with a callable."""

from collections.abc import Callable
from typing import Any

from qrconform.errors import CannotJudgeError
from qrconform.model.results import EncoderInfo
from qrconform.programs.functions import FUNCTION_OF_OP, WiringError
from qrconform.programs.protocol import Answer, Role


class InProcess:
    stderr = ""

    def __init__(self, function: Callable[..., Any], role: Role) -> None:
        self._role = role
        name = getattr(function, "__qualname__", type(function).__name__)
        try:
            self._function = FUNCTION_OF_OP[role.op](function)
            self._info = role.read_greeting(self._function.greeting(), name)
        except (WiringError, ValueError) as error:
            raise CannotJudgeError(f"{name}: {error}") from None

    def greet(self) -> EncoderInfo:
        return self._info

    def ask(self, question: object) -> Answer:
        try:
            reply = self._function.answer(self._role.fields(question, self._info.accepts))
        except SystemExit as error:
            problem = f"the {self._role.noun} exited with status {error.code!r}"
            return self._role.failed("crashed", problem)
        return self._role.read_reply(reply)
