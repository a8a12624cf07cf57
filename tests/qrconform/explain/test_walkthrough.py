"""Texts and options that the article does not cover."""

import pytest

from qrconform.explain import as_html, as_text
from qrconform.explain.matrix_steps import MASK_FORMULAS
from qrconform.reports.art import half_blocks
from qrreference import Segment, encode
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD
from qrreference.symbologies import VERSIONS_OF

EXAMPLES = {
    "numeric": ({"text": "01234567"}, '0 6-7 "67" 36 37 1000011'),
    "alphanumeric": ({"text": "AC-42"}, '0 0-1 "AC" 41 43 00111001110'),
    "kanji": ({"text": "点茗"}, '0 1 "茗" E4 AA 1101010101010'),
    "mixed": ({"text": "a" + "1" * 12}, "0 Byte 1 8 1 Numeric 12 40"),
    "utf-8": ({"text": "€"}, '1 0 "€" E2 82 AC 11100010 10000010 10101100'),
    "eci": ({"text": "Α", "eci": 9}, "ECI 9 declares that the bytes are in ISO-8859-7."),
    "utf-16": ({"text": "1", "eci": 25}, "0 1 U+0031 No No Yes No"),
    "unknown eci": ({"text": b"\xff", "eci": 899}, "0 byte FF none No No Yes No"),
    "broken utf-8": ({"text": b"a\xe2\x82", "eci": 26}, "1 1 E2 E2 11100010"),
    "bytes": ({"text": b"\0\xff"}, r'0 0 "\x00" 00 00000000'),
    "fnc1": ({"text": "AB%CD\x1dEF", "fnc1": "first"}, r'1 5-6 "\x1dE" 25 45'),
    "fnc1 second": ({"text": "A", "fnc1": "37"}, "0 FNC1 in second position 8"),
    "part": ({"text": "A", "part": (1, 3, 0)}, "Structured append, part 2 of 3"),
    "segments": ({"segments": [Segment.byte(b""), Segment.numeric("7")]}, '1 0 "7" 37 0111'),
    "unassigned kanji": ({"text": b"\x85\x40", "mode": "kanji"}, "byte 85 40 none No No Yes Yes"),
    "empty": ({"text": ""}, "Terminator 4 4 0000 Bit padding 4 8 0000 Byte padding 144 152"),
    "empty in a mode": ({"text": "", "mode": "byte"}, "Segment 0 count 8 12 00000000"),
    "mask": ({"text": "HelloWorld", "mask": 5}, "total, 1023, but mask 5 was asked for."),
    "version": ({"text": "a", "version": 12}, "At level L they would fit version 1."),
    "blocks": ({"text": "a", "version": 5, "level": "Q"}, "Short blocks 2 Long blocks 2"),
    "remainder": ({"text": "a", "version": 2}, "Remainder bits 7"),
    "micro": ({"text": "01234567", "version": "M2"}, "Mask 1 has the highest total"),
    "micro lacks a mode": ({"text": "a", "symbology": "micro"}, "M2 no such mode"),
    "half a codeword": ({"text": "1", "version": "M1"}, "M1 2.5 - -"),
    "rmqr": ({"text": "123456", "version": "R17x139"}, "rMQR always uses mask 4."),
}


@pytest.mark.parametrize(("options", "expected"), EXAMPLES.values(), ids=EXAMPLES)
def test_walks_ten_steps(options, expected):
    symbol = encode(**options)
    text, page = as_text(symbol), as_html(symbol)
    assert expected in " ".join(text.split())
    assert [n for n in range(10) if f"Step {n}. " in text and f'id="step-{n}"' in page] == [
        *range(10)
    ]


def test_ends_with_the_symbol():
    symbol = encode("HelloWorld")
    assert as_text(symbol).endswith(half_blocks(symbol.rows, 4) + "\n")


@pytest.mark.parametrize("version", VERSIONS_OF["rmqr"][::5], ids=lambda version: version.name)
def test_marks_the_chosen_version_in_a_shortened_table(version):
    lines = as_text(encode("1", version=version.name)).splitlines()
    chosen = [line.split()[0] for line in lines if line.endswith("<- chosen")]
    assert chosen[:2] == [version.name] * 2


def test_stays_short_at_version_40():
    symbol = encode(bytes(range(256)) * 4, "H", 40)
    text, page = as_text(symbol), as_html(symbol)
    assert "Characters (24 of 1024 rows)" in text
    assert len(text.splitlines()) < 550
    assert len(page) < 1_500_000
    assert page.count("<") - page.count("</") < 5500


def test_a_payload_stays_text():
    symbol = encode("\x1b[2J[bold]\u202e</script><b>")
    text, page = as_text(symbol), as_html(symbol)
    assert r"\x1b[2J[bold]\u202e</script><b>" in text
    assert r"\x1b[2J[bold]\u202e&lt;/script&gt;&lt;b&gt;" in page
    assert not {"\x1b", "\u202e"} & set(text + page)


def test_the_printed_mask_formulas_are_those_of_the_reference():
    places = [{"i": i, "j": j} for i in range(MASK_PERIOD) for j in range(MASK_PERIOD)]
    for formula, condition in zip(MASK_FORMULAS, MASK_CONDITIONS, strict=True):
        assert [eval(formula, {}, at) == 0 for at in places] == [condition(**at) for at in places]
