"""A legal symbol never fails, and an illegal one never passes."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qrconform
import qrreference
from qrconform import strategies
from qrconform.checks.payload import bytes_of, pieces_of
from qrreference.decoding.information import exact_format
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import placed_bits, zigzag
from qrreference.symbologies import VERSION_NAMED, VERSION_OF_SIZE
from symbols import flipped

FAMILIES = pytest.mark.parametrize("symbology", ["qr", "micro", "rmqr"])


def errors(result):
    return [finding for finding in result.findings if finding.severity == "error"]


def rule_for(symbol, position):
    for kind, area in function_patterns(symbol.spec).areas.items():
        if area & symbol.spec.grid.at(*position):
            return f"info.{kind}" if kind in ("format", "version") else f"pattern.{kind}"
    used = len(placed_bits(symbol.codewords, symbol.spec.capacities[symbol.level]))
    return "codewords.ecc" if zigzag(symbol.spec).index(position) < used else "codewords.remainder"


def assert_flip_is_found(symbol, position, **request):
    result = qrconform.verify(flipped(symbol.rows, position), **request)
    assert result.verdict == "fail"
    assert [(f.rule, f.modules) for f in errors(result)] == [
        (rule_for(symbol, position), (position,))
    ]
    assert result.exhibit.expected == symbol.rows


@FAMILIES
@settings(max_examples=80)
@given(data=st.data())
def test_any_legal_symbol_passes(symbology, data):
    symbol = data.draw(strategies.symbols(symbology))
    result = qrconform.verify(symbol.rows)
    assert result.ok, result.findings
    assert (result.symbology, result.version, result.level, result.mask) == (
        symbology,
        symbol.version,
        symbol.level,
        symbol.mask,
    )
    assert bytes.fromhex(result.data) == bytes_of(pieces_of(symbol.segments))


@FAMILIES
@settings(max_examples=80)
@given(data=st.data())
def test_any_one_flipped_module_fails_with_its_rule_and_position(symbology, data):
    symbol = data.draw(strategies.symbols(symbology))
    position = data.draw(
        st.tuples(st.integers(0, symbol.spec.height - 1), st.integers(0, symbol.spec.width - 1))
    )
    assert_flip_is_found(symbol, position)


@pytest.mark.parametrize(
    "version",
    [
        "M1",
        "M3",
        "R7x43",
        *(
            pytest.param(each, marks=pytest.mark.slow)
            for each in (1, 2, "M2", "M4", "R9x43", "R13x27")
        ),
    ],
)
def test_every_module_of_a_small_symbol(version):
    symbol = qrreference.encode("31415", version=version)
    for position in product(range(symbol.spec.height), range(symbol.spec.width)):
        assert_flip_is_found(symbol, position, text="31415")


def test_every_module_of_the_version_information():
    symbol = qrreference.encode("31415", version=7)
    for position in symbol.spec.grid.positions(function_patterns(symbol.spec).areas["version"]):
        assert_flip_is_found(symbol, position, text="31415")


@FAMILIES
@settings(max_examples=40)
@given(data=st.data(), turns=st.integers(0, 3), mirrored=st.booleans(), is_reversed=st.booleans())
def test_orientation_changes_only_the_warnings(symbology, data, turns, mirrored, is_reversed):
    symbol = data.draw(strategies.symbols(symbology))
    flips = data.draw(
        st.sets(st.integers(0, symbol.spec.height * symbol.spec.width - 1), max_size=1)
    )
    positions = [divmod(flip, symbol.spec.width) for flip in flips]
    rows = flipped(symbol.rows, *positions)
    rows = [row[::-1] for row in rows] if mirrored else rows
    rows = [row.translate(str.maketrans("01", "10")) for row in rows] if is_reversed else rows
    for _ in range(turns):
        rows = ["".join(column) for column in zip(*rows[::-1], strict=True)]
    result = qrconform.verify(rows)
    rules = {finding.rule for finding in result.findings}
    assert [(f.rule, f.modules) for f in errors(result)] == [
        (rule_for(symbol, p), (p,)) for p in positions
    ]
    assert ("render.mirrored" in rules, "render.reversed" in rules) == (mirrored, is_reversed)


@pytest.mark.parametrize("version", [1, "M1", "M2", "M3", "M4"])
def test_no_format_word_is_the_mirror_image_of_another(version):
    spec = VERSION_NAMED[version]
    for level, mask in product(spec.capacities, spec.symbology.masks):
        rows = qrreference.encode("1", level, version, mask).rows
        transposed = spec.grid.from_rows("".join(column) for column in zip(*rows, strict=True))
        assert exact_format(transposed, spec) is None


@settings(max_examples=50)
@given(
    st.sampled_from(sorted(VERSION_OF_SIZE)[:45]), st.randoms(use_true_random=True), st.floats(0, 1)
)
def test_noise_never_passes_and_never_raises(size, noise, share):
    symbol = qrreference.encode("1", version=VERSION_OF_SIZE[size].name)
    positions = [
        at for at in product(range(size[0]), range(size[1])) if noise.random() < share**3 / 2
    ]
    result = qrconform.verify(flipped(symbol.rows, *positions), "1")
    assert result.ok == (not positions)
