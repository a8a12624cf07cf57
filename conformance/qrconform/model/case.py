"""The vector format. vectors/schema.json is made from these types."""

import hashlib
from typing import Annotated, TypeAlias

import msgspec

from qrconform.model.request import Hex, Level, Mask, Mode, Request, bytes_of_hex, version_name

VECTOR_FORMAT = 1
LONGEST_PAYLOAD = 200_000

Bits: TypeAlias = Annotated[str, msgspec.Meta(pattern="^[01 ]*$")]
Rows: TypeAlias = Annotated[
    tuple[Annotated[str, msgspec.Meta(pattern="^[01]+$")], ...], msgspec.Meta(min_length=1)
]
Digest: TypeAlias = Annotated[
    str,
    msgspec.Meta(pattern="^[0-9a-f]{16}$", description="The first 16 hex digits of a SHA-256."),
]


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


class _Record(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, kw_only=True):
    pass


class Character(_Record):
    character: str
    code_point: str
    modes: list[Mode]
    bits: Bits


class BitLength(_Record):
    versions: str
    bits: int
    codewords: int


class StreamPart(_Record):
    item: str
    bits: Bits
    sum: int


class BlockStructure(_Record):
    data_codewords: int
    short_blocks: int
    long_blocks: int
    data_per_short_block: int
    ecc_per_block: int


class Erratum(_Record):
    where: str
    printed: str
    correct: str


class MaskRow(_Record):
    """The finished symbol under one mask."""

    mask: Mask
    penalties: tuple[int, int, int, int, int] | None = None
    """Runs, boxes, finder-like patterns, balance and total, in the article's reading."""
    dark: int | None = None
    matrix: Rows | None = None


class Expectation(_Record):
    """The choices that the vector's values depend on, and then the values of each stage."""

    refused: bool = False
    version: int | str | None = None
    level: Level | None = None
    segments: list[str] | None = None
    """Such as "eci 26" or "byte 17": the mode, then the count or the header's numbers."""
    mask: Mask | None = None

    characters: list[Character] | None = None
    modes: list[Mode] | None = None
    """Those that hold the whole text."""
    bit_lengths: list[BitLength] | None = None
    capacities: dict[int, tuple[int, int, int, int]] | None = None
    """For each version, the data codewords at L, M, Q and H."""
    stream: list[StreamPart] | None = None
    blocks: BlockStructure | None = None

    segment_bits: Bits | None = None
    data: Hex | None = None
    ecc: list[Hex] | None = None
    codewords: Hex | None = None
    codewords_digest: Digest | None = None
    matrix: Rows | None = None
    matrix_digest: Digest | None = None
    """Of the rows joined with nothing between them, as ASCII."""
    masks: list[MaskRow] = []
    totals_by_reading: dict[str, list[float]] = {}
    """The penalty total of each mask, under each reading of the rules."""
    parity: int | None = None
    errata: list[Erratum] = []

    def __post_init__(self) -> None:
        if self.version is not None:
            self.version = version_name(self.version)
        for field, digits in ("data", self.data), ("codewords", self.codewords):
            bytes_of_hex(digits or "", field)
        for digits in self.ecc or ():
            bytes_of_hex(digits, "ecc")
        for rows in self.matrix, *(row.matrix for row in self.masks):
            if len(set(map(len, rows or ()))) > 1:
                raise ValueError("the rows of `matrix` differ in length")


class Case(Request, forbid_unknown_fields=True, kw_only=True):
    """A request, with a name and what is known about the right answer."""

    id: Annotated[str, msgspec.Meta(max_length=200)] = ""
    length: Annotated[int, msgspec.Meta(ge=0, le=LONGEST_PAYLOAD)] | None = None
    """Repeat or cut `text` to this many characters, or `data` to this many bytes."""
    any_level: bool = False
    """Use another level if the encoder lacks this one, as a case with no level does."""
    source: str | None = None
    hunts: str | None = None
    expect: Expectation | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if sum(each is not None for each in (self.text, self.data, self.segments)) != 1:
            raise ValueError("a case needs exactly one of `text`, `data` and `segments`")
        if len(self.text or self.data or "") > LONGEST_PAYLOAD:
            raise ValueError(f"`text` and `data` are limited to {LONGEST_PAYLOAD} characters")
        if self.length and not (self.text or self.data):
            raise ValueError("`length` needs a `text` or `data` to repeat")
        if self.segments is not None and {"mode", "eci", "fnc1", "parts"} & set(self.pins):
            raise ValueError("`segments` cannot be combined with `mode`, `eci`, `fnc1` or `parts`")
        if not self.id.isprintable():
            raise ValueError("`id` must be printable")
        if (
            self.text
            and not self.text.isascii()
            and self.text.encode(errors="ignore").decode() != self.text
        ):
            raise ValueError("`text` holds half a surrogate pair")

    @property
    def request(self) -> Request:
        request = Request(**{field: getattr(self, field) for field in Request.__struct_fields__})
        if self.length is not None and self.text:
            request.text = _fill(self.text, self.length)
        elif self.length is not None and self.data:
            request.data = _fill(self.data, 2 * self.length)
        return request


def _fill(text: str, length: int) -> str:
    return (text * (length // len(text) + 1))[:length]


class VectorFile(_Record, kw_only=True):
    format: int = VECTOR_FORMAT
    source: str | None = None
    """Where the values come from, for cases that do not say."""
    hunts: str | None = None
    """The bug that the cases look for, for those that do not say."""
    texts: dict[str, str] = {}
    """A place for long texts that cases share through YAML anchors."""
    cases: list[Case]
