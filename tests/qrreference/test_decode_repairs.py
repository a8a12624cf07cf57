"""The reference reader repairs what the standard guarantees, and nothing more."""

import random
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import witness
from corpus.building import capacity
from qrreference import DecodeError, decode, encode
from qrreference.decoding.blocks import correctable_errors, undeal
from qrreference.decoding.correction import correct_block, is_intact
from qrreference.reed_solomon import check_codewords
from qrreference.step4_blocks import Block, interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
from qrreference.step7_masks import format_modules
from qrreference.symbologies import VERSION_NAMED
from qrreference.symbologies.model2 import version_positions
from symbols import flipped, from_codewords

PAIRS = [(v.name, level) for v in VERSION_NAMED.values() for level in v.capacities]
# The error correction capacities of ISO/IEC 18004:2015, Table 9, from the lowest level up.
PRINTED = {
    "M1": [0],
    "M2": [1, 2],
    "M3": [2, 4],
    "M4": [3, 5, 7],
    1: [2, 4, 6, 8],
    2: [4, 8, 11, 14],
    3: [7, 13, 9, 11],
    4: [10, 9, 13, 8],
    40: [15, 14, 15, 15],
}


def refusal(rows):
    with pytest.raises(DecodeError) as caught:
        decode(rows, correct=True)
    return caught.value.step, caught.value.reason


def damaged(block, errors, noise):
    """Each error touches the high half of its codeword, since M1 and M3 place only that of one."""
    codewords = bytearray(block.data + block.ecc)
    for place in noise.sample(range(len(codewords)), errors):
        codewords[place] ^= noise.randrange(16, 256)
    return Block(bytes(codewords[: len(block.data)]), bytes(codewords[len(block.data) :]))


def drawn(symbol, blocks):
    return from_codewords(interleave(blocks), symbol.version, symbol.level, symbol.mask)


@pytest.mark.parametrize("version", PRINTED)
def test_the_guarantee_is_that_of_the_table(version):
    spec = VERSION_NAMED[version]
    assert [correctable_errors(spec, level) for level in spec.capacities] == PRINTED[version]


def assert_repairs_exactly_the_guarantee(version, level, every_block):
    noise, spec = random.Random(f"{version}{level}"), VERSION_NAMED[version]
    digits = "".join(noise.choices("0123456789", k=capacity("numeric", version, level)))
    symbol, most = encode(digits, level, version), correctable_errors(spec, level)
    rows = drawn(symbol, [damaged(block, most, noise) for block in symbol.blocks])
    assert decode(rows, correct=True).rows == symbol.rows
    # zxing-cpp shows that the damage lies where it was meant to. It misreads a 4-bit codeword,
    # which costs it a correction that it cannot spare in M3-M.
    assert (version, level) == ("M3", "M") or witness.read_by_zxing(rows).text == digits

    numbers = range(len(symbol.blocks))
    for number in numbers if every_block else [noise.choice(numbers)]:
        blocks = list(symbol.blocks)
        blocks[number] = damaged(blocks[number], most + 1, noise)
        reason = f"block {number} has more than {most} wrong codewords"
        assert refusal(drawn(symbol, blocks)) == ("blocks", reason)


@pytest.mark.parametrize(("version", "level"), PAIRS)
def test_every_version_and_level_is_repaired_exactly_to_the_guarantee(version, level):
    assert_repairs_exactly_the_guarantee(version, level, every_block=False)


SOME = [(1, "L"), (5, "Q"), ("M1", "L"), ("M3", "L"), ("M3", "M"), ("R9x77", "H")]


@pytest.mark.parametrize(
    ("version", "level"),
    [pytest.param(*pair, marks=() if pair in SOME else pytest.mark.slow) for pair in PAIRS],
)
def test_one_error_more_is_refused_in_each_block(version, level):
    assert_repairs_exactly_the_guarantee(version, level, every_block=True)


@given(st.binary(min_size=1, max_size=123), st.integers(2, 30), st.randoms(use_true_random=True))
def test_a_block_is_corrected_up_to_its_limit_and_half_its_check_codewords(data, check, noise):
    block, errors = Block(data, check_codewords(data, check)), noise.randint(0, check // 2)
    received = damaged(block, errors, noise)
    assert correct_block(received) == correct_block(received, errors) == block
    assert errors == 0 or correct_block(received, errors - 1) is None


@pytest.mark.parametrize("check", [2, 3, 4, 5])
def test_what_comes_back_past_repair_is_intact_and_near(check):
    noise, repairs = random.Random(check), 0
    for _ in range(300):
        received = Block(noise.randbytes(120), noise.randbytes(check))
        if found := correct_block(received, limit=check):
            changed = sum(a != b for a, b in zip(b"".join(found), b"".join(received), strict=True))
            assert is_intact(found) and changed <= check // 2
            repairs += 1
    assert repairs < 300


def test_an_error_of_every_value_is_corrected():
    block = Block(b"value", check_codewords(b"value", 2))
    for error in range(1, 256):
        assert correct_block(block._replace(data=bytes([ord("v") ^ error]) + b"alue")) == block


def test_errors_whose_syndromes_start_with_zeros():
    # A multiple of a shorter generator polynomial is zero at the first few powers of 2.
    block = Block(bytes(20), bytes(10))
    for zeros in range(1, 5):
        errors = b"\x01" + check_codewords(b"\x01", zeros)
        assert correct_block(Block(errors.ljust(20, b"\0"), bytes(10))) == block


def test_a_repair_in_the_unplaced_half_of_a_codeword_is_none():
    symbol = encode("1", "L", "M3")
    (block,) = symbol.blocks
    other = block.data[:-1] + b"\x01"
    assert refusal(drawn(symbol, [Block(block.data, check_codewords(other, 6))]))[0] == "blocks"


def test_the_longer_parts_may_stand_anywhere():
    assert undeal(b"adfbegch", [3, 2, 3]) == [b"abc", b"de", b"fgh"]


@pytest.mark.parametrize("version", [1, 7, "M2", "R7x43", "R17x139"])
def test_three_wrong_bits_in_the_better_format_copy_are_repaired(version):
    noise, spec = random.Random(version), VERSION_NAMED[version]
    copies = spec.symbology.format_positions(spec)
    for level in spec.capacities:
        for mask in spec.symbology.masks:
            symbol = encode("12", level, version, mask)
            for good in copies:
                others = [at for copy in copies if copy != good for at in copy]
                wrong = noise.sample(good, 3) + noise.sample(others, len(others) // 2)
                assert decode(flipped(symbol.rows, *wrong), correct=True).rows == symbol.rows


@pytest.mark.parametrize("version", [1, "M4", "R11x27"])
def test_four_wrong_bits_in_every_format_copy_are_refused(version):
    symbol = encode("12", version=version)
    copies = symbol.spec.symbology.format_positions(symbol.spec)
    outcomes = {
        refusal(flipped(symbol.rows, *(copy[bit] for copy in copies for bit in bits)))
        for bits in combinations(range(8), 4)
    }
    # Four wrong bits may lie three from another word, under which the blocks make no sense.
    assert ("format", "every copy has more than 3 wrong bits") in outcomes


@pytest.mark.parametrize("copy", [0, 1])
def test_a_format_copy_that_spells_another_word_does_not_mislead(copy):
    # Its one block is intact at the lower levels too.
    symbol = encode("12", "Q", 1, 5)
    spec, grid = symbol.spec, symbol.spec.grid
    positions = spec.symbology.format_positions(spec)
    area = grid.of(positions[copy])
    for level in spec.capacities:
        for mask in 0, 5, 7:
            modules = symbol.modules & ~area | format_modules(spec, level, mask) & area
            rows = flipped(grid.rows(modules), *positions[1 - copy][:3])
            assert decode(rows, correct=True).rows == symbol.rows


def test_one_copy_of_the_version_information_must_be_within_three_bits():
    symbol = encode("12", version=7)
    first, second = version_positions(symbol.spec)
    for wrong in first[:3] + second, first + second[:3]:
        assert decode(flipped(symbol.rows, *wrong), correct=True).rows == symbol.rows
    reason = "its copies differ in 4 and 5 bits from version 7"
    assert refusal(flipped(symbol.rows, *first[:4], *second[:5])) == ("version", reason)


@pytest.mark.parametrize(("version", "remainder"), [(2, 7), ("R7x77", 5)])
def test_fixed_patterns_and_remainder_bits_are_forgiven(version, remainder):
    symbol = encode("12", version=version)
    areas = function_patterns(symbol.spec).areas
    fixed = sum(area for kind, area in areas.items() if kind != "format")
    wrong = symbol.spec.grid.positions(fixed) + zigzag(symbol.spec)[-remainder:]
    assert decode(flipped(symbol.rows, *wrong), correct=True).rows == symbol.rows
