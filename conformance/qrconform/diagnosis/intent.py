"""What an encoder probably meant to write, guessed from the request."""

from collections.abc import Iterator, Sequence

from qrconform.checks.payload import bytes_of, pieces_of, spellings
from qrconform.diagnosis.codewords import data_of
from qrconform.diagnosis.packing import wrong_packings
from qrconform.diagnosis.padding import wrong_tails
from qrconform.diagnosis.stream import is_recognisable, read_stream
from qrconform.model.inspection import Inspection
from qrconform.model.request import Request
from qrreference import EncodeError, Segment, Symbol, encode
from qrreference.decoding.blocks import deinterleave
from qrreference.step3_padding import concatenate, pad, segment_fields
from qrreference.symbology import Version


def likely_symbols(request: Request, version: Version, level: str, mask: int) -> Iterator[Symbol]:
    """What the usual choices of character set and segments would have given."""
    attempts = [(request.content, request.eci)]
    attempts += [(data, eci) for data in spellings(request) for eci in {request.eci, 26}]
    for content, eci in dict.fromkeys(attempts):
        for mode in [request.mode] if request.mode else [None, "byte", "alphanumeric"]:
            try:
                yield encode(
                    content,
                    level,
                    version.name,
                    mask,
                    mode,
                    eci=eci,
                    fnc1=request.fnc1,
                    segments=request.explicit_segments,
                )
            except EncodeError:
                continue


def likely_streams(request: Request, version: Version, level: str) -> list[str]:
    """The data bits of the likely symbols, and then those that one known mistake would give."""
    capacity, stream = version.capacities[level].data_bits, version.stream
    mask = next(iter(version.symbology.masks))
    segments = dict.fromkeys(
        each.segments for each in likely_symbols(request, version, level, mask)
    )
    right = [concatenate(each, version) for each in segments]
    wrong = [bits for each in segments if each for bits in _miswritten(each, version)]
    streams = [pad(bits[:capacity], version, level).bits for bits in right + wrong]
    streams += [
        (bits + tail)[:capacity]
        for bits in right
        for _, _, tail in wrong_tails(len(bits), capacity, stream.terminator)
    ]
    return list(dict.fromkeys(streams))


def _miswritten(segments: Sequence[Segment], version: Version) -> Iterator[str]:
    """With the last segment's count one bit too wide or narrow, or as in larger versions."""
    *before, last = segments
    indicator, count, payload = segment_fields(last, version.stream)
    start = concatenate(before, version) + indicator
    for other in "0" + count, count[1:], count.zfill(2 * len(count)):
        yield start + other + payload
    for _, packed in wrong_packings(last):
        yield start + count + packed


def request_as_placed(found: Inspection) -> Request | None:
    """What the data codewords hold, if they are a recognisable stream whatever their checks say."""
    version, level = found.version, found.level
    data = data_of(deinterleave(found.codewords, version.capacities[level]))
    if not is_recognisable(data, version, level):
        return None
    segments = read_stream(data, version, level, None).segments
    return Request(data=bytes_of(pieces_of(segments)).hex()) if segments else None
