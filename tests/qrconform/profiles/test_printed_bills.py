"""The Swiss cross is allowed for, and excuses nothing else."""

import pytest

import qrreference
from paperwork import Placed, badly_padded, bill, faults, pdf
from pictures import draw
from profile_cases import case
from qrconform import CannotJudgeError, verify
from qrconform.testing import assert_conforms

SOUND = case("swiss-qr-bill", "valid/qr-reference")
ROWS = SOUND.rows()
MODULE = 46 / len(ROWS)
POINTS_A_MM = 72 / 25.4


def judged(source, **options):
    return verify(source, **{"profile": "swiss-qr-bill"} | options)


def causes(result):
    return [found.cause for found in result.findings if found.severity != "note"]


def patch(left, bottom, width, height, grey=1):
    """In millimetres from the lower left of the symbol."""

    def paint(canvas):
        canvas.setFillGray(grey)
        lengths = 30 + left, 30 + bottom, width, height
        canvas.rect(*(each * POINTS_A_MM for each in lengths), stroke=0, fill=1)

    return paint


def bill_with(*others, rows=ROWS, module=MODULE, has_cross=True):
    return pdf([Placed(rows, module=module, has_cross=has_cross), *others])


def cross(side):
    """With its rim, in millimetres."""
    shapes = (1, 7, 7), (0, 6, 6), (1, 3.9, 1.2), (1, 1.2, 3.9)
    sized = [(grey, across * side / 7, down * side / 7) for grey, across, down in shapes]
    return [patch(23 - w / 2, 23 - h / 2, w, h, grey) for grey, w, h in sized]


def flipped(row, column):
    rows = list(ROWS)
    rows[row] = rows[row][:column] + "10"[int(rows[row][column])] + rows[row][column + 1 :]
    return tuple(rows)


@pytest.mark.parametrize("profile", ["swiss-qr-bill", "auto"])
def test_a_sound_bill_passes_even_strictly(profile):
    result = judged(bill(ROWS), profile=profile, strict=True, text=SOUND.text)
    assert (result.verdict, result.profile, result.width_mm) == ("pass", "swiss-qr-bill", 46)
    assert (result.fields["creditor_town"], result.fields["amount"]) == ("Zürich", "120.50")
    assert result.not_judged == []


def test_without_a_profile_the_verdict_stays_and_the_option_is_named():
    result = verify(bill(ROWS))
    assert (result.verdict, faults(result)) == ("fail", ["codewords.ecc", "charset.undeclared"])
    assert (result.profile, result.fields, result.suggested_profile) == (None, {}, "swiss-qr-bill")
    assert "ECI" not in result.findings[1].hint


@pytest.mark.parametrize(
    "make",
    [
        lambda: bill_with(rows=flipped(len(ROWS) - 1, len(ROWS) - 1)),
        lambda: bill_with(rows=flipped(len(ROWS) // 2 + 3, len(ROWS) // 2), has_cross=False),
        lambda: bill_with(rows=badly_padded(SOUND.text.replace("ü", "u"), version=8)),
        lambda: bill_with(patch(33, 3, 5, 5)),
        lambda: bill_with(patch(17.5, 17.5, 11, 11), has_cross=False),
    ],
    ids=["module", "module in the middle", "padding", "second cover", "larger cover"],
)
def test_the_allowance_excuses_nothing_else(make):
    result = judged(make())
    errors = {found.rule for found in result.findings if found.severity == "error"}
    assert result.verdict == "fail"
    assert errors <= {"codewords.ecc", "codewords.remainder", "stream.padding"}


def test_the_user_may_allow_more():
    assert judged(bill_with(patch(33, 3, 5, 5)), max_damage=90).ok


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: bill_with(module=44 / len(ROWS)), ["size"]),
        (lambda: bill_with(has_cross=False), ["cross"]),
        (lambda: bill_with(*cross(8.1), has_cross=False), []),
        (lambda: bill_with(*cross(10), has_cross=False), ["cross"]),
        (lambda: bill_with(patch(50.1, 0, 2, 30, grey=0)), ["margin"]),
        (lambda: bill_with(patch(-6.2, 30, 2.2, 4, grey=0)), []),
    ],
    ids=["44 mm", "no cross", "rim outside 7 mm", "large cross", "a rule at 4 mm", "scissors"],
)
def test_the_layout_gives_warnings(make, expected):
    result = judged(make())
    assert (result.verdict, causes(result)) == ("pass", expected)


def test_what_a_file_cannot_show_is_listed():
    assert {"printed size", "Swiss cross"} <= set(judged(ROWS).not_judged)
    assert "printed size" in judged(draw(ROWS, 4)).not_judged


def test_the_modules_of_a_gs1_code_have_a_range():
    rows = case("gs1", "valid/gtin").rows()
    results = [verify(pdf([Placed(rows, module=size)]), profile="gs1") for size in (0.396, 1.1)]
    assert list(map(causes, results)) == [[], ["size"]]


def test_something_else_altogether_is_one_fault():
    for text in "https://example.com/", case("epc", "valid/plain").text:
        assert causes(judged(qrreference.encode(text).rows)) == ["other-payload"]
    assert verify(qrreference.encode("https://example.com/").rows, profile="auto", strict=True).ok
    part = qrreference.encode_sequence(SOUND.text, 2)[0]
    assert "structured-append" in causes(judged(part.rows))


def test_the_text_is_read_in_the_character_set_of_the_profile():
    polish = case("epc", "valid/iso-8859-2")
    assert verify(polish.rows(), polish.text, profile="epc").ok
    assert faults(verify(polish.rows(), polish.text + "!", profile="epc")) == ["request.payload"]


def test_a_library_can_gate_on_a_profile():
    def in_utf8(text, level):
        return qrreference.encode(text.encode(), "M", mode="byte").rows

    def in_latin1(text, level):
        return qrreference.encode(text, "M", mode="byte").rows

    assert_conforms(in_utf8, SOUND.text, profile="swiss-qr-bill", strict=True)
    for subject in in_latin1, in_latin1(SOUND.text, "M"):
        with pytest.raises(AssertionError, match="wrong character set"):
            assert_conforms(subject, SOUND.text, profile="swiss-qr-bill")
    with pytest.raises(CannotJudgeError, match="`profile` is for a symbol"):
        assert_conforms(in_utf8, profile="swiss-qr-bill")
