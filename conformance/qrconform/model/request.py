"""A request: what an encoder is asked to put in a symbol, and what is pinned."""

from typing import Annotated, Any, Literal, TypeAlias

import msgspec

from qrconform.wording import count, hex_bytes, quote
from qrreference import EncodeError, Segment, Symbol, encode
from qrreference.segment import LARGEST_ECI, MOST_PARTS
from qrreference.symbologies import VERSION_NAMED

Level: TypeAlias = Literal["L", "M", "Q", "H"]
Mode: TypeAlias = Literal["numeric", "alphanumeric", "byte", "kanji"]
Symbology: TypeAlias = Literal["qr", "micro", "rmqr"]
Mask: TypeAlias = Annotated[int, msgspec.Meta(ge=0, le=7)]
Eci: TypeAlias = Annotated[int, msgspec.Meta(ge=0, le=LARGEST_ECI)]
Hex: TypeAlias = Annotated[str, msgspec.Meta(description="Bytes as pairs of hex digits.")]

PINS = ("version", "mask", "mode", "data", "eci", "segments", "fnc1", "parts", "symbology")
FIELDS = ("level", *PINS)
"""What an encoder may accept besides `text`."""


def bytes_of_hex(digits: str, field: str) -> bytes:
    try:
        return bytes.fromhex(digits)
    except ValueError:
        raise ValueError(f"`{field}` must be pairs of hex digits, not {quote(digits)}") from None


def version_name(version: int | str) -> int | str:
    """7 for "7", "M3" for "m3", "R11x27" for "r11X27"."""
    name = str(version).strip().capitalize()
    found = int(name) if name.isascii() and name.isdigit() and len(name) < 4 else name
    if found not in VERSION_NAMED:
        raise ValueError(
            f"`version` must be 1 to 40, M1 to M4 or an rMQR size like R11x27, not {quote(name)}"
        )
    return found


class SegmentSpec(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True, frozen=True):
    """One explicit segment or header."""

    mode: Mode | Literal["eci", "fnc1", "structured-append"]
    text: str | None = None
    """The characters as written. In byte mode they stand for their UTF-8 bytes."""
    data: Hex | None = None
    eci: Eci | None = None
    fnc1: str | None = None
    index: int | None = None
    total: int | None = None
    parity: int | None = None

    def __post_init__(self) -> None:
        self.to_segment()

    def to_segment(self) -> Segment:
        if self.mode == "eci":
            return Segment.eci(self._needed("eci"))
        if self.mode == "fnc1":
            return Segment.fnc1(self._needed("fnc1"))
        if self.mode == "structured-append":
            return Segment.structured_append(*map(self._needed, ("index", "total", "parity")))
        content = self._needed("text") if self.data is None else bytes_of_hex(self.data, "data")
        if self.mode == "byte" and isinstance(content, str):
            content = content.encode()
        made: Segment = getattr(Segment, self.mode)(content)
        return made

    def _needed(self, field: str) -> Any:
        if (value := getattr(self, field)) is None:
            raise EncodeError(f"a segment of mode {self.mode} needs `{field}`")
        return value


class Request(msgspec.Struct, omit_defaults=True, kw_only=True):
    """A field left as None is the encoder's to choose."""

    text: str | None = None
    data: Hex | None = None
    segments: tuple[SegmentSpec, ...] | None = None
    level: Level | None = None
    version: int | str | None = None
    mask: Mask | None = None
    mode: Mode | None = None
    eci: Eci | None = None
    fnc1: str | None = None
    parts: Annotated[int, msgspec.Meta(ge=2, le=MOST_PARTS)] | None = None
    symbology: Symbology | None = None

    def __post_init__(self) -> None:
        if self.data is not None:
            self.data = bytes_of_hex(self.data, "data").hex()
        if self.fnc1 is not None:
            Segment.fnc1(self.fnc1)
        if self.version is not None:
            self.version = version_name(self.version)
            if self.symbology not in (None, self.family):
                raise ValueError(f"`version` {self.version} is not of `symbology` {self.symbology}")

    @property
    def family(self) -> str:
        """The symbology that the request means, whether or not it names it."""
        if self.version is not None:
            return VERSION_NAMED[self.version].symbology.name
        return self.symbology or "qr"

    @property
    def pins(self) -> list[str]:
        return [field for field in PINS if getattr(self, field) is not None]

    @property
    def content(self) -> str | bytes:
        """The text or the bytes. Empty when explicit segments take their place."""
        if self.segments is not None:
            return ""
        return self.text or "" if self.data is None else bytes.fromhex(self.data)

    @property
    def explicit_segments(self) -> tuple[Segment, ...] | None:
        return None if self.segments is None else tuple(s.to_segment() for s in self.segments)

    @property
    def size(self) -> int:
        return len(self.content) + sum(len(s.data) for s in self.explicit_segments or ())

    @property
    def size_as_example(self) -> float:
        """The empty text is a poor example of a fault that one character shows too."""
        return self.size or 1.5

    def encoded(self) -> Symbol:
        """By the reference, as one symbol. Raises EncodeError."""
        return encode(
            self.content,
            self.level,
            self.version,
            self.mask,
            self.mode,
            eci=self.eci,
            fnc1=self.fnc1,
            segments=self.explicit_segments,
            symbology=self.symbology,
        )

    def describe(self) -> str:
        """One short line that is safe to print."""
        content = self.content
        if self.segments is not None:
            payload = count(len(self.segments), "segment")
        elif isinstance(content, bytes):
            payload = f"{count(len(content), 'byte')} {hex_bytes(content, 12)}".strip()
        else:
            payload = quote(content)
        shown = [field for field in FIELDS if field not in ("data", "segments")]
        options = ((field, getattr(self, field)) for field in shown)
        return ", ".join([payload, *(f"{k} {v}" for k, v in options if v is not None)])
