import io

import pytest
from PIL import Image, ImageDraw, ImageFilter

import qrreference
from pictures import draw, flipped, resized, saved, symbol
from qrconform import verify
from symbols import found, from_data

SCALE = 8
LEGAL = qrreference.encode("invoice 42", "H", 7)
FAULTS = {
    "stream.padding": from_data((LEGAL.data_codewords[:-1] + b"\0").hex(), 7, "H", LEGAL.mask),
    "codewords.ecc": flipped(LEGAL.rows, (43, 40)),
    "pattern.timing": flipped(LEGAL.rows, (6, 11)),
}
FINISHES = {
    "as drawn": lambda image: image,
    "resized": lambda image: resized(image, 0.83),
    "jpeg": lambda image: Image.open(io.BytesIO(saved(image, "JPEG", quality=80))),
}


def swiss_cross():
    logo = Image.new("L", (70, 70), 255)
    pen = ImageDraw.Draw(logo)
    pen.rectangle((5, 5, 64, 64), 0)
    pen.rectangle((16, 29, 53, 40), 255)
    pen.rectangle((29, 16, 40, 53), 255)
    return logo


LOGOS = {
    "cross": swiss_cross(),
    "whole modules": Image.new("L", (9 * SCALE, 9 * SCALE), 255),
    "grey": Image.new("L", (75, 75), 128),
    "gradient": Image.radial_gradient("L").resize((85, 85)),
}


def with_logo(rows, logo):
    image = draw(rows, SCALE)
    image.paste(logo, ((image.width - logo.width) // 2, (image.height - logo.height) // 2))
    return image


def rules(image, **options):
    return [name.split(":")[0] for name in found(image, **options)]


@pytest.mark.parametrize("finish", ["as drawn", "jpeg"])
@pytest.mark.parametrize("logo", LOGOS)
def test_a_logo_fails_unless_it_is_allowed(logo, finish):
    image = FINISHES[finish](with_logo(LEGAL.rows, LOGOS[logo]))
    assert found(image) == ["codewords.ecc:covered"]
    assert verify(image, max_damage=1).verdict == "fail"
    assert verify(image, "invoice 42", max_damage=80, strict=True).verdict == "pass"
    assert "codewords.ecc:covered" in found(image, severity="note", max_damage=80)


@pytest.mark.parametrize("rule", FAULTS)
@pytest.mark.parametrize("logo", LOGOS)
def test_an_allowed_logo_excuses_no_other_fault(logo, rule):
    assert rules(with_logo(FAULTS[rule], LOGOS[logo]), max_damage=100) == [rule]


def test_a_logo_past_repair_fails_whatever_is_allowed():
    image = with_logo(LEGAL.rows, Image.new("L", (27 * SCALE + 3,) * 2, 255))
    assert verify(image, max_damage=100).verdict == "fail"


def test_a_matrix_has_no_logo():
    rows = flipped(LEGAL.rows, *[(y, x) for y in range(14, 19) for x in range(14, 19)])
    assert verify(rows, max_damage=100).verdict == "fail"


def styled(rows, radii, ink=0):
    """The radii of each finder's outer edge, hole and core are in modules."""
    fine = 3 * SCALE
    image, far = draw(rows, fine), len(rows) - 7
    pen = ImageDraw.Draw(image)
    for top, left in [(0, 0), (0, far), (far, 0)] if len(rows) >= 21 else [(0, 0)]:
        for inset, radius, grey in zip(
            (0, 0, 1, 2), (0, *radii), (255, ink, 255, ink), strict=True
        ):
            x, y, side = (left + 4 + inset) * fine, (top + 4 + inset) * fine, (7 - 2 * inset) * fine
            pen.rounded_rectangle((x, y, x + side - 1, y + side - 1), radius * fine, grey)
    return image.reduce(3)


STYLES = {"circles": (3.5, 2.5, 1.5), "rounded": (2.5, 1.5, 0), "round core": (0, 0, 1.5)}


@pytest.mark.parametrize("finish", FINISHES)
@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("version", [3, "M4"])
def test_styled_finders_fail_unless_they_are_allowed(version, style, finish):
    image = FINISHES[finish](styled(symbol(version), STYLES[style]))
    assert found(image) == ["pattern.finder:styled"]
    assert verify(image, allow_styled=True).verdict == "pass"
    assert "pattern.finder:styled" in found(image, severity="note", allow_styled=True)


def test_styled_finders_in_a_paler_ink():
    assert verify(styled(LEGAL.rows, STYLES["rounded"], 135), allow_styled=True).verdict == "pass"


@pytest.mark.parametrize("rule", FAULTS)
@pytest.mark.parametrize("style", STYLES)
def test_an_allowed_style_excuses_no_other_fault(style, rule):
    assert rules(styled(FAULTS[rule], STYLES[style]), allow_styled=True) == [rule]


@pytest.mark.parametrize("finish", FINISHES)
def test_missing_square_corners_are_no_style(finish):
    corners = [(y, x) for y in (0, 6) for x in (0, 6, 22, 28)] + [
        (22, 0),
        (22, 6),
        (28, 0),
        (28, 6),
    ]
    image = FINISHES[finish](draw(flipped(symbol(3), *corners), SCALE))
    assert rules(image, allow_styled=True) == ["pattern.finder"]


def test_an_allowance_excuses_no_wrong_module_among_rounded_ones():
    rows = symbol(2)
    for at in range(9, 25):
        blurred = draw(flipped(rows, (at, 33 - at)), 18).filter(ImageFilter.GaussianBlur(4))
        image = blurred.point(lambda grey: 255 * (grey > 128)).reduce(3)
        assert verify(image, max_damage=100, allow_styled=True).verdict == "fail", at
