"""Sabotage: a page that passes gets a second, illegal symbol. Its twin gets something harmless.

QRCONFORM_SEEDS sets the number of seeds.
"""

import os

import pytest

from crowded_pages import with_illegal_symbol, with_something_else
from qrconform import verify_all

SEEDS = range(int(os.environ.get("QRCONFORM_SEEDS", "10")))
ONCE_MISSED = [36, 106, 126, 135, 416, 539, 665, 1178, 1243, 1755]
ONCE_REPORTED = [56, 80, 312, 415, 547, 876, 1075]


@pytest.mark.parametrize("seed", sorted({*SEEDS, *ONCE_MISSED}))
def test_a_page_with_an_illegal_symbol_does_not_pass(seed):
    content, recipe = with_illegal_symbol(seed)
    verdicts = [each.verdict for each in verify_all([content]).symbols]
    assert verdicts.count("pass") == 1, recipe
    assert len(verdicts) > 1, recipe


@pytest.mark.parametrize("seed", sorted({*SEEDS, *ONCE_REPORTED}))
def test_a_page_with_another_code_a_table_or_a_halftone_passes(seed):
    content, recipe = with_something_else(seed)
    assert [each.verdict for each in verify_all([content]).symbols] == ["pass"], recipe
