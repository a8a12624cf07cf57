"""Reading vector files: the bundled suites, and the user's own."""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files as package_files
from pathlib import Path
from typing import Any, TypeAlias

from qrconform import yaml_text
from qrconform.cases.demands import check_case
from qrconform.errors import CannotJudgeError
from qrconform.model.case import VECTOR_FORMAT, Case, VectorFile
from qrconform.model.reader_case import ReaderCase
from qrconform.model.settings import SUITES
from qrconform.wording import printable, shorten

AnyCase: TypeAlias = Case | ReaderCase
_SWITCHES = {"any_level", "any_mode", "mirrored", "reversed", "odd", "transparent"}
_SUFFIXES = (".yaml", ".yml", ".json")


def suite_cases(suite: str, reader: bool = False) -> list[AnyCase]:
    """Each suite is a folder, and includes the suites before it."""
    names = SUITES[: SUITES.index(suite) + 1]
    return [case for name in names for case in _bundled_cases(name, reader)]


@cache
def _bundled_cases(name: str, reader: bool) -> list[AnyCase]:
    """The tests check each of these cases, so a run need not."""
    folder = Path(str(package_files("qrvectors")), "readers" if reader else "", name)
    return [case for file in _files(folder) for case, _ in _placed_cases(file, reader)]


def user_cases(paths: Iterable[Path], reader: bool = False) -> Iterator[AnyCase]:
    for path in paths:
        for file in _files(path):
            yield from read_vectors(file, reader)


def _files(path: Path) -> list[Path]:
    """A folder stands for all the vector files in it."""
    if not path.is_dir():
        return [path]
    files = sorted(each for each in path.rglob("*") if each.suffix.lower() in _SUFFIXES)
    if not files:
        raise CannotJudgeError(f"{path}: the folder has no .yaml, .yml or .json file")
    return files


def read_vectors(path: Path, reader: bool = False) -> list[AnyCase]:
    cases = []
    for case, place in _placed_cases(path, reader):
        if isinstance(case, ReaderCase):
            try:
                check_case(case)
            except ValueError as error:
                raise CannotJudgeError(f"{place}: {printable(shorten(str(error), 300))}") from None
        cases.append(case)
    return cases


def _placed_cases(path: Path, reader: bool) -> Iterator[tuple[AnyCase, str]]:
    """Each case, with the words that name its place in a message."""
    document = yaml_text.load(path)
    if isinstance(document, list):
        document = yaml_text.Mapping(cases=document)
    if not isinstance(document, yaml_text.Mapping) or not isinstance(document.get("cases"), list):
        raise CannotJudgeError(f"{path}: field `cases`: expected a list of cases")
    yaml_text.check_format(document, VECTOR_FORMAT, path)
    _check_direction(document.pop("reader", "false"), reader, path)
    header = yaml_text.convert({**document, "cases": []}, VectorFile, str(path))
    ids = set()
    for number, entry in enumerate(document["cases"], start=1):
        place, fields = _place(path, entry, number), _tidied(entry)
        case: AnyCase
        if reader:
            case = yaml_text.convert(fields, ReaderCase, place)
        else:
            case = yaml_text.convert(fields, Case, place)
        case.id = case.id or f"{printable(path.stem)}/{number}"
        case.source, case.hunts = case.source or header.source, case.hunts or header.hunts
        if case.id in ids:
            raise CannotJudgeError(f"{place}: field `id`: an earlier case has the same id")
        ids.add(case.id)
        yield case, place


def _check_direction(stated: Any, reader: bool, path: Path) -> None:
    is_for_readers = yaml_text.convert(_yes_or_no(stated), bool, f"{path}: field `reader`")
    if is_for_readers and not reader:
        raise CannotJudgeError(f"{path}: its cases are for readers; add --reader")
    if reader and not is_for_readers:
        raise CannotJudgeError(
            f"{path}: its cases are for encoders; a file for readers has `reader: true` "
            "beside `cases`"
        )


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
        for field in entry.keys() & _SWITCHES:
            entry[field] = _yes_or_no(entry[field])
        if "picture" in entry:
            entry["picture"] = _tidied(entry["picture"])
    return entry


def _yes_or_no(value: Any) -> Any:
    return value == "yes" if value in ("yes", "no") else value
