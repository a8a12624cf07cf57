"""`qrconform run`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from qrconform.cli.options import encoder_options, selection_options
from qrconform.cli.output import REPORT_FORMATS, deliver_report, output_options
from qrconform.cli.progress import progress_bar


@click.command("run")
@encoder_options
@selection_options
@click.option("--update-baseline", is_flag=True, help="Rewrite the baseline to match this run.")
@click.option("--jobs", "-j", type=int, metavar="N", help="Cases at once.  [default: one a core]")
@output_options(REPORT_FORMATS)
def command(update_baseline: bool, format: str, outputs: Sequence[Path], **options: Any) -> None:
    """Run the suite against an encoder.

    ENCODER is module:function, file.py:function, or one of reference, segno, qrcode, qrcodegen,
    zxing-cpp, opencv, rmqrcode, qrencode and zint. Options can also stand in qrconform.toml, or in
    [tool.qrconform] of pyproject.toml.
    """
    from qrconform.config import settings_from
    from qrconform.programs.target import named_target
    from qrconform.running.runner import run

    settings = settings_from(options, Path())
    with progress_bar("cases") as progress:
        result = run(named_target(settings), settings, update_baseline, progress)
    deliver_report(result, format, outputs)
    if update_baseline:
        click.echo(f"qrconform: wrote {settings.baseline}", err=True)
    raise SystemExit(result.exit_code)
