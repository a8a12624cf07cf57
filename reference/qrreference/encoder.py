"""The ten steps from text to symbol. Each has a module of its own, named after its number."""

from collections.abc import Sequence

from qrreference.errors import EncodeError
from qrreference.options import check_options
from qrreference.segment import Segment
from qrreference.step0_characters import analyse
from qrreference.step1_segments import split_into_segments
from qrreference.step2_version import smallest_version
from qrreference.step3_padding import concatenate, pad
from qrreference.step4_blocks import add_error_correction, interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place
from qrreference.step7_masks import finish
from qrreference.symbol import Symbol
from qrreference.symbology import StreamFormat


def encode(
    text: str | bytes = "",
    level: str | None = None,
    version: int | str | None = None,
    mask: int | None = None,
    mode: str | None = None,
    *,
    eci: int | None = None,
    fnc1: str | None = None,
    part: tuple[int, int, int] | None = None,
    segments: Sequence[Segment] | None = None,
    symbology: str | None = None,
) -> Symbol:
    """Encode text or bytes as one symbol, or raise an EncodeError that says what would fit.

    What is left as None is chosen: the lowest level, the shortest segments, the smallest version
    and the best mask. `fnc1` is "first" or an application indicator, `part` is the index, total
    and parity of a structured append, and `segments` are written as given, in place of `text`.
    """
    if segments is not None and (text or mode):
        raise EncodeError("give either segments, or text and a mode")
    level, versions, masks = check_options(symbology, version, level, mask)

    characters = analyse(text, mode, eci, fnc1 is not None)  # Step 0
    headers = header_segments(part, characters.eci, fnc1)

    def make_segments(stream: StreamFormat) -> tuple[Segment, ...]:  # Step 1
        if segments is not None:
            return (*headers, *segments)
        return headers + split_into_segments(characters, mode, fnc1 is not None, stream)

    spec, chosen = smallest_version(make_segments, versions, level)  # Step 2
    bit_stream = pad(concatenate(chosen, spec), spec, level)  # Step 3
    blocks = add_error_correction(bit_stream.codewords, spec.capacities[level])  # Step 4
    codewords = interleave(blocks)
    patterns = function_patterns(spec)  # Step 5
    unmasked = patterns.dark | place(codewords, spec, level)  # Step 6
    finished = {each: finish(unmasked, spec, level, each) for each in masks}  # Step 7
    if mask is None:  # Steps 8 and 9
        mask = min(masks, key=lambda each: spec.symbology.evaluate(finished[each], spec.grid).cost)

    return Symbol(
        characters,
        chosen,
        spec,
        level,
        bit_stream,
        blocks,
        codewords,
        unmasked,
        mask,
        finished[mask],
    )


def header_segments(
    part: tuple[int, int, int] | None, eci: int | None, fnc1: str | None
) -> tuple[Segment, ...]:
    """In the order of ISO/IEC 18004:2015, 7.4.8: structured append, ECI, FNC1."""
    headers = []
    if part is not None:
        headers.append(Segment.structured_append(*part))
    if eci is not None:
        headers.append(Segment.eci(eci))
    if fnc1 is not None:
        headers.append(Segment.fnc1(fnc1))
    return tuple(headers)
