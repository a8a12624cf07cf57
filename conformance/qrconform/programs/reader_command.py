"""A reader that is one process a picture: a PNG file in, and the bytes out."""

from dataclasses import replace

import qrreference
from qrconform.model.results import EncoderInfo
from qrconform.model.shown import Pixels, pixels_of
from qrconform.programs.command import Command, Template
from qrconform.programs.protocol import Answer
from qrconform.programs.reader_messages import READER

_PROBE = "12345"
_PROBE_SYMBOLS = ((1, "L"), (2, "M"), ("M2", "L"), ("R11x27", "M"))
_LINE_ENDS = (b"\n", b"\r\n")
_SCALE, _QUIET_ZONE = 4, 4


class ReaderTemplate(Template):
    names = ("input", "output")
    input_name, output_name = "input.png", "data"
    role = READER

    def __init__(self, line: str) -> None:
        super().__init__(line)
        self.accepts = ["image"]

    def content(self, question: Pixels) -> bytes:
        return question.as_png()

    def answer(self, output: bytes, stderr: str) -> Answer:
        return Answer(data=output, is_printed=True, stderr=stderr)

    def without_file(self, stderr: str) -> Answer:
        return Answer(refused="it wrote no file at {output}", stderr=stderr)


class ReaderCommand(Command):
    """Many programs end their output with a newline, and so does the data of many symbols.

    A symbol of known data shows whether this one adds one. Only then is one taken off.
    """

    _line_end = b""

    def greet(self) -> EncoderInfo:
        info = super().greet()
        for version, level in _PROBE_SYMBOLS:
            rows = qrreference.encode(_PROBE, level, version).rows
            answer = super().ask(pixels_of(rows, _SCALE, _QUIET_ZONE))
            if answer.is_late or (answer.data or b"").strip():
                added = (answer.data or b"").removeprefix(_PROBE.encode())
                self._line_end = added if added in _LINE_ENDS else b""
                break
        info.name += " (less its final newline)" * bool(self._line_end)
        return info

    def ask(self, question: object) -> Answer:
        answer = super().ask(question)
        if answer.data is None:
            return answer
        data = answer.data.removesuffix(self._line_end)
        # A command has no other way to say that it found nothing, short of a failing status.
        if not data:
            return Answer(refused="it wrote nothing", stderr=answer.stderr)
        return replace(answer, data=data)
