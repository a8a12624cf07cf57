"""A picture file is what a viewer shows of it, and whatever else it holds is said."""

import io
import itertools
import struct
import zlib

import numpy
import pytest
from PIL import Image, ImageOps, PngImagePlugin

from drawings import uri
from paperwork import badly_padded, faults, legal, tiff, verdicts
from pictures import draw, saved
from qrconform import verify, verify_all
from qrconform.loading.sources import open_document

GOOD, BAD = draw(legal()), draw(badly_padded())
IS_DARK = numpy.asarray(GOOD) == 0


def first_page(content):
    return open_document(content).page(1)


def levels(content):
    return first_page(content).image.getextrema()


def png(dark, light, bits, key=None):
    """In grey or, if the levels are triples, in RGB. `key` is the level that is transparent."""

    def coded(level):
        return "".join(f"{each:0{bits}b}" for each in numpy.ravel(level))

    def chunk(kind, data):
        return len(data).to_bytes(4) + kind + data + zlib.crc32(kind + data).to_bytes(4)

    pixels = {True: coded(dark), False: coded(light)}
    rows = ("".join(map(pixels.get, row)) for row in IS_DARK.tolist())
    data = b"".join(b"\0" + int(row, 2).to_bytes(len(row) // 8) for row in rows)
    header = struct.pack(">IIBB3x", *GOOD.size, bits, 2 * isinstance(dark, tuple))
    chunks = [chunk(b"IHDR", header), chunk(b"IDAT", zlib.compress(data)), chunk(b"IEND", b"")]
    if key is not None:
        chunks.insert(1, chunk(b"tRNS", numpy.array(key, ">u2").tobytes()))
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunks)


@pytest.mark.parametrize("bits", [2, 4, 8, 16])
def test_one_grey_may_be_transparent_at_any_depth(bits):
    assert levels(png(0, 1, bits, key=1)) == (0, 255)


def test_one_colour_may_be_transparent_at_16_bits():
    blue = 0, 0, 0x2000
    assert levels(png((0, 0, 0), blue, 16, key=blue)) == (0, 255)


def deep(dark, light, kind="<u2"):
    return Image.fromarray(numpy.where(IS_DARK, dark, light).astype(kind))


@pytest.mark.parametrize(
    "content",
    [png(0, 255, 16), png(0, 1, 16), tiff(deep(0, 200)), tiff(deep(0, 255, "<i4"))],
    ids=["PNG", "PNG of 0 and 1", "TIFF", "TIFF of 32 bits"],
)
def test_small_levels_in_a_deep_file_are_black(content):
    found = verify(content)
    assert found.verdict == "unreadable"
    assert "so a viewer shows it black" in found.reason


def test_an_array_has_no_depth_but_that_of_its_numbers():
    assert verify(deep(0, 255, "<i4"), strict=True).ok


def with_tag(content, tag, old, new):
    entry = struct.pack("<HHI", tag, 3, 1)
    assert entry + struct.pack("<H", old) in content
    return content.replace(entry + struct.pack("<H", old), entry + struct.pack("<H", new))


def test_a_deep_tiff_may_have_zero_for_white_or_no_sign():
    assert verify(with_tag(tiff(deep(65535, 0)), 262, 1, 0), strict=True).ok
    assert verify(with_tag(tiff(deep(0, -1, "<i4")), 339, 2, 1), strict=True).ok


@pytest.mark.parametrize("orientation", [3, 6, 8])
@pytest.mark.parametrize("compression", ["raw", "group4"])
def test_the_tall_pixels_of_a_fax_turn_with_it(orientation, compression):
    squat = GOOD.resize((2 * GOOD.width, GOOD.height), Image.Resampling.NEAREST).convert("1")
    content = tiff(squat, dpi=(200, 100), tiffinfo={274: orientation}, compression=compression)
    assert verify(content, strict=True).module_mm == pytest.approx(4 * 25.4 / 100, rel=0.01)
    assert verify(content, strict=True).ok


def press_profile():
    """The least ICC profile for CMYK: black has L* 0, and any other ink a grey of L* 50."""
    corners = itertools.product((0, 1), repeat=4)
    lightness = (0 if black else 128 if any(others) else 255 for *others, black in corners)
    table = b"".join(bytes([each, 128, 128]) for each in lightness)
    unit_matrix = struct.pack(">9i", *(65536 * (place % 4 == 0) for place in range(9)))
    straight = bytes(range(256))
    lookup = b"mft1\0\0\0\0\4\3\2\0" + unit_matrix + straight * 4 + table + straight * 3
    tags = struct.pack(">I4sII", 1, b"A2B0", 144, len(lookup))
    kind = b"\2\x10\0\0prtrCMYKLab "
    header = struct.pack(">I4x16s12x4s88x", 144 + len(lookup), kind, b"acsp")
    return header + tags + lookup


@pytest.mark.parametrize("kind", ["TIFF", "JPEG", "JPEG in SVG"])
def test_inks_look_as_their_profile_says(kind):
    blank = Image.new("L", (16, 16))
    cyan = Image.merge("CMYK", [Image.new("L", blank.size, 255), blank, blank, blank])
    content = saved(cyan, kind.split()[0], icc_profile=press_profile())
    if "SVG" in kind:
        content = (
            f'<svg viewBox="0 0 9 9"><image width="9" height="9" href="{uri(content)}"/></svg>'
        )
    assert levels(content) == pytest.approx((119, 119), abs=2)  # L* 50 in sRGB.


def test_a_profile_that_is_none_is_passed_over():
    assert verify(saved(GOOD, icc_profile=b"nonsense"), strict=True).ok


def test_a_pngs_gamma_is_applied():
    linear = PngImagePlugin.PngInfo()
    linear.add(b"gAMA", (100_000).to_bytes(4))
    assert levels(saved(draw(legal(), dark=128), pnginfo=linear)) == (186, 255)


def beside_another(kind, **options):
    both = Image.new(options.pop("mode", "L"), (GOOD.width, 2 * GOOD.height))
    both.paste(GOOD)
    both.paste(BAD, (0, GOOD.height))
    return saved(both, kind, **options)


JPEG, PNG = beside_another("JPEG"), beside_another("PNG")
FAX = beside_another("TIFF", mode="1", compression="group4")
ANIMATION = saved(GOOD, "GIF", save_all=True, append_images=[BAD.copy()], loop=0, duration=50)
NOT_WHOLE = {
    "a JPEG that was cut and closed": JPEG[: len(JPEG) * 6 // 11] + JPEG[-2:],
    "a PNG with a wrong checksum": PNG[:-16] + bytes(4) + PNG[-12:],
    "a fax with a hole": FAX[: len(FAX) // 2] + bytes(8) + FAX[len(FAX) // 2 + 8 :],
    "a GIF that was cut between frames": ANIMATION[: ANIMATION.rindex(b"\x21\xf9\x04")],
}


@pytest.mark.parametrize("name", NOT_WHOLE)
def test_damage_that_pillow_passes_over_is_a_gap(name):
    Image.open(io.BytesIO(NOT_WHOLE[name])).load()
    page = first_page(NOT_WHOLE[name])
    assert not page.is_whole
    assert "damaged" in page.gap or "cut off" in page.gap


@pytest.mark.parametrize(
    "content",
    [
        saved(draw(legal(), light=128), "JPEG"),
        saved(draw(legal(), light=128), "JPEG", progressive=True),
        tiff(GOOD.convert("1"), compression="group4", strip_size=300),
        tiff(GOOD.convert("1"), compression="group4", tiffinfo={266: 2, 262: 0}),
    ],
    ids=["grey JPEG", "progressive", "fax in strips", "fax from the lowest bit"],
)
def test_what_only_looks_like_damage_is_whole(content):
    assert first_page(content).is_whole


def in_a_segment(content, thumbnail):
    segment = b"JFXX\0\x10" + thumbnail
    return content[:2] + b"\xff\xe0" + (len(segment) + 2).to_bytes(2) + segment + content[2:]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (
            saved(GOOD, "MPO", save_all=True, append_images=[BAD.copy()]),
            "the JPEG's further pictures",
        ),
        (saved(GOOD, "JPEG") + saved(BAD, "JPEG"), "the JPEG's further pictures"),
        (in_a_segment(saved(GOOD, "JPEG"), saved(BAD, "JPEG")), "the JPEG's thumbnail"),
        (tiff(GOOD, tiffinfo={37724: b"layers"}), "the TIFF's layers and other sizes"),
        (Image.open(io.BytesIO(tiff(GOOD, BAD.copy()))), "the image's other frames"),
    ],
    ids=["MPO", "appended", "thumbnail", "layers", "Pillow image"],
)
def test_other_pictures_in_a_file_are_listed(content, said):
    found = verify(content)
    assert (found.verdict, found.not_judged) == ("pass", [said])


def on_nothing(colour):
    image = Image.new("RGBA", GOOD.size, colour)
    image.putalpha(ImageOps.invert(GOOD))
    return image


def notes(content):
    return [each.message for each in verify(content).findings if each.cause == "no-background"]


@pytest.mark.parametrize(("ink", "page"), [("black", "dark"), ("white", "light")])
def test_a_symbol_with_no_background_gets_a_note(ink, page):
    said = f"the symbol has no background of its own, and vanishes on a {page} page"
    assert notes(saved(on_nothing(ink))) == [said]


def test_clear_corners_around_a_background_get_none():
    picture = GOOD.convert("RGBA")
    picture.paste((0, 0, 0, 0), (0, 0, 6, 6))
    assert notes(saved(picture)) == []
    assert (verdicts(verify_all(picture)), faults(verify(picture))) == (["pass"], [])
