import subprocess
import sys

import numpy as np
import pytest

from pictures import draw, flipped, reversed_rows, saved, symbol, with_margin
from qrconform.errors import UnreadableError
from qrconform.sampling.single import load, load_rows
from qrreference.symbologies import VERSION_NAMED

ROWS = symbol(1)
NUMBERS = [[int(digit) for digit in row] for row in ROWS]


@pytest.mark.parametrize("version", VERSION_NAMED)
def test_every_size_loses_its_margin_and_nothing_else(version):
    rows = symbol(version)
    on_its_side = tuple(map("".join, zip(*rows, strict=True)))
    for given, colour in (rows, "0"), (on_its_side, "0"), (reversed_rows(rows), "1"):
        for margin in 0, 1, 2, 4:
            assert load_rows(with_margin(given, margin, colour)).rows == given


@pytest.mark.parametrize(
    "given",
    [
        NUMBERS,
        [[bool(value) for value in row] for row in NUMBERS],
        [list(row) for row in ROWS],
        [bytearray(row) for row in NUMBERS],
        [row.encode() for row in ROWS],
        [row + "\n" for row in ROWS],
        [row.replace("1", "#").replace("0", " ").rstrip() for row in ROWS],
        np.array(NUMBERS),
        np.array(NUMBERS, dtype=bool),
        np.array(NUMBERS, dtype=float),
        np.array(NUMBERS, dtype=np.uint8),
        np.array(NUMBERS).repeat(3, axis=0).repeat(3, axis=1),
    ],
)
def test_rows_of_any_type_are_a_bare_matrix(given):
    loaded = load(given)
    assert (loaded.rows, loaded.picture) == (ROWS, None)


def test_a_magnified_matrix_is_not_taken_for_a_larger_version():
    rows = symbol("M1")
    tripled = ["".join(digit * 3 for digit in row) for row in rows for _ in range(3)]
    assert load_rows(tripled).rows == rows


@pytest.mark.parametrize(
    "convert",
    [
        np.array,
        lambda image: np.array(image).tolist(),
        lambda image: np.array(image.convert("RGB")),
    ],
)
def test_grey_values_are_a_picture(convert):
    loaded = load(convert(draw(ROWS, scale=1, margin=2)))
    assert loaded.rows == ROWS
    assert loaded.picture.margins == (2, 2, 2, 2)


@pytest.mark.parametrize(
    "rows",
    [ROWS[:-1], (*ROWS, "0" * 21), tuple(row + "0" for row in (*ROWS, "0" * 21))],
    ids=["a row short", "a blank row more", "a blank row and column more"],
)
def test_a_wrong_size_is_kept(rows):
    assert load_rows(rows).rows == rows


def test_an_even_margin_spares_a_blank_last_row():
    rows = symbol("M1")
    rows = flipped(rows, *[(10, at) for at, digit in enumerate(rows[10]) if digit == "1"])
    assert load_rows(with_margin(rows, 2)).rows == rows


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ([], "empty"),
        ([[]], "empty"),
        (None, "None is not a matrix"),
        ({"rows": ROWS}, "dict is not a matrix"),
        ([0, 1, 1], "row 1 is of type int"),
        ([*ROWS[:4], "101", *ROWS[5:]], "row 5 has 3 modules, where others have 21"),
        ([[0, 1], [None, 1]], "row 2 holds a value"),
        ([[0, 1], [0.5, 1]], "row 2 holds a value"),
        ([[0, 1], [2, 1]], "the value 2"),
        ("absent.png", "no such file"),
    ],
)
def test_what_is_no_matrix_is_refused_with_the_reason(given, reason):
    with pytest.raises(UnreadableError, match=reason):
        load(given)


def test_a_path_is_read_whatever_its_extension(tmp_path):
    path = tmp_path / "symbol.txt"
    path.write_bytes(saved(draw(ROWS)))
    assert load(path).rows == load(str(path)).rows == ROWS


def test_a_matrix_needs_no_heavy_import():
    script = (
        "import sys, qrconform.checks.scanning; from qrconform.sampling.single import load;"
        f"load({ROWS!r}); load({chr(10).join(ROWS)!r});"
        "print({'PIL', 'numpy', 'zxingcpp', 'resvg_py'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
