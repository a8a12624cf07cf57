"""`qrconform cases`."""

from pathlib import Path
from typing import Any

import click
import msgspec

from qrconform.cases.reader_symbol import symbol_of
from qrconform.cases.selection import all_cases, select
from qrconform.cases.vectors import AnyCase
from qrconform.cases.writing import fields_of
from qrconform.cli.options import config_option, reader_option, selection_options
from qrconform.cli.output import as_json, protect_inputs
from qrconform.cli.progress import progress_bar
from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError
from qrconform.model.reader_case import ReaderCase
from qrconform.readers.export import INDEX, export, record_of
from qrconform.wording import count, printable


@click.command("cases")
@reader_option
@selection_options
@click.option(
    "--format",
    type=click.Choice(["text", "json", "jsonl"]),
    default="text",
    help="json and jsonl both give one object a line, with the payload written out in full.",
)
@click.option(
    "--export",
    "folder",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help=f"With --reader, write a PNG file for each case, and {INDEX}.",
)
@config_option
def command(format: str, folder: Path | None, **options: Any) -> None:
    """List the cases of a suite, or export those for readers."""
    settings = settings_from(options, Path())
    if folder is not None and not settings.reader:
        raise CannotJudgeError(
            "--export writes the pictures that readers get, so it needs --reader"
        )
    cases = select(all_cases(settings), settings)
    if folder is not None:
        protect_inputs([folder / INDEX], settings.vectors)
        with progress_bar("cases") as progress:
            export([case for case in cases if isinstance(case, ReaderCase)], folder, progress)
        click.echo(f"wrote {count(len(cases), 'case')}, listed in {printable(str(folder / INDEX))}")
        return
    width = min(max(len(case.id) for case in cases), 44)
    for case in cases:
        click.echo(f"{case.id:{width}}  {_described(case)}" if format == "text" else _json(case))


def _described(case: AnyCase) -> str:
    if isinstance(case, ReaderCase):
        return (case.no_symbol or symbol_of(case)).describe()
    return case.request.describe()


def _json(case: AnyCase) -> str:
    if isinstance(case, ReaderCase):
        rows = None if case.no_symbol else symbol_of(case).rows
        return as_json(record_of(case) | {"matrix": rows})
    fields = fields_of(case) | msgspec.to_builtins(case.request)
    fields.pop("length", None)
    return as_json(fields)
