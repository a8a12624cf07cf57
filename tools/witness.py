"""Symbols from encoders that we did not write, to confirm our vectors and our accusations."""

import qrcodegen
import segno.consts
import segno.encoder
import zxingcpp

from qrconform.builtin.encoders import with_qrcodegen, with_zxing_cpp

QrSegment = qrcodegen.QrSegment


def by_zint(text, level, version=None, mask=None, **options):
    """zint picks its own segments. Raises ValueError if it refuses."""
    return tuple(with_zxing_cpp.encode(text, level, version, mask, **options))


def by_qrcodegen(segments, level, version, mask):
    """A QR Code with exactly these segments. Raises ValueError if they do not fit."""
    made = [_segment(segment) for segment in segments]
    ecc = with_qrcodegen.LEVELS[level]
    return rows_of(
        qrcodegen.QrCode.encode_segments(made, ecc, version or 1, version or 40, mask, False)
    )


def rows_of(code):
    size = range(code.get_size())
    return tuple("".join("01"[code.get_module(x, y)] for x in size) for y in size)


def _segment(segment):
    if segment.mode == "byte":
        return QrSegment.make_bytes(segment.data)
    if segment.mode == "eci":
        return QrSegment.make_eci(*segment.values)
    if segment.mode == "kanji":
        # qrcodegen frames kanji but does not pack it. segno does.
        packed = segno.encoder.make_segment(segment.data, segno.consts.MODE_KANJI)
        return QrSegment(QrSegment.Mode.KANJI, packed.char_count, list(packed.bits))
    return getattr(QrSegment, f"make_{segment.mode}")(segment.data.decode())


def read_by_zxing(rows):
    """zxing-cpp's result for a matrix, or None, through no code of the harness."""
    padded = [
        f"0000{row}0000" for row in ["0" * len(rows[0])] * 4 + list(rows) + ["0" * len(rows[0])] * 4
    ]
    pixels = bytes(255 * (module == "0") for row in padded for module in row)
    image = memoryview(pixels).cast("B", (len(padded), len(padded[0])))
    return next(iter(zxingcpp.read_barcodes(image, is_pure=True)), None)
