"""The strict decoder takes every legal matrix and no other."""

import pickle
import shutil
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import witness
from corpus.building import TEXTS, capacity
from qrconform import strategies
from qrconform.cases.vectors import suite_cases
from qrconform.checks.vector import outline
from qrreference import DecodeError, Segment, decode, encode
from qrreference.decoding import decoder
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF
from symbols import flipped

PAIRS = [(v.name, level) for v in VERSION_NAMED.values() for level in v.capacities]
PRINTED = [case for case in suite_cases("quick") if case.expect and case.expect.matrix]


def refusal(rows):
    with pytest.raises(DecodeError) as caught:
        decode(rows)
    return caught.value


def step_that_holds(symbol, position):
    for kind, area in function_patterns(symbol.spec).areas.items():
        if area & symbol.spec.grid.at(*position):
            return kind if kind in ("format", "version") else "patterns"
    room = symbol.spec.capacities[symbol.level]
    codeword_bits = room.data_bits + 8 * room.blocks * room.ecc_per_block
    return "remainder" if position in zigzag(symbol.spec)[codeword_bits:] else "blocks"


@pytest.mark.parametrize("symbology", VERSIONS_OF)
@settings(max_examples=60)
@given(data=st.data())
def test_a_legal_symbol_comes_back_and_one_flip_is_refused(symbology, data):
    symbol = data.draw(strategies.symbols(symbology))
    for found in decode(symbol.rows), decode(symbol.rows, correct=True):
        assert (found.rows, found.segments) == (symbol.rows, symbol.segments)
        assert (found.version, found.level, found.mask) == (
            symbol.version,
            symbol.level,
            symbol.mask,
        )
    row = data.draw(st.integers(0, symbol.spec.height - 1))
    position = row, data.draw(st.integers(0, symbol.spec.width - 1))
    assert refusal(flipped(symbol.rows, position)).step == step_that_holds(symbol, position)


@pytest.mark.parametrize("case", PRINTED, ids=lambda case: case.id)
def test_the_examples_of_the_article_and_the_standards(case):
    symbol, expect = decode(case.expect.matrix), case.expect
    assert (symbol.version, symbol.level) == (expect.version, expect.level)
    assert expect.mask in (None, symbol.mask)
    assert outline(symbol.segments) == expect.segments
    assert symbol.data_codewords == bytes.fromhex(expect.data)


def assert_every_flip_is_refused(rows):
    symbol = decode(rows)
    assert symbol.rows == tuple(rows)
    for position in product(range(len(rows)), range(len(rows[0]))):
        refusal(flipped(rows, position))


@pytest.mark.parametrize("version", [2, "M1", "M3", "R7x59"])
def test_every_module_of_a_symbol_of_zints(version):
    family = VERSION_NAMED[version].symbology.name
    level = next(iter(VERSION_NAMED[version].capacities))
    assert_every_flip_is_refused(witness.by_zint("31415", level, version, symbology=family))


@pytest.mark.slow
@pytest.mark.parametrize("version", [1, 7, 14, "M2", "M4", "R9x43", "R11x27", "R17x139"])
def test_every_module_of_more_symbols_of_zints(version):
    test_every_module_of_a_symbol_of_zints(version)


@pytest.mark.parametrize("version", [1, pytest.param(8, marks=pytest.mark.slow)])
def test_every_module_of_a_symbol_of_qrcodegens(version):
    segments = [Segment.eci(26), Segment.byte("é".encode()), Segment.numeric("31415")]
    assert_every_flip_is_refused(witness.by_qrcodegen(segments, "Q", version, 5))


def assert_reads_back(write, symbologies, pairs=PAIRS):
    """A full symbol of each version and level, in a mode that changes from one to the next."""
    for number, (version, level) in enumerate(pairs):
        spec = VERSION_NAMED[version]
        if spec.symbology.name in symbologies:
            modes = list(spec.stream.count_widths)
            mode = modes[number // 3 % len(modes)]
            text = (TEXTS[mode] * 8)[: capacity(mode, version, level)]
            rows = write(text, level, version, spec.symbology.name)
            symbol = decode(rows)
            assert (symbol.rows, symbol.version, symbol.level) == (tuple(rows), version, level)
            assert b"".join(each.data for each in symbol.segments) == text.encode("shift_jis")
            refusal(flipped(rows, (number % spec.height, number * 7 % spec.width)))


def test_every_version_and_level_of_zints():
    def write(text, level, version, symbology):
        return witness.by_zint(text, level, version, symbology=symbology)

    assert_reads_back(write, VERSIONS_OF)


@pytest.mark.parametrize("step", [13, pytest.param(1, marks=pytest.mark.slow)])
def test_every_version_and_level_of_qrcodegens(step):
    def write(text, level, version, symbology):
        segments = encode(text, level, version, 0).segments
        return witness.by_qrcodegen(segments, level, version, len(text) % 8)

    assert_reads_back(write, ["qr"], PAIRS[::step])


@pytest.mark.peers
@pytest.mark.skipif(not shutil.which("qrencode"), reason="needs qrencode")
def test_every_version_and_level_of_qrencodes():
    from qrconform.builtin.encoders import with_qrencode

    def write(text, level, version, symbology):
        if text.isascii():
            return with_qrencode.encode(text, level, version, symbology=symbology)
        return witness.by_zint(text, level, version, symbology=symbology)

    assert_reads_back(write, ["qr", "micro"])
    assert_every_flip_is_refused(with_qrencode.encode("Hello 12345678", "Q"))
    assert_every_flip_is_refused(with_qrencode.encode("Hello 1", "M", "M3", symbology="micro"))


@pytest.mark.peers
@pytest.mark.skipif(not shutil.which("zint"), reason="needs zint")
def test_every_version_and_level_of_the_zint_program():
    from qrconform.builtin.encoders import with_zint

    def write(text, level, version, symbology):
        return with_zint.encode(text, level, version, symbology=symbology)

    assert_reads_back(write, VERSIONS_OF)


LEGAL = encode("1", version=7).rows


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([], "there are no rows"),
        (None, "give a sequence of rows, not NoneType"),
        ("\n".join(LEGAL), "give a sequence of rows, not str"),
        ([""], "no version has 1 rows and 0 columns"),
        (LEGAL[1:], "no version has 44 rows and 45 columns"),
        ([LEGAL[0], "1", *LEGAL[2:]], "row 1 has 1 modules, but row 0 has 45"),
        ([list(row) for row in LEGAL], "row 0 is not a string of 0 and 1"),
        # Python's int() would take each of these.
        ([*LEGAL[:-1], LEGAL[-1].replace("0", "_", 1)], "row 44 is not a string of 0 and 1"),
        ([row.replace("1", "١") for row in LEGAL], "row 0 is not a string of 0 and 1"),
        ([row + "\n" for row in LEGAL], "row 0 is not a string of 0 and 1"),
    ],
)
@pytest.mark.parametrize("correct", [False, True])
def test_what_is_no_matrix(rows, reason, correct):
    with pytest.raises(DecodeError) as caught:
        decode(rows, correct)
    assert (caught.value.step, caught.value.reason) == ("matrix", reason)


def test_the_rows_may_come_from_any_iterable():
    assert decode(iter(LEGAL)).rows == LEGAL


@pytest.mark.parametrize(
    ("version", "position", "step", "reason"),
    [
        (7, (2, 3), "patterns", "the finder pattern is wrong at row 2, column 3"),
        (7, (6, 9), "patterns", "the timing pattern is wrong at row 6, column 9"),
        (7, (0, 34), "version", "its copies differ in 1 and 0 bits from version 7"),
        (7, (8, 0), "format", "it spells no level and mask of version 7"),
        (7, (42, 44), "blocks", "the check codewords of block 0 do not match"),
        (7, (40, 44), "blocks", "the check codewords of block 1 do not match"),
        (2, (13, 0), "remainder", "the bits after the last codeword are 1000000, not zero"),
    ],
)
def test_the_error_says_where_decoding_stopped(version, position, step, reason):
    error = pickle.loads(pickle.dumps(refusal(flipped(encode("1", "L", version).rows, position))))
    assert isinstance(error, ValueError)
    assert (error.step, str(error)) == (step, f"decoding stopped at the {step} step: {reason}")


def test_the_verdict_rests_on_the_comparison_and_not_on_the_checks(monkeypatch):
    monkeypatch.setattr(decoder, "_check_each_step", lambda modules, version: None)
    error = refusal(flipped(LEGAL, (0, 0)))
    assert (error.step, error.reason) == (
        "encode",
        "encoding the segments again gives other modules",
    )


def test_the_verdict_does_not_involve_error_correction(monkeypatch):
    monkeypatch.delattr(decoder, "correct_blocks")
    assert decode(LEGAL).rows == LEGAL
    assert refusal(flipped(LEGAL, (44, 44))).step == "blocks"
