"""What lies over a symbol: on its function patterns, on an alignment pattern, or past repair."""

import pytest
from PIL import Image, ImageDraw

import qrreference
from pictures import draw, flipped, symbol
from qrconform import verify
from qrconform.evidence.weighing import weigh
from qrconform.geometry import Lattice
from qrconform.judging.symbol import judge_symbol
from qrconform.model.request import Request
from qrconform.model.requirements import Requirements
from qrconform.sampling.measuring import measure
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.single import load
from symbols import found

SCALE = 8
EVERY_ALLOWANCE = {"max_damage": 100, "allow_styled": True}
BILL = qrreference.encode("invoice 42", "M", 7).rows


def covered(rows, top, left, height, width, grey, opacity=1.0, image=None):
    """With a rectangle, whose place and size are in modules."""
    image = (image or draw(rows, SCALE)).convert("RGB")
    left, top = (left + 4) * SCALE, (top + 4) * SCALE
    box = left, top, left + width * SCALE - 1, top + height * SCALE - 1
    ImageDraw.Draw(image, "RGBA").rectangle(box, (grey, grey, grey, round(255 * opacity)))
    return image


def with_cross(rows, side):
    """The Swiss cross, so many modules wide with its white border."""
    middle, image = len(rows) / 2, None
    for height, width, grey in (1, 1, 255), (0.85, 0.85, 0), (0.17, 0.55, 255), (0.55, 0.17, 255):
        height, width = height * side, width * side
        image = covered(
            rows, middle - height / 2, middle - width / 2, height, width, grey, 1, image
        )
    return image


@pytest.mark.parametrize("grey", [80, 170, 215])
@pytest.mark.parametrize(
    ("version", "box", "rule"),
    [
        (7, (38, 0, 7, 7), "pattern.finder"),
        (7, (6, 9, 1, 9), "pattern.timing"),
        (7, (0, 34, 6, 3), "info.version"),
        (7, (8, 37, 1, 8), "info.format"),
        ("M4", (0, 9, 1, 7), "pattern.timing"),
        ("R11x43", (6, 38, 3, 5), "pattern.finder"),
    ],
)
def test_an_opaque_mid_tone_over_a_pattern_is_an_error_of_that_pattern(version, box, rule, grey):
    image = covered(symbol(version), *box, grey)
    assert found(image, **EVERY_ALLOWANCE) == [f"{rule}:covered"]


@pytest.mark.parametrize("module", [(3, 3), (1, 3), (7, 3), (6, 12), (6, 13), (8, 2), (37, 8)])
@pytest.mark.parametrize("grey", [72, 183])
def test_one_module_in_a_mid_tone_is_never_a_pass(module, grey):
    assert not verify(covered(BILL, *module, 1, 1, grey), **EVERY_ALLOWANCE).ok


@pytest.mark.parametrize("grey", [0, 255])
def test_a_tint_is_no_damage_up_to_a_quarter_and_beyond_it_may_be_a_shadow(grey):
    assert verify(covered(BILL, 0, 0, 4, 12, grey, 0.22), strict=True).verdict == "pass"
    result = verify(covered(BILL, 0, 0, 4, 12, grey, 0.28), **EVERY_ALLOWANCE)
    assert (result.verdict, result.not_judged) == ("unreadable", ["function patterns"])


def test_a_pattern_may_have_an_ink_of_its_own_if_that_is_dark_enough():
    for box in (0, 0, 7, 7), (2, 2, 3, 3):
        assert verify(covered(BILL, *box, 255, 0.55)).verdict == "pass"
        assert not verify(covered(BILL, *box, 255, 0.65), **EVERY_ALLOWANCE).ok


@pytest.mark.parametrize("side", [5.9, 6.5, 6.85])
def test_a_cross_over_an_alignment_pattern_is_allowed_and_is_no_pale_ink(side):
    image = with_cross(BILL, side)
    assert verify(image, max_damage=60, strict=True).verdict == "pass"
    assert not verify(image).ok


@pytest.mark.parametrize("grey", [160, 200])
def test_a_grey_logo_is_no_pale_ink(grey):
    assert verify(covered(BILL, 12, 12, 6, 6, grey), max_damage=100, strict=True).ok


def test_a_wrong_alignment_pattern_is_no_logo():
    square = [(row, column) for row in range(20, 25) for column in range(20, 25)]
    for wrong in [(22, 22)], square:
        assert found(draw(flipped(BILL, *wrong)), max_damage=100) == ["pattern.alignment"]


def test_a_blank_square_is_a_logo_over_the_central_alignment_pattern_alone():
    assert verify(covered(BILL, 20, 20, 5, 5, 255), max_damage=0).verdict == "pass"
    assert found(covered(BILL, 36, 36, 5, 5, 255), max_damage=100) == ["pattern.alignment"]


def test_a_wrong_module_beside_a_logo_is_not_under_it():
    def with_logo(rows):
        # The thin line turns no module, but leaves a rough one next to the place of the fault.
        return covered(rows, 13.75, 16, 0.25, 5, 128, image=covered(rows, 11.3, 11.3, 5, 5, 0))

    assert verify(with_logo(BILL), max_damage=100).ok
    assert not verify(with_logo(flipped(BILL, (15, 21))), max_damage=100).ok


def test_a_central_cover_excuses_no_other():
    def is_proved(image):
        return weigh(load(image), Requirements(central_cover=0.17)).is_proved

    assert is_proved(with_cross(BILL, 7))
    assert not is_proved(covered(BILL, 12, 12, 5, 5, 90, image=with_cross(BILL, 7)))


@pytest.mark.parametrize(("grey", "side"), [(255, 25), (0, 25.6), (100, 25), (None, 25)])
def test_a_logo_past_repair_is_named_as_the_cause(grey, side):
    image = covered(BILL, 10, 10, side, side, grey or 0)
    if grey is None:
        image.paste(Image.radial_gradient("L").resize((190, 190)), (116, 116))
    (error,) = [each for each in verify(image).findings if each.severity == "error"]
    assert (error.rule, error.cause) == ("codewords.ecc", "covered")
    assert "more than error correction can repair" in error.message


@pytest.mark.parametrize(("grey", "height"), [(0, 24), (255, 24.6)])
def test_a_band_across_the_symbol_is_the_cause_of_every_error(grey, height):
    image = covered(BILL, -4, -4, height, 53, grey).convert("L")
    grid = Mesh.on(Lattice(4 * SCALE * (1 + 1j), SCALE, SCALE * 1j), 45, 45)
    findings = judge_symbol(measure(image, grid, is_reversed=False), Request()).findings
    errors = {each.rule: each.cause for each in findings if each.severity == "error"}
    assert set(errors.values()) == {"covered"}
    assert {"pattern.finder", "codewords.ecc"} <= set(errors)


def test_an_encoder_that_stops_early_has_no_logo():
    rows = [row if at < 9 or at > 33 else row[:7] + "0" * 38 for at, row in enumerate(BILL)]
    assert not [name for name in found(draw(rows), max_damage=100) if name.endswith("covered")]


def test_rmqr_keeps_a_check_codeword_back():
    # R7x43 at level H has one block with 10 check codewords.
    rows = qrreference.encode("1", "H", "R7x43").rows
    assert verify(flipped(rows, (3, 30))).damage == 25
