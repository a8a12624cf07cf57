"""Steps 3 and 1 in reverse: from data bits to segments."""

from dataclasses import dataclass, field

from qrconform.model.findings import Finding, finding
from qrreference import Segment
from qrreference.bits import bytes_of_bits
from qrreference.charsets import kanji_value
from qrreference.segment import (
    ALPHANUMERIC,
    ALPHANUMERICS,
    BYTE,
    DATA_MODES,
    ECI,
    FNC1_SECOND,
    GROUP_BITS,
    LARGEST_ECI,
    NUMERIC,
    STRUCTURED_APPEND,
    data_bit_length,
)
from qrreference.step3_padding import pad
from qrreference.symbology import StreamFormat, Version

_HANZI_GB2312 = "1101" + "0001"
_APPLICATION_INDICATORS = {*range(100), *range(165, 191), *range(197, 223)}
_PAIRS = [bytes((first, second)) for first in ALPHANUMERICS for second in ALPHANUMERICS]


@dataclass
class Parse:
    segments: list[Segment] = field(default_factory=list)
    ends: list[int] = field(default_factory=list)
    """The bit after each segment."""
    warnings: list[Finding] = field(default_factory=list)
    error: Finding | None = None
    """What stopped the reading, at bit `end`."""

    @property
    def end(self) -> int:
        return self.ends[-1] if self.ends else 0


class _StreamError(Exception):
    def __init__(self, found: Finding) -> None:
        self.finding = found


def parse(bits: str, stream: StreamFormat) -> Parse:
    """Read segments up to the terminator, which the end of the data may cut short."""
    reader, result = _Reader(bits, stream), Parse()
    try:
        while "1" in bits[reader.at : reader.at + stream.terminator]:
            result.segments.append(reader.segment(result.warnings))
            result.ends.append(reader.at)
    except _StreamError as error:
        result.error = error.finding
    return result


def is_well_padded(bits: str, end: int, version: Version, level: str) -> bool:
    """Whether the data bits are what step 3 makes of their first `end`."""
    return pad(bits[:end], version, level).bits == bits


def ends_well(bits: str, parsed: Parse, version: Version, level: str) -> bool:
    """Whether the reading reached the terminator, and the right padding follows."""
    return parsed.error is None and is_well_padded(bits, parsed.end, version, level)


class _Reader:
    def __init__(self, bits: str, stream: StreamFormat) -> None:
        self.bits, self.stream, self.at = bits, stream, 0
        self._start = 0

    def segment(self, warnings: list[Finding]) -> Segment:
        self._start = self.at
        mode = self._mode()
        if mode in DATA_MODES:
            return self._data(mode)
        if mode == ECI:
            return self._eci(warnings)
        if mode == STRUCTURED_APPEND:
            index, last, parity = (self._number(width, "stream.header") for width in (4, 4, 8))
            return Segment(mode, values=(index, last + 1, parity))
        if mode == FNC1_SECOND:
            indicator = self._number(8, "stream.header")
            if indicator not in _APPLICATION_INDICATORS:
                expected = "0-99, or a letter's ASCII code plus 100"
                raise self._error(
                    "stream.header", "a bad application indicator", expected, indicator
                )
            return Segment(mode, values=(indicator,))
        return Segment(mode)

    def _mode(self) -> str:
        for mode, indicator in self.stream.indicators.items():
            if self.bits.startswith(indicator, self.at):
                self.at += len(indicator)
                return mode
        known = sorted(self.stream.indicators.values())
        actual = self.bits[self.at : self.at + len(known[0])]
        if len(actual) == 4 and self.bits.startswith(_HANZI_GB2312, self.at):
            raise _StreamError(
                finding(
                    "stream.segment",
                    f"a Hanzi segment (mode 1101, GB 2312) starts at bit {self.at}",
                    hint="Hanzi mode belongs to GB/T 18284, not to ISO/IEC 18004; "
                    "use byte mode behind ECI 29 or 26",
                    cause="hanzi-mode",
                )
            )
        raise self._error("stream.segment", "an unknown mode", f"one of {' '.join(known)}", actual)

    def _data(self, mode: str) -> Segment:
        count = self._number(self.stream.count_widths[mode], "stream.segment")
        length, room = data_bit_length(mode, count), len(self.bits) - self.at
        if length > room:
            problem = f"a {mode} count of {count}, which overruns the data"
            raise self._error("stream.segment", problem, f"at most {room} bits", f"{length} bits")
        bits = self.bits[self.at : self.at + length]
        self.at += length
        if mode == BYTE:
            return Segment(mode, bytes_of_bits(bits))
        sizes = GROUP_BITS[mode]
        groups = (bits[at : at + sizes[-1]] for at in range(0, length, sizes[-1]))
        return Segment(mode, b"".join([self._group(mode, group) for group in groups]))

    def _group(self, mode: str, bits: str) -> bytes:
        value, size = int(bits, 2), GROUP_BITS[mode].index(len(bits))
        if mode in (NUMERIC, ALPHANUMERIC):
            limit = (10 if mode == NUMERIC else 45) ** size
            if value >= limit:
                problem = f"a value out of range in {mode} mode"
                raise self._error("stream.segment", problem, f"at most {limit - 1}", value)
            return b"%0*d" % (size, value) if mode == NUMERIC else _PAIRS[value][-size:]
        high, low = divmod(value, 0xC0)
        code = (high << 8 | low) + (0x8140 if high < 0x1F else 0xC140)
        if kanji_value(code) != value:
            expected = "8140-9FFC or E040-EBBF"
            raise self._error("stream.segment", "a kanji out of range", expected, f"{code:04X}")
        return code.to_bytes(2)

    def _eci(self, warnings: list[Finding]) -> Segment:
        start = self.at
        extra_bytes = self.bits[start : start + 3].find("0")
        if extra_bytes < 0:
            actual = self.bits[start : start + 3] or "nothing"
            raise self._error("stream.header", "a bad ECI prefix", "0, 10 or 110", actual)
        self.at += extra_bytes + 1
        number = self._number(7 * (extra_bytes + 1), "stream.header")
        if number > LARGEST_ECI:
            raise self._error("stream.header", "too large an ECI", f"at most {LARGEST_ECI}", number)
        segment = Segment.eci(number)
        if self.at - start > segment.bit_length:
            warnings.append(
                finding(
                    "stream.header",
                    f"ECI {number} is written in a longer form than it needs",
                    severity="warning",
                    expected=segment.bits,
                    actual=self.bits[start : self.at],
                    hint="the shortest form is preferred, and zxing-cpp refuses the others",
                    cause="over-long-eci",
                )
            )
        return segment

    def _number(self, width: int, rule: str) -> int:
        digits = self.bits[self.at : self.at + width]
        if len(digits) < width:
            raise self._error(rule, "a field that the end of the data cuts off", width, len(digits))
        self.at += width
        return int(digits, 2)

    def _error(self, rule: str, problem: str, expected: object, actual: object) -> _StreamError:
        message = f"the segment at bit {self._start} (codeword {self._start // 8}) has {problem}"
        return _StreamError(finding(rule, message, expected=expected, actual=actual))
