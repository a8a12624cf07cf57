"""`qrconform explain`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from qrconform.cli.options import reference_symbol, symbol_options
from qrconform.cli.output import deliver, output_options
from qrconform.explain import as_html, as_text


@click.command("explain")
@symbol_options
@output_options(["text", "html"])
def command(format: str, outputs: Sequence[Path], **options: Any) -> None:
    """Show the ten steps from TEXT to its symbol.

    With -o FILE.html there are pictures too, in which you can point at any module.
    """
    symbol = reference_symbol(**options)
    deliver({"text": lambda: as_text(symbol), "html": lambda: as_html(symbol)}, format, outputs)
