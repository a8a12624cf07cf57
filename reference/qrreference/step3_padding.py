"""Step 3: join the segments, and pad them to the capacity (ISO/IEC 18004:2015, 7.4.9-10)."""

from collections.abc import Sequence
from typing import NamedTuple

from qrreference.bits import bits_of, bits_of_bytes, bytes_of_bits
from qrreference.errors import EncodeError
from qrreference.segment import Segment
from qrreference.symbology import StreamFormat, Version

PAD_CODEWORDS = b"\xec\x11"


class BitStream(NamedTuple):
    """The parts of the data, in order, each as a bit string."""

    segments: str
    terminator: str
    bit_padding: str
    byte_padding: str

    @property
    def bits(self) -> str:
        return "".join(self)

    @property
    def codewords(self) -> bytes:
        return bytes_of_bits(self.bits)


def segment_fields(segment: Segment, stream: StreamFormat) -> tuple[str, str, str]:
    """The mode indicator, the count (which headers lack) and the data."""
    count = bits_of(segment.count, stream.count_widths.get(segment.mode, 0))
    return stream.indicators[segment.mode], count, segment.bits


def concatenate(segments: Sequence[Segment], version: Version) -> str:
    parts = ["".join(segment_fields(segment, version.stream)) for segment in segments]
    if "0" * version.stream.terminator in parts and len(parts) > 1:
        raise EncodeError("an empty numeric segment ends a Micro QR symbol; leave it out")
    return "".join(parts)


def pad(bits: str, version: Version, level: str) -> BitStream:
    room = version.capacities[level].data_bits - len(bits)

    terminator = "0" * min(version.stream.terminator, room)
    room -= len(terminator)

    # Up to the next codeword boundary: nothing when the terminator ends on one.
    bit_padding = "0" * min(-(len(bits) + len(terminator)) % 8, room)
    room -= len(bit_padding)

    # What is left over after the whole codewords is the 4-bit codeword of M1 and M3.
    whole, left_over = divmod(room, 8)
    byte_padding = bits_of_bytes((PAD_CODEWORDS * whole)[:whole]) + "0" * left_over
    return BitStream(bits, terminator, bit_padding, byte_padding)
