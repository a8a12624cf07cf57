"""Known mistakes of several stages in one QR Code symbol.

The request says what the first codewords should be. That picks out the walk and the mask,
whatever the later stages do. Their mistakes are then tried on the codewords that those two give.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from qrconform.checks.orientation import likely_views
from qrconform.checks.payload import holds
from qrconform.diagnosis import codewords as cw
from qrconform.diagnosis.blocks import arrangements, explain_blocks
from qrconform.diagnosis.damage import only_check_codewords
from qrconform.diagnosis.divisions import divisions
from qrconform.diagnosis.information import check_format, named_masks
from qrconform.diagnosis.intent import likely_streams
from qrconform.diagnosis.layouts import Placement, placements
from qrconform.diagnosis.masks import Masking, mask_fault, maskings
from qrconform.diagnosis.mistake import Mistake
from qrconform.diagnosis.patterns import check_fixed_modules
from qrconform.diagnosis.stream import is_recognisable, read_stream
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import Inspection, View
from qrconform.model.request import Request
from qrreference.bits import bits_of_bytes, bytes_of_bits
from qrreference.decoding.blocks import deinterleave
from qrreference.decoding.information import exact_format
from qrreference.grid import Modules, Route
from qrreference.step4_blocks import Block, interleave
from qrreference.step6_placement import zigzag_route
from qrreference.symbology import Capacity, Version

_FIRST_BITS = 72
"""So many are compared with the request's. Version 1 has no more data bits at level H."""
_MOST_WRONG_FIRST_BITS = 12
_MOST_STARTS = 4
# With fewer check bits in sight, one of the many combinations could match by chance.
_FEWEST_CHECK_BITS = 32


class _Start(NamedTuple):
    """A mask and some placements under which the symbol starts as it should."""

    level: str
    masking: Masking
    placements: list[Placement]
    streams: list[str]
    """The likely data bits. They stand in for any that the placement loses."""


class _Combination(NamedTuple):
    start: _Start
    placement: Placement
    mistakes: list[Mistake]
    """Those in the blocks and their check codewords."""
    data: bytes
    placed: str
    """The bits along the placement's path."""
    is_exact: bool = True
    """False when the check codewords are wrong in no known way."""


def explain_in_combination(
    rows: Sequence[str], request: Request, must_be_exact: bool
) -> Inspection | None:
    """A symbol with reversed format bits looks mirrored, so the simpler explanation decides."""
    inspections = [
        _inspection(view, combination, request)
        for view in likely_views(rows)
        if view.version.symbology.name == "qr"
        and (combination := _combination(view, request, must_be_exact))
    ]
    return min(
        inspections, key=lambda found: len(found.findings) + found.view.mirrored, default=None
    )


def _combination(view: View, request: Request, must_be_exact: bool) -> _Combination | None:
    version, declared = view.version, exact_format(view.modules, view.version)
    likely = [level for level in (request.level, declared and declared.level) if level]
    inexact = []
    for level in dict.fromkeys(likely if request.level else [*likely, *version.capacities]):
        for start in _starts(view, level, request):
            read = [_read(view, start, placement) for placement in start.placements]
            if exact := next(filter(None, (_explained(*each) for each in read)), None):
                return exact
            inexact.append(read[0][0])
    return None if must_be_exact else next((c for c in inexact if _is_as_asked(c, request)), None)


def _is_as_asked(combination: _Combination, request: Request) -> bool:
    """With no check codewords to confirm it, the data must leave nothing unexplained."""
    version, level = combination.placement.version, combination.start.level
    if bits_of_bytes(combination.data) in combination.start.streams:
        return True
    segments = read_stream(combination.data, version, level, request).segments
    is_whole = is_recognisable(combination.data, version, level)
    return is_whole and segments is not None and holds(segments, request)


def _starts(view: View, level: str, request: Request) -> list[_Start]:
    """The best first."""
    version = view.version
    streams = likely_streams(request, version, level)
    expected = {
        int.from_bytes(first)
        for stream in streams
        for first in _first_codewords(bytes_of_bits(stream), version.capacities[level])
    }
    alike: dict[tuple[tuple[int, int], ...], list[Placement]] = {}
    for placement in placements(view.modules, version):
        alike.setdefault(tuple(placement.path(_FIRST_BITS)), []).append(placement)
    candidates = list(maskings(version, named_masks(view.modules, version)))
    scored = []
    for path, group in alike.items():
        drawn = _first_bits(view.modules, version, path)
        # A wrong mask can look like a right one over the first bits, so each gets its chance.
        for masking in candidates:
            bits = drawn ^ _first_mask_bits(masking.inverted, version, path)
            wrong = min([(bits ^ each).bit_count() for each in expected], default=_FIRST_BITS)
            if wrong <= _MOST_WRONG_FIRST_BITS:
                scored.append((wrong, masking, group))
    starts: dict[tuple[Modules, Placement], _Start] = {}
    for _, masking, group in sorted(scored, key=lambda each: each[0]):
        starts.setdefault((masking.inverted, group[0]), _Start(level, masking, group, streams))
    return list(starts.values())[:_MOST_STARTS]


def _first_codewords(data: bytes, capacity: Capacity) -> list[bytes]:
    """As they are placed with interleaving, and without."""
    blocks = [Block(part, b"") for part in cw.split_data(data, capacity)]
    return [interleave(blocks)[: _FIRST_BITS // 8], data[: _FIRST_BITS // 8]]


def _first_bits(modules: Modules, version: Version, path: Sequence[tuple[int, int]]) -> int:
    down = version.grid.down
    return int("".join(["01"[modules >> row * down + column & 1] for row, column in path]), 2)


_first_mask_bits = lru_cache(maxsize=4096)(_first_bits)


@lru_cache(maxsize=32)
def _route(placement: Placement) -> Route:
    return Route(placement.version.grid, placement.path())


def _read(view: View, start: _Start, placement: Placement) -> tuple[_Combination, bytes]:
    """The codewords with no mistake of theirs known yet, and a 1 for each bit that is in sight."""
    capacity, route = view.version.capacities[start.level], _route(placement)
    length, everywhere = 8 * capacity.total_codewords, view.version.grid.everywhere
    drawn, in_sight = (
        int(route.read(each)[:length].ljust(length, "0"), 2)
        for each in (view.modules ^ start.masking.inverted, everywhere & ~placement.layout.covered)
    )
    if (in_sight >> length - capacity.data_bits).bit_count() < capacity.data_bits:
        sequences = (cw.final_sequence(bytes_of_bits(each), capacity) for each in start.streams)
        likely = min(
            map(int.from_bytes, sequences), key=lambda s: ((s ^ drawn) & in_sight).bit_count()
        )
        drawn = drawn & in_sight | likely & ~in_sight
    placed = drawn.to_bytes(capacity.total_codewords)
    blocks = deinterleave(placed, capacity)
    combination = _Combination(
        start, placement, [], cw.data_of(blocks), bits_of_bytes(placed), is_exact=False
    )
    return combination, in_sight.to_bytes(capacity.total_codewords)


def _explained(read: _Combination, in_sight: bytes) -> _Combination | None:
    version, level = read.placement.version, read.start.level
    capacity, codewords = version.capacities[level], bytes_of_bits(read.placed)
    if int.from_bytes(in_sight[capacity.data_codewords :]).bit_count() < _FEWEST_CHECK_BITS:
        return None
    for mistakes, data in _block_mistakes(codewords, in_sight, capacity):
        return read._replace(mistakes=mistakes, data=data, is_exact=True)
    explained = None if read.placement.mistakes[1:] else explain_blocks(codewords, version, level)
    if explained and explained.data is not None:
        return read._replace(mistakes=[explained.mistake], data=explained.data, is_exact=True)
    return None


def _block_mistakes(
    codewords: bytes, in_sight: bytes, capacity: Capacity
) -> Iterator[tuple[list[Mistake], bytes]]:
    ways = zip(arrangements(codewords, capacity), arrangements(in_sight, capacity), strict=True)
    tried = []
    for (order, blocks), (_, seen) in ways:
        if blocks in tried:
            continue
        tried.append(blocks)
        for division, compute in divisions(capacity.ecc_per_block):
            if not any(
                (int.from_bytes(compute(block.data)) ^ int.from_bytes(block.ecc))
                & int.from_bytes(sight.ecc)
                for block, sight in zip(blocks, seen, strict=True)
            ):
                yield [each for each in (order, division) if each], cw.data_of(blocks)


def _inspection(view: View, combination: _Combination, request: Request) -> Inspection:
    version, modules = view.version, view.modules
    level, masking = combination.start.level, combination.start.masking
    stream = read_stream(combination.data, version, level, request)
    findings = list(check_format(modules, version, (level, masking.mask)))
    if masking.mistake:
        findings.append(mask_fault(version, masking, is_declared=not findings))
    findings += check_fixed_modules(modules, version, masking.mask, combination.placement.mistakes)
    findings += _codeword_faults(view, combination)
    return Inspection(
        view,
        level,
        masking.mask,
        findings + stream.findings,
        not_judged=["padding", "payload"] if stream.segments is None else [],
        data_codewords=combination.data,
        segments=stream.segments,
        segment_bits=stream.segment_bits,
        is_explained=combination.is_exact,
    )


def _codeword_faults(view: View, combination: _Combination) -> Iterator[Finding]:
    """Each shows the codewords as its own stage left them."""
    version, level = view.version, combination.start.level
    expected = cw.final_sequence(combination.data, version.capacities[level])
    along_zigzag = zigzag_route(version).read(view.modules ^ combination.start.masking.inverted)
    stages = [(each, combination.placed) for each in combination.mistakes]
    stages += [(each, along_zigzag) for each in combination.placement.mistakes]
    for mistake, bits in stages:
        if message := cw.MESSAGES.get(mistake.rule):
            found = finding(mistake.rule, message, hint=mistake.hint, cause=mistake.cause)
            yield cw.with_placed_diff(found, expected, bits, version, level)
    if not combination.is_exact:
        blocks = deinterleave(bytes_of_bits(combination.placed), version.capacities[level])
        hint = only_check_codewords(blocks, is_data_confirmed=True)
        found = finding("codewords.ecc", cw.MESSAGES["codewords.ecc"], hint=hint)
        yield cw.with_placed_diff(found, expected, combination.placed, version, level)
