"""`qrconform diff`."""

from collections.abc import Sequence
from pathlib import Path

import click

from qrconform.cli.output import as_json, deliver, output_options
from qrconform.cli.verify import protect, source_of


@click.command("diff")
@click.argument("a")
@click.argument("b")
@output_options(["text", "json"])
def command(a: str, b: str, format: str, outputs: Sequence[Path]) -> None:
    """Say why two symbols differ, and whether each is legal.

    A and B are in any form that `verify` reads. The exit code is 0 if both are legal, equal or not.
    """
    from qrconform.reports.difference import render
    from qrconform.verifying.difference import compare_symbols
    from qrconform.verifying.inputs import as_text

    protect(outputs, [a, b])
    result = compare_symbols([source_of(a), source_of(b)])
    for name, symbol in zip((a, b), result.symbols, strict=True):
        symbol.source = as_text(name)
    deliver({"text": lambda: render(result), "json": lambda: as_json(result)}, format, outputs)
    raise SystemExit(result.exit_code)
