"""One symbol for each known wrong way to protect, order, place or mask the codewords.

Each is made with plain code or reedsolo, and is judged with no knowledge of its text.
"""

from itertools import chain, product, zip_longest

import pytest
import reedsolo

import qrconform
from qrreference import encode
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS
from symbols import flipped, found, from_codewords, only_error, painted

TEXT = "Any text with no short period will do for this: 2718."
SYMBOL = encode(TEXT, "Q", 5, 4, "byte")  # Two blocks of 15 codewords, and two of 16.
DATA, ECC = [b.data for b in SYMBOL.blocks], [b.ecc for b in SYMBOL.blocks]
WHOLE = b"".join(DATA)


def dealt(parts):
    return [each for each in chain(*zip_longest(*parts)) if each is not None]


def joined(parts):
    return list(chain(*parts))


def check(data, count=18, **field):
    return bytes(reedsolo.RSCodec(count, **field).encode(data)[-count:])


def split(lengths, count=18):
    starts = [sum(lengths[:n]) for n in range(len(lengths))]
    parts = [WHOLE[start : start + n] for start, n in zip(starts, lengths, strict=True)]
    return dealt(parts) + dealt([check(part, count) for part in parts])


def with_ecc(compute):
    return dealt(DATA) + dealt(map(compute, DATA))


def divided(data, order):
    reedsolo.init_tables()
    tail = list(reedsolo.rs_generator_poly(18))
    return reedsolo.rs_encode_msg(data, 18, gen=[1, *order(tail)])[-18:]


CODEWORDS = [
    ("order:not-interleaved", lambda: joined(DATA) + joined(ECC)),
    ("order:not-interleaved", lambda: joined(b.data + b.ecc for b in SYMBOL.blocks)),
    ("order:not-interleaved", lambda: joined(DATA) + dealt(ECC)),
    ("order:not-interleaved", lambda: dealt(DATA) + joined(ECC)),
    ("order:long-blocks-first", lambda: split([16, 16, 15, 15])),
    ("order:whole-blocks-interleaved", lambda: dealt(b.data + b.ecc for b in SYMBOL.blocks)),
    ("order:ecc-first", lambda: dealt(ECC) + dealt(DATA)),
    ("order:dropped-tail", lambda: dealt(d[:15] for d in DATA) + dealt(ECC) + [0, 0]),
    ("order:block-split", lambda: split([31, 31], 36)),
    ("ecc:zero-ecc", lambda: with_ecc(lambda data: bytes(18))),
    ("ecc:generator-root", lambda: with_ecc(lambda data: check(data, fcr=1))),
    ("ecc:wrong-field", lambda: with_ecc(lambda data: check(data, prim=0x12D))),
    ("ecc:reversed-ecc", lambda: with_ecc(lambda data: check(data)[::-1])),
    ("ecc:reversed-message", lambda: with_ecc(lambda data: check(data[::-1]))),
    ("ecc:reversed-generator", lambda: with_ecc(lambda d: divided(d, lambda g: g[1:][::-1]))),
    ("ecc:reversed-generator", lambda: with_ecc(lambda d: divided(d, lambda g: g[:-1][::-1]))),
]


@pytest.mark.parametrize(("expected", "codewords"), CODEWORDS, ids=[c[0] for c in CODEWORDS])
def test_blocks(expected, codewords):
    rows = from_codewords(codewords(), 5, "Q", 4)
    result = qrconform.verify(rows)
    assert found(rows) == [f"codewords.{expected}"]
    assert (result.text, result.exhibit.expected) == (TEXT, SYMBOL.rows)
    assert ("wrong places" in only_error(rows).message) == expected.startswith("order")


def test_a_mistake_in_one_block_alone_is_not_named_for_all():
    rows = from_codewords(dealt(DATA) + dealt([bytes(18), *ECC[1:]]), 5, "Q", 4)
    error = only_error(rows)
    assert (error.rule, error.cause) == ("codewords.ecc", None)
    assert "of 1 block of 4 do not match" in error.message
    assert "Reed-Solomon division" in error.hint


def test_a_table_row_with_too_few_check_codewords():
    data = bytes.fromhex("2110" + "ec11" * 6)
    error = only_error(from_codewords(data + check(data, 7), "R13x27", "M", 4), "1")
    assert (error.rule, error.cause) == ("codewords.ecc", "block-split")
    assert "14 data codewords in 1 block with 7" in error.hint


def test_a_terminator_that_made_one_codeword_too_many():
    symbol = encode("A" * 16, "Q", 1, 0)  # It leaves 3 bits.
    longer = symbol.data_codewords + b"\0"
    error = only_error(from_codewords((longer + check(longer, 13))[:26], 1, "Q"))
    assert error.cause == "extra-codeword"
    assert error.hint.startswith("the terminator was not shortened to the 3 bits left")


def test_check_codewords_that_were_computed_on_another_half_codeword():
    data = encode("demo", "M", "M3", 1).data_codewords
    rows = from_codewords(data + check(data[:-1] + b"\x0c", 8), "M3", "M", 1)
    assert found(rows, "demo") == ["codewords.ecc:other-last-codeword"]
    assert found(rows, "dem0") == ["codewords.ecc:other-last-codeword", "request.payload"]


@pytest.mark.parametrize(
    ("places", "hint"),
    [
        ((0, 4, 8, 1), "every wrong module lies in columns 33, 35"),
        ((0, 40, 80, 121), None),
        ((62, 82, 122, 103), None),
    ],
)
def test_damage_is_counted_against_the_worst_block(places, hint):
    codewords = [each ^ (n in places) for n, each in enumerate(SYMBOL.codewords)]
    error = only_error(from_codewords(codewords, 5, "Q", 4))
    assert error.message.startswith("4 damaged codewords in ")
    assert (error.hint, len(error.modules)) == (hint, 4)
    if 40 not in places:
        assert "2 blocks of 4; block 0 has 3, which uses up 33%" in error.message


@pytest.mark.parametrize(
    ("version", "level", "share", "damage"),
    [(1, "M", "uses up 25%", 25), ("M1", "L", "over", None)],
)
def test_the_capacity_leaves_out_the_misdecode_protection(version, level, share, damage):
    result = qrconform.verify(flipped(encode("1", level, version).rows, (10, 10)))
    assert (share in result.findings[0].message, result.damage) == (True, damage)


FREE = set(SYMBOL.spec.grid.positions(function_patterns(SYMBOL.spec).free))
STRIPS = [*range(36, 6, -2), 5, 3, 1]


def path(strips=STRIPS, is_upward=lambda n: n % 2 == 0, sides=(0, 1), free=FREE):
    return [
        (row, right - side)
        for n, right in enumerate(strips)
        for row in (reversed(range(37)) if is_upward(n) else range(37))
        for side in sides
        if (row, right - side) in free
    ]


def drawn(positions, condition=MASK_CONDITIONS[4]):
    bits = dict(zip(positions, "".join(f"{c:08b}" for c in SYMBOL.codewords), strict=False))
    return painted(SYMBOL.rows, {at: str(int(bits.get(at, 0)) ^ condition(*at)) for at in FREE})


def test_the_plain_drawing_is_the_symbol():
    assert tuple(drawn(path())) == SYMBOL.rows


@pytest.mark.parametrize(
    ("cause", "positions"),
    [
        ("starts-downwards", path(is_upward=lambda n: n % 2)),
        ("never-turns", path(is_upward=lambda n: True)),
        ("left-first", path(sides=(1, 0))),
        ("timing-column", path(strips=range(36, -1, -2))),
        ("timing-column", list(dict.fromkeys(path(strips=[*range(36, 6, -2), 5, 4, 2, 0])))),
        ("bits-reversed", [path()[n ^ 7] for n in range(8 * 134)]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_placement(cause, positions):
    assert found(drawn(positions)) == [f"codewords.order:{cause}"]


@pytest.mark.parametrize(
    ("cause", "condition", "text"),
    [
        ("no-mask", lambda i, j: False, None),
        ("other-mask", MASK_CONDITIONS[1], None),
        ("transposed-mask", lambda i, j: (j // 2 + i // 3) % 2 == 0, None),
        ("inverted-mask", lambda i, j: (i // 2 + j // 3) % 2 == 1, None),
        ("one-based-mask", lambda i, j: ((i + 1) // 2 + (j + 1) // 3) % 2 == 0, None),
        ("mistyped-mask", lambda i, j: (i // 3 + j // 3) % 2 == 0, TEXT),
    ],
)
def test_masks(cause, condition, text):
    rows = drawn(path(), condition)
    error = only_error(rows, text, mode="byte")
    assert (error.rule, error.cause) == ("mask.applied", cause)
    assert error.actual == ("mask 1" if cause == "other-mask" else "another pattern")
    counted = path()[: 8 * 134] if text else FREE
    wrong = sorted(at for at in counted if condition(*at) != MASK_CONDITIONS[4](*at))
    assert list(error.modules) == wrong[: len(error.modules)] != []


@pytest.mark.parametrize(
    ("colours", "hint"),
    [
        (lambda at: "1", "all dark"),
        (lambda at: "0", "all light"),
        (lambda at: "10"[MASK_CONDITIONS[4](*at)], "all ones before masking"),
    ],
)
def test_remainder_bits(colours, hint):
    error = only_error(painted(SYMBOL.rows, {at: colours(at) for at in path()[-7:]}))
    assert (error.rule, hint in error.hint) == ("codewords.remainder", True)


@pytest.mark.parametrize(
    ("top", "left", "cause"), [(14, 14, "covered"), (30, 12, None), (12, 30, None)]
)
def test_only_an_inland_patch_is_taken_for_a_logo(top, left, cause):
    patch = product(range(top, top + 7), range(left, left + 7))
    error = only_error(painted(SYMBOL.rows, dict.fromkeys(patch, "0")))
    assert (error.rule, error.cause) == ("codewords.ecc", cause)


def test_scattered_damage_is_not_taken_for_a_logo():
    rows = flipped(SYMBOL.rows, *((n, n) for n in range(10, 26, 2)))
    assert found(rows) == ["codewords.ecc"]
