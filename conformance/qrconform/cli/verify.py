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
from qrconform.model.requirements import PROFILE_NAMES, Requirements
from qrconform.model.verdicts import VerifyResult
from qrconform.system.shell import with_globs_expanded
from qrconform.wording import count, printable

if TYPE_CHECKING:
    from qrconform.verifying.inputs import Input

_OF_THIS_PROCESS = ("/dev/stdin", "/dev/fd/", "/proc/self/")


@click.command("verify")
@click.argument("files", nargs=-1)
@click.option("--text", help="What the symbols should hold; for a sequence, the whole message.")
@click.option("--data", metavar="HEX", help="The bytes that they should hold, in place of --text.")
@click.option(
    "--profile",
    type=click.Choice(PROFILE_NAMES, case_sensitive=False),
    metavar="NAME",
    help=f"Apply an application's rules too: {', '.join(PROFILE_NAMES)}.",
)
@click.option("--count", type=int, metavar="N", help="Each file holds exactly N symbols.")
@click.option("--per-page", type=int, metavar="N", help="Each page holds exactly N symbols.")
@click.option(
    "--expect", metavar="TABLE.csv", help="Every symbol, in the columns file, text and maybe page."
)
@options.pin_options("Require")
@click.option("--max-version", type=int, metavar="N", help="Fail a larger QR Code.")
@options.requirement_options
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option("--draw", is_flag=True, help="In the text report, draw each symbol that fails.")
@options.shard_option
@options.jobs_option
@options.config_option
@output_options(REPORT_FORMATS)
def command(
    files: Sequence[str],
    text: str | None,
    data: str | None,
    strict: bool,
    draw: bool,
    shard: str | None,
    jobs: int | None,
    no_config: bool,
    format: str,
    outputs: Sequence[Path],
    **stated: Any,
) -> None:
    """Judge every symbol in pictures, photographs, PDF and other documents, or text matrices.

    A folder stands for the files in it, and - for standard input. The files that --expect lists
    are judged too.

    --profile, --count, --per-page, --expect, --max-version, --max-damage, --allow-styled,
    --exact-level and --min-module can also stand in qrconform.toml, or in [tool.qrconform] of
    pyproject.toml.
    """
    from qrconform.config import settings_from
    from qrconform.verifying.batch import judge_files
    from qrconform.verifying.criteria import criteria_from
    from qrconform.verifying.expectations import Expectations

    if text is not None and data is not None:
        raise CannotJudgeError("give --text or --data, not both")
    stated["data"] = None if data is None else options.hex_argument(data, "--data")
    stated |= {} if no_config else _from_configuration(stated)
    criteria = criteria_from(text and options.typed_text(text), strict, stated)
    index, total = settings_from({"shard": shard, "jobs": jobs}).shard_numbers

    table = criteria.requirements.expect
    if not files and table is None:
        raise click.UsageError("Missing argument 'FILES...'.")
    expected = Expectations(criteria.requirements)
    names, skipped = with_globs_expanded(files), list[str]()
    inputs = list(expected.completed(each for name in names for each in _inputs(name, skipped)))
    paths = [each.source for each in inputs if isinstance(each.source, Path)]
    protect(outputs, [*names, *paths, *([table] if table else [])])
    if index > len(inputs):
        raise CannotJudgeError(f"shard {shard} of {count(len(inputs), 'file')} is empty")

    wants_html = format == "html" or any(".htm" in path.suffix.lower() for path in outputs)
    previews: list[Preview] = []
    seconds: dict[str, float] = {}
    with progress_bar("pages") as progress:
        result = judge_files(
            inputs[index - 1 :: total],
            criteria,
            expected,
            jobs=1 if any(name.startswith(_OF_THIS_PROCESS) for name in names) else jobs,
            is_shard=total > 1,
            previews=previews if wants_html else None,
            seconds=seconds,
            progress=progress,
        )
    result.skipped = skipped[index - 1 :: total]
    _report(result, previews, seconds, draw, format, outputs)
    raise SystemExit(result.exit_code)


def _from_configuration(stated: dict[str, Any]) -> dict[str, Any]:
    """The stored requirements that no flag overrides. They change verdicts, so they are said."""
    from qrconform.config import settings_from
    from qrconform.verifying.criteria import as_flags

    stored: Requirements = settings_from({}, Path(), for_verify=True).requirements
    unstated = {name for name, value in stated.items() if value is None}
    taken = {k: v for k, v in msgspec.structs.asdict(stored).items() if k in unstated}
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
    draw: bool,
    format: str,
    outputs: Sequence[Path],
) -> None:
    from qrconform.reports import junit, markdown, symbol_text
    from qrconform.reports.html.verify import render_verify

    renderers = {
        "text": lambda: symbol_text.render(result, draw),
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
