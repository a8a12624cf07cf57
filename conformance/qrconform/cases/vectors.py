"""Reading vector files: the bundled suites, and the user's own."""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files as package_files
from pathlib import Path
from typing import Any

from qrconform import yaml_text
from qrconform.errors import CannotJudgeError
from qrconform.model.case import VECTOR_FORMAT, Case, VectorFile
from qrconform.model.settings import SUITES
from qrconform.wording import printable, shorten

_SUFFIXES = (".yaml", ".yml", ".json")


def suite_cases(suite: str) -> list[Case]:
    """Each suite is a folder, and includes the suites before it."""
    return [case for name in SUITES[: SUITES.index(suite) + 1] for case in _folder_cases(name)]


@cache
def _folder_cases(name: str) -> list[Case]:
    return list(user_cases([Path(str(package_files("qrvectors")), name)]))


def user_cases(paths: Iterable[Path]) -> Iterator[Case]:
    """A folder stands for all the vector files in it."""
    for path in paths:
        files = [path]
        if path.is_dir():
            files = sorted(each for each in path.rglob("*") if each.suffix.lower() in _SUFFIXES)
            if not files:
                raise CannotJudgeError(f"{path}: the folder has no .yaml, .yml or .json file")
        for file in files:
            yield from read_vectors(file)


def read_vectors(path: Path) -> list[Case]:
    document = yaml_text.load(path)
    if isinstance(document, list):
        document = yaml_text.Mapping(cases=document)
    if not isinstance(document, yaml_text.Mapping) or not isinstance(document.get("cases"), list):
        raise CannotJudgeError(f"{path}: field `cases`: expected a list of cases")
    yaml_text.check_format(document, VECTOR_FORMAT, path)
    header = yaml_text.convert({**document, "cases": []}, VectorFile, str(path))
    cases: dict[str, Case] = {}
    for number, entry in enumerate(document["cases"], start=1):
        place = _place(path, entry, number)
        case = yaml_text.convert(_tidied(entry), Case, place)
        case.id = case.id or f"{printable(path.stem)}/{number}"
        case.source, case.hunts = case.source or header.source, case.hunts or header.hunts
        if cases.setdefault(case.id, case) is not case:
            raise CannotJudgeError(f"{place}: field `id`: an earlier case has the same id")
    return list(cases.values())


def _place(path: Path, entry: Any, number: int) -> str:
    if not isinstance(entry, yaml_text.Mapping):
        return f"{path}: case {number}"
    name = printable(shorten(str(entry.get("id") or number), 80))
    return f"{path}: line {entry.line}: case {name}"


def _tidied(entry: Any) -> Any:
    """People type `level: m` and `mode: Byte`."""
    if isinstance(entry, dict):
        entry = dict(entry)
        for field, tidy in ("level", str.upper), ("mode", str.lower), ("symbology", str.lower):
            if isinstance(entry.get(field), str):
                entry[field] = tidy(entry[field])
        if entry.get("any_level") in ("yes", "no"):
            entry["any_level"] = entry["any_level"] == "yes"
    return entry
