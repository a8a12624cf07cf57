import struct
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image, ImageOps

from pictures import draw, resized, reversed_rows, saved, symbol
from qrconform.errors import UnreadableError
from qrconform.sampling.single import load, load_bytes

pytestmark = pytest.mark.filterwarnings("error")

ROWS = symbol(2)
GREY = draw(ROWS)


def on_nothing(colour):
    image = Image.new("RGBA", GREY.size, colour)
    image.putalpha(ImageOps.invert(GREY))
    return image


def deep():
    return GREY.convert("I").point(lambda grey: grey * 200 + 3000).convert("I;16")


def plain_pbm():
    return f"P1\n# a comment\n{len(ROWS[0])} {len(ROWS)}\n{chr(10).join(ROWS)}\n".encode()


FILES = {
    "1-bit PNG": lambda: saved(GREY.convert("1")),
    "palette PNG": lambda: saved(ImageOps.colorize(GREY, "navy", "gold").quantize(2)),
    "16-bit PNG": lambda: saved(deep()),
    "transparent PNG": lambda: saved(on_nothing("black")),
    "transparent GIF": lambda: saved(on_nothing("black"), "GIF"),
    "JPEG": lambda: saved(GREY, "JPEG", quality=40),
    "CMYK JPEG": lambda: saved(GREY.convert("CMYK"), "JPEG"),
    "BMP": lambda: saved(GREY.convert("RGB"), "BMP"),
    "WebP": lambda: saved(GREY, "WEBP"),
    "binary PBM": lambda: saved(GREY.convert("1"), "PPM"),
    "plain PBM": plain_pbm,
}


@pytest.mark.parametrize("kind", FILES)
def test_image_formats(kind):
    assert load_bytes(FILES[kind]()).rows == ROWS


@pytest.mark.parametrize("kind", FILES)
def test_half_a_file_is_refused(kind):
    data = FILES[kind]()
    with pytest.raises(UnreadableError, match="damaged or cut off"):
        load_bytes(data[: len(data) // 2])


def test_light_modules_on_nothing_are_shown_on_black():
    assert load(on_nothing("white")).rows == reversed_rows(ROWS)


@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_orientation_is_applied_as_a_viewer_would(orientation):
    image = GREY.copy()
    image.getexif()[0x0112] = orientation
    data = saved(image, "JPEG", exif=image.getexif())
    assert load_bytes(data).rows == load(ImageOps.exif_transpose(image)).rows


def test_a_huge_picture_is_refused_from_its_header():
    data = saved(GREY)
    header = b"IHDR" + struct.pack(">II", 30_000, 30_000) + data[24:29]
    with pytest.raises(UnreadableError, match="30000 x 30000 pixels"):
        load_bytes(data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:])


def test_version_40_at_40_pixels_a_module_is_within_the_limits():
    rows = symbol(40)
    assert load(draw(rows, scale=40)).rows == rows


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"", "empty"),
        (b"%PDF-1.7\n", "PDF is damaged"),
        (bytes(range(128, 256)), "not an image of a supported format"),
        (saved(GREY, "GIF", save_all=True, append_images=[draw(symbol(2, 1))]), "several symbols"),
    ],
    ids=["empty", "pdf", "binary", "animated"],
)
def test_other_files_are_refused_with_the_reason(data, reason):
    with pytest.raises(UnreadableError, match=reason):
        load_bytes(data)


def test_threads_do_not_disturb_each_other():
    symbols = [symbol(1, seed) for seed in range(12)]
    files = [saved(resized(draw(rows), 0.8), "JPEG") for rows in symbols]
    with ThreadPoolExecutor(4) as pool:
        assert [loaded.rows for loaded in pool.map(load_bytes, files)] == symbols
