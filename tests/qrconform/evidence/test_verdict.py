"""Each row of the table of what proves a module, and that nothing else does."""

import pytest

from qrconform.evidence.verdict import Established, proved_modules
from qrconform.model.requirements import Requirements
from qrreference.symbologies import VERSION_NAMED

VERSION = VERSION_NAMED[7]
GRID = VERSION.grid
ALL = GRID.everywhere
NOTHING_SEEN = Established(VERSION, damage=50, clear=0, right=0, covered=0, rounded=0)
EVERY_ALLOWANCE = Requirements(max_damage=100, allow_styled=True, central_cover=1)
CODEWORD, ALIGNMENT, CORNER = (12, 12), (22, 22), (0, 0)
NEEDED = {
    "finder": (3, 3),
    "separator": (7, 3),
    "timing": (6, 12),
    "format": (8, 2),
    "version": (2, 35),
    "dark module": (37, 8),
}
SOME = GRID.of([CODEWORD, ALIGNMENT, CORNER, *NEEDED.values()])


def proved(requirements, **seen):
    return set(GRID.positions(proved_modules(NOTHING_SEEN._replace(**seen), requirements)))


@pytest.mark.parametrize("requirements", [Requirements(), EVERY_ALLOWANCE])
def test_a_module_must_be_both_clear_and_right(requirements):
    assert proved(requirements, clear=GRID.box(0, 0, 1, 2), right=GRID.box(0, 1, 1, 2)) == {(0, 1)}


def test_neither_a_cover_nor_a_style_is_allowed_unasked():
    assert proved(Requirements(), covered=ALL, rounded=ALL, damage=0) == set()


def test_an_allowed_cover_excuses_codewords_and_alignment_patterns_alone():
    assert proved(Requirements(max_damage=50), covered=SOME, rounded=ALL) == {CODEWORD, ALIGNMENT}
    assert proved(Requirements(max_damage=49.9), covered=ALL) == set()
    assert proved(Requirements(max_damage=0), covered=SOME, damage=0) == {CODEWORD, ALIGNMENT}


def test_a_central_cover_excuses_what_its_square_touches_while_that_can_be_corrected():
    central = Requirements(central_cover=4 / 45)
    square = {(row, column) for row in range(20, 25) for column in range(20, 25)}
    assert proved(central, covered=ALL, damage=100) == square
    assert proved(central, covered=ALL, damage=100.1) == set()
    assert proved(Requirements(central_cover=1), covered=SOME) == {CODEWORD, ALIGNMENT}


def test_an_allowed_style_excuses_corners_alone():
    assert proved(Requirements(allow_styled=True), rounded=SOME, covered=ALL) == {CORNER}


def test_the_allowances_add_to_what_was_seen():
    timing = GRID.at(*NEEDED["timing"])
    seen = {"clear": timing, "right": timing, "covered": SOME, "rounded": SOME}
    both = Requirements(max_damage=50, central_cover=0.1, allow_styled=True)
    assert proved(both, **seen) == {NEEDED["timing"], CODEWORD, ALIGNMENT, CORNER}
