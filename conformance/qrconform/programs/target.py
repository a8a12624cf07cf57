"""From the four ways of naming a program to connections that answer questions."""

import shutil
import sys
from collections.abc import Callable, Collection
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import qrreference
from qrconform.errors import CannotJudgeError
from qrconform.model.request import Request
from qrconform.model.results import EncoderInfo
from qrconform.model.settings import ENCODER_FIELDS, Settings
from qrconform.programs.adapter import Adapter
from qrconform.programs.command import Command, StageTemplate, Template
from qrconform.programs.encoder_messages import ENCODER
from qrconform.programs.in_process import InProcess
from qrconform.programs.protocol import Answer, Role
from qrconform.programs.reader_command import ReaderCommand, ReaderTemplate
from qrconform.programs.reader_messages import READER
from qrconform.programs.stage_messages import stage_role
from qrconform.system.process import Nursery
from qrconform.system.shell import split_command
from qrconform.wording import listed, printable

BUILT_IN = {
    "encoder": {
        "reference": "pip install qrconform into that environment",
        "segno": "pip install segno",
        "qrcode": "pip install qrcode",
        "qrcodegen": "pip install qrcodegen",
        "zxing-cpp": "pip install zxing-cpp",
        "opencv": "pip install opencv-python-headless",
        "rmqrcode": "pip install rmqrcode",
        "qrencode": "apt install qrencode, or brew install qrencode",
        "zint": "apt install zint, or brew install zint",
    },
    "reader": {
        "reference": "pip install qrconform into that environment",
        "zxing-cpp": "pip install zxing-cpp",
        "opencv": "pip install opencv-python-headless",
        "zbar": "apt install libzbar0, or brew install zbar",
    },
}
"""Each built-in program, and how to install it."""

_HERE = Path(__file__).parent


class Connection(Protocol):
    """Answers one question at a time: a Request for an encoder, or what a reader is Shown."""

    @property
    def stderr(self) -> str: ...

    def greet(self) -> EncoderInfo: ...

    def ask(self, question: object) -> Answer: ...


@dataclass(frozen=True)
class Target:
    role: Role
    label: str
    connect: Callable[[Nursery], Connection]
    start_hint: str
    """What to look at if it does not start."""
    answer_hint: str
    """What to look at if it gives no answer."""
    needs: Collection[str] = ()
    """The fields that every request must have."""
    cannot_carry: Callable[[Request], str | None] = lambda request: None
    is_in_process: bool = False
    """If so, it can be neither started afresh nor shared between jobs."""


@dataclass(frozen=True)
class Abilities:
    """What decides which cases an encoder gets."""

    info: EncoderInfo
    needs: Collection[str]
    cannot_carry: Callable[[Request], str | None]


class _Hints(NamedTuple):
    """How each kind of program should answer."""

    function: str
    command: str
    greeting: str
    reply: str


_HINTS = {
    "encoder": _Hints(
        "write `def encode(text, level)` and return rows of 0 and 1, an array, an image or SVG "
        "(a function that reads symbols needs --reader)",
        "run it by hand: the text comes as {text}, in the file {input} or on standard input, "
        "and the symbol goes to the file {output} or to standard output",
        '{"protocol": 1, "accepts": ["level"]}',
        '{"id": 1, "matrix": ["1111111..."]}',
    ),
    "reader": _Hints(
        "write `def read(image)` for the bytes of a PNG file, `read(pixels)` for its width, height "
        "and grey bytes, or `read(matrix)` for rows such as '1011', and return the bytes or text",
        "run it by hand: a PNG file comes as {input} or on standard input, and the symbol's bytes "
        "go to the file {output} or to standard output",
        '{"protocol": 1, "accepts": ["pixels"]}',
        '{"id": 1, "data": "48656c6c6f", "text": "Hello"}',
    ),
}


def role_in(settings: Settings) -> Role:
    if settings.stage:
        return stage_role(settings.stage)
    return READER if settings.reader else ENCODER


def function_target(function: Callable[..., Any], role: Role = ENCODER) -> Target:
    connection = InProcess(function, role)
    name, hint = connection.greet().name, _HINTS[role.noun].function
    return Target(role, name, lambda nursery: connection, "", hint, is_in_process=True)


def named_target(settings: Settings) -> Target:
    role = role_in(settings)
    hints = _HINTS[role.noun]
    if sum(getattr(settings, field) is not None for field in ENCODER_FIELDS) != 1:
        raise CannotJudgeError(
            f"name one {role.noun}: a built-in one ({', '.join(BUILT_IN[role.noun])}), "
            "module:function, file.py:function, --command or --adapter"
        )
    if settings.command is not None:
        template = (ReaderTemplate if settings.reader else Template)(settings.command)
        if settings.stage:
            template = StageTemplate(settings.command, settings.stage)
        command = ReaderCommand if settings.reader else Command
        return Target(
            role,
            printable(settings.command),
            lambda nursery: command(template, settings.timeout, nursery),
            "",
            hints.command,
            template.accepts,
            template.cannot_carry,
        )
    if settings.adapter is not None:
        label, arguments = printable(settings.adapter), split_command(settings.adapter, "--adapter")
        start_hint = (
            'it must answer the line {"op": "hello", "protocol": 1} with a line such as '
            f"{hints.greeting}, and flush it"
        )
        answer_hint = f"it must answer each request with one line: {hints.reply}"
    else:
        label, answer_hint = printable(str(settings.encoder)), hints.function
        arguments, start_hint = _worker(role, str(settings.encoder), settings.python)
    return Target(
        role,
        label,
        lambda nursery: Adapter(role, arguments, label, settings.timeout, nursery),
        start_hint,
        answer_hint,
    )


def _worker(role: Role, name: str, python: str | None) -> tuple[list[str], str]:
    if python is not None and Path(python).is_dir():
        inside = shutil.which(
            "python", path=Path(python, "Scripts" if sys.platform == "win32" else "bin")
        )
        python = inside or python
    arguments = [python or sys.executable, str(_HERE / "worker.py"), role.op]
    built_in = BUILT_IN[role.noun]
    if name in built_in:
        file = _HERE.parent / "builtin" / f"{role.noun}s" / f"with_{name.replace('-', '_')}.py"
        home = (
            [str(Path(qrreference.__file__).parents[1])] if python and name == "reference" else []
        )
        return [*arguments, f"{file}:{role.op}", *home], f"to install it: {built_in[name]}"
    if ":" not in name:
        near = get_close_matches(name, built_in, n=1)
        advice = f"did you mean {near[0]}?" if near else f"they are {listed(built_in)}"
        if name in BUILT_IN["reader"]:
            advice = "it is a reader, so add --reader"
        elif name in BUILT_IN["encoder"]:
            advice = "it is an encoder, so leave out --reader"
        raise CannotJudgeError(
            f"{printable(name)} is not a built-in {role.noun}; {advice}\n"
            "hint: name your own as module:function, file.py:function, --command or --adapter"
        )
    hint = (
        "the function must be importable from the current folder; --python PATH names the "
        "environment that has your package and its dependencies"
    )
    return [*arguments, name, str(Path.cwd())], hint
