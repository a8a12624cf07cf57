"""Short phrases for the segments and the damage of a reader's symbol."""

from collections import Counter
from collections.abc import Iterator

from qrconform.checks.payload import fnc1_of
from qrconform.model.reader_case import WrongBits
from qrconform.wording import count, hex_bytes, listed, quote
from qrreference.decoding.information import CORRECTABLE_BITS
from qrreference.segment import DATA_MODES, FNC1_SECOND, KANJI, STRUCTURED_APPEND, Segment
from qrreference.symbology import Capacity

_SEGMENTS_DESCRIBED = 4


def describe_segments(segments: tuple[Segment, ...]) -> str:
    shown = [_described_segment(segment) for segment in segments[:_SEGMENTS_DESCRIBED]]
    if len(segments) > _SEGMENTS_DESCRIBED:
        shown.append(f"{len(segments) - _SEGMENTS_DESCRIBED} more")
    return " + ".join(shown) or "no segment"


def _described_segment(segment: Segment) -> str:
    if segment.mode == FNC1_SECOND:
        return f"{segment.mode} {fnc1_of([segment])}"
    if segment.mode == STRUCTURED_APPEND:
        return f"{segment.mode} {segment.values[0]} of {segment.values[1]}"
    if segment.mode not in DATA_MODES:
        return " ".join([segment.mode, *map(str, segment.values)])
    if segment.mode == KANJI:
        return f"kanji {quote(segment.data.decode('shift_jis', 'replace'), 8)}"
    if segment.data.isascii():
        return f"{segment.mode} {quote(segment.data.decode(), 16)}"
    return f"byte {hex_bytes(segment.data, 8)}"


def describe_errors(blocks: Counter[int], capacity: Capacity) -> str:
    numbers = set(blocks.values())
    if len(blocks) == capacity.blocks and len(numbers) == 1:
        return count(numbers.pop(), "wrong codeword") + " in each block" * (len(blocks) > 1)
    where = f"block {min(blocks)}" if len(blocks) == 1 else count(len(blocks), "block")
    return f"{count(blocks.total(), 'wrong codeword')} in {where}"


def describe_bits(name: str, copies: WrongBits, has_two: bool) -> Iterator[str]:
    are_alike = len(copies) == 2 and copies[0] == copies[1]
    places = ["each copy"] if are_alike else ["the first copy", "the second copy"]
    for copy, bits in zip(places if has_two else ["its one copy"], copies, strict=False):
        if len(bits) > CORRECTABLE_BITS:
            yield f"the {name} information destroyed in {copy}"
        elif bits:
            yield f"{name} {'bits' if bits[1:] else 'bit'} {listed(bits)} wrong in {copy}"
