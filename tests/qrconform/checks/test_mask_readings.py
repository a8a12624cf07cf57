from itertools import combinations
from typing import get_args

import pytest

from qrconform.cases.vectors import suite_cases
from qrconform.checks import mask_readings
from qrconform.checks.inspector.inspection import inspect
from qrconform.model.settings import MaskRule
from qrreference import encode

CASES = suite_cases("quick")
FIGURES = [case for case in CASES if case.expect and "nayuki" in case.expect.totals_by_reading]


@pytest.mark.parametrize("case", FIGURES, ids=lambda case: case.id)
def test_each_reading_gives_the_measured_totals_for_the_standards_figures(case):
    found = inspect(case.expect.matrix)
    assert len(case.expect.totals_by_reading) == len(mask_readings.READINGS)
    for name, totals in case.expect.totals_by_reading.items():
        table = mask_readings.reading_named(name).table(
            found.modules, found.version, found.level, found.mask
        )
        assert [sum(row) for row in table] == pytest.approx(totals, abs=0.001), name


def test_the_suite_tells_every_two_readings_apart():
    symbols = [
        encode(case.text, case.level) for case in CASES if case.id.startswith("mask-reading/")
    ]

    def best(name, symbol):
        tried = [(each.modules, symbol.spec, symbol.level, each.mask) for each in symbol.candidates]
        return {each[-1] for each in tried if mask_readings.is_best(name, *each)}

    choices = {name: [best(name, symbol) for symbol in symbols] for name in mask_readings.READINGS}
    for one, other in combinations(choices, 2):
        assert any(not a & b for a, b in zip(choices[one], choices[other], strict=True)), (
            one,
            other,
        )


def test_every_reading_can_be_a_gate():
    assert set(get_args(MaskRule)) == {*mask_readings.READINGS, *mask_readings.ALIASES}
