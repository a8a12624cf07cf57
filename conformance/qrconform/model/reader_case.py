"""The vector format for readers. vectors/readers/schema.json is made from these types."""

from typing import Annotated, Literal, TypeAlias

import msgspec

from qrconform.model.case import VECTOR_FORMAT, Bits, Digest
from qrconform.model.reader_picture import NoSymbol, Picture
from qrconform.model.request import (
    Eci,
    Hex,
    Level,
    Mask,
    Mode,
    SegmentSpec,
    Symbology,
    bytes_of_hex,
    version_name,
)
from qrreference import Segment

LONGEST_PAYLOAD = 7089
"""The digits that the largest symbol holds."""
_BESIDE_NO_SYMBOL = {"id", "no_symbol", "source", "hunts", "expect"}

Natural: TypeAlias = Annotated[int, msgspec.Meta(ge=0, le=2**32)]
Length: TypeAlias = Annotated[int, msgspec.Meta(ge=0, le=LONGEST_PAYLOAD)]
Change: TypeAlias = Annotated[int, msgspec.Meta(ge=1, le=255)]
Place: TypeAlias = Literal["anywhere", "data", "check", "ends"]
WrongBits: TypeAlias = tuple[tuple[Natural, ...], ...]
"""For each copy of a word, the bits to invert. Bit 0 is the lowest."""


class _Record(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, kw_only=True):
    pass


def repeated(content: str | bytes, length: int | None) -> str | bytes:
    if length is None:
        return content
    if not content and length:
        raise ValueError("`length` needs a `text` or `data` to repeat")
    return (content * (length // max(len(content), 1) + 1))[:length]


class ReaderSegment(SegmentSpec, frozen=True):
    """One segment or header."""

    length: Length | None = None
    """Repeat or cut `text` to this many characters, or `data` to this many bytes."""

    def to_segment(self) -> Segment:
        if self.length is None:
            return super().to_segment()
        if self.data is None:
            text = repeated(self._needed("text"), self.length)
            return SegmentSpec(self.mode, text=str(text)).to_segment()
        data = repeated(bytes_of_hex(self.data, "data"), self.length)
        assert isinstance(data, bytes)
        return SegmentSpec(self.mode, data=data.hex()).to_segment()


class Damage(_Record):
    """What is done to the finished symbol. Blocks, codewords and bits count from 0."""

    errors: Natural = 0
    """This many codewords are changed in each block."""
    place: Place = "anywhere"
    block: Natural | None = None
    """The only block that gets the `errors`."""
    seed: Natural = 0
    """Picks which codewords are changed, and how."""
    codewords: tuple[tuple[Natural, Natural, Change], ...] = ()
    """In place of `errors`: a block, a codeword in it (data first), and a value to XOR in."""
    format: WrongBits = ()
    version: WrongBits = ()

    def __post_init__(self) -> None:
        if self.errors and self.codewords:
            raise ValueError("give either `errors` or `codewords`")
        if not self.errors and (self.place, self.block, self.seed) != ("anywhere", None, 0):
            raise ValueError("`place`, `block` and `seed` need `errors`")


class ReaderExpectation(_Record):
    """The right answer. It follows from the symbol, and a file that states another is refused."""

    data: Hex | None = None
    """The bytes to return, without the indicator of FNC1 in second position."""
    digest: Digest | None = None
    """Of those bytes."""
    refused: bool = False
    """The symbol is invalid, or damaged past the guarantee."""
    unsure: bool = False
    """The standard may not ask a reader for this, so no answer to it is an error."""

    def __post_init__(self) -> None:
        if self.data is not None:
            self.data = bytes_of_hex(self.data, "data").hex()


class ReaderCase(_Record, kw_only=True):
    """A symbol to show. The reference encoder makes the choices that are left out."""

    id: Annotated[str, msgspec.Meta(max_length=200)] = ""
    text: Annotated[str, msgspec.Meta(max_length=LONGEST_PAYLOAD)] | None = None
    data: Hex | None = None
    segments: tuple[ReaderSegment, ...] | None = None
    bits: Bits | None = None
    """The bit stream itself, which is padded if it leaves room. It needs a `version`."""
    no_symbol: NoSymbol | None = None
    """In place of any content, a picture that holds no symbol."""
    length: Length | None = None
    """Repeat or cut `text` to this many characters, or `data` to this many bytes."""
    mode: Mode | None = None
    eci: Eci | None = None
    fnc1: str | None = None
    any_mode: bool = False
    """The data does not matter: a reader that lacks its mode gets other data."""

    symbology: Symbology | None = None
    version: int | str | None = None
    level: Level | None = None
    mask: Mask | None = None

    damage: Damage | None = None
    mirrored: bool = False
    """Rows and columns change places, before any turn."""
    turn: Literal[0, 90, 180, 270] = 0
    """Degrees clockwise."""
    reversed: bool = False
    """Light on dark, the quiet zone included."""
    picture: Picture | None = None
    """Without it, a symbol that is refused at 4 pixels a module is shown at other scales."""

    source: str | None = None
    hunts: str | None = None
    expect: ReaderExpectation | None = None

    def __post_init__(self) -> None:
        payloads = self.text, self.data, self.segments, self.bits, self.no_symbol
        if sum(each is not None for each in payloads) != 1:
            raise ValueError(
                "a case needs exactly one of `text`, `data`, `segments` and `bits`, or `no_symbol`"
            )
        if self.no_symbol and (extra := msgspec.to_builtins(self).keys() - _BESIDE_NO_SYMBOL):
            raise ValueError(f"`{min(extra)}` does not go with `no_symbol`")
        is_written_out = self.segments is not None or self.bits is not None
        if is_written_out and {self.length, self.mode, self.eci, self.fnc1} != {None}:
            raise ValueError("`length`, `mode`, `eci` and `fnc1` go only with `text` or `data`")
        if self.bits is not None and self.version is None:
            raise ValueError("`bits` needs a `version`")
        if self.version is not None:
            self.version = version_name(self.version)
        if not self.id.isprintable():
            raise ValueError("`id` must be printable")

    @property
    def content(self) -> str | bytes:
        """The text or the bytes. Empty when segments or bits take their place."""
        content = self.text or "" if self.data is None else bytes_of_hex(self.data, "data")
        return repeated(content, self.length)


class ReaderFile(_Record, kw_only=True):
    format: int = VECTOR_FORMAT
    reader: bool
    """True: it tells these cases from those for encoders."""
    source: str | None = None
    """Where the values come from, for cases that do not say."""
    hunts: str | None = None
    """The bug that the cases look for, for those that do not say."""
    texts: dict[str, str] = {}
    """A place for long texts that cases share through YAML anchors."""
    cases: list[ReaderCase]
