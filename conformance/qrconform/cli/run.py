"""`qrconform run`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from qrconform.cli.options import program_options, selection_options
from qrconform.cli.output import REPORT_FORMATS, deliver_report, output_options, protect_inputs
from qrconform.cli.pictures import pictures_option, save_pictures
from qrconform.cli.progress import progress_bar


@click.command("run")
@program_options
@selection_options
@click.option("--update-baseline", is_flag=True, help="Rewrite the baseline to match this run.")
@pictures_option
@output_options(REPORT_FORMATS)
def command(
    update_baseline: bool,
    pictures: Path | None,
    format: str,
    outputs: Sequence[Path],
    **options: Any,
) -> None:
    """Run the suite against an encoder, or with --reader against a reader.

    PROGRAM is module:function, file.py:function, or a built-in name. The built-in encoders are
    reference, segno, qrcode, qrcodegen, zxing-cpp, opencv, rmqrcode, qrencode and zint. The
    built-in readers are reference, zxing-cpp, opencv and zbar.

    Options can also stand in qrconform.toml, or in [tool.qrconform] of pyproject.toml.
    """
    from qrconform.config import settings_from
    from qrconform.programs.target import named_target
    from qrconform.reports.text import cause_lines
    from qrconform.running.runner import RunInterrupt, run

    settings = settings_from(options, Path())
    protect_inputs(outputs, [settings.baseline, *settings.vectors])
    try:
        with progress_bar("cases") as progress:
            result = run(named_target(settings), settings, update_baseline, progress)
    except RunInterrupt as interrupt:
        if interrupt.causes:
            heading = f"the causes so far, after case {interrupt.cases_done}:\n"
            click.echo("\n".join([heading, *cause_lines(interrupt.causes)]), err=True)
        raise
    save_pictures(result, pictures)
    deliver_report(result, format, outputs)
    if update_baseline:
        click.echo(f"qrconform: wrote {settings.baseline}", err=True)
    raise SystemExit(result.exit_code)
