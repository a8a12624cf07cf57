"""`qrconform cases`."""

from pathlib import Path
from typing import Any

import click
import msgspec

from qrconform.cases.selection import all_cases, select
from qrconform.cases.writing import fields_of
from qrconform.cli.options import selection_options
from qrconform.cli.output import as_json
from qrconform.config import settings_from
from qrconform.model.case import Case


@click.command("cases")
@selection_options
@click.option(
    "--format",
    type=click.Choice(["text", "json", "jsonl"]),
    default="text",
    help="json and jsonl both give one object a line, with the payload written out in full.",
)
def command(format: str, **options: Any) -> None:
    """List the cases of a suite."""
    settings = settings_from(options, Path())
    cases = select(all_cases(settings), settings)
    width = min(max(len(case.id) for case in cases), 44)
    for case in cases:
        click.echo(
            f"{case.id:{width}}  {case.request.describe()}" if format == "text" else _json(case)
        )


def _json(case: Case) -> str:
    fields = fields_of(case) | msgspec.to_builtins(case.request)
    fields.pop("length", None)
    return as_json(fields)
