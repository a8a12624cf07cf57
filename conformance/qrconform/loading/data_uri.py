"""Files inside text: `data:` URIs and bare base64."""

import base64
import binascii
import re
from urllib.parse import unquote_to_bytes

from qrconform.errors import UnreadableError

_DATA_URI = re.compile(r"\s*data:([^,]{0,200}),", re.IGNORECASE)
_BASE64 = re.compile(r"[A-Za-z0-9+/_\-\s]{24,}")
_STANDARD_ALPHABET = bytes.maketrans(b"-_", b"+/")


def is_data_uri(text: str) -> bool:
    return _DATA_URI.match(text) is not None


def content_of(uri: str) -> bytes:
    """The type that the URI states is ignored, as an extension is."""
    header = _DATA_URI.match(uri)
    assert header
    content = unquote_to_bytes(uri[header.end() :].strip().encode("utf-8", "replace"))
    return from_base64(content) if header[1].lower().endswith("base64") else content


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
