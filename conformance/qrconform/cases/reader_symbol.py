"""A symbol for a reader: every choice made, its damage, and the way that it lies."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from qrconform.cases.damage import Error, error_modules, errors_of, format_word, version_word
from qrconform.cases.describing import describe_bits, describe_errors, describe_segments
from qrconform.cases.picture_kinds import optional_kinds
from qrconform.checks.payload import Piece, bytes_of, pieces_of
from qrconform.model.reader_case import Damage, ReaderCase, WrongBits
from qrconform.model.reader_picture import QUIET_ZONE, Picture
from qrconform.model.results import Seen
from qrconform.model.settings import Feature
from qrreference import DecodeError, Segment, encode
from qrreference.decoding.information import CORRECTABLE_BITS
from qrreference.decoding.stream import bad_headers, read_segments
from qrreference.grid import Modules
from qrreference.options import check_options
from qrreference.segment import ECI, FNC1_FIRST, FNC1_SECOND, STRUCTURED_APPEND
from qrreference.step2_version import bit_length
from qrreference.step3_padding import concatenate, pad
from qrreference.step4_blocks import add_error_correction, interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place
from qrreference.step7_masks import finish
from qrreference.symbology import Capacity, Version

FEATURE_OF_HEADER: dict[str, Feature] = {
    ECI: "eci",
    FNC1_FIRST: "fnc1",
    FNC1_SECOND: "fnc1",
    STRUCTURED_APPEND: "structured-append",
}


@dataclass(frozen=True)
class ReaderSymbol:
    version: Version
    level: str
    mask: int
    segments: tuple[Segment, ...]
    bits: str | None = None
    """The bit stream, if it was written out. The segments are then what it holds."""
    flaw: str | None = None
    """What makes the bit stream invalid."""

    errors: tuple[Error, ...] = ()
    wrong_format: WrongBits = ()
    wrong_version: WrongBits = ()

    mirrored: bool = False
    turn: int = 0
    reversed: bool = False
    picture: Picture | None = None

    @property
    def capacity(self) -> Capacity:
        return self.version.capacities[self.level]

    @property
    def pair(self) -> str:
        return f"{self.version.name}-{self.level}"

    @cached_property
    def pieces(self) -> list[Piece]:
        return pieces_of(self.segments)

    @cached_property
    def data(self) -> bytes:
        """What a reader should return."""
        return bytes_of(self.pieces)

    @property
    def modes(self) -> tuple[str, ...]:
        """Data modes and headers, each once."""
        return tuple(dict.fromkeys(segment.mode for segment in self.segments))

    @property
    def features(self) -> list[Feature]:
        """The optional features that a reader needs for it."""
        needed = [FEATURE_OF_HEADER[mode] for mode in self.modes if mode in FEATURE_OF_HEADER]
        if self.mirrored:
            needed.append("mirrored")
        if self.reversed:
            needed.append("reversed")
        if self.picture:
            needed += optional_kinds(self.picture)
        return list(dict.fromkeys(needed))

    @property
    def spare_bits(self) -> int:
        """What the segments leave of the capacity."""
        return self.capacity.data_bits - bit_length(self.segments, self.version.stream)

    @property
    def most_errors(self) -> int:
        """In any one block."""
        return max(Counter(error.block for error in self.errors).values(), default=0)

    @property
    def is_damaged(self) -> bool:
        return bool(self.errors or any(self.wrong_format) or any(self.wrong_version))

    @property
    def is_upright(self) -> bool:
        return not (self.mirrored or self.turn or self.reversed)

    @property
    def clean(self) -> "ReaderSymbol":
        """The undamaged twin."""
        return replace(self, errors=(), wrong_format=(), wrong_version=())

    @property
    def upright(self) -> "ReaderSymbol":
        return replace(self, mirrored=False, turn=0, reversed=False)

    @property
    def plain(self) -> "ReaderSymbol":
        """Undamaged, upright, and with no picture of its own."""
        return replace(self.clean.upright, picture=None)

    @cached_property
    def others(self) -> list["ReaderSymbol"]:
        """The further symbols of its picture. They are QR Code, and lie as it does."""
        texts = self.picture.others if self.picture else ()
        made = (encode(text, self.level) for text in texts)
        return [
            ReaderSymbol(
                m.spec, m.level, m.mask, m.segments, mirrored=self.mirrored, turn=self.turn
            )
            for m in made
        ]

    @property
    def size(self) -> tuple[int, int]:
        """The width and height in modules, as it lies."""
        width, height = self.version.width, self.version.height
        return (height, width) if self.mirrored != bool(self.turn % 180) else (width, height)

    def places_in_picture(self) -> Iterator[tuple["ReaderSymbol", int]]:
        """Each symbol, and how many modules it lies to the right of the first."""
        x = 0
        for each in self, *self.others:
            yield each, x
            x += each.size[0] + 2 * QUIET_ZONE

    def canvas_size(self, picture: Picture) -> tuple[int, int]:
        """In modules, before any tilt."""
        top, right, bottom, left = picture.margins
        corners = [(x + each.size[0], each.size[1]) for each, x in self.places_in_picture()]
        width, height = map(max, zip(*corners, strict=True))
        return left + width + right, top + height + bottom

    def without(self, feature: Feature) -> "ReaderSymbol":
        if self.picture and feature in optional_kinds(self.picture):
            return replace(self, picture=None)
        if feature == "mirrored":
            return replace(self, mirrored=False)
        if feature == "reversed":
            return replace(self, reversed=False)
        return self.holding(*(s for s in self.segments if FEATURE_OF_HEADER.get(s.mode) != feature))

    def holding(self, *segments: Segment) -> "ReaderSymbol":
        return replace(self, segments=segments, bits=None, flaw=None)

    @cached_property
    def rows(self) -> tuple[str, ...]:
        """Upright, and with the damage."""
        version, level = self.version, self.level
        bits = concatenate(self.segments, version) if self.bits is None else self.bits
        blocks = add_error_correction(pad(bits, version, level).codewords, self.capacity)
        unmasked = function_patterns(version).dark | place(interleave(blocks), version, level)
        return version.grid.rows(finish(unmasked, version, level, self.mask) ^ self.damage)

    @property
    def damage(self) -> Modules:
        """The modules that are inverted."""
        version = self.version
        positions = format_word(version).positions(self.wrong_format)
        positions += version_word(version).positions(self.wrong_version)
        in_codewords = error_modules(self.errors, version, self.level) if self.errors else 0
        return version.grid.of(positions) | in_codewords

    def seen(self, rendered: bool) -> Seen:
        symbology = self.version.symbology.name
        return Seen(symbology, self.version.name, self.level, self.mask, self.modes, rendered)

    def describe(self) -> str:
        """One short line that is safe to print."""
        parts = [
            self.describe_data(),
            f"version {self.version.name}, level {self.level}, mask {self.mask}",
            self.describe_damage(),
            *self.describe_lie(),
            *(self.picture.describe() if self.picture else ()),
        ]
        return ", ".join(filter(None, parts))

    def describe_data(self) -> str:
        return "an invalid bit stream" if self.flaw else describe_segments(self.segments)

    def describe_damage(self) -> str:
        parts = []
        if blocks := Counter(error.block for error in self.errors):
            parts.append(describe_errors(blocks, self.capacity))
        for name, copies in ("format", self.wrong_format), ("version", self.wrong_version):
            parts += describe_bits(name, copies, self.version.symbology.name != "micro")
        return ", ".join(parts)

    def describe_lie(self) -> list[str]:
        turned = [f"turned {self.turn} degrees"] if self.turn else []
        return ["mirrored"] * self.mirrored + turned + ["reversed"] * self.reversed


def symbol_of(case: ReaderCase) -> ReaderSymbol:
    """Raises ValueError, which says why the case makes no symbol."""
    symbol = _written_out(case) if case.bits is not None else _encoded(case)
    damage = case.damage or Damage()
    for word, wrong in (
        (format_word(symbol.version), damage.format),
        (version_word(symbol.version), damage.version),
    ):
        word.positions(wrong)
        if any(word.distance_to_another(bits) <= CORRECTABLE_BITS for bits in wrong):
            raise ValueError(
                f"`{word.name}` leaves a copy within {CORRECTABLE_BITS} bits of another valid "
                "word, so the case has no one right answer"
            )
    return replace(
        symbol,
        errors=errors_of(damage, symbol.capacity),
        wrong_format=damage.format,
        wrong_version=damage.version,
        mirrored=case.mirrored,
        turn=case.turn,
        reversed=case.reversed,
        picture=case.picture,
    )


def _encoded(case: ReaderCase) -> ReaderSymbol:
    segments = None if case.segments is None else tuple(s.to_segment() for s in case.segments)
    level, versions, masks = check_options(case.symbology, case.version, case.level, case.mask)
    symbol = None
    if segments is not None and len(versions) == len(masks) == 1:
        symbol = ReaderSymbol(versions[0], level, masks[0], segments)
    # Encoding makes the open choices, and says what would fit if the segments do not.
    if symbol is None or symbol.spare_bits < 0:
        made = encode(
            case.content,
            case.level,
            case.version,
            case.mask,
            case.mode,
            eci=case.eci,
            fnc1=case.fnc1,
            segments=segments,
            symbology=case.symbology,
        )
        symbol = ReaderSymbol(made.spec, made.level, made.mask, made.segments)
    concatenate(symbol.segments, symbol.version)  # It refuses what would end the stream early.
    flaw = next((header.problem for header in bad_headers(symbol.segments)), None)
    return replace(symbol, flaw=flaw)


def _written_out(case: ReaderCase) -> ReaderSymbol:
    level, (version,), masks = check_options(case.symbology, case.version, case.level, case.mask)
    bits, room = str(case.bits).replace(" ", ""), version.capacities[level].data_bits
    if len(bits) > room:
        raise ValueError(f"`bits` has {len(bits)} bits, but {version.name}-{level} holds {room}")
    try:
        segments, _ = read_segments(pad(bits, version, level).bits, version, level)
    except DecodeError as error:
        return ReaderSymbol(
            version, level, masks[0], (), bits, flaw=error.reason.partition(" (")[0]
        )
    return ReaderSymbol(version, level, masks[0], tuple(segments), bits)
