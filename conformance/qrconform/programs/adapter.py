"""A long-lived program that reads and writes one JSON object a line."""

import json
import re
import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from qrconform.model.results import EncoderInfo
from qrconform.programs import protocol
from qrconform.programs.protocol import Answer, Role
from qrconform.system.process import Nursery, Process
from qrconform.wording import quote

# Starting a virtual machine or importing a large library takes longer than any one case.
SHORTEST_START_SECONDS = 10.0

_OBJECT_LINE = re.compile(rb"\{[^\n]*")
_FIRST_KEY = re.compile(rb"""\{\s*['"]?(\w+)""")
_LOGGED_REQUEST = re.compile(rb"""\bop['"]?[:=]""")


class NoMessageError(Exception):
    def __init__(self, answer: Answer) -> None:
        self.answer = answer


class Adapter:
    """Restarts its process after any failure, so that one case cannot spoil the next."""

    def __init__(
        self, role: Role, arguments: Sequence[str], name: str, timeout: float, nursery: Nursery
    ) -> None:
        self._role, self._arguments, self._name = role, arguments, name
        self._message_keys = {"id", "protocol", "accepts", *role.answer_keys}
        self._timeout, self._nursery = timeout, nursery
        self._process: Process | None = None
        self._accepts: list[str] = []
        self._unread = bytearray()
        self._last_id = 0
        self._chatters = False

    def greet(self) -> EncoderInfo:
        """Raises NoMessageError, or OSError if the program cannot be started."""
        self._process, self._unread = self._nursery.start(self._arguments), bytearray()
        hello = {"op": "hello", "protocol": protocol.PROTOCOL}
        message = self._exchange(hello, max(self._timeout, SHORTEST_START_SECONDS))
        try:
            info = self._role.read_greeting(message, self._name)
        except ValueError as error:
            raise NoMessageError(
                self._role.failed("output", f"its greeting is wrong: {error}", self._stop())
            ) from None
        self._accepts = info.accepts
        return info

    def ask(self, question: object) -> Answer:
        self._last_id += 1
        try:
            if self._process is None:
                self.greet()
            fields = self._role.fields(question, self._accepts)
            request = {"op": self._role.op, "id": self._last_id, **fields}
            message = self._exchange(request, self._timeout)
        except NoMessageError as error:
            return error.answer
        except OSError as error:
            problem = f"the {self._role.noun} could not be started again: {error.strerror}"
            return self._role.failed("crashed", problem)
        if message.get("id") != self._last_id:
            actual = quote(json.dumps(message.get("id")))[1:-1]
            problem = f"the reply has id {actual}, not that of the request"
            return self._role.failed(
                "output", problem, self._stop(), "answer each request once, with its id"
            )
        return self._role.read_reply(message)

    @property
    def stderr(self) -> str:
        return self._process.stderr if self._process else ""

    def _stop(self) -> str:
        process, self._process = self._process, None
        return process.stop() if process else ""

    def _exchange(self, message: dict[str, Any], seconds: float) -> dict[str, Any]:
        """Lines that are not meant as messages are chatter, and are passed over."""
        process = self._process
        assert process is not None
        if message["op"] != "hello":
            process.forget_stderr()
        process.send(json.dumps(message).encode() + b"\n")
        deadline, received, chatter = time.monotonic() + seconds, 0, b""
        try:
            while chunk := process.receive(deadline):
                self._unread += chunk
                if (received := received + len(chunk)) > protocol.LARGEST_ANSWER:
                    raise NoMessageError(self._role.flooded(self._stop()))
                if b"\n" in chunk:
                    lines, _, self._unread = self._unread.rpartition(b"\n")
                    if (reply := self._first_message(bytes(lines))) is not None:
                        is_alone = b"\n" not in lines and not chatter
                        self._chatters |= message["op"] != "hello" and not is_alone
                        return reply
                    chatter = bytes(lines.strip().rpartition(b"\n")[2]) or chatter
            status = process.exit_status(min(deadline, time.monotonic() + 1))
            raise NoMessageError(self._role.crashed(status, self._stop()))
        except TimeoutError:
            if time.monotonic() < deadline:
                raise NoMessageError(
                    self._role.failed(
                        "crashed", f"the {self._role.noun} closed its output", self._stop()
                    )
                ) from None
            raise NoMessageError(self._silence(seconds, chatter)) from None

    def _first_message(self, lines: bytes) -> dict[str, Any] | None:
        for line in _OBJECT_LINE.findall(lines):
            try:
                message = json.loads(line.decode("utf-8", "replace"))
            except (ValueError, RecursionError):
                if self._is_meant_as_message(line):
                    problem = f"the reply is not JSON: {_excerpt(line)}"
                    raise NoMessageError(
                        self._role.failed("output", problem, self._stop())
                    ) from None
                continue
            is_answer = bool({"accepts", *self._role.answer_keys} & set(message))
            is_logged_request = "op" in message and not is_answer
            if self._message_keys & set(message) and not is_logged_request:
                return dict(message)
        return None

    def _is_meant_as_message(self, line: bytes) -> bool:
        first_key = _FIRST_KEY.match(line)
        is_ours = first_key is not None and first_key[1].decode() in self._message_keys
        return is_ours and not _LOGGED_REQUEST.search(line)

    def _silence(self, seconds: float, chatter: bytes) -> Answer:
        unfinished = bytes(self._unread[:200])
        if unfinished.strip() or (chatter and not self._chatters):
            hint = "write each reply as one JSON object and a newline, and flush it"
            problem = f"the {self._role.noun} wrote {_excerpt(unfinished or chatter)} and no reply"
            return replace(self._role.failed("output", problem, self._stop(), hint), is_late=True)
        return self._role.timed_out(seconds, self._stop())


def _excerpt(line: bytes) -> str:
    return quote(line[:300].decode("utf-8", "replace"), 60)
