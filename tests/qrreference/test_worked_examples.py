"""The reference's stage values against the article's figures and the standards' examples."""

import pytest

import qrreference
from qrconform.cases.vectors import suite_cases
from qrreference.sequence import parity_of
from qrreference.step0_characters import modes_for
from qrreference.step2_version import bit_length
from qrreference.step3_padding import segment_fields
from qrreference.step4_blocks import block_lengths
from qrreference.step9_score import EdgeScore
from qrreference.symbologies import VERSION_NAMED

CASES = {case.id: case for case in suite_cases("quick")}
LATER_STEPS, FIRST_STEPS = CASES["article/hello-world-123"], CASES["article/hello-world"]
EXAMPLES = [case for case in CASES.values() if case.id.startswith("standard/") and not case.parts]


def test_steps_0_and_1():
    (segment,) = qrreference.encode(FIRST_STEPS.text).segments
    for row, (_, bits) in zip(FIRST_STEPS.expect.characters, segment.groups, strict=True):
        assert row.code_point == f"U+{ord(row.character):04X}"
        assert (list(modes_for(row.character)), bits) == (row.modes, row.bits)
    assert [segment.mode] == FIRST_STEPS.expect.modes


def test_step_2():
    segments = qrreference.encode(LATER_STEPS.text).segments
    for row in LATER_STEPS.expect.bit_lengths:
        for version in map(int, row.versions.split("-")):
            bits = bit_length(segments, VERSION_NAMED[version].stream)
            assert (bits, -(-bits // 8)) == (row.bits, row.codewords)
    for version, codewords in LATER_STEPS.expect.capacities.items():
        assert (
            tuple(c.data_codewords for c in VERSION_NAMED[version].capacities.values()) == codewords
        )


def test_steps_3_and_4():
    symbol, expect = qrreference.encode(LATER_STEPS.text), LATER_STEPS.expect
    parts = [*segment_fields(symbol.segments[0], symbol.spec.stream), *symbol.bit_stream[1:]]
    assert parts == [row.bits.replace(" ", "") for row in expect.stream]
    assert [len("".join(parts[: n + 1])) for n in range(6)] == [row.sum for row in expect.stream]
    lengths = block_lengths(symbol.spec.capacities["L"])
    assert lengths == [expect.blocks.data_per_short_block] * expect.blocks.short_blocks
    assert symbol.blocks[0].ecc == bytes.fromhex("85 A9 5E 07 0A 36 C9")
    assert symbol.codewords == bytes.fromhex(expect.codewords)


@pytest.mark.parametrize("case", [LATER_STEPS, FIRST_STEPS], ids=lambda case: case.id)
def test_steps_7_to_9(case):
    symbol = qrreference.encode(case.text, level="L")
    assert symbol.data_codewords == bytes.fromhex(case.expect.data)
    assert symbol.mask == case.expect.mask
    for candidate, row in zip(symbol.candidates, case.expect.masks, strict=True):
        features = candidate.features
        assert candidate.rows == row.matrix
        assert (*candidate.score, candidate.score.total) == row.penalties
        assert (features.dark, features.light) == (row.dark, 441 - row.dark)
        runs = features.horizontal_runs + features.vertical_runs
        finders = features.horizontal_finder_likes + features.vertical_finder_likes
        listed = (
            sum(run.height * run.width - 2 for run in runs),
            3 * len(features.boxes),
            40 * len(finders),
        )
        assert listed == row.penalties[:3]


@pytest.mark.parametrize("case", EXAMPLES, ids=lambda case: case.id)
def test_an_example_of_the_standard(case):
    pins = case.level, case.version, case.mask
    symbol = qrreference.encode(case.content, *pins, eci=case.eci, segments=case.explicit_segments)
    assert symbol.bit_stream.segments == case.expect.segment_bits
    assert symbol.data_codewords == bytes.fromhex(case.expect.data)
    assert [block.ecc for block in symbol.blocks] == list(map(bytes.fromhex, case.expect.ecc))
    assert symbol.rows == case.expect.matrix
    for reading in {"nayuki", "edge-score"} & set(case.expect.totals_by_reading):
        assert [each.score.total for each in symbol.candidates] == case.expect.totals_by_reading[
            reading
        ]


def test_the_standards_two_scalars():
    assert parity_of("0123456789日本".encode("shift_jis")) == 0x85
    assert EdgeScore(8, 6).total == EdgeScore(6, 8).total == 104
