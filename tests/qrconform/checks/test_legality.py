"""The verdict on a matrix, and what it says of an illegal one without any diagnosis."""

import pytest

from pictures import flipped, reversed_rows, symbol
from qrconform.checks.legality import decoder_fault, legal_symbol, size_fault
from qrconform.checks.orientation import nearest_view
from qrconform.model.matrices import transposed
from symbols import from_bits, from_data

ROWS = symbol(7)


@pytest.mark.parametrize(
    ("rows", "orientation"),
    [
        (ROWS, (0, False, False)),
        (transposed(ROWS), (0, True, False)),
        (reversed_rows(ROWS), (0, False, True)),
        (transposed(ROWS[::-1]), (1, False, False)),
    ],
)
def test_a_legal_symbol_is_found_however_it_lies(rows, orientation):
    view, decoded = legal_symbol(rows)
    assert (view.quarter_turns, view.mirrored, view.reversed) == orientation
    assert (view.rows, decoded.rows) == (ROWS, ROWS)


@pytest.mark.parametrize(
    ("rows", "rule", "modules"),
    [
        (flipped(ROWS, (3, 3), (2, 35)), "pattern.finder", [(3, 3)]),
        (flipped(ROWS, (37, 8)), "pattern.dark-module", [(37, 8)]),
        (flipped(ROWS, (22, 22)), "pattern.alignment", [(22, 22)]),
        (flipped(ROWS, (2, 35)), "info.version", []),
        (flipped(ROWS, (8, 2)), "info.format", []),
        (flipped(ROWS, (15, 15)), "codewords.ecc", []),
        (flipped(symbol(2), (16, 0)), "codewords.remainder", []),
        (from_bits("0110"), "stream.segment", []),
        (from_data("00" * 19), "stream.padding", []),
    ],
)
def test_an_illegal_matrix_breaks_the_rule_of_the_step_that_refuses_it(rows, rule, modules):
    assert legal_symbol(rows) is None
    fault = decoder_fault(nearest_view(rows))
    assert (fault.rule, fault.severity, list(fault.modules)) == (rule, "error", modules)


def test_a_legal_matrix_has_no_fault():
    with pytest.raises(ValueError, match="legal"):
        decoder_fault(nearest_view(ROWS))


@pytest.mark.parametrize(("size", "nearest"), [((26, 24), "25 by 25"), ((8, 44), "7 by 43")])
def test_a_wrong_size_is_told_the_nearest_right_one(size, nearest):
    fault = size_fault(*size)
    assert (fault.rule, fault.severity) == ("symbol.size", "error")
    assert fault.expected.startswith(nearest)
