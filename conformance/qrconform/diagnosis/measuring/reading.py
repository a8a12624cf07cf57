"""With the placement and the masks measured, any symbol of that version gives up its codewords."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.checks.payload import pieces_of
from qrconform.checks.request import check_content
from qrconform.diagnosis.codewords import data_of, end_to_end, split_data
from qrconform.diagnosis.content import with_causes
from qrconform.diagnosis.divisions import divisions
from qrconform.diagnosis.intent import likely_streams, likely_symbols
from qrconform.diagnosis.measuring.bits import Bits
from qrconform.diagnosis.measuring.masks import MeasuredMask, format_of
from qrconform.diagnosis.measuring.signatures import Sample
from qrconform.diagnosis.stream import read_stream
from qrconform.model.findings import Finding, finding
from qrreference.bits import bits_of_bytes, bytes_of_bits
from qrreference.decoding.correction import correct_block
from qrreference.grid import Modules, Position
from qrreference.step4_blocks import Block
from qrreference.symbology import Version

UNSEEN = "."

_BITS_SHOWN = _BITS_PAST_CHANCE = 24
# Two masks differ in a third of their modules, or more.
_MOST_WRONG_SHARE = 0.125


class Reading(NamedTuple):
    sample: Sample
    bits: str
    """The blocks end to end, with UNSEEN for a bit whose module or mask is not known."""
    data: str
    """The data bits, in which the likeliest stream stands in for those unseen."""
    likely: str
    """That stream, or nothing if the request has none."""

    @property
    def is_whole(self) -> bool:
        return UNSEEN not in self.bits[: len(self.data)]

    @property
    def distance(self) -> int:
        """In how many of the bits that were seen it differs from the likeliest stream."""
        return len(differences(self.likely, self.bits))

    @property
    def is_sure(self) -> bool:
        return self.is_whole or (bool(self.likely) and not self.distance)


class CodewordReader:
    def __init__(self, version: Version, bits: Bits, masks: Sequence[MeasuredMask]) -> None:
        self._version, self._level, self._masks = version, bits.level, masks
        self._capacity, self._division = version.capacities[bits.level], bits.division
        length = 8 * self._capacity.total_codewords
        self.modules: list[Position | None] = (
            bits.path.modules if bits.path else [bits.located.get(bit) for bit in range(length)]
        )
        checks = (at for bit, at in bits.located.items() if bit >= self._capacity.data_bits)
        self.check_modules = version.grid.of(checks) if bits.division else 0
        """Those that were found by their signatures."""

    def read(self, sample: Sample, mask: MeasuredMask) -> Reading:
        grid = self._version.grid
        values, known = grid.rows(sample.modules ^ mask.masking.inverted), grid.rows(mask.known)
        bits = "".join(
            values[at[0]][at[1]] if at and known[at[0]][at[1]] == "1" else UNSEEN
            for at in self.modules
        )
        streams = likely_streams(sample.request, self._version, self._level)
        likely = min(streams, key=lambda stream: len(differences(stream, bits)), default="")
        return Reading(
            sample, bits, _filled(bits, likely.ljust(self._capacity.data_bits, "0")), likely
        )

    def read_under_its_mask(self, sample: Sample) -> Reading | None:
        """None if the sample's mask is not one of those measured, or cannot be told."""
        formats = [format_of(each.probe.modules, self._version) for each in self._masks]
        own = format_of(sample.modules, self._version)
        alike = [mask for mask, each in zip(self._masks, formats, strict=True) if each == own]
        readings = [self.read(sample, mask) for mask in alike]
        if len(readings) == 1 and len(formats) > 1:
            return readings[0]
        # The format information is no guide, so the stream or the check codewords must be one.
        for reading in readings:
            checks_in_sight = len(reading.bits[len(reading.data) :].replace(UNSEEN, ""))
            is_checked = self._division and checks_in_sight >= _BITS_PAST_CHANCE
            if is_checked and not self.wrong_check_bits(reading):
                return reading
        nearest = min(readings, key=lambda each: each.distance, default=None)
        if nearest is None or not nearest.likely:
            return None
        in_sight = len(nearest.bits[: len(nearest.data)].replace(UNSEEN, ""))
        return nearest if nearest.distance <= _MOST_WRONG_SHARE * in_sight else None

    def blocks(self, reading: Reading) -> list[Block]:
        """An unseen check bit is taken to be right."""
        degree, start = self._capacity.ecc_per_block, self._capacity.data_bits
        checks = bytes_of_bits(_filled(reading.bits[start:], self._check_bits(reading)))
        parts = split_data(bytes_of_bits(reading.data), self._capacity)
        return [Block(part, checks[n * degree :][:degree]) for n, part in enumerate(parts)]

    def _check_bits(self, reading: Reading) -> str:
        compute = (self._division or divisions(self._capacity.ecc_per_block)[0]).compute
        parts = split_data(bytes_of_bits(reading.data), self._capacity)
        return bits_of_bytes(b"".join(map(compute, parts)))

    def wrong_check_bits(self, reading: Reading) -> list[int]:
        """Those that the measured division does not give."""
        start = self._capacity.data_bits
        return [start + n for n in differences(self._check_bits(reading), reading.bits[start:])]

    def wrong_check_modules(self, reading: Reading) -> Modules:
        wrong = filter(None, map(self.modules.__getitem__, self.wrong_check_bits(reading)))
        return self._version.grid.of(wrong) & self.check_modules

    def stream_faults(self, reading: Reading) -> list[Finding] | None:
        """None if too little of the stream is in sight to judge it."""
        request, data = reading.sample.request, self._whole_data(reading)
        if data is None:
            return self._faults_in_sight(reading)
        stream = read_stream(data, self._version, self._level, request)
        findings = list(stream.findings)
        if stream.segments is not None:
            wrong_content = list(check_content(pieces_of(stream.segments), request))
            findings += with_causes(wrong_content, [stream.segments], request)
        return [replace(found, modules=()) for found in findings if found.severity == "error"]

    def _whole_data(self, reading: Reading) -> bytes | None:
        """Sound check codewords may restore a few unseen codewords, such as the header."""
        if reading.is_whole:
            return bytes_of_bits(reading.data)
        if self._division and not self._division.mistake:
            repaired = [block for each in self.blocks(reading) if (block := correct_block(each))]
            is_repaired = len(repaired) == self._capacity.blocks
            if is_repaired and not differences(bits_of_bytes(end_to_end(repaired)), reading.bits):
                return data_of(repaired)
        return bytes_of_bits(reading.data) if reading.is_sure else None

    def _faults_in_sight(self, reading: Reading) -> list[Finding] | None:
        """Only for a text that leaves the encoder no choice of segments worth making."""
        request = reading.sample.request
        symbols = list(likely_symbols(request, self._version, self._level, mask=0))
        if not symbols or len(symbols[0].segments) != 1 or not request.content.isascii():
            return None
        meant = min(symbols, key=lambda each: len(differences(each.bit_stream.bits, reading.bits)))
        stream = meant.bit_stream
        first = differences(stream.bits, reading.bits)[0]
        is_padding = first >= len(stream.segments)
        shown = slice(first - first % 8, first - first % 8 + _BITS_SHOWN)
        return [
            finding(
                "stream.padding" if is_padding else "stream.segment",
                f"bit {first} of the stream is wrong, "
                + ("after the last segment" if is_padding else "within the segment"),
                expected=stream.bits[shown],
                actual=reading.bits[: len(stream.bits)][shown],
                hint=f"these are the bits from codeword {first // 8} on; a dot was not measured",
            )
        ]


def differences(expected: str, seen: str) -> list[int]:
    pairs = enumerate(zip(expected, seen, strict=False))
    return [place for place, (one, other) in pairs if one != other != UNSEEN]


def _filled(seen: str, likely: str) -> str:
    return "".join([b if a == UNSEEN else a for a, b in zip(seen, likely, strict=False)])
