"""Matrices written as lines of digits: 0 and 1, CSV and its kin, and zint's hexadecimal dump."""

import re

from qrconform.errors import UnreadableError
from qrconform.loading.text.values import check_rectangular
from qrconform.model.matrices import has_legal_size

_SMALLEST_SIDE = 3
_LEAST_SHARE = 0.25
"""Of a text's characters. A program with fewer digits than that is no matrix."""
_SEPARATORS = re.compile(r"""[\s,;|"'\[\](){}\x1a\u200b\ufeff]+""")
_EMPTY_CELL = re.compile(r"[01] *([,;]) *\1[ ,;]*[01]")
_DECIMALS = re.compile(r"(?<![\d.])([01])(\.0*)?(e\+00)?(?![\d.])", re.IGNORECASE)
_ROW_LABEL = re.compile(r"^\W*\d+")
_HEX_DUMP = re.compile(r"([0-9A-F]{2} )*[0-9A-F]{1,2}")


def digits_of(line: str) -> str | None:
    """The modules of one row, or None if it holds anything else."""
    if "." in line or "+" in line:
        line = _DECIMALS.sub(r"\1", line)
    digits = _squeezed(line)
    return None if digits.strip("01") else digits


def read_digit_lines(lines: list[str]) -> list[str] | None:
    """The rows among a title and other text, or None if the text has no lines of digits."""
    if dump := _hex_dump(lines):
        return dump
    if any("2" in line for line in lines):
        lines = _without_labels(lines)
    parsed = {number: digits_of(line) for number, line in enumerate(lines, 1)}
    rows = {number: row for number, row in parsed.items() if row}
    if len(rows) < _SMALLEST_SIDE or max(map(len, rows.values())) < _SMALLEST_SIDE:
        return None
    first, last = min(rows), max(rows)
    for number, line in enumerate(lines, 1):
        # A row with a typing error must not pass for a title, and so shorten the matrix.
        if parsed[number] is None and (first < number < last or _is_like(line, rows[first])):
            raise UnreadableError(f"line {number} holds something other than 0 and 1")
        if number in rows and _EMPTY_CELL.search(line):
            raise UnreadableError(f"line {number} has an empty cell")
    matrix = list(rows.values())
    check_rectangular(matrix, list(rows), "line")
    gaps = [number + 1 for number in rows if number < last and number + 1 not in rows]
    if gaps and len(matrix) > len(matrix[0]) + 1 and not has_legal_size(matrix):
        raise UnreadableError(f"line {gaps[0]} is blank: give one matrix in each file")
    return matrix


def is_like_digits(text: str) -> bool:
    """Whether it has a few rows' worth of 0 and 1, with the top of a finder pattern among them."""
    lines = text.splitlines()
    if sum(_HEX_DUMP.fullmatch(line.strip()) is not None for line in lines[:20]) >= 7:
        return text.lstrip().startswith("FE")
    squeezed = _squeezed(_DECIMALS.sub(r"\1", text))
    digits = "".join(re.findall("[01]{11,}", squeezed))
    has_finder = "11111110" in digits or "00000001" in digits
    return has_finder and len(digits) >= max(33, _LEAST_SHARE * len(squeezed))


def _without_labels(lines: list[str]) -> list[str]:
    """A table from pandas or R numbers its columns in a first line, and often its rows as well."""
    at = next((at for at, line in enumerate(lines[:10]) if _counts_up(_cells(line))), None)
    body = lines if at is None else [*lines[:at], "", *lines[at + 1 :]]
    filled = [cells for line in body if len(cells := _cells(line)) > _SMALLEST_SIDE]
    if not _counts_up([cells[0] for cells in filled]):
        return body
    return [
        _ROW_LABEL.sub("", line) if len(_cells(line)) > _SMALLEST_SIDE else line for line in body
    ]


def _cells(line: str) -> list[str]:
    return [cell for cell in _SEPARATORS.split(line) if cell]


def _counts_up(labels: list[str]) -> bool:
    """Such as 0, 1, 2 or V1, V2, V3."""
    numbers = [label.lstrip("VX") for label in labels]
    return len(labels) > _SMALLEST_SIDE and any(
        numbers == [str(number) for number in range(first, first + len(labels))] for first in (0, 1)
    )


def _squeezed(line: str) -> str:
    return _SEPARATORS.sub("", line).lower().replace("true", "1").replace("false", "0")


def _is_like(line: str, row: str) -> bool:
    text = _squeezed(line)
    return text.count("0") + text.count("1") >= 0.75 * max(len(text), len(row))


def _hex_dump(lines: list[str]) -> list[str] | None:
    filled = {number: line.strip() for number, line in enumerate(lines, 1) if line.strip()}
    dump = list(filled.values())
    if len(dump) < 7 or not dump[0].startswith("F") or not all(map(_HEX_DUMP.fullmatch, dump)):
        return None
    nibbles = [line.replace(" ", "") for line in dump]
    rows = [f"{int(row, 16):0{4 * len(row)}b}" for row in nibbles]
    check_rectangular(rows, list(filled), "line")
    # The dump does not say how much of its last digit is padding.
    width = max(row.rfind("1") for row in rows) + 1
    return [row[:width] for row in rows]
