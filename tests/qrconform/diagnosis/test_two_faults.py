"""A first draft has several faults. Each must get its own rule, and none may invent a third."""

from itertools import combinations, product

import pytest

from broken import BROKEN
from staged import Staged
from symbols import found, from_data

COUNTED_IN_CHARACTERS = "characters counted, not bytes"
WRONG_LEVEL_BITS = "level bits in alphabetical order"
WRONG_PADDING = ["pads swapped", "pads zero", "extra zero byte"]


def with_faults(*names):
    return Staged(**{k: v for name in names for k, v in BROKEN[name][2].stages.items()})


def diagnoses(*names):
    return sorted(f"{BROKEN[name][0]}:{BROKEN[name][1]}" for name in names)


@pytest.mark.parametrize("padding", WRONG_PADDING)
@pytest.mark.parametrize("text", ["ࠀ", "①", "é!", "檗押院磧諭檗廖", "Привет"])
def test_a_wrong_count_and_wrong_padding(text, padding):
    # With no ECI before it, a byte segment's terminator ends on a byte boundary.
    encoder = with_faults(COUNTED_IN_CHARACTERS, padding)
    encoder.stages["to_bytes"] = lambda job, text: (None, text.encode())
    assert sorted(found(encoder(text, "M"), text)) == diagnoses(COUNTED_IN_CHARACTERS, padding)


def test_an_added_nul_is_not_taken_for_a_wrong_count_and_a_zero_pad():
    rows = from_data("40 26 10 00" + " EC 11" * 7 + " EC")
    assert [each.split(":")[0] for each in found(rows, "a")] == ["request.payload"]


@pytest.mark.parametrize(("padding", "level"), list(product(WRONG_PADDING, "LMQH")))
@pytest.mark.parametrize(
    "text", ["a", "a text that is long enough to need several blocks at Q or H"]
)
def test_wrong_level_bits_and_wrong_padding(text, padding, level):
    rows = with_faults(WRONG_LEVEL_BITS, padding)(text, level)
    rules = [each.split(":")[0] for each in found(rows, text, level=level)]
    assert rules == ["info.format", "stream.padding"]


def test_a_garbled_stream_is_not_put_down_to_a_lower_level():
    """With three of its check codewords, this 1-M data is also a sound stream for 1-L."""
    text = "314159²265358"
    bits = f"0100{len(text):08b}" + "".join(f"{byte:08b}" for byte in text.encode()) + "0000"
    rows = from_data(f"{int(bits, 2):032x}", level="M")
    assert found(rows, text) == ["stream.segment:count-value"]
    assert not any(each.startswith("info.") for each in found(rows))


@pytest.mark.parametrize("other", ["first root is 2", "lowest bit first", "no mask applied"])
@pytest.mark.parametrize("level", "LQH")
def test_format_bits_that_are_not_xored_still_say_how_to_read_the_rest(level, other):
    rows = with_faults("format not XORed", other)("a", level, mask=4)
    assert sorted(found(rows, "a")) == diagnoses("format not XORed", other)


# Masks 0 to 3 have a dark middle bit at level L, which a mirror image takes for the dark module.
@pytest.mark.parametrize("mask", [4, 5, 6, 7])
def test_reversed_format_bits_and_wrong_check_codewords_are_no_mirror_image(mask):
    rows = with_faults("format reversed", "first root is 2")("a", "L", mask=mask)
    assert sorted(found(rows, "a")) == diagnoses("format reversed", "first root is 2")


@pytest.mark.slow
def test_no_two_faults_cancel_out():
    text = "héllo, this takes four blocks of two lengths at level Q. "
    alone = [
        name
        for name, (_, _, encoder) in BROKEN.items()
        if encoder.symbology == "qr" and found(encoder(text, "Q"), text, level="Q")
    ]
    assert len(alone) > 20
    for first, second in combinations(alone, 2):
        assert found(with_faults(first, second)(text, "Q"), text, level="Q"), (first, second)
