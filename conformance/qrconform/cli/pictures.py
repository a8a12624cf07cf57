"""--save-pictures, which gives each cause a file to attach to a bug report."""

from pathlib import Path

import click

from qrconform.model.results import RunResult
from qrconform.reports.images import as_png
from qrconform.reports.phrases import picture_name
from qrconform.system.files import check_writable, write_whole

_QUIET_ZONE, _SCALE = 4, 8


def _checked(context: click.Context, option: click.Parameter, folder: Path | None) -> Path | None:
    if folder is not None:
        check_writable(folder / "picture.png")
    return folder


pictures_option = click.option(
    "--save-pictures",
    "pictures",
    type=click.Path(path_type=Path),
    metavar="DIR",
    callback=_checked,
    help="Save the picture of each cause's smallest case as PNG.",
)


def save_pictures(result: RunResult, folder: Path | None) -> None:
    """A reader's picture is the one that it was shown. An encoder's is drawn from its matrix."""
    taken: set[str] = set()
    for cause in result.causes:
        if (
            folder is None
            or cause.exhibit is None
            or not (cause.exhibit.rows or cause.exhibit.picture)
        ):
            continue
        name = picture_name(cause)
        while name in taken:
            name += "_"
        taken.add(name)
        path = folder / f"{name}.png"
        write_whole(path, cause.exhibit.picture or as_png(cause.exhibit.rows, _QUIET_ZONE, _SCALE))
        cause.picture_file = str(path)
