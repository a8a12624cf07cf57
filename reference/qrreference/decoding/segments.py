"""Step 1 backwards: from bits to segments, field by field (ISO/IEC 18004:2015, 7.4)."""

from functools import cache
from string import ascii_letters
from typing import Literal, NamedTuple, TypeAlias

from qrreference.bits import bytes_of_bits
from qrreference.charsets import kanji_code, kanji_value
from qrreference.segment import (
    ALPHANUMERIC,
    ALPHANUMERICS,
    BYTE,
    DATA_MODES,
    DIGITS,
    ECI,
    FNC1_SECOND,
    GROUP_BITS,
    KANJI,
    LARGEST_ECI,
    NUMERIC,
    STRUCTURED_APPEND,
    Segment,
    data_bit_length,
)
from qrreference.symbology import StreamFormat

Field: TypeAlias = Literal["mode", "count", "data", "header"]

_ALPHABETS = {NUMERIC: DIGITS, ALPHANUMERIC: ALPHANUMERICS}
_APPLICATION_INDICATORS = {*range(100), *(ord(letter) + 100 for letter in ascii_letters)}


class BadField(NamedTuple):
    field: Field
    bit: int
    """Where the field starts."""
    problem: str
    """What the segment has, such as "an unknown mode"."""
    expected: str
    actual: str


class Parse(NamedTuple):
    segments: list[Segment]
    ends: list[int]
    """The bit after each segment."""
    error: BadField | None
    """What is wrong with the segment that starts at bit `end`."""

    @property
    def end(self) -> int:
        return self.ends[-1] if self.ends else 0


def parse_segments(bits: str, stream: StreamFormat) -> Parse:
    """Read up to the terminator, which the end of the data may cut short, or to a bad field."""
    reader = _Reader(bits, stream)
    segments: list[Segment] = []
    ends: list[int] = []
    try:
        # Only the terminator is all zeros. In Micro QR it is as long as a mode and a count.
        while "1" in reader.peek(stream.terminator):
            segments.append(reader.segment())
            ends.append(reader.at)
    except _BadFieldError as error:
        return Parse(segments, ends, error.bad)
    return Parse(segments, ends, None)


class _BadFieldError(Exception):
    def __init__(
        self, field: Field, bit: int, problem: str, expected: object, actual: object
    ) -> None:
        self.bad = BadField(field, bit, problem, str(expected), str(actual))


class _Reader:
    def __init__(self, bits: str, stream: StreamFormat) -> None:
        self.bits, self.stream, self.at = bits, stream, 0

    def peek(self, width: int) -> str:
        return self.bits[self.at : self.at + width]

    def segment(self) -> Segment:
        mode = self._mode()
        if mode in DATA_MODES:
            return Segment(mode, self._characters(mode))
        if mode == ECI:
            return self._eci()
        if mode == STRUCTURED_APPEND:
            index, last, parity = (self._number(width, "header") for width in (4, 4, 8))
            return Segment(mode, values=(index, last + 1, parity))
        if mode == FNC1_SECOND:
            return Segment(mode, values=(self._application_indicator(),))
        return Segment(mode)

    def _mode(self) -> str:
        for mode, indicator in self.stream.indicators.items():
            if self.peek(len(indicator)) == indicator:
                self.at += len(indicator)
                return mode
        known = sorted(self.stream.indicators.values())
        expected, actual = f"one of {' '.join(known)}", self.peek(len(known[0]))
        raise _BadFieldError("mode", self.at, "an unknown mode", expected, actual)

    def _characters(self, mode: str) -> bytes:
        start = self.at
        count = self._number(self.stream.count_widths[mode], "count")
        length = data_bit_length(mode, count)
        bits = self.peek(length)
        if len(bits) < length:
            problem = f"a {mode} count of {count}, which overruns the data"
            expected, actual = f"at most {len(bits)} bits", f"{length} bits"
            raise _BadFieldError("count", start, problem, expected, actual)
        data = bytes_of_bits(bits) if mode == BYTE else _unpack(mode, bits, self.at)
        self.at += length
        return data

    def _eci(self) -> Segment:
        """Table 4: the prefixes 0, 10 and 110 start designators of one, two and three bytes."""
        start, prefix = self.at, self.peek(3)
        if "0" not in prefix:
            actual = prefix or "nothing"
            raise _BadFieldError("header", start, "a bad ECI prefix", "0, 10 or 110", actual)
        length = prefix.index("0") + 1
        self.at += length
        number = self._number(7 * length, "header")
        if number > LARGEST_ECI:
            expected = f"at most {LARGEST_ECI}"
            raise _BadFieldError("header", start, "too large an ECI", expected, number)
        return Segment.eci(number, length)

    def _application_indicator(self) -> int:
        start = self.at
        indicator = self._number(8, "header")
        if indicator not in _APPLICATION_INDICATORS:
            expected = "0-99, or a letter's ASCII code plus 100"
            raise _BadFieldError(
                "header", start, "a bad application indicator", expected, indicator
            )
        return indicator

    def _number(self, width: int, field: Field) -> int:
        digits = self.peek(width)
        if len(digits) < width:
            problem = "a field that the end of the data cuts off"
            raise _BadFieldError(field, self.at, problem, width, len(digits))
        self.at += width
        return int(digits, 2)


def _unpack(mode: str, bits: str, start: int) -> bytes:
    """The characters of a segment whose data starts at bit `start` of the stream."""
    width = GROUP_BITS[mode][-1]
    groups = [bits[at : at + width] for at in range(0, len(bits), width)]
    characters = [_characters_of(mode, group) for group in groups]
    if not all(characters):
        first = characters.index(b"")
        raise _out_of_range(mode, groups[first], start + first * width)
    return b"".join(characters)


@cache
def _characters_of(mode: str, group: str) -> bytes:
    """Nothing if the value of the group is out of range."""
    value = int(group, 2)
    if mode == KANJI:
        code = kanji_code(value)
        return b"" if kanji_value(code) is None else code.to_bytes(2)
    # A group is a number whose digits are the characters.
    alphabet = _ALPHABETS[mode]
    characters = []
    for _ in range(_count_in(mode, group)):
        value, digit = divmod(value, len(alphabet))
        characters.append(alphabet[digit])
    return b"" if value else bytes(reversed(characters))


def _count_in(mode: str, group: str) -> int:
    """How many characters a group holds. The last group of a segment may be short."""
    return GROUP_BITS[mode].index(len(group))


def _out_of_range(mode: str, group: str, bit: int) -> _BadFieldError:
    value = int(group, 2)
    if mode == KANJI:
        expected, actual = "8140-9FFC or E040-EBBF", f"{kanji_code(value):04X}"
        return _BadFieldError("data", bit, "a kanji out of range", expected, actual)
    largest = len(_ALPHABETS[mode]) ** _count_in(mode, group) - 1
    problem = f"a value out of range in {mode} mode"
    return _BadFieldError("data", bit, problem, f"at most {largest}", value)
