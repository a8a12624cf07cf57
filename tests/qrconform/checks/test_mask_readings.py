from itertools import combinations, groupby
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qrconform.cases.vectors import suite_cases
from qrconform.checks import mask_readings
from qrconform.judging.inspection import inspect
from qrconform.model.settings import MaskRule
from qrreference import encode
from qrreference.grid import Grid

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


def plain_hits(line):
    """The finder-like hits of one line under each reading, as docs/masks.md defines them."""
    outside = "0" * 200
    padded = outside + line + outside
    cores = [at for at in range(len(line)) if line.startswith("1011101", at)]
    inside = [(line[:at].endswith("0000"), line.startswith("0000", at + 7)) for at in cores]
    edge = [at for at in cores if "0000" in (padded[at + 196 : at + 200], padded[at + 207 :][:4])]
    counted = []
    for at in edge:
        counted += [at] * (not counted or at >= counted[-1] + 7)
    runs = [len(list(run)) for _, run in groupby(padded)]
    scaled = [
        (runs[n] / runs[n + 1], runs[n + 6] / runs[n + 1])
        for n in range(0, len(runs) - 6, 2)
        if runs[n + 1 : n + 6] == [runs[n + 1] * each for each in (1, 1, 3, 1, 1)]
    ]
    return {
        "bare": len(cores),
        "edge_once": len(edge),
        "edge_skip": len(counted),
        "inside_once": sum(map(any, inside)),
        "inside_twice": sum(map(sum, inside)),
        "scaled_once": sum(max(sides) >= 4 for sides in scaled),
        "scaled_twice": sum((a >= 4 and b >= 1) + (b >= 4 and a >= 1) for a, b in scaled),
    }


STRETCHES = ["0", "1", "0000", "0" * 7, "1011101", "10111011101", "1011101011101", "11001111110011"]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(STRETCHES), min_size=1, max_size=7).map("".join))
def test_the_finder_like_parts_equal_their_plain_definitions(line):
    across, down = Grid(1, len(line)), Grid(len(line), 1)
    for name, hits in plain_hits(line).items():
        part = getattr(mask_readings, name)
        assert part(across.from_rows([line]), across, across.across) == hits, name
        assert part(down.from_rows(line), down, down.down) == hits, name


@pytest.mark.parametrize(
    ("dark", "points"),
    [
        (544, (0, 0, 10)),
        (545, (0, 10, 10)),
        (450, (10, 10, 10)),
        (455, (0, 0, 0)),
        (390, (20, 20, 20)),
    ],
)
def test_the_balance_parts(dark, points):
    parts = mask_readings.floor, mask_readings.rounded, mask_readings.ceiling
    assert tuple(part(dark, 1000) for part in parts) == points
