"""`qrconform fuzz`."""

import math
import secrets
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click
from msgspec.structs import replace

from qrconform.cli.options import program_options
from qrconform.cli.output import REPORT_FORMATS, deliver_report, output_options, protect_inputs
from qrconform.cli.pictures import pictures_option, save_pictures
from qrconform.cli.progress import progress_bar

_DEFAULT_SECONDS = 60


@click.command("fuzz")
@program_options
@click.option(
    "--seconds",
    type=click.FloatRange(0, 1e7, min_open=True),
    metavar="N",
    help=f"Search this long.  [default: {_DEFAULT_SECONDS}]",
)
@click.option("--inputs", type=click.IntRange(1), metavar="N", help="Stop after this many inputs.")
@click.option("--seed", type=int, metavar="N", help="Try the same inputs as an earlier search.")
@click.option(
    "--save",
    type=click.Path(path_type=Path),
    metavar="FILE.yaml",
    help="Add each fault to this vector file.",
)
@pictures_option
@output_options(REPORT_FORMATS)
def command(
    seconds: float | None,
    inputs: int | None,
    seed: int | None,
    save: Path | None,
    pictures: Path | None,
    format: str,
    outputs: Sequence[Path],
    **options: Any,
) -> None:
    """Search for inputs on which an encoder or a reader fails, and shrink each.

    PROGRAM is named as for `run`. Rules that the baseline waives are passed over.
    """
    from qrconform.config import settings_from
    from qrconform.fuzzing.saving import FaultFile
    from qrconform.fuzzing.search import Budget, fuzz
    from qrconform.programs.target import named_target

    settings = settings_from(options, Path())
    protect_inputs(outputs, [settings.baseline, *settings.vectors, save])
    settings = replace(settings, suite="standard", vectors=(), select=(), shard="1/1")
    seed = secrets.randbelow(1 << 31) if seed is None else seed
    budget = Budget(seconds or (1e7 if inputs else _DEFAULT_SECONDS), inputs or math.inf)
    fault_file = FaultFile(save, settings.reader) if save else None
    with progress_bar("seconds") as progress:
        result = fuzz(named_target(settings), settings, seed, budget, fault_file, progress)
    save_pictures(result, pictures)
    deliver_report(result, format, outputs)
    raise SystemExit(result.exit_code)
