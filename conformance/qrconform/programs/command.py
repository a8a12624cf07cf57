"""An encoder that is one process a case, started from a template and never through a shell."""

import os
import re
import tempfile
import time
from difflib import get_close_matches
from pathlib import Path

from qrconform.errors import CannotJudgeError
from qrconform.model.request import Request
from qrconform.model.results import EncoderInfo
from qrconform.programs import protocol
from qrconform.programs.process import Nursery, Process, describe_exit
from qrconform.programs.protocol import Answer, failed
from qrconform.shell import split_command
from qrconform.wording import printable, shorten

_NAMES = ("text", "input", "level", "version", "mask", "output")
_PLACEHOLDER = re.compile(r"\{(%s)\}" % "|".join(_NAMES))  # noqa: UP031
_LONGEST_ARGUMENT = 30_000


class Template:
    def __init__(self, line: str) -> None:
        self.words = split_command(line, "--command")
        self.placeholders = set(_PLACEHOLDER.findall(line))
        for name in set(re.findall(r"(?<!\$)\{(\w+)\}", line)) - self.placeholders:
            if name in ("mode", "eci", "data") or get_close_matches(name.lower(), _NAMES):
                known = " ".join(f"{{{each}}}" for each in _NAMES)
                raise CannotJudgeError(f"--command has no placeholder {{{name}}}; it has {known}")
        self.accepts = [name for name in ("level", "version", "mask") if name in self.placeholders]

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

    def arguments(self, request: Request, folder: Path) -> list[str | bytes]:
        values = {name: getattr(request, name) for name in ("text", *self.accepts)}
        values |= {"input": folder / "input.txt", "output": folder / "symbol"}

        def filled(word: str) -> str | bytes:
            word = _PLACEHOLDER.sub(lambda match: str(values[match[1]]), word)
            # The text is passed as UTF-8 whatever the locale.
            return word if os.name == "nt" else word.encode("utf-8", "surrogateescape")

        return list(map(filled, self.words))


class Command:
    def __init__(self, template: Template, timeout: float, nursery: Nursery) -> None:
        self._template, self._timeout, self._nursery = template, timeout, nursery
        self.stderr = ""

    def greet(self) -> EncoderInfo:
        name = printable(shorten(" ".join(self._template.words), 120))
        return EncoderInfo(name=name, accepts=self._template.accepts)

    def ask(self, request: Request) -> Answer:
        text, placeholders = (request.text or "").encode(), self._template.placeholders
        with tempfile.TemporaryDirectory(prefix="qrconform-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            if "input" in placeholders:
                (folder / "input.txt").write_bytes(text)
            try:
                process = self._nursery.start(self._template.arguments(request, folder))
            except OSError as error:
                program = printable(self._template.words[0])
                return failed("crashed", f"cannot start {program}: {str(error.strerror).lower()}")
            process.send(b"" if placeholders & {"text", "input"} else text, then_close=True)
            try:
                return self._outcome(process, folder)
            except TimeoutError:
                message = f"the encoder gave no answer in {self._timeout:g} s"
                return failed("timeout", message, process.stop())
            finally:
                self.stderr = process.stop()

    def _outcome(self, process: Process, folder: Path) -> Answer:
        deadline, stdout = time.monotonic() + self._timeout, bytearray()
        while chunk := process.receive(deadline):
            stdout += chunk
            if len(stdout) > protocol.LARGEST_ANSWER:
                return protocol.flooded(process.stop())
        status = process.exit_status(deadline)
        stderr = process.stop()
        if status < 0:
            return failed("crashed", f"the encoder {describe_exit(status)}", stderr)
        if status > 0:
            said = (
                stderr.splitlines()[-1:] or stdout[-300:].decode(errors="replace").splitlines()[-1:]
            )
            return Answer(refused=": ".join([describe_exit(status), *said]), stderr=stderr)
        if "output" not in self._template.placeholders:
            if not stdout:
                hint = None if stderr else "if it writes a file, give it {output} as the name"
                return failed(
                    "output", "the encoder wrote nothing to standard output", stderr, hint
                )
            return Answer((bytes(stdout),))
        # Some programs add an extension of their own.
        written = sorted(path for path in folder.glob("symbol*") if path.is_file())
        if not written:
            return failed("output", "the encoder wrote no file at {output}", stderr)
        if written[0].stat().st_size > protocol.LARGEST_ANSWER:
            return protocol.flooded(stderr)
        return Answer((written[0].read_bytes(),))
