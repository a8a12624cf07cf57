"""A program that is one process a case, started from a template and never through a shell."""

import os
import re
import tempfile
import time
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from qrconform.errors import CannotJudgeError
from qrconform.model.request import Request
from qrconform.model.results import EncoderInfo
from qrconform.model.settings import Stage
from qrconform.programs.encoder_messages import ENCODER
from qrconform.programs.protocol import LARGEST_ANSWER, Answer
from qrconform.programs.stage_messages import printed_reply, stage_role
from qrconform.system.process import Nursery, Process, describe_exit, is_death
from qrconform.system.shell import split_command
from qrconform.wording import printable, shorten

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
# Users expect these of every command, so they are not passed on as plain text.
_EXPECTED_NAMES = {"text", "level", "version", "mask", "mode", "eci", "data", "image"}
_LONGEST_ARGUMENT = 30_000


class Template:
    """The command line of an encoder, with its placeholders."""

    names: tuple[str, ...] = ("text", "input", "level", "version", "mask", "output")
    input_name, output_name = "input.txt", "symbol"
    role = ENCODER

    def __init__(self, line: str) -> None:
        self.words = split_command(line, "--command")
        self.placeholders = set(_PLACEHOLDER.findall(line)) & set(self.names)
        for name in set(re.findall(r"(?<!\$)\{(\w+)\}", line)) - self.placeholders:
            if name in _EXPECTED_NAMES or get_close_matches(name.lower(), self.names):
                known = " ".join(f"{{{each}}}" for each in self.names)
                raise CannotJudgeError(f"--command has no placeholder {{{name}}}; it has {known}")
        self.accepts = [name for name in ("level", "version", "mask") if name in self.placeholders]

    def content(self, question: Any) -> bytes:
        """What goes to the file {input}, or to standard input."""
        return str(question.text or "").encode()

    def answer(self, output: bytes, stderr: str) -> Answer:
        if output or "output" in self.placeholders:
            return Answer((output,))
        hint = None if stderr else "if it writes a file, give it {output} as the name"
        return self.role.failed(
            "output", "the encoder wrote nothing to standard output", stderr, hint
        )

    def without_file(self, stderr: str) -> Answer:
        return self.role.failed("output", "the encoder wrote no file at {output}", stderr)

    def cannot_carry(self, request: Request) -> str | None:
        text = request.text or ""
        if "text" not in self.placeholders:
            return None
        if "\0" in text or len(text.encode()) > _LONGEST_ARGUMENT:
            return "an argument cannot carry the text"
        bare = next((n for n, word in enumerate(self.words) if word.startswith("{text}")), None)
        if text.startswith("-") and bare is not None and "--" not in self.words[:bare]:
            return "as an argument, the text would be taken for an option"
        return None

    def arguments(self, question: Any, folder: Path) -> list[str | bytes]:
        files = {"input": folder / self.input_name, "output": folder / self.output_name}

        def value(match: re.Match[str]) -> str:
            name = match[1]
            if name not in self.placeholders:
                return match[0]
            return str(files[name] if name in files else getattr(question, name))

        words = [_PLACEHOLDER.sub(value, word) for word in self.words]
        # The text is passed as UTF-8 whatever the locale.
        return [w if os.name == "nt" else w.encode("utf-8", "surrogateescape") for w in words]


class StageTemplate(Template):
    """The command line of a program that prints one stage. A matrix comes as lines of 0 and 1."""

    def __init__(self, line: str, stage: Stage) -> None:
        self._stage, self.role = stage, stage_role(stage)
        if stage == "penalties":
            self.names = ("input", "output")
        super().__init__(line)

    def content(self, question: Any) -> bytes:
        if self._stage == "penalties":
            return "".join(f"{row}\n" for row in question).encode()
        return super().content(question)

    def answer(self, output: bytes, stderr: str) -> Answer:
        if not output:
            return self.role.failed("output", "the encoder wrote nothing", stderr)
        return self.role.read_reply(printed_reply(self._stage, output))


class Command:
    def __init__(self, template: Template, timeout: float, nursery: Nursery) -> None:
        self._template, self._timeout, self._nursery = template, timeout, nursery
        self._role = template.role
        self.stderr = ""

    def greet(self) -> EncoderInfo:
        name = printable(shorten(" ".join(self._template.words), 120))
        return EncoderInfo(name=name, accepts=self._template.accepts)

    def ask(self, question: object) -> Answer:
        template, content = self._template, self._template.content(question)
        with tempfile.TemporaryDirectory(prefix="qrconform-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            if "input" in template.placeholders:
                (folder / template.input_name).write_bytes(content)
            try:
                process = self._nursery.start(template.arguments(question, folder))
            except OSError as error:
                program, reason = printable(template.words[0]), str(error.strerror).lower()
                return self._role.failed("crashed", f"cannot start {program}: {reason}")
            is_given = template.placeholders & {"text", "input"}
            process.send(b"" if is_given else content, then_close=True)
            try:
                return self._outcome(process, folder)
            except TimeoutError:
                return self._role.timed_out(self._timeout, process.stop())
            finally:
                self.stderr = process.stop()

    def _outcome(self, process: Process, folder: Path) -> Answer:
        deadline, stdout = time.monotonic() + self._timeout, bytearray()
        while chunk := process.receive(deadline):
            stdout += chunk
            if len(stdout) > LARGEST_ANSWER:
                return self._role.flooded(process.stop())
        status = process.exit_status(deadline)
        stderr = process.stop()
        if is_death(status):
            return self._role.crashed(status, stderr)
        if status:
            said = (
                stderr.splitlines()[-1:] or stdout[-300:].decode(errors="replace").splitlines()[-1:]
            )
            return Answer(refused=": ".join([describe_exit(status), *said]), stderr=stderr)
        if "output" not in self._template.placeholders:
            return self._template.answer(bytes(stdout), stderr)
        # Some programs add an extension of their own.
        written = sorted(filter(Path.is_file, folder.glob(f"{self._template.output_name}*")))
        if not written:
            return self._template.without_file(stderr)
        if written[0].stat().st_size > LARGEST_ANSWER:
            return self._role.flooded(stderr)
        return self._template.answer(written[0].read_bytes(), stderr)
