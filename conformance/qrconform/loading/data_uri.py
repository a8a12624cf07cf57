"""Files inside text: `data:` URIs and bare base64."""

import base64
import binascii
import re
from urllib.parse import unquote_to_bytes

from qrconform.errors import UnreadableError
from qrconform.loading.formats import format_of
from qrconform.wording import quote

_SVG_TYPE = "image/svg+xml"
_DATA_URI = re.compile(r"\s*data:([^,]{0,200}),", re.IGNORECASE)
_BASE64 = re.compile(r"[A-Za-z0-9+/_\-\s]{24,}")
_STANDARD_ALPHABET = bytes.maketrans(b"-_", b"+/")


def is_data_uri(text: str) -> bool:
    return _DATA_URI.match(text) is not None


def content_of(uri: str) -> bytes:
    """As for a browser, the stated type matters only in whether it is that of SVG."""
    header = _DATA_URI.match(uri)
    assert header
    kind, (body, _, fragment) = header[1].lower(), uri[header.end() :].strip().partition("#")
    if ">" in fragment or "%3e" in fragment.lower():
        raise UnreadableError("the data: URI holds a #, at which a browser cuts it off; write %23")
    content = unquote_to_bytes(body.encode("utf-8", "replace"))
    content = from_base64(content) if kind.endswith("base64") else content
    if actual := _other_than_stated(content, kind):
        stated = quote(kind.partition(";")[0])
        problem = f"the data: URI says {stated} but holds {actual}, so a browser shows nothing"
        raise UnreadableError(problem)
    return content


def _other_than_stated(content: bytes, kind: str) -> str | None:
    if kind.startswith(_SVG_TYPE):
        return "another format" if format_of(content) else None
    is_svg = kind.startswith("image/") and not format_of(content) and b"<svg" in content
    return f"SVG, whose type is {_SVG_TYPE}" if is_svg else None


def start_of_base64(text: str) -> bytes:
    """The first bytes that the text stands for, or none if it does not start as base64."""
    match = _BASE64.match(text[:400])
    letters = "".join(match[0].split()) if match else ""
    return from_base64(letters[: len(letters) // 4 * 4].encode("ascii"))


def from_base64(text: bytes) -> bytes:
    letters = b"".join(text.split()).rstrip(b"=").translate(_STANDARD_ALPHABET)
    try:
        return base64.b64decode(letters + b"=" * (-len(letters) % 4), validate=True)
    except binascii.Error:
        raise UnreadableError("the base64 is damaged or cut off") from None
