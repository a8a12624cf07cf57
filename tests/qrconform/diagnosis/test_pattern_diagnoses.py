"""What is said of wrong fixed patterns, and of wrong format and version information."""

from itertools import product

import pytest

import qrconform
from qrreference import encode
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS
from qrreference.symbologies import model2
from symbols import flipped, found, only_error, painted

SMALL, LARGE = encode("a", "M", 1, 2), encode("a", "M", 7, 2)
FORMAT = "101111001111100"  # Level M and mask 2, as in Annex I.
VERSION = "000111110010010100"  # Version 7, as in Annex D.
INVERT = str.maketrans("01", "10")


def spelt(symbol, copies, *words):
    pairs = [zip(copy, word[::-1], strict=True) for copy, word in zip(copies, words, strict=True)]
    return painted(symbol.rows, {at: bit for each in pairs for at, bit in each})


def with_format(*words):
    return spelt(SMALL, SMALL.spec.symbology.format_positions(SMALL.spec), *words)


@pytest.mark.parametrize(
    ("words", "cause", "place", "hint"),
    [
        ([FORMAT[::-1]] * 2, "format-reversed", "both copies", "reversed"),
        ([FORMAT, FORMAT.translate(INVERT)], "format-inverted", "the second copy", "inverted"),
        (["0" * 15, FORMAT], "format-blank", "the first copy", "never drawn"),
        (["000101001101110"] * 2, "format-not-xored", "both copies", "101010000010010"),
        (["111110110101010"] * 2, "other-format-word", "both copies", "level bits are L 01"),
        ([FORMAT, "0" + FORMAT[1:]], None, "the second copy", "where this one is drawn"),
        (["0" + FORMAT[1:]] * 2, None, "both copies", "the word itself"),
    ],
)
def test_format_information(words, cause, place, hint):
    rows = with_format(*words)
    error, result = only_error(rows), qrconform.verify(rows)
    assert (error.rule, error.cause, error.expected) == ("info.format", cause, FORMAT)
    assert (error.message.endswith(place), hint in error.hint) == (True, True)
    assert (result.level, result.mask, result.text) == ("M", 2, "a")


def test_two_copies_that_are_wrong_in_two_ways_get_no_hint():
    assert only_error(with_format("0" * 15, "0" + FORMAT[1:])).hint is None


@pytest.mark.parametrize(
    ("word", "cause"),
    [
        (VERSION[::-1], "version-reversed"),
        (VERSION.translate(INVERT), "version-inverted"),
        ("0" * 18, "version-blank"),
        ("001000010110111100", "other-version-word"),
    ],
)
def test_version_information(word, cause):
    error = only_error(spelt(LARGE, model2.version_positions(LARGE.spec), word, word))
    assert (error.rule, error.cause) == ("info.version", cause)
    assert (error.expected, error.actual) == (VERSION, word)


@pytest.mark.parametrize(
    ("cause", "colour"),
    [
        ("missing-pattern", lambda at, right: 0),
        ("inverted-pattern", lambda at, right: 1 - right),
        ("masked-pattern", lambda at, right: right ^ MASK_CONDITIONS[2](*at)),
    ],
)
@pytest.mark.parametrize("kind", ["timing", "alignment"])
def test_a_whole_pattern(kind, cause, colour):
    area = LARGE.spec.grid.positions(function_patterns(LARGE.spec).areas[kind])
    colours = {(r, c): str(colour((r, c), int(LARGE.rows[r][c]))) for r, c in area}
    assert found(painted(LARGE.rows, colours)) == [f"pattern.{kind}:{cause}"]


@pytest.mark.parametrize(
    ("positions", "message", "expected", "hint"),
    [
        ([(37, 8)], "the dark module is wrong, at row 37, column 8", "dark", "always dark"),
        ([(21, 22)], "a module of the alignment patterns is wrong, at", "light", "(22, 22)"),
        ([(22, 22), (38, 38)], "2 modules of the alignment", "dark", "(22, 22), and 1 more"),
    ],
)
def test_single_modules(positions, message, expected, hint):
    error = only_error(flipped(LARGE.rows, *positions))
    assert error.message.startswith(message)
    assert (error.expected, hint in error.hint) == (expected, True)


def test_a_moved_alignment_pattern_is_one_finding():
    rows = encode("a", "L", 2).rows
    ruined = dict.fromkeys(product(range(9, 25), range(9, 25)), "0")
    ring = {
        (16 + r, 18 + c): "101"[max(abs(r), abs(c))] for r, c in product(range(-2, 3), repeat=2)
    }
    error = only_error(painted(rows, ruined | ring))
    assert error.hint == "an alignment centre is at 16 where 18 belongs"
    assert error.message.endswith("could not be judged (codewords, bit stream, payload)")


def test_a_wrong_size_names_the_nearest():
    error = only_error([row + "1" for row in encode("a", version=2).rows])
    assert (error.rule, error.actual) == ("symbol.size", "25 by 26")
    assert error.expected.startswith("25 by 25 (version 2)")


def test_the_orientation_is_described():
    turned = ["".join(column) for column in zip(*SMALL.rows[::-1], strict=True)]
    described = [qrconform.verify(rows).orientation for rows in (SMALL.rows, turned)]
    assert described == ["upright", "turned 90 degrees"]


@pytest.mark.parametrize("mask", range(8))
def test_a_mirror_image_with_a_light_dark_module_is_known_by_its_codewords(mask):
    rows = flipped(encode("a", mask=mask).rows, (13, 8))
    mirrored = ["".join(column) for column in zip(*rows, strict=True)]
    assert found(mirrored, "a") == ["pattern.dark-module"]
    assert found(mirrored, "a", "warning") == ["render.mirrored"]
