"""--format and -o, which every command with a report has."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

import click
import msgspec

from qrconform.errors import CannotJudgeError
from qrconform.model.results import RunResult
from qrconform.system.files import check_writable, same_file, write_whole
from qrconform.wording import inert, listed

REPORT_FORMATS = ("text", "json", "junit", "markdown", "html")
_FORMAT_OF_EXTENSION = {
    ".txt": "text",
    ".json": "json",
    ".xml": "junit",
    ".md": "markdown",
    ".markdown": "markdown",
    ".html": "html",
    ".htm": "html",
    ".png": "png",
    ".svg": "svg",
}

F = TypeVar("F", bound=Callable[..., Any])
Renderers = Mapping[str, Callable[[], str | bytes]]


def output_options(formats: Sequence[str]) -> Callable[[F], F]:
    """Adds the parameters `format` and `outputs`. The first format is the default."""
    extensions = [extension for extension, name in _FORMAT_OF_EXTENSION.items() if name in formats]

    def check(
        context: click.Context, option: click.Parameter, paths: Sequence[Path]
    ) -> Sequence[Path]:
        for path in paths:
            if path.suffix.lower() not in extensions:
                raise CannotJudgeError(f"{path}: the extension must be {listed(extensions, 'or')}")
            check_writable(path)
        return paths

    def decorate(function: F) -> F:
        function = click.option(
            "-o",
            "--output",
            "outputs",
            multiple=True,
            type=click.Path(path_type=Path),
            metavar="FILE",
            callback=check,
            help=f"Write a file, by its extension ({' '.join(extensions)}). May repeat.",
        )(function)
        return click.option(
            "--format",
            "format",
            type=click.Choice(formats),
            default=formats[0],
            help=f"What goes to standard output.  [default: {formats[0]}]",
        )(function)

    return decorate


def protect_inputs(outputs: Sequence[Path], inputs: Iterable[str | Path | None]) -> None:
    """Refuse an output that is an input under any name. A folder stands for the files in it."""
    if not outputs:
        return
    sources = [Path(name) for name in inputs if name]
    for output in outputs:
        places = [output, *output.resolve().parents] if output.is_file() else [output]
        if any(same_file(place, source) for place in places for source in sources):
            raise CannotJudgeError(f"{output} is an input, so no report may replace it")


def deliver(renderers: Renderers, format: str | None, outputs: Sequence[Path]) -> None:
    """Files come first, so that a closed pipe cannot cost them."""
    for path in outputs:
        write_whole(path, _rendered(renderers, _FORMAT_OF_EXTENSION[path.suffix.lower()]))
    if format is not None:
        click.echo(_rendered(renderers, format), nl=False)


def _rendered(renderers: Renderers, format: str) -> str | bytes:
    content = renderers[format]()
    if isinstance(content, bytes):
        return content
    return inert(content.removesuffix("\n") + "\n", is_markup=format in ("junit", "html"))


def as_json(value: object) -> str:
    """Control characters that JSON lets through are escaped, since it may go to a terminal."""
    text = msgspec.json.encode(value).decode()
    return (
        text.translate({code: f"\\u{code:04x}" for code in range(0x7F, 0xA0)})
        if not text.isascii()
        else text
    )


def deliver_report(result: RunResult, format: str, outputs: Sequence[Path]) -> None:
    def renderer(name: str) -> Callable[[], str]:
        return lambda: import_module(f"qrconform.reports.{name}").render(result)

    renderers = {name: renderer(name) for name in REPORT_FORMATS} | {
        "json": lambda: as_json(result)
    }
    deliver(renderers, format, outputs)
