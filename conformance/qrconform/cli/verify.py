"""`qrconform verify`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
import msgspec

from qrconform.cli import options
from qrconform.cli.output import (
    REPORT_FORMATS,
    as_json,
    deliver,
    output_options,
    protect_inputs,
)
from qrconform.cli.progress import progress_bar
from qrconform.errors import CannotJudgeError
from qrconform.model.previews import Preview
from qrconform.model.requirements import Requirements
from qrconform.model.verdicts import VerifyResult
from qrconform.system.shell import with_globs_expanded
from qrconform.wording import count, printable

if TYPE_CHECKING:
    from qrconform.verifying.inputs import Input

_OF_THIS_PROCESS = ("/dev/stdin", "/dev/fd/", "/proc/self/")


@click.command("verify")
@click.argument("files", nargs=-1, required=True)
@click.option("--text", help="What the symbols should hold; for a sequence, the whole message.")
@click.option("--data", metavar="HEX", help="The bytes that they should hold, in place of --text.")
@options.pin_options("Require")
@click.option("--max-version", type=int, metavar="N", help="Fail a larger QR Code.")
@options.requirement_options
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@options.shard_option
@options.jobs_option
@options.config_option
@output_options(REPORT_FORMATS)
def command(
    files: Sequence[str],
    text: str | None,
    data: str | None,
    strict: bool,
    shard: str | None,
    jobs: int | None,
    no_config: bool,
    format: str,
    outputs: Sequence[Path],
    **stated: Any,
) -> None:
    """Judge every symbol in pictures, photographs, PDF and other documents, or text matrices.

    A folder stands for the files in it, and - for standard input.

    --max-version, --max-damage, --allow-styled, --exact-level and --min-module can also stand in
    qrconform.toml, or in [tool.qrconform] of pyproject.toml.
    """
    from qrconform.config import settings_from
    from qrconform.verifying.batch import judge_files
    from qrconform.verifying.criteria import criteria_from

    if text is not None and data is not None:
        raise CannotJudgeError("give --text or --data, not both")
    stated["data"] = None if data is None else options.hex_argument(data, "--data")
    stated |= {} if no_config else _from_configuration(stated)
    criteria = criteria_from(text and options.typed_text(text), strict, stated)
    index, total = settings_from({"shard": shard, "jobs": jobs}).shard_numbers

    names, skipped = with_globs_expanded(files), list[str]()
    inputs = [each for name in names for each in _inputs(name, skipped)]
    protect(outputs, [*names, *(each.source for each in inputs if isinstance(each.source, Path))])
    if index > len(inputs):
        raise CannotJudgeError(f"shard {shard} of {count(len(inputs), 'file')} is empty")

    wants_html = format == "html" or any(".htm" in path.suffix.lower() for path in outputs)
    previews: list[Preview] = []
    seconds: dict[str, float] = {}
    with progress_bar("pages") as progress:
        result = judge_files(
            inputs[index - 1 :: total],
            criteria,
            jobs=1 if any(name.startswith(_OF_THIS_PROCESS) for name in names) else jobs,
            is_shard=total > 1,
            previews=previews if wants_html else None,
            seconds=seconds,
            progress=progress,
        )
    result.skipped = skipped[index - 1 :: total]
    _report(result, previews, seconds, format, outputs)
    raise SystemExit(result.exit_code)


def _from_configuration(stated: dict[str, Any]) -> dict[str, Any]:
    """The stored requirements that no flag overrides. They change verdicts, so they are said."""
    from qrconform.config import settings_from
    from qrconform.verifying.criteria import as_flags

    stored: Requirements = settings_from({}, Path()).requirements
    taken = {k: v for k, v in msgspec.structs.asdict(stored).items() if stated.get(k, 0) is None}
    if taken.get("exact_level") and stated["level"] is None:
        _say("`exact-level` in the configuration is not applied, because --level is not given")
        del taken["exact_level"]
    if flags := as_flags(taken):
        _say(f"the configuration adds {' '.join(flags)}")
    return taken


def _inputs(name: str, skipped: list[str]) -> "list[Input]":
    from qrconform.verifying.inputs import Input, inputs_at

    return [Input(name, source_of(name))] if name == "-" else inputs_at(name, skipped)


def source_of(name: str) -> Path | bytes:
    from qrconform.loading.limits import FILE_BYTES

    if name != "-":
        return Path(name)
    content = sys.stdin.buffer.read(FILE_BYTES + 1) if sys.stdin else b""
    if len(content) > FILE_BYTES:
        raise CannotJudgeError(
            f"standard input holds over {FILE_BYTES >> 20} MB; give it as a file"
        )
    return content


def protect(outputs: Sequence[Path], names: Sequence[str | Path]) -> None:
    """Standard input may be a file too."""
    protect_inputs(outputs, ["/dev/stdin" if name == "-" else name for name in names])


def _report(
    result: VerifyResult,
    previews: list[Preview],
    seconds: dict[str, float],
    format: str,
    outputs: Sequence[Path],
) -> None:
    from qrconform.reports import junit, markdown, symbol_text
    from qrconform.reports.html.verify import render_verify

    renderers = {
        "text": lambda: symbol_text.render(result),
        "json": lambda: as_json(result),
        "junit": lambda: junit.render(result, seconds),
        "markdown": lambda: markdown.render(result),
        "html": lambda: render_verify(result, previews),
    }
    deliver(renderers, format, outputs)
    for symbol in result.symbols:
        if symbol.reason and format != "text":
            _say(f"{symbol.label}: {symbol.reason}")


def _say(notice: str) -> None:
    click.echo(printable(f"qrconform: {notice}"), err=True)
