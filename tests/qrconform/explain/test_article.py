"""Every figure of the article, corrected, both in the terminal and on the page."""

import html
import re

import pytest

from qrconform.explain import as_html, as_text
from qrreference import encode

DATA = "41 14 86 56 C6 C6 F2 C2 07 76 F7 26 C6 42 12 03 13 23 30"
ECC = "85 A9 5E 07 0A 36 C9"
FINAL_BITS = (
    "0100000100010100100001100101011011000110110001101111001011000010000001110111011011110111"
    "0010011011000110010000100001001000000011000100110010001100110000100001011010100101011110"
    "00000111000010100011011011001001"
)
SEGMENT_DATA = (
    "01001000 01100101 01101100 01101100 01101111 00101100 00100000 01110111 01101111 01110010 "
    "01101100 01100100 00100001 00100000 00110001 00110010 00110011"
)

HELLO_WORLD = {
    "characters": """
        0 H U+0048 No Yes Yes No   1 e U+0065 No No Yes No   2 l U+006C No No Yes No
        3 l U+006C No No Yes No    4 o U+006F No No Yes No   5 W U+0057 No Yes Yes No
        6 o U+006F No No Yes No    7 r U+0072 No No Yes No   8 l U+006C No No Yes No
        9 d U+0064 No No Yes No""",
    "segment": "0 Byte 10 80",
    "bits of each character": """
        0 0 "H" 48 01001000   0 1 "e" 65 01100101   0 2 "l" 6C 01101100   0 3 "l" 6C 01101100
        0 4 "o" 6F 01101111   0 5 "W" 57 01010111   0 6 "o" 6F 01101111   0 7 "r" 72 01110010
        0 8 "l" 6C 01101100   0 9 "d" 64 01100100""",
}
HELLO_WORLD_123 = {
    "modes": "Numeric No Alphanumeric No Byte Yes Kanji No",
    "lengths": "1 to 9 148 19 chosen   10 to 26 156 20   27 to 40 156 20",
    "capacities": """
        1 19 16 13 9 chosen   2 34 28 22 16   3 55 44 34 26
        4 80 64 48 36   5 108 86 62 46   6 136 108 76 60""",
    "version": "Version 1 is the smallest",
    "concatenation": f"""
        Segment 0 mode 4 4 0100   Segment 0 count 8 12 00010001
        Segment 0 data 136 148 {SEGMENT_DATA}
        Terminator 4 152 0000   Bit padding 0 152   Byte padding 0 152""",
    "bit sequence": f"(152 bits) {FINAL_BITS[:152]}",
    "data codewords": f"Data codewords (19) {DATA}",
    "block structure": """
        Data codewords 19   Blocks 1   Short blocks 1   Long blocks 0
        Data codewords in a short block 19   Data codewords in a long block none
        ECC codewords in each block 7""",
    "blocks": f"0 data 19 {DATA} 0 ECC 7 {ECC}",
    "final sequence": f"(26) {DATA} {ECC}",
    "final bits": f"(208) {FINAL_BITS}",
    "size": "21 by 21 = 441 modules",
    "balance under mask 0": "0 224 217 50.794% 0.794%",
    "balance under mask 3": "3 220 221 49.887% 0.113% chosen",
    "penalties": """
        0 205 159 840 0 1204   1 187 147 800 0 1134   2 173 111 800 0 1084
        3 167 114 800 0 1081 chosen                   4 195 126 800 0 1121
        5 181 159 760 0 1100   6 183 126 880 0 1189   7 183 114 840 0 1137""",
    "mask": "Mask 3 has the lowest total, 1081.",
}


def terminal_words(symbol):
    return as_text(symbol).replace("<-", "").replace(":\n", "\n").split()


def page_words(symbol):
    return html.unescape(re.sub(r"<[^>]*>", " ", as_html(symbol))).split()


@pytest.mark.parametrize("words_of", [terminal_words, page_words])
@pytest.mark.parametrize(
    ("text", "figures"),
    [("HelloWorld", HELLO_WORLD), ("Hello, world! 123", HELLO_WORLD_123)],
    ids=["steps 0 and 1", "steps 2 to 9"],
)
def test_shows_every_figure(words_of, text, figures):
    shown = f" {' '.join(words_of(encode(text, 'L')))} "
    missing = [
        name for name, words in figures.items() if f" {' '.join(words.split())} " not in shown
    ]
    assert missing == []
