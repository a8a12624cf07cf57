"""`qrconform encode`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from qrconform.cli.options import reference_symbol, symbol_options
from qrconform.cli.output import Renderers, deliver, output_options
from qrconform.reports.art import half_blocks
from qrconform.reports.images import as_png, as_svg


@click.command("encode")
@symbol_options
@click.option(
    "--scale", type=click.IntRange(1, 40), default=8, help="Pixels a module.  [default: 8]"
)
@output_options(["text", "art", "png", "svg"])
def command(scale: int, format: str, outputs: Sequence[Path], **options: Any) -> None:
    """Write the reference symbol for TEXT.

    `text` is rows of 0 and 1 with no quiet zone, and `art` is half blocks for a terminal.
    """
    symbol = reference_symbol(**options)
    quiet_zone = symbol.spec.symbology.quiet_zone
    renderers: Renderers = {
        "text": lambda: "\n".join(symbol.rows),
        "art": lambda: half_blocks(symbol.rows, quiet_zone),
        "png": lambda: as_png(symbol.rows, quiet_zone, scale),
        "svg": lambda: as_svg(symbol.rows, quiet_zone, scale),
    }
    is_quiet = (
        outputs
        and click.get_current_context().get_parameter_source("format") is ParameterSource.DEFAULT
    )
    deliver(renderers, None if is_quiet else format, outputs)
