"""From the four ways of naming an encoder to connections that answer requests."""

import shutil
import sys
from collections.abc import Callable, Collection
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Protocol

import qrreference
from qrconform.errors import CannotJudgeError
from qrconform.model.request import Request
from qrconform.model.results import EncoderInfo
from qrconform.model.settings import ENCODER_FIELDS, Settings
from qrconform.programs.adapter import Adapter
from qrconform.programs.command import Command, Template
from qrconform.programs.in_process import InProcess
from qrconform.programs.process import Nursery
from qrconform.programs.protocol import Answer
from qrconform.shell import split_command
from qrconform.wording import listed, printable

BUILT_IN = {
    "reference": "pip install qrconform into that environment",
    "segno": "pip install segno",
    "qrcode": "pip install qrcode",
    "qrcodegen": "pip install qrcodegen",
    "zxing-cpp": "pip install zxing-cpp",
    "opencv": "pip install opencv-python-headless",
    "rmqrcode": "pip install rmqrcode",
    "qrencode": "apt install qrencode, or brew install qrencode",
    "zint": "apt install zint, or brew install zint",
}
"""Each built-in encoder, and how to install it."""

_HERE = Path(__file__).parent


class Connection(Protocol):
    """Serves one request at a time."""

    @property
    def stderr(self) -> str: ...

    def greet(self) -> EncoderInfo: ...

    def ask(self, request: Request) -> Answer: ...


@dataclass(frozen=True)
class Target:
    label: str
    connect: Callable[[Nursery], Connection]
    start_hint: str
    """What to look at if it does not start."""
    answer_hint: str
    """What to look at if it gives no symbol."""
    needs: Collection[str] = ()
    """The fields that every request must have."""
    cannot_carry: Callable[[Request], str | None] = lambda request: None


@dataclass(frozen=True)
class Abilities:
    """What decides which cases an encoder gets."""

    info: EncoderInfo
    needs: Collection[str]
    cannot_carry: Callable[[Request], str | None]


_FUNCTION_HINT = (
    "write `def encode(text, level)` and return rows of 0 and 1, an array, an image or SVG text"
)


def function_target(function: Callable[..., Any]) -> Target:
    connection = InProcess(function)
    return Target(connection.greet().name, lambda nursery: connection, "", _FUNCTION_HINT)


def named_target(settings: Settings) -> Target:
    if sum(getattr(settings, field) is not None for field in ENCODER_FIELDS) != 1:
        raise CannotJudgeError(
            f"name one encoder: a built-in one ({', '.join(BUILT_IN)}), module:function, "
            "file.py:function, --command or --adapter"
        )
    if settings.command is not None:
        template = Template(settings.command)
        return Target(
            printable(settings.command),
            lambda nursery: Command(template, settings.timeout, nursery),
            "",
            "run it by hand: the text comes as {text}, in the file {input} or on standard input, "
            "and the symbol goes to the file {output} or to standard output",
            template.accepts,
            template.cannot_carry,
        )
    if settings.adapter is not None:
        label, arguments = printable(settings.adapter), split_command(settings.adapter, "--adapter")
        start_hint = (
            'it must answer the line {"op": "hello", "protocol": 1} with a line such as '
            '{"protocol": 1, "accepts": ["level"]}, and flush it'
        )
        answer_hint = (
            'it must answer each request with one line: {"id": 1, "matrix": ["1111111..."]}'
        )
    else:
        label, answer_hint = printable(str(settings.encoder)), _FUNCTION_HINT
        arguments, start_hint = _worker(str(settings.encoder), settings.python)
    return Target(
        label,
        lambda nursery: Adapter(arguments, label, settings.timeout, nursery),
        start_hint,
        answer_hint,
    )


def _worker(name: str, python: str | None) -> tuple[list[str], str]:
    if python is not None and Path(python).is_dir():
        inside = shutil.which(
            "python", path=Path(python, "Scripts" if sys.platform == "win32" else "bin")
        )
        python = inside or python
    arguments = [python or sys.executable, str(_HERE / "worker.py")]
    if name in BUILT_IN:
        file = _HERE.parent / "builtin" / "encoders" / f"with_{name.replace('-', '_')}.py"
        home = (
            [str(Path(qrreference.__file__).parents[1])] if python and name == "reference" else []
        )
        return [*arguments, f"{file}:encode", *home], f"to install it: {BUILT_IN[name]}"
    if ":" not in name:
        near = get_close_matches(name, BUILT_IN, n=1)
        advice = f"did you mean {near[0]}?" if near else f"they are {listed(BUILT_IN)}"
        raise CannotJudgeError(
            f"{printable(name)} is not a built-in encoder; {advice}\n"
            "hint: name your own as module:function, file.py:function, --command or --adapter"
        )
    hint = (
        "the function must be importable from the current folder; --python PATH names the "
        "environment that has your package and its dependencies"
    )
    return [*arguments, name, str(Path.cwd())], hint
