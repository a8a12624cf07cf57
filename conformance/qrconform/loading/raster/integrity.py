"""Damage that decoders pass over without a word, drawing what they can."""

import io
import struct
import zlib

from PIL import Image
from PIL.ExifTags import Base as Tag
from PIL.JpegImagePlugin import JpegImageFile

END_OF_JPEG = b"\xff\xd9"

_UNFILLED_GREY = 128
_JPEG_FILLER = bytes(range(1, 255))
_PNG_SIGNATURE_BYTES = 8
_END_OF_FAX = 0x001001
"""EOFB: twice eleven zeros and a one (ITU-T T.6, 2.4.1.1)."""
_END_OF_FAX_BITS = 24
_FAX_CODERS_DIFFER_BY = 0.01


def start_of_jpeg_data(image: JpegImageFile) -> int:
    """A place that is past the metadata, which may hold a whole JPEG as a thumbnail."""
    marker_and_length = 4
    return sum(marker_and_length + len(content) for _, content in image.applist)


def jpeg_ends_early(data: bytes, image: JpegImageFile) -> bool:
    """A decoder fills the rest with grey. If more data would change that, some is missing."""
    corner = image.getpixel((image.width - 1, image.height - 1))
    levels = corner if isinstance(corner, tuple) else (corner,)
    if any(level not in (_UNFILLED_GREY - 1, _UNFILLED_GREY) for level in levels[:3]):
        return False
    end = data.find(END_OF_JPEG, start_of_jpeg_data(image))
    longer = JpegImageFile(io.BytesIO(data[:end] + _JPEG_FILLER + END_OF_JPEG))
    return longer.tobytes() != image.tobytes()


def png_checksums_hold(data: bytes) -> bool:
    """Those of the pixels. Pillow checks the others."""
    view, place = memoryview(data), _PNG_SIGNATURE_BYTES
    while (kind := data[place + 4 : place + 8]) not in (b"", b"IEND"):
        end = place + 8 + int.from_bytes(view[place : place + 4])
        stored = int.from_bytes(view[end : end + 4])
        if kind in (b"IDAT", b"fdAT") and zlib.crc32(view[place + 4 : end]) != stored:
            return False
        place = end + 4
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
