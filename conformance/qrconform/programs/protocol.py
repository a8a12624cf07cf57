"""What encoders and readers share of the protocol, and the answer that every one of them gives."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

import msgspec

from qrconform.model.findings import Finding, finding
from qrconform.model.results import EncoderInfo
from qrconform.model.scope import Scope
from qrconform.system.files import MEGABYTE
from qrconform.system.process import describe_exit, is_death
from qrconform.wording import printable, shorten

PROTOCOL = 1
LARGEST_ANSWER = 32 * MEGABYTE
_MOST_IMPORTS = 12
_STATES_AN_ERROR = re.compile(r"[\w.$]*(Error|Exception)\b|panic:")

Output: TypeAlias = bytes | str | list[Any]
"""A file's content, text, or rows."""
PenaltyTable: TypeAlias = list[list[float | None]]


@dataclass(frozen=True)
class Answer:
    """Symbols, what was read, a refusal, `unsupported`, or a failure of the program itself."""

    outputs: tuple[Output, ...] = ()
    penalties: PenaltyTable | None = None
    data: bytes | None = None
    text: str | None = None
    """A reader gives bytes, text or both."""
    others: tuple["Answer", ...] = ()
    """What a reader gives for each further symbol that it found."""
    is_printed: bool = False
    """Whether `data` is a command's output, which cannot say if it is bytes or text in UTF-8."""
    refused: str | None = None
    unsupported: str | None = None
    failure: Finding | None = None
    stderr: str = ""
    is_late: bool = False
    """Whether the whole time limit went by."""


class Role(NamedTuple):
    """All that differs between talking to an encoder and talking to a reader."""

    noun: str
    op: str
    answer_keys: tuple[str, ...]
    accepted: Callable[[list[str]], list[str]]
    """Checks the `accepts` of a greeting. Raises ValueError."""
    fields: Callable[[Any, list[str]], dict[str, Any]]
    """The message for a question, given what the program accepts."""
    answer: Callable[[dict[str, Any]], Answer]
    """Raises ValueError."""

    def failed(
        self,
        rule: Literal["crashed", "timeout", "output"],
        message: str,
        stderr: str = "",
        hint: str | None = None,
    ) -> Answer:
        if stderr and not hint:
            hint = _gist_of(stderr)
        failure = finding(f"{self.noun}.{rule}", message, hint=hint)
        return Answer(failure=failure, stderr=stderr, is_late=rule == "timeout")

    def crashed(self, status: int, stderr: str) -> Answer:
        return self.failed("crashed", f"the {self.noun} {describe_exit(status)}", stderr)

    def timed_out(self, seconds: float, stderr: str) -> Answer:
        return self.failed("timeout", f"the {self.noun} gave no answer in {seconds:g} s", stderr)

    def flooded(self, stderr: str) -> Answer:
        message = f"the {self.noun} wrote more than the limit of {LARGEST_ANSWER // MEGABYTE} MB"
        return self.failed("output", message, stderr)

    def read_reply(self, message: dict[str, Any]) -> Answer:
        try:
            if "invalid" in message:
                raise ValueError(message["invalid"])
            return self.answer(message)
        except (ValueError, msgspec.ValidationError) as error:
            problem = printable(shorten(str(error), 200))
            return self.failed("output", f"the reply is no answer: {problem}")

    def read_greeting(self, message: dict[str, Any], default_name: str) -> EncoderInfo:
        """Raises ValueError, which says what is wrong with it."""
        try:
            greeting = msgspec.convert(message, _Greeting)
            if greeting.protocol != PROTOCOL:
                raise ValueError(f"it speaks protocol {greeting.protocol}, not {PROTOCOL}")
            stated = {k.replace("-", "_"): v for k, v in (message | greeting.scope).items()}
            if "symbology" in greeting.accepts:
                stated.setdefault("symbologies", ["qr", "micro", "rmqr"])
            scope = msgspec.convert(stated, Scope)
            accepts = self.accepted(greeting.accepts)
        except (ValueError, msgspec.ValidationError) as error:
            raise ValueError(printable(shorten(str(error), 200))) from None
        version = greeting.version
        return EncoderInfo(
            name=printable(shorten(greeting.name or default_name, 120)),
            version=None if version is None else printable(shorten(str(version), 60)),
            accepts=accepts,
            scope=scope,
            file=next(_paths([greeting.file]), None),
            imports=list(_paths(greeting.imports)),
        )


def _gist_of(stderr: str) -> str:
    lines = stderr.splitlines()
    errors = [line for line in lines if _STATES_AN_ERROR.match(line)]
    if errors and errors[-1] not in lines[-3:]:
        return f"its standard error says: {shorten(errors[-1], 400)}"
    return f"its standard error ends: {shorten(' | '.join(lines[-3:]), 400)}"


def _paths(values: object) -> Iterator[str]:
    for value in values[:_MOST_IMPORTS] if isinstance(values, list) else ():
        if isinstance(value, str):
            yield printable(shorten(value, 1000))


def refusal_in(message: dict[str, Any], key: str, role: Role) -> Answer:
    """A wrapper that passes on the exit `status` of a program cannot hide that program's death."""
    reason, status = printable(shorten(str(message[key]), 1000)), message.get("status")
    if isinstance(status, int) and is_death(status):
        return role.crashed(status, reason)
    return Answer(refused=reason) if key == "refused" else Answer(unsupported=reason)


class _Greeting(msgspec.Struct):
    protocol: int
    accepts: list[str]
    name: str | None = None
    version: str | int | float | None = None
    scope: dict[str, Any] = {}
    file: Any = None
    imports: Any = None
    """A greeting may hold other keys, so an adapter may already use these two in its own way."""
