"""`qrconform compare`."""

from collections.abc import Sequence
from pathlib import Path

import click
import msgspec

from qrconform.cli.output import deliver, output_options
from qrconform.errors import CannotJudgeError
from qrconform.model.results import RESULT_SCHEMA, RunResult
from qrconform.reports import compare
from qrconform.system.files import MEGABYTE, read_text
from qrconform.wording import shorten

_LARGEST_RESULT = 100 * MEGABYTE


class _Envelope(msgspec.Struct):
    """Enough of a report to tell its kind, whatever the rest looks like."""

    schema: int
    symbols: msgspec.Raw = msgspec.Raw()


@click.command("compare")
@click.argument("results", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@output_options(["text", "markdown", "html"])
def command(results: Sequence[Path], format: str, outputs: Sequence[Path]) -> None:
    """Put runs side by side. Save each with `qrconform run PROGRAM -o FILE.json`.

    The exit code is 0 whatever their verdicts.
    """
    runs = [load_result(path) for path in results]
    files = {run.reader: path for run, path in zip(runs, results, strict=True)}
    if len(files) > 1:
        raise CannotJudgeError(
            f"{files[True]} is a run of a reader, and {files[False]} of an encoder; "
            "compare each kind apart"
        )
    renderers = {
        "text": lambda: compare.as_text(runs),
        "markdown": lambda: compare.as_markdown(runs),
        "html": lambda: compare.as_html(runs),
    }
    deliver(renderers, format, outputs)


def load_result(path: Path) -> RunResult:
    text = read_text(path, _LARGEST_RESULT)
    try:
        envelope = msgspec.json.decode(text, type=_Envelope)
        if envelope.schema != RESULT_SCHEMA:
            cause = f"it has schema {envelope.schema}, but this release reads {RESULT_SCHEMA}"
        elif envelope.symbols:
            cause = "it is a report of `verify`; only reports of `run` can be compared"
        else:
            return msgspec.json.decode(text, type=RunResult)
    except msgspec.ValidationError as error:
        cause = f"it is not the JSON report of a run: {error}"
    except msgspec.DecodeError as error:
        cause = f"it is not valid JSON: {error}" if text.strip() else "the file is empty"
    except RecursionError:
        cause = "it is nested too deeply"
    raise CannotJudgeError(f"{path}: {shorten(cause, 300)}")
