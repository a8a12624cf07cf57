"""`qrconform fuzz`."""

import math
import secrets
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click
from msgspec.structs import replace

from qrconform.cli.options import encoder_options
from qrconform.cli.output import REPORT_FORMATS, deliver_report, output_options
from qrconform.cli.progress import progress_bar

_DEFAULT_SECONDS = 60


@click.command("fuzz")
@encoder_options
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
@output_options(REPORT_FORMATS)
def command(
    seconds: float | None,
    inputs: int | None,
    seed: int | None,
    save: Path | None,
    format: str,
    outputs: Sequence[Path],
    **options: Any,
) -> None:
    """Search for inputs on which an encoder fails, and shrink each.

    ENCODER is named as for `run`. Rules that the baseline waives are passed over.
    """
    from qrconform.config import settings_from
    from qrconform.fuzzing.saving import FaultFile
    from qrconform.fuzzing.search import Budget, fuzz
    from qrconform.programs.target import named_target

    settings = replace(
        settings_from(options, Path()),
        suite="standard",
        vectors=(),
        select=(),
        shard="1/1",
        jobs=None,
    )
    seed = secrets.randbelow(1 << 31) if seed is None else seed
    budget = Budget(seconds or (1e7 if inputs else _DEFAULT_SECONDS), inputs or math.inf)
    on_fault = FaultFile(save).add if save else lambda case: None
    with progress_bar("seconds") as progress:
        result = fuzz(named_target(settings), settings, seed, budget, on_fault, progress)

    tried = sum(
        (result.summary.passed, result.summary.failed, result.summary.known, result.summary.skipped)
    )
    search_again = settings.command_line(
        "--seed", str(seed), "--inputs", str(tried), "--save", "faults.yaml", verb="fuzz"
    )
    for cause in result.causes:
        replay = replace(settings, vectors=(str(save),), select=(cause.cases[0],), baseline=None)
        cause.again = replay.command_line() if save else search_again
    deliver_report(result, format, outputs)
    raise SystemExit(result.exit_code)
