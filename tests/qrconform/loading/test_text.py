import json
import pprint

import numpy as np
import pytest

from pictures import reversed_rows, symbol, with_margin
from qrconform.errors import UnreadableError
from qrconform.sampling.single import load_bytes, load_text

ROWS = symbol(2)


def numbers(rows):
    return [[int(digit) for digit in row] for row in rows]


def joined(rows, separator):
    return "\n".join(separator.join(row) for row in rows) + "\n"


def art(rows, dark, light):
    return "\n".join("".join([light, dark][int(digit)] for digit in row).rstrip() for row in rows)


def half_blocks(rows):
    rows = (*rows, "0" * len(rows[0]))
    pairs = (zip(*pair, strict=True) for pair in zip(rows[::2], rows[1::2], strict=False))
    return "\n".join("".join(" ▄▀█"[int(a + b, 2)] for a, b in pair).rstrip() for pair in pairs)


DIGITS = {
    "plain": lambda rows: joined(rows, ""),
    "spaced": lambda rows: joined(rows, " "),
    "csv": lambda rows: joined(rows, ","),
    "tsv": lambda rows: joined(rows, "\t"),
    "semicolons": lambda rows: joined(rows, ";"),
    "quoted csv": lambda rows: joined([[f'"{digit}"' for digit in row] for row in rows], ","),
    "floats": lambda rows: joined([[f"{int(digit):.3E}" for digit in row] for row in rows], " "),
    "words": lambda rows: art(rows, "TRUE,", "FALSE,"),
    "json strings": json.dumps,
    "json lists": lambda rows: json.dumps(numbers(rows), indent=1),
    "json booleans": lambda rows: json.dumps((np.array(numbers(rows)) > 0).tolist()),
    "json object": lambda rows: json.dumps({"size": 25, "matrix": rows}),
    "python strings": repr,
    "python booleans": lambda rows: pprint.pformat((np.array(numbers(rows)) > 0).tolist()),
    "numpy": lambda rows: np.array2string(np.array(numbers(rows)), 40, threshold=9999),
    "titled": lambda rows: f"Version 2 (level L), mask 0\n\n{joined(rows, '')}\ndone in 10 ms\n",
}
ART = {
    "hashes": lambda rows: art(rows, "#", " "),
    "wide hashes": lambda rows: art(rows, "##", "  "),
    "spaced crosses": lambda rows: art(rows, "X ", ". "),
    "blocks": lambda rows: art(rows, "██", "  "),
    "squares": lambda rows: art(rows, "⬛", "⬜"),
    "half blocks": half_blocks,
    "titled": lambda rows: "# Scan this code:\n" + art(rows, "#", " ") + "\nExpires soon",
}


@pytest.mark.parametrize("form", DIGITS)
@pytest.mark.parametrize("margin", [0, 4])
def test_digits(form, margin):
    loaded = load_text(DIGITS[form](with_margin(ROWS, margin)))
    assert (loaded.rows, loaded.polarity_is_known) == (ROWS, True)


@pytest.mark.parametrize("form", ART)
@pytest.mark.parametrize("version", [1, "M1", "R7x43", "R11x27"])
def test_art_in_either_polarity(form, version):
    rows = symbol(version)
    for margin in 0, 1, 4:
        loaded = load_text(ART[form](with_margin(rows, margin)))
        assert (loaded.rows, loaded.polarity_is_known) == (rows, False)
        inverse = load_text(ART[form](reversed_rows(with_margin(rows, margin))))
        assert inverse.rows == reversed_rows(rows)


@pytest.mark.parametrize(
    ("dark", "light"),
    [("40", "47"), ("48;5;16", "48;5;231"), ("48;2;0;0;0", "48;2;255;255;255")],
)
def test_stated_colours_settle_the_polarity(dark, light):
    loaded = load_text(
        art(with_margin(ROWS, 2), f"\x1b[{dark}m  \x1b[0m", f"\x1b[{light}m  \x1b[0m")
    )
    assert (loaded.rows, loaded.polarity_is_known) == (ROWS, True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("text", [joined(ROWS, ","), half_blocks(ROWS), json.dumps(ROWS)])
def test_files_as_windows_saves_them(text, encoding):
    assert load_bytes(text.replace("\n", "\r\n").encode(encoding)).rows == ROWS


@pytest.mark.parametrize("form", [DIGITS["plain"], ART["hashes"], ART["wide hashes"]])
def test_a_wrong_size_loads(form):
    assert load_text(form(ROWS[:-1])).rows == ROWS[:-1]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (" \n", "empty"),
        ("Dear reader,\n\nthis is 1 letter.\n# Yours\n", "not an image, an SVG or a matrix"),
        ("Title\n" + joined((*ROWS[:3], "1010", *ROWS[4:]), ""), "line 5 has 4 modules"),
        (joined((ROWS[0].replace("0", "O", 1), *ROWS[1:]), ""), "line 1 holds something"),
        (joined((*ROWS[:9], "oops", *ROWS[9:]), ""), "line 10 holds something"),
        (joined(ROWS, ",").replace("1,0", "1,,0", 1), "line 1 has an empty cell"),
        (joined(ROWS, "") + "\n" + joined(ROWS, ""), "one matrix in each file"),
        (art(ROWS, "#", " ").replace("#", "?", 1), "line 1 has a character"),
        (art(with_margin(ROWS, 2) * 2, "#", " "), "one symbol in each file"),
        (json.dumps(numbers(ROWS))[:900], "cut off"),
        ('{"cells": []}', "no list named"),
        ("[" * 200_000, "nested too deeply"),
    ],
    ids=lambda value: value[:20],
)
def test_unclear_text_is_refused_with_the_reason(text, reason):
    with pytest.raises(UnreadableError, match=reason):
        load_text(text)
