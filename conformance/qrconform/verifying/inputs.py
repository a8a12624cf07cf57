"""What is to be judged. Every file in a folder is either an input or listed as skipped."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from qrconform.loading.sources import is_meant_for_us, is_our_report, path_of

_HISTORIES = {".git", ".hg", ".svn"}


class Input(NamedTuple):
    name: str
    source: object
    problem: str | None = None
    """Why it is unreadable, if that is known before it is opened."""


def as_text(name: object) -> str:
    """A file's name may hold bytes that are not text, which JSON could not carry."""
    return str(name).encode("utf-8", "backslashreplace").decode()


def inputs_of(source: object, skipped: list[str]) -> list[Input]:
    path = path_of(source)
    if path is None:
        return [Input(f"<{type(source).__name__}>", source)]
    return inputs_at(source if isinstance(source, str) else str(path), skipped)


def inputs_at(name: str, skipped: list[str]) -> list[Input]:
    """A file keeps its name as it was typed. A folder adds to `skipped`."""
    if not name:
        return [Input(name, None, "no such file")]
    if not os.path.isdir(name):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        return [Input(as_text(name), Path(name))]
    inputs = []
    for path, problem in sorted(_entries(Path(name)), key=lambda entry: str(entry[0])):
        if problem or (is_meant_for_us(path) and not is_our_report(path)):
            inputs.append(Input(as_text(path), path, problem))
        else:
            skipped.append(as_text(path))
    nothing = Input(as_text(name), None, "the folder holds no picture, document or matrix")
    return inputs or [nothing]


def _entries(top: Path) -> Iterator[tuple[Path, str | None]]:
    """All but the folders that were opened. Links are followed, to each folder once."""
    waiting, linked, opened = [top], list[Path](), set()
    while waiting or linked:
        folder = (waiting or linked).pop()
        try:
            real, inside = folder.resolve(), sorted(folder.iterdir(), reverse=True)
        except OSError as error:
            yield folder, f"the folder cannot be opened: {str(error.strerror).lower()}"
            continue
        if real in opened or (folder != top and top.resolve().is_relative_to(real)):
            yield folder, None
            continue
        opened.add(real)
        for path in inside:
            if os.path.isdir(path) and path.name not in _HISTORIES:  # noqa: PTH112
                (linked if path.is_symlink() else waiting).append(path)
            else:
                yield path, None
