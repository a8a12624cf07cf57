"""`qrconform verify`."""

import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import click

from qrconform.cli.options import hex_argument, pin_options, typed_text
from qrconform.cli.output import REPORT_FORMATS, deliver_report, output_options
from qrconform.cli.progress import progress_bar
from qrconform.errors import CannotJudgeError
from qrconform.loading.limits import FILE_BYTES
from qrconform.model.verdicts import VerifyResult
from qrconform.wording import printable

_SYMBOL_EXTENSIONS = ".png .jpg .jpeg .gif .bmp .webp .pbm .pgm .ppm .svg .txt .csv .json"


@click.command("verify")
@click.argument("files", nargs=-1, required=True)
@click.option("--text", help="What the symbols should hold; for a sequence, the whole message.")
@click.option("--data", metavar="HEX", help="The bytes that they should hold, in place of --text.")
@pin_options("Require")
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@output_options(REPORT_FORMATS)
def command(
    files: Sequence[str],
    text: str | None,
    data: str | None,
    format: str,
    outputs: Sequence[Path],
    **pins: Any,
) -> None:
    """Judge symbols that already exist: images, SVG files or text matrices.

    A folder stands for the symbols in it, and - for standard input.
    """
    from qrconform.judging.verification import verify_all

    if text is not None and data is not None:
        raise CannotJudgeError("give --text or --data, not both")
    names = [name for argument in files for name in _expanded(argument)]
    if clash := {Path(name).resolve() for name in names} & {path.resolve() for path in outputs}:
        raise CannotJudgeError(f"{clash.pop().name} is an input, so no report may replace it")
    content = None if data is None else hex_argument(data, "--data")
    with progress_bar("symbols", is_wanted=len(names) > 20) as progress:
        sources = _sources(names, progress)
        result = verify_all(sources, text and typed_text(text), data=content, **pins)
    name_sources(result, names)
    deliver_report(result, format, outputs)
    for symbol in result.symbols:
        if symbol.reason and format != "text":
            click.echo(printable(f"qrconform: {symbol.source}: {symbol.reason}"), err=True)
    raise SystemExit(result.exit_code)


def _expanded(argument: str) -> list[str]:
    if not argument or not Path(argument).is_dir():
        return [argument]
    extensions = _SYMBOL_EXTENSIONS.split()
    inside = (path for path in Path(argument).rglob("*") if path.suffix.lower() in extensions)
    return sorted(map(str, inside)) or [argument]


def name_sources(result: VerifyResult, names: Sequence[str]) -> None:
    """As they were typed. A name may hold bytes that are not text, which JSON could not carry."""
    for name, symbol in zip(names, result.symbols, strict=True):
        symbol.source = name.encode("utf-8", "backslashreplace").decode()


def source_of(name: str) -> Path | bytes:
    return sys.stdin.buffer.read(FILE_BYTES + 1) if name == "-" else Path(name)


def _sources(names: Sequence[str], progress: Callable[[int, int], None]) -> Iterator[Path | bytes]:
    for done, name in enumerate(names):
        progress(done, len(names))
        yield source_of(name)
