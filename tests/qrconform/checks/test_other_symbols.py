"""A matrix that is no faulty Model 2 symbol is named for what it is."""

import random
from itertools import product

import pytest
import reedsolo
import zxingcpp

import qrconform
from pictures import draw
from qrreference import encode
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS
from symbols import found, only_error, painted


def model_1_places():
    """The bottom right module and the width of each codeword of version 1, in order."""
    yield from ((row, column, 2) for column in (20, 18) for row in (20, 16, 12))
    yield from ((row, 16, 4) for row in range(20, 8, -2))
    yield from ((row, 12, 4) for row in (*range(20, 6, -2), 5, 3, 1))
    yield from ((12, column, 2) for column in (8, 5, 3, 1))


def model_1(letter, mask):
    """At level L. Its stream starts with four zero bits, and its format has another XOR mask."""
    data = bytes([0x04, 1, ord(letter), 0]) + (b"\xec\x11" * 8)[:15]
    shell, colours = encode("", "L", 1, mask), {}
    codewords = reedsolo.RSCodec(7).encode(data)
    for codeword, (bottom, right, width) in zip(codewords, model_1_places(), strict=True):
        for n, bit in enumerate(f"{codeword:08b}"):
            at = bottom - n // width, right - n % width
            colours[at] = str(int(bit) ^ MASK_CONDITIONS[mask](*at))
    for copy in shell.spec.symbology.format_positions(shell.spec):
        for n, (row, column) in enumerate(copy):
            colours[row, column] = str(int(shell.rows[row][column]) ^ (0x5412 ^ 0x2825) >> n & 1)
    return painted(shell.rows, colours)


def turned(rows, quarter_turns):
    for _ in range(quarter_turns):
        rows = ["".join(column) for column in zip(*rows[::-1], strict=True)]
    return rows


@pytest.mark.parametrize("mask", range(8))
def test_model_1(mask):
    rows = model_1("k", mask)
    (read,) = zxingcpp.read_barcodes(draw(rows, 4))
    assert (read.text, read.symbology_identifier) == ("k", "]Q0")
    assert found(turned(rows, mask % 4)) == ["info.format:model-1"]


def test_model_2_with_the_xor_mask_of_model_1_is_still_model_2():
    symbol = encode("k", "L", 1, 3)
    area = symbol.spec.grid.positions(function_patterns(symbol.spec).areas["format"])
    other = model_1("k", 3)
    rows = painted(symbol.rows, {(row, column): other[row][column] for row, column in area})
    assert found(rows) == ["info.format:format-other-xor"]


@pytest.mark.parametrize(
    ("version", "rows", "columns", "sides"),
    [
        (1, slice(17), slice(17), "right and bottom"),  # This has the size of M4,
        (3, slice(25), slice(25), "right and bottom"),  # and this that of version 2.
        (2, slice(24), slice(None), "bottom"),
        (5, slice(None), slice(1, None), "left"),
        (8, slice(1, -1), slice(1, -1), "top, right, bottom and left"),
        ("R11x43", slice(None), slice(41), "right"),
    ],
)
def test_a_symbol_that_is_cut_off(version, rows, columns, sides):
    error = only_error([row[columns] for row in encode("cut", version=version).rows[rows]])
    assert (error.rule, error.cause) == ("symbol.size", "cut-off")
    assert error.message.endswith(f"cut off at the {sides}")


def test_the_sides_are_those_of_the_matrix_as_it_lies():
    assert only_error(turned(encode("cut", version=2).rows[:-2], 1)).message.endswith("the left")


@pytest.mark.parametrize("version", [1, 2, 7, "M2", "M4", "R7x43", "R13x27"])
def test_a_whole_symbol_full_of_noise_is_neither(version):
    noise, symbol = random.Random(0), encode("1", version=version)
    areas = function_patterns(symbol.spec)
    for area, _ in product([areas.free, areas.free | areas.areas["format"]], range(4)):
        colours = {at: noise.choice("01") for at in symbol.spec.grid.positions(area)}
        findings = qrconform.verify(painted(symbol.rows, colours)).findings
        assert not {found.cause for found in findings} & {"cut-off", "model-1"}
