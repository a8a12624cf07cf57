"""Damage that decoders pass over without a word, drawing what they can."""

import io
import struct
import zlib
from typing import Any

from PIL import Image
from PIL.ExifTags import Base as Tag

from qrconform.loading.drawer import Content, as_file
from qrconform.loading.raster.images import open_image

START_OF_JPEG, END_OF_JPEG = b"\xff\xd8\xff", b"\xff\xd9"

_UNFILLED_GREY = 128
_JPEG_FILLER = bytes(range(1, 255))
_PNG_SIGNATURE_BYTES = 8
_END_OF_GIF, _GIF_TAIL_BYTES = b"\0;", 1024
_LOWEST_BIT_FIRST = 2
_END_OF_FAX = 0x001001
"""EOFB: twice eleven zeros and a one (ITU-T T.6, 2.4.1.1)."""
_END_OF_FAX_BITS = 24
_FAX_CODERS_DIFFER_BY = 0.01


def gap_in(image: Any, content: Content) -> str | None:
    """What is missing from the frame that Pillow has loaded without complaint."""
    data = content if isinstance(content, bytes) else b""
    if image.format == "JPEG" and jpeg_ends_early(data, image):
        return "the image is damaged or cut off: its data ends before its last row"
    if image.format == "PNG" and not _png_checksums_hold(data):
        return "the image is damaged: a checksum of its pixels is wrong"
    if image.format == "GIF" and (image.is_animated or "loop" in image.info):
        is_cut_off = _END_OF_GIF not in data[-_GIF_TAIL_BYTES:]
        return "the animation is cut off" if is_cut_off else None
    if image.format == "TIFF" and image.info["compression"] == "group4":
        is_whole = _fax_strips_are_whole(image.tag_v2, content)
        return None if is_whole else "the image is damaged: its fax data does not unpack"
    return None


def start_of_jpeg_data(image: Any) -> int:
    """A place that is past the metadata, which may hold a whole JPEG as a thumbnail."""
    marker_and_length = 4
    return sum(marker_and_length + len(content) for _, content in image.applist)


def jpeg_ends_early(data: bytes, image: Image.Image) -> bool:
    """A decoder fills the rest with grey. If more data would change that, some is missing."""
    corner = image.getpixel((image.width - 1, image.height - 1))
    levels = corner if isinstance(corner, tuple) else (corner,)
    if any(level not in (_UNFILLED_GREY - 1, _UNFILLED_GREY) for level in levels[:3]):
        return False
    end = data.find(END_OF_JPEG, start_of_jpeg_data(image))
    longer = open_image(io.BytesIO(data[:end] + _JPEG_FILLER + END_OF_JPEG), "Jpeg")
    return longer.tobytes() != image.tobytes()


def _png_checksums_hold(data: bytes) -> bool:
    """Those of the pixels. Pillow checks the others."""
    view, place = memoryview(data), _PNG_SIGNATURE_BYTES
    while (kind := data[place + 4 : place + 8]) not in (b"", b"IEND"):
        end = place + 8 + int.from_bytes(view[place : place + 4])
        stored = int.from_bytes(view[end : end + 4])
        if kind in (b"IDAT", b"fdAT") and zlib.crc32(view[place + 4 : end]) != stored:
            return False
        place = end + 4
    return True


def _fax_strips_are_whole(tags: Any, content: Content) -> bool:
    width, height = tags[Tag.ImageWidth], tags[Tag.ImageLength]
    rows = tags.get(Tag.RowsPerStrip, height)
    places, lengths = tags.get(Tag.StripOffsets, ()), tags.get(Tag.StripByteCounts, ())
    with as_file(content) as file:
        for top, place, length in zip(range(0, height, rows), places, lengths, strict=False):
            file.seek(place)
            strip = file.read(length)
            if tags.get(Tag.FillOrder) == _LOWEST_BIT_FIRST:
                strip = strip.translate(bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256)))
            if not fax_is_whole(strip, width, min(rows, height - top)):
                return False
    return True


def fax_is_whole(data: bytes, width: int, height: int) -> bool:
    """Group 4 has no checksum, but only one way to code a picture, so it is coded again."""
    file = io.BytesIO()
    try:
        picture = Image.open(io.BytesIO(_fax_as_tiff(data, width, height)), formats=["TIFF"])
        picture.copy().save(file, "TIFF", compression="group4", strip_size=width * height)
    except OSError:
        return False
    tags = Image.open(file, formats=["TIFF"]).getexif()
    start, length = tags[Tag.StripOffsets], tags[Tag.StripByteCounts]
    again, bits = without_padding(file.getvalue()[start : start + length])
    again, bits = again >> _END_OF_FAX_BITS, bits - _END_OF_FAX_BITS
    spare_bits = 8 * len(data) - bits
    if spare_bits >= 0 and int.from_bytes(data) >> spare_bits == again:
        return True
    # Coders split very long runs in different ways.
    given, given_bits = without_padding(data.rstrip(b"\r\n"))
    has_end = given % (1 << _END_OF_FAX_BITS) == _END_OF_FAX
    return has_end and abs(given_bits - _END_OF_FAX_BITS - bits) <= _FAX_CODERS_DIFFER_BY * bits


def without_padding(data: bytes) -> tuple[int, int]:
    """As a number that ends with the last 1, and how many bits that leaves."""
    number = int.from_bytes(data)
    zeros = max(0, (number & -number).bit_length() - 1)
    return number >> zeros, 8 * len(data) - zeros


def _fax_as_tiff(data: bytes, width: int, height: int) -> bytes:
    header_bytes, group_4, zero_is_black, long = 8, 4, 1, 4
    tags = {
        Tag.ImageWidth: width,
        Tag.ImageLength: height,
        Tag.Compression: group_4,
        Tag.PhotometricInterpretation: zero_is_black,
        Tag.StripOffsets: header_bytes,
        Tag.RowsPerStrip: height,
        Tag.StripByteCounts: len(data),
    }
    entries = b"".join(struct.pack("<HHII", tag, long, 1, value) for tag, value in tags.items())
    directory = struct.pack("<H", len(tags)) + entries + bytes(4)
    return b"II*\0" + struct.pack("<I", header_bytes + len(data)) + data + directory
