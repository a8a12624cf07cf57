"""Sabotage: a page that passes gets a second, illegal symbol. Its twin gets something harmless.

QRCONFORM_SEEDS sets the number of seeds.
"""

import os

import pytest

from crowded_pages import with_illegal_symbol, with_something_else
from qrconform import verify_all

SEEDS = range(int(os.environ.get("QRCONFORM_SEEDS", "20")))
ONCE_MISSED = [67, 188, 299, 392, 699, 763, 1215, 1437, 1491, 1524, 1680, 1887, 1908, 2220, 2232]
ONCE_MISSED += [2718, 2797, 2902, 3210, 3241, 3398, 3562, 4049, 4240, 4897]
ONCE_REPORTED = [56, 80, 153, 312, 415, 419, 547, 876, 1012, 1075, 1109, 1230, 1396, 2067, 2084]
ONCE_REPORTED += [2343, 2960, 3873, 4100, 4534, 4794, 4931]


def seeds_and(others):
    return [*SEEDS, *(pytest.param(n, marks=pytest.mark.slow) for n in others if n not in SEEDS)]


@pytest.mark.parametrize("seed", seeds_and(ONCE_MISSED))
def test_a_page_with_an_illegal_symbol_does_not_pass(seed):
    content, recipe = with_illegal_symbol(seed)
    verdicts = [each.verdict for each in verify_all([content]).symbols]
    assert verdicts.count("pass") == 1, recipe
    assert len(verdicts) > 1, recipe


@pytest.mark.parametrize("seed", seeds_and(ONCE_REPORTED))
def test_a_page_with_another_code_a_table_or_a_halftone_passes(seed):
    content, recipe = with_something_else(seed)
    assert [each.verdict for each in verify_all([content]).symbols] == ["pass"], recipe
