"""Whether a stream of a PDF unpacks to its end. PDFium draws what it gets, and says nothing."""

import io
import zlib
from typing import Any, NamedTuple

import pikepdf
from pikepdf import Array, Dictionary, Name, StreamDecodeLevel
from PIL import Image
from PIL.JpegImagePlugin import JpegImageFile

from qrconform.loading.raster import integrity
from qrconform.system.files import MEGABYTE

QPDF_ERRORS = pikepdf.PdfError, pikepdf.DataDecodingError, RuntimeError, ValueError, TypeError

_FLATE, _LZW, _JPEG, _FAX = "/FlateDecode", "/LZWDecode", "/DCTDecode", "/CCITTFaxDecode"
_ASCII_85, _ASCII_HEX, _RUN_LENGTH = "/ASCII85Decode", "/ASCIIHexDecode", "/RunLengthDecode"
_JPEG_2000, _JBIG2 = "/JPXDecode", "/JBIG2Decode"
_ABBREVIATIONS = {
    "/Fl": _FLATE,
    "/LZW": _LZW,
    "/DCT": _JPEG,
    "/CCF": _FAX,
    "/A85": _ASCII_85,
    "/AHx": _ASCII_HEX,
    "/RL": _RUN_LENGTH,
}
_END_MARKS = {_ASCII_85: b"~>", _ASCII_HEX: b">", _RUN_LENGTH: b"\x80"}
_END_OF_LZW, _END_OF_LZW_BITS = 257, 9
_ZLIB_HEADER_BYTES, _CHECKSUM_BYTES = 2, 4
_FLUSHED = b"\0\0\xff\xff"
"""How compressed data ends whose writer flushed it, and never closed it."""
_PIECE_BYTES = MEGABYTE // 16
_FAX_COLUMNS = 1728
_COMPONENTS = {"/DeviceRGB": 3, "/CalRGB": 3, "/Lab": 3, "/DeviceCMYK": 4}
_FIRST_PNG_PREDICTOR = 10
_LINE_END_BYTES = 2
_MANY_REFERENCES, _LONG_PAGE_NUMBER, _UNKNOWN_LENGTH = 7, 0x40, 0xFFFFFFFF


class DamageError(Exception):
    """It says what is wrong, as in "does not unpack"."""


class Repair(NamedTuple):
    """A fault that viewers get over."""

    fault: str
    is_harmless: bool = True
    """Whether it is established that nothing was lost."""


def check(entries: Any, data: bytes) -> list[Repair]:
    """`data` is as the file has it, but decrypted. Raises DamageError."""
    if isinstance(entries.get("/F"), Dictionary | pikepdf.String):
        raise DamageError("is kept in another file")
    filters = [_ABBREVIATIONS.get(str(name), str(name)) for name in as_list(entries.get("/Filter"))]
    settings = [*as_list(entries.get("/DecodeParms")), *[None] * len(filters)]
    repairs: list[Repair] = []
    length, row_marks = len(data), 0
    for place, (name, given) in enumerate(zip(filters, settings, strict=False), 1):
        if not data.strip():
            length = 0
            break
        options = given if isinstance(given, Dictionary) else Dictionary()
        if name in (_JPEG, _JPEG_2000, _FAX, _JBIG2):
            return repairs + _check_picture(name, data, options, entries)
        if name == _FLATE:
            length = _inflated_length(data, repairs)
            row_marks = int(options.get("/Predictor", 1) >= _FIRST_PNG_PREDICTOR)
            if place == len(filters):
                break
        elif name == "/Crypt":
            continue
        elif not _has_its_end(name, data):
            # A picture's size, or the next filter, tells whether more than the mark is lost.
            if "/Width" not in entries and place == len(filters):
                raise DamageError("is cut off")
            repairs.append(Repair("has no end mark"))
        data = _decoded(name, data, options)
        length, row_marks = len(data), 0
    # Some writers are short by a few bytes, which cost no more than the last row.
    if "/Width" in entries and length < (_row_bytes(entries) + row_marks) * (entries.Height - 1):
        raise DamageError("is cut off")
    return repairs


def has_lost_data(stream: Any) -> bool:
    """For one whose length is wrong. Otherwise its filter would show the loss."""
    data, stated = stream.read_raw_bytes(), stream.get("/Length")
    is_bare = not as_list(stream.get("/Filter")) or not data.strip()
    return is_bare and isinstance(stated, int) and len(data) < stated - _LINE_END_BYTES


def as_list(value: Any) -> list[Any]:
    """A PDF may give one thing in place of an array of them."""
    return list(value) if isinstance(value, Array) else [] if value is None else [value]


def _inflated_length(data: bytes, repairs: list[Repair]) -> int:
    """qpdf overlooks a wrong checksum, which is all that most damage leaves to be seen."""
    unpacker, length, checksum = zlib.decompressobj(-zlib.MAX_WBITS), 0, zlib.adler32(b"")
    try:
        zlib.decompressobj().decompress(data[:_ZLIB_HEADER_BYTES])
        for start in range(_ZLIB_HEADER_BYTES, len(data), _PIECE_BYTES):
            piece = unpacker.decompress(data[start : start + _PIECE_BYTES])
            length, checksum = length + len(piece), zlib.adler32(piece, checksum)
    except zlib.error:
        raise DamageError("does not unpack") from None
    if not unpacker.eof and not data.rstrip(b"\r\n").endswith(_FLUSHED):
        raise DamageError("is cut off")
    stored, surplus = unpacker.unused_data[:_CHECKSUM_BYTES], unpacker.unused_data[_CHECKSUM_BYTES:]
    if stored != (computed := checksum.to_bytes(_CHECKSUM_BYTES)):
        if surplus.strip() or not _is_fault_of_checksum(stored, computed):
            raise DamageError("does not unpack to what its checksum says")
        repairs.append(Repair("has a wrong checksum, or none"))
    return length


def _is_fault_of_checksum(stored: bytes, computed: bytes) -> bool:
    """Other data would change both halves of the sum, and would not make it a blank."""
    is_cut_off = computed.startswith(stored.rstrip(b"\r\n"))
    is_blank = stored in (b"\0\0\0\0", b"\0\0\0\1", b"\xff\xff\xff\xff")
    is_rearranged = stored in (computed[::-1], bytes(byte ^ 0xFF for byte in computed))
    right_bytes = sum(one == other for one, other in zip(stored, computed, strict=False))
    # The first half weighs each byte by its place, so hardly any change of the data spares it.
    is_nearly_right = right_bytes == _CHECKSUM_BYTES - 1 or stored[:2] == computed[:2]
    return is_cut_off or is_blank or is_rearranged or is_nearly_right


def _has_its_end(name: str, data: bytes) -> bool:
    if name != _LZW:
        return _END_MARKS.get(name, b"") in data.rstrip(b"\0\t\n\f\r ")[-2:]
    tails = (integrity.without_padding(each[-4:])[0] for each in (data, data.rstrip(b"\r\n")))
    return any(tail % (1 << _END_OF_LZW_BITS) == _END_OF_LZW for tail in tails)


def _decoded(name: str, data: bytes, options: Any) -> bytes:
    with pikepdf.new() as scratch:
        numbers = {key: value for key, value in options.items() if isinstance(value, int)}
        stream = scratch.make_stream(data, Filter=Name(name))
        if numbers:
            stream.DecodeParms = Dictionary(numbers)
        try:
            return stream.read_bytes(StreamDecodeLevel.all)
        except QPDF_ERRORS:
            raise DamageError("does not unpack") from None


def _check_picture(name: str, data: bytes, options: Any, entries: Any) -> list[Repair]:
    """Fax data of group 3 is left alone: it comes by telephone, and bad lines are normal."""
    if name == _JBIG2 and not _has_whole_segments(data):
        raise DamageError("is cut off")
    try:
        if name == _JPEG:
            return _check_jpeg(data)
        if name == _JPEG_2000:
            Image.open(io.BytesIO(data), formats=["JPEG2000"]).load()
    except (OSError, SyntaxError, ValueError):
        raise DamageError("does not unpack") from None
    if name == _FAX and options.get("/K", 0) < 0 and not options.get("/EncodedByteAlign"):
        size = int(options.get("/Columns", _FAX_COLUMNS)), int(entries.Height)
        if not integrity.fax_is_whole(data, *size):
            raise DamageError("does not unpack")
    return []


def _check_jpeg(data: bytes) -> list[Repair]:
    """qpdf objects to any irregularity, even to the stray bytes that some scanners write."""
    try:
        _decoded(_JPEG, data, {})
    except DamageError:
        ended = data + integrity.END_OF_JPEG
        if integrity.jpeg_ends_early(ended, JpegImageFile(io.BytesIO(ended))):
            raise DamageError("is cut off") from None
        return [Repair("has faulty JPEG data", is_harmless=False)]
    return []


def _has_whole_segments(jbig2: bytes) -> bool:
    """By their headers (ITU-T T.88, 7.2). PDFium says whether they decode."""
    file = io.BytesIO(jbig2)

    def field(size: int) -> int:
        return int.from_bytes(file.read(size).ljust(size, b"\0"))

    while file.tell() < len(jbig2.rstrip(b"\r\n")):
        number, flags, counts = field(4), field(1), field(1)
        references = counts >> 5
        if references == _MANY_REFERENCES:
            references = (counts & 0x1F) << 24 | field(3)
            file.read((references + 8) // 8)
        reference_bytes = 1 if number <= 1 << 8 else 2 if number <= 1 << 16 else 4
        page_bytes = 4 if flags & _LONG_PAGE_NUMBER else 1
        file.read(references * reference_bytes + page_bytes)
        if (length := field(4)) == _UNKNOWN_LENGTH:
            break
        if len(file.read(length)) < length:
            return False
    return True


def _row_bytes(image: Any) -> int:
    """At least, since an inline picture may name its colour space only by a key."""
    family, *details = as_list(image.get("/ColorSpace")) or [None]
    if family == Name.ICCBased:
        components = details[0].N
    elif family == Name.DeviceN:
        components = len(details[0])
    else:
        components = _COMPONENTS.get(str(family), 1)
    is_mask = image.get("/ImageMask") is True
    bits = image.Width * (1 if is_mask else components * image.get("/BitsPerComponent", 1))
    return (int(bits) + 7) // 8
