import io
import random

import numpy as np
import pytest
import zxingcpp
from PIL import Image, ImageChops, ImageOps

import qrconform
from pictures import (
    dotted,
    draw,
    flipped,
    on_page,
    resized,
    reversed_rows,
    saved,
    symbol,
    text_for,
    with_caption,
)
from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.sampling.single import load
from qrreference.symbologies import VERSION_NAMED

NEAREST, BICUBIC = Image.Resampling.NEAREST, Image.Resampling.BICUBIC
VERSIONS = [1, 7, "M1", "M4", "R7x43", "R13x77"]


def as_jpeg(image, quality=50):
    return Image.open(io.BytesIO(saved(image, "JPEG", quality=quality)))


def with_gradient(image):
    fade = Image.linear_gradient("L").resize(image.size).point(lambda grey: grey * 0.55)
    return ImageChops.lighter(image, fade)


def orientations(rows):
    sideways = tuple(map("".join, zip(*rows, strict=True)))
    for turned in rows, sideways:
        for down in 1, -1:
            yield from (tuple(row[::across] for row in turned[::down]) for across in (1, -1))


KINDS = {
    "one pixel": lambda rows: draw(rows, 1),
    "no margin": lambda rows: draw(rows, 3, margin=0),
    "uneven margin": lambda rows: ImageOps.expand(draw(rows, 3, 0), (0, 5, 17, 2), 255),
    "two margins": lambda rows: ImageOps.expand(draw(rows, 3, 0), (0, 0, 6, 6), 255),
    "framed": lambda rows: ImageOps.expand(draw(rows), 3, 0),
    "rough fraction": lambda rows: resized(draw(rows), 1.6 / 4, NEAREST),
    "smooth fraction": lambda rows: resized(draw(rows), 1.7 / 4),
    "smooth, no margin": lambda rows: resized(draw(rows, margin=0), 0.83),
    "blurred enlargement": lambda rows: resized(draw(rows, 1), 5.3, Image.Resampling.BILINEAR),
    "stretched": lambda rows: draw(rows).resize((len(rows[0]) * 5 + 33, len(rows) * 3 + 29)),
    "jpeg": lambda rows: as_jpeg(resized(draw(rows), 0.7)),
    "faint": lambda rows: as_jpeg(draw(rows, dark=150, light=200), 80),
    "caption": lambda rows: with_caption(draw(rows, margin=2)),
    "dots": dotted,
    "gradient": lambda rows: with_gradient(resized(draw(rows), 1.1)),
    "screenshot": lambda rows: on_page(resized(draw(rows), 0.9)),
}


@pytest.mark.parametrize("version", VERSION_NAMED)
def test_every_size_crisp(version):
    rows = symbol(version)
    for scale, margin in (1, 0), (2, 2), (3, 4):
        assert load(draw(rows, scale, margin)).rows == rows


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("version", VERSIONS)
def test_a_legal_picture_is_sampled_as_it_lies_and_passes(kind, version):
    rows = random.Random(f"{kind}{version}").choice(list(orientations(symbol(version))))
    assert load(KINDS[kind](rows)).rows == rows
    assert qrconform.verify(KINDS[kind](rows), text_for(version)).verdict == "pass"


@pytest.mark.parametrize("kind", ["rough fraction", "smooth fraction", "jpeg"])
def test_version_40(kind):
    rows = symbol(40)
    assert load(KINDS[kind](rows)).rows == rows


@pytest.mark.parametrize("kind", ["one pixel", "jpeg", "dots", "screenshot"])
def test_a_reversed_symbol_stays_reversed(kind):
    loaded = load(ImageOps.invert(KINDS[kind](symbol(2)).convert("L")))
    assert loaded.rows == reversed_rows(symbol(2))
    assert min(loaded.picture.margins) >= 3.75


@pytest.mark.parametrize("degrees", [2, 17, 45, 128, 253])
@pytest.mark.parametrize("version", [3, "M2", "R9x59"])
def test_any_angle(version, degrees):
    rows = symbol(version)
    loaded = load(draw(rows, 5).rotate(degrees, BICUBIC, expand=True, fillcolor=255))
    assert loaded.rows in orientations(rows)


@pytest.mark.parametrize(
    "kind", ["rough fraction", pytest.param("smooth fraction", marks=pytest.mark.slow)]
)
def test_every_single_flipped_module_survives(kind):
    for position in np.ndindex(11, 11):
        rows = flipped(symbol("M1"), position)
        assert load(KINDS[kind](rows)).rows == rows, position


FAULTS = {
    "scrambled data": (3, [(y, x) for y in range(9, 29) for x in range(9, 29) if x * y % 3]),
    "no timing": (3, [(6, at) for at in range(8, 21, 2)] + [(at, 6) for at in range(8, 21, 2)]),
    "hollow finder": (3, [(y, x) for y in (2, 3, 4) for x in (2, 3, 4)]),
    "hollow only finder": ("M3", [(y, x) for y in (2, 3, 4) for x in (2, 3, 4)]),
    "holed only finder": ("R11x43", [(3, 3)]),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_symbol_on_a_page_is_sampled_exactly(fault):
    version, positions = FAULTS[fault]
    rows = flipped(symbol(version), *positions)
    assert load(on_page(draw(rows))).rows == rows


@pytest.mark.parametrize("place", [lambda image: image, with_caption, on_page])
def test_a_crisp_picture_of_a_wrong_size_loads(place):
    short = tuple(row[:-1] for row in symbol(1))
    assert load(place(draw(short))).rows == short


@pytest.mark.parametrize("levels", [256, 2])
def test_a_logo_changes_only_the_modules_under_it(levels):
    rows, image = symbol(5), draw(symbol(5), 6)
    logo = Image.radial_gradient("L").resize((51, 51))
    image.paste(logo if levels > 2 else logo.point(lambda grey: 255 * (grey > 120)), (110, 110))
    sampled = load(image).rows
    changed = [(y, x) for y, x in np.ndindex(37, 37) if sampled[y][x] != rows[y][x]]
    assert changed
    assert all(14 <= y <= 22 and 14 <= x <= 22 for y, x in changed)


@pytest.mark.parametrize(
    "second",
    [draw(symbol(1, 1)), draw(symbol("M2"), 6), draw(symbol(1, 1), dark=170), dotted(symbol("M2"))],
    ids=["alike", "micro", "pale", "dotted"],
)
def test_two_symbols_are_refused(second):
    page = Image.new("L", (400, 240), 255)
    page.paste(draw(symbol(1)))
    page.paste(second, (140, 0))
    with pytest.raises(UnreadableError, match="several symbols"):
        load(page)


@pytest.mark.parametrize(
    ("image", "reason"),
    [
        (Image.new("L", (50, 50), 255), "blank"),
        (with_caption(Image.new("L", (200, 50), 255)), "no symbol"),
    ],
    ids=["blank", "text"],
)
def test_a_picture_without_a_symbol_is_refused_with_the_reason(image, reason):
    with pytest.raises(UnreadableError, match=reason):
        load(image)


@pytest.mark.parametrize("kind", [zxingcpp.Aztec, zxingcpp.DataMatrix])
def test_other_barcodes_are_not_taken_for_faulty_symbols(kind):
    with pytest.raises(UnreadableError, match="no symbol"):
        load(zxingcpp.create_barcode("hello", kind).to_image(scale=4))


def test_the_search_has_a_time_limit(monkeypatch):
    monkeypatch.setattr(limits, "SEARCH_SECONDS", 0)
    noise = Image.frombytes("L", (1000, 1000), random.Random(1).randbytes(1000 * 1000))
    with pytest.raises(UnreadableError, match="too busy"):
        load(noise)
