"""Whatever a user or an encoder gives, as a document."""

import os
import re
import stat
import sys
import zlib
from pathlib import Path
from typing import TYPE_CHECKING

from qrconform.errors import UnreadableError
from qrconform.loading import data_uri, formats, limits
from qrconform.loading.documents import Document, Rendered, Single
from qrconform.loading.drawer import Stored
from qrconform.loading.raster.images import check_is_alone, still_image
from qrconform.loading.text import check_length, is_like_a_matrix, read_rows, read_text
from qrconform.model.loaded import Loaded
from qrconform.system.files import MEGABYTE, decode_text, read_limited

if TYPE_CHECKING:
    from PIL.Image import Image

_PROLOGUE = r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE svg[^\[>]*(?:\[.*?\]\s*)?>)*+"
_SVG_ROOT = r"<(\w{1,20}:)?svg[\s>/]"
_SVG = re.compile(_PROLOGUE + _SVG_ROOT, re.DOTALL)
_HTML = re.compile(
    _PROLOGUE + r"<(!doctype html|html|head|meta|title|style|body|div|p|h\d|a|span|table|center"
    r"|figure|section|main|picture|img)[\s>/]",
    re.DOTALL | re.IGNORECASE,
)
_PICTURE_TAG = re.compile(r"<(img|svg)\s", re.IGNORECASE)
_DEEPEST_WRAPPING = 3
_OUR_FOOTER = "<footer>Made by qrconform "
_PICTURE_EXTENSIONS = re.compile(
    r"\.(a?png|jpe?g|jfif|gif|bmp|webp|avif|tiff?|p[bgp]m|ico|svgz?|pdf|e?ps)", re.IGNORECASE
)


def open_document(source: object) -> Document:
    """Rows, a NumPy array, a Pillow image, a file's bytes or its text, or a path."""
    if path := path_of(source):
        stored = paged_file(path)
        return Rendered(*stored) if stored else open_bytes(read_limited(path, limits.FILE_BYTES))
    if isinstance(source, str):
        return open_text(source)
    if isinstance(source, bytes | bytearray) or (
        isinstance(source, memoryview) and source.ndim == 1
    ):
        return open_bytes(bytes(source))
    pillow = sys.modules.get("PIL.Image")
    # python-qrcode hands out its Pillow image in a wrapper.
    image = source.get_image() if hasattr(source, "get_image") else source
    return _single(image) if pillow and isinstance(image, pillow.Image) else open_rows(source)


def open_bytes(data: bytes, depth: int = 0) -> Document:
    kind = formats.format_of(data)
    if kind == "gzip":
        return _unwrapped(_gunzipped(data), depth)
    if kind:
        check_is_alone(data, kind)
        if kind in formats.COMMON_PICTURES and (image := still_image(data, kind)):
            from qrconform.loading.raster.frames import page_in_file

            return Single(page_in_file(image, data))
        return Rendered(kind, data)
    if refusal := formats.refusal_of(data):
        raise UnreadableError(refusal)
    check_length(len(data), limits.MARKUP_CHARACTERS)
    try:
        text = decode_text(data)
    except UnreadableError as error:
        # Markup may be in any code page, and its shapes are ASCII in all of them.
        if _markup_kind(text := data.decode("latin-1")) is None:
            problem = f"it is not an image of a supported format, and {error}"
            raise UnreadableError(problem) from None
    return open_text(text, depth)


def open_text(text: str, depth: int = 0) -> Document:
    check_length(len(text), limits.MARKUP_CHARACTERS)
    text = text.lstrip("\ufeff")
    if not text.strip():
        raise UnreadableError("it is empty")
    if (content := _wrapped_in(text)) is not None:
        return _unwrapped(content, depth)
    if kind := _markup_kind(text):
        return Rendered(kind, text)
    # Some formats are text, and an encoder may well return them as a string.
    data = text.encode("utf-8", "replace")
    if kind := formats.format_of(data):
        return open_bytes(data, depth)
    if refusal := formats.refusal_of(data):
        raise UnreadableError(refusal)
    return _single(read_text(text))


def open_rows(rows: object) -> Document:
    return _single(read_rows(rows))


def path_of(source: object) -> Path | None:
    """A string is a path unless it cannot well be one."""
    if isinstance(source, os.PathLike):
        return Path(os.fsdecode(source))
    if not isinstance(source, str) or not source or "\n" in source or "\r" in source:
        return None
    is_content = source.lstrip("\ufeff \t").startswith(("<", "[", "{", "(")) or _is_wrapped(source)
    return None if is_content and not os.path.lexists(source) else Path(source)


def paged_file(path: Path) -> tuple[str, Stored] | None:
    """For a PDF or a TIFF, which is left on disk: its format, and what the renderer opens."""
    try:
        status = path.stat()
        kind = formats.format_of(_start_of(path)) if stat.S_ISREG(status.st_mode) else None
        # Such a name means another file in another process.
        if kind not in ("PDF", "Tiff") or (real := path.resolve()).is_relative_to("/dev/fd"):
            return None
    except (OSError, ValueError):
        return None
    if status.st_size > limits.PAGED_FILE_BYTES:
        limit = limits.PAGED_FILE_BYTES // MEGABYTE
        raise UnreadableError(f"the file is larger than the limit of {limit} MB")
    return kind, Stored(real, (status.st_ino, status.st_size, status.st_mtime_ns))


def is_meant_for_us(path: Path) -> bool:
    """Whether a file is a picture, a document or a matrix, even one that cannot be read."""
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            return False
        data = _start_of(path, limits.MATRIX_CHARACTERS)
    except OSError:
        return True
    if not data.strip() or data.startswith(b"version https://git-lfs"):
        # There is no content to go by, where a picture was to be.
        return _PICTURE_EXTENSIONS.fullmatch(path.suffix) is not None
    return _is_recognised(data)


def is_our_report(path: Path) -> bool:
    """Whether it is an HTML report, whose pictures of faulty symbols nobody ships."""
    try:
        with path.open("rb") as file:
            file.seek(max(0, path.stat().st_size - formats.HEAD_BYTES))
            return _OUR_FOOTER.encode() in file.read()
    except OSError:
        return False


def _is_recognised(data: bytes) -> bool:
    kind = formats.format_of(data)
    if kind == "gzip":
        try:
            inner = _gunzipped(data, formats.HEAD_BYTES)
        except UnreadableError:
            return False
        return formats.format_of(inner) != "gzip" and _is_recognised(inner)
    if kind or formats.refusal_of(data, documents_only=True):
        return True
    try:
        text = decode_text(data)
    except UnreadableError:
        text = data.decode("utf-8", "ignore") if b"\xe2\x96" in data else data.decode("cp437")
    is_text = "\0" not in text.rstrip("\0")
    return is_text and bool(_markup_kind(text) or _is_wrapped(text) or is_like_a_matrix(text))


def _start_of(path: Path, length: int = formats.HEAD_BYTES) -> bytes:
    with path.open("rb") as file:
        return file.read(length)


def _markup_kind(text: str) -> str | None:
    if "<" not in text:
        return None
    if _SVG.match(text):
        return "SVG"
    if _HTML.match(text):
        return "HTML"
    # What a program printed before its SVG makes a damaged SVG, not some other text.
    if text.rstrip().endswith("</svg>") and re.search(_SVG_ROOT, text):
        return "SVG"
    return "HTML" if text.lstrip().startswith("<") and _PICTURE_TAG.search(text) else None


def _is_wrapped(text: str) -> bool:
    bare = text.lstrip("\ufeff \t\r\n\"'")
    if data_uri.is_data_uri(bare):
        return bare[5:].lower().startswith(("image/", "application/", "text/", ";", ","))
    start = data_uri.start_of_base64(bare)
    return bool(formats.format_of(start)) or start.lstrip().startswith((b"<svg", b"<?xml"))


def _wrapped_in(text: str) -> bytes | None:
    """The file in a data: URI or in base64, which may have been copied with its quotes."""
    if not _is_wrapped(text):
        return None
    bare = text.strip().strip("\"'")
    if data_uri.is_data_uri(bare):
        return data_uri.content_of(bare)
    return data_uri.from_base64(bare.encode("utf-8", "replace"))


def _unwrapped(content: bytes, depth: int) -> Document:
    if depth >= _DEEPEST_WRAPPING:
        raise UnreadableError(f"it is packed more than the limit of {_DEEPEST_WRAPPING} times")
    return open_bytes(content, depth + 1)


def _gunzipped(data: bytes, start_only: int = 0) -> bytes:
    unpacker = zlib.decompressobj(zlib.MAX_WBITS | 16)
    try:
        content = unpacker.decompress(data, start_only or limits.MARKUP_CHARACTERS + 1)
    except zlib.error:
        raise UnreadableError("the gzip file is damaged") from None
    if not start_only and not (unpacker.eof and not unpacker.unused_data.strip(b"\0")):
        limit = limits.MARKUP_CHARACTERS // MEGABYTE
        raise UnreadableError(f"the gzip file is cut off, or holds over {limit} MB; unpack it")
    return content


def _single(content: "Loaded | Image") -> Document:
    if isinstance(content, Loaded):
        return Single(content)
    from qrconform.loading.raster.viewing import page_of

    has_frames = getattr(content, "is_animated", False)
    return Single(page_of(content, not_judged=("the image's other frames",) if has_frames else ()))
