"""The table of --expect, as a spreadsheet saves it."""

import codecs
import csv
import io
import os
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from qrconform.errors import CannotJudgeError, UnreadableError
from qrconform.system.files import MEGABYTE, decode_text, read_limited
from qrconform.wording import printable, quote

LARGEST_TABLE = 64 * MEGABYTE
_MOST_TITLE_LINES = 50
_SEPARATORS = ",;\t|"
_COLUMNS = ("file", "text", "page")
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_PAGE_NUMBER = re.compile(r"0*([1-9][0-9]{0,8})([.,]00?)?")  # "1,000" may be a thousand.


class Row(NamedTuple):
    """One symbol that is expected."""

    line: int
    file: Path
    page: int | None
    text: str


class _Header(NamedTuple):
    line: int
    separator: str
    is_spaced: bool
    """Whether a space follows each separator, as in a table that was typed."""
    names: list[str]


def read_table(path: Path) -> list[Row]:
    try:
        lines = io.StringIO(_text_of(read_limited(path, LARGEST_TABLE)), newline="").readlines()
        rows = list(_rows(lines, _header_in(lines), path.parent))
        if not rows:
            raise UnreadableError("the table lists no symbol")
    except UnreadableError as error:
        raise CannotJudgeError(printable(f"{path}: {error}")) from None
    return rows


def _text_of(content: bytes) -> str:
    """Excel's plain CSV is Windows-1252 in the West. If it is not, the texts will not match."""
    if content.startswith(_WORKBOOK_STARTS):
        raise UnreadableError("it is a workbook; save its sheet as CSV")
    try:
        return decode_text(content)
    except UnreadableError:
        if content.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            raise
        return content.decode("cp1252", "replace")


def _names(cells: list[str]) -> list[str]:
    return [cell.strip().lower() for cell in cells]


def _header_in(lines: list[str]) -> _Header:
    for number, line in enumerate(islice(lines, _MOST_TITLE_LINES), 1):
        for separator in _SEPARATORS:
            names = [name.strip('" ') for name in _names(line.split(separator))]
            if "file" in names and "text" in names:
                if twice := [name for name in _COLUMNS if names.count(name) > 1]:
                    raise UnreadableError(f"line {number}: there are two columns `{twice[0]}`")
                is_spaced = f"{separator} " in line
                cells = next(csv.reader([line], delimiter=separator, skipinitialspace=is_spaced))
                return _Header(number, separator, is_spaced, _names(cells))
    raise UnreadableError(
        "no line names the columns; it needs a header such as file,text or file,page,text"
    )


def _rows(lines: list[str], header: _Header, folder: Path) -> Iterator[Row]:
    reader = csv.reader(
        lines[header.line :],
        delimiter=header.separator,
        skipinitialspace=header.is_spaced,
        strict=True,
    )
    line = header.line + 1
    try:
        for cells in reader:
            if any(_names(cells)) and _names(cells) != header.names:
                yield _row(line, cells, header, folder)
            line = header.line + reader.line_num + 1
    except (csv.Error, ValueError) as error:
        advice = "; check its quotation marks" if isinstance(error, csv.Error) else ""
        raise UnreadableError(f"line {line}: {error}{advice}") from None


def _row(line: int, cells: list[str], header: _Header, folder: Path) -> Row:
    named = dict(zip(header.names, cells, strict=False))
    if any(cells[len(header.names) :]):
        raise ValueError(
            f"it has more cells than the header; put a text that holds {quote(header.separator)} "
            "in double quotes"
        )
    name, page = named.get("file", "").strip(), named.get("page", "").strip()
    if not name or "\0" in name or "text" not in named:
        raise ValueError("it needs a file and a text")
    number = _PAGE_NUMBER.fullmatch(page)
    if page and not number:
        raise ValueError(f"the page is {quote(page)}, but must be a number from 1, or empty")
    if not os.path.lexists(folder / name):
        name = name.replace("\\", "/")  # The table may have been made on Windows.
    return Row(line, folder / name, int(number[1]) if number else None, named["text"])
