"""What PDFium passes over without a word: a damaged stream, and a page's own unit of length."""

import base64
import re
import zlib
from collections.abc import Iterator
from typing import IO

from qrconform.errors import UnreadableError
from qrconform.system.files import MEGABYTE

_OVERLAP = 1024
"""Longer than the dictionary before a stream's data, as far as it matters here."""
_STREAM = re.compile(rb">>\s{0,4}stream\r?\n")
_COMPRESSED = re.compile(rb"/Filter\s*\[?\s*(/ASCII85Decode\s*)?/FlateDecode")
_MOST_BYTES_CHECKED = 100 * MEGABYTE
"""Once unpacked. It keeps the check to about a second."""
_LONGEST_ASCII_STREAM = MEGABYTE // 4


def has_user_units(file: IO[bytes]) -> bool:
    return any(b"/UserUnit" in block for _, block in _blocks(file))


def check_streams(file: IO[bytes]) -> None:
    """A page whose drawing is garbled would show blank, and its symbol would not be missed."""
    room = _MOST_BYTES_CHECKED
    for start, is_ascii in _compressed_streams(file):
        file.seek(start)
        try:
            room -= _unpacked_length(_from_ascii(file) if is_ascii else _pieces(file), room)
        except (zlib.error, ValueError):
            problem = f"the PDF is damaged: the stream at byte {start} does not unpack"
            raise UnreadableError(problem) from None
        if room <= 0:
            return


def _blocks(file: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    """Each with its place in the file. The caller may move about in the file between them."""
    for start in range(0, file.seek(0, 2), MEGABYTE):
        file.seek(start)
        yield start, file.read(MEGABYTE + _OVERLAP)


def _compressed_streams(file: IO[bytes]) -> Iterator[tuple[int, bool]]:
    for start, block in _blocks(file):
        for stream in _STREAM.finditer(block):
            before = block[max(0, stream.start() - _OVERLAP) : stream.start()]
            filters = _COMPRESSED.search(before.rpartition(b" obj")[2])
            is_empty = block[stream.end() : stream.end() + 12].lstrip().startswith(b"endstream")
            if filters and not is_empty:
                yield start + stream.end(), bool(filters[1])


def _pieces(file: IO[bytes]) -> Iterator[bytes]:
    return iter(lambda: file.read(8192), b"")


def _from_ascii(file: IO[bytes]) -> Iterator[bytes]:
    """Python decodes ASCII85 slowly, so a long stream, which is a picture, is left alone."""
    text = b""
    for piece in _pieces(file):
        text += piece
        if b"~>" in text:
            yield base64.a85decode(text.partition(b"~>")[0].strip().removeprefix(b"<~"))
        if len(text) > _LONGEST_ASCII_STREAM or b"~>" in text:
            return


def _unpacked_length(pieces: Iterator[bytes], most: int) -> int:
    unpacker, length = zlib.decompressobj(), 0
    for piece in pieces:
        # Some writers leave out the end of the compressed data, and viewers do not mind.
        packed, end, _ = piece.partition(b"endstream")
        length += len(unpacker.decompress(packed.rstrip(b"\r\n") if end else packed))
        if end or unpacker.eof or length > most:
            break
    return length
