"""A clean symbol that is refused at every scale: a miss of the detector, or a fault, and where."""

from collections.abc import Iterator
from functools import partial

from qrconform.cases.demands import demand_of
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.findings import Finding, finding
from qrconform.readers.asking import AskedReader, with_other_masks
from qrconform.readers.broad_causes import refused_pair
from qrconform.readers.ecis import unknown_eci
from qrconform.readers.features import INDICATOR_HINT, to_blame
from qrconform.readers.fillers import (
    SPARE_CHARACTERS,
    filled,
    plain_segment,
    with_other_data,
)
from qrconform.wording import count, listed
from qrreference.segment import DATA_MODES, ECI, FNC1_SECOND, KANJI, Segment

_MOST_SHRINKING_STEPS = 40
_LOOKS = 5

_missed = partial(finding, "reader.missed")


def why_missed(symbol: ReaderSymbol, reader: AskedReader, thorough: bool) -> Finding:
    other_mask = reader.first_read(with_other_masks(symbol))
    other_data = reader.first_read(with_other_data(symbol, reader.scope))
    if not reader.takes_matrix and (
        found := _by_the_detector(symbol, other_mask, other_data, reader)
    ):
        return found
    if other_data:
        return _in_the_data(symbol, reader, thorough)
    if other_mask:
        return _missed(
            f"it refuses every symbol of {symbol.pair} with mask {symbol.mask}, "
            f"but reads this data with mask {other_mask.mask}",
            hint=f"check the condition of mask {symbol.mask}, and the format information for "
            f"level {symbol.level} with that mask"
            if symbol.is_upright
            else None,
            cause="mask",
        )
    if not symbol.is_upright and reader.reading(symbol.upright):
        lie = listed(symbol.describe_lie())
        cause = next((name for name in to_blame(symbol, reader)), "turned")
        return _missed(f"it reads the symbol upright, but not {lie}", cause=cause)
    return refused_pair(symbol, reader, thorough)


def _by_the_detector(
    symbol: ReaderSymbol,
    other_mask: ReaderSymbol | None,
    other_data: ReaderSymbol | None,
    reader: AskedReader,
) -> Finding | None:
    """Refusals point to a mask or to the data only where the detector is reliable."""
    read = other_mask or other_data
    if read is None or (not (other_mask and other_data) and _is_sure_of(read, reader)):
        return None
    other_mask = other_mask or next(filter(reader.reading, with_other_masks(symbol)), None)
    if other_mask is None:
        return _missed(
            "it refuses this symbol at every scale and with every mask",
            hint=f"it misses many other symbols of {symbol.pair} too, so suspect its detector",
            cause="detector",
        )
    message = f"it misses this symbol at every scale, but reads it with mask {other_mask.mask}"
    message += f", and other data with mask {symbol.mask}" * (other_data is not None)
    return finding("reader.detection", message, cause="pattern")


def _is_sure_of(read: ReaderSymbol, reader: AskedReader) -> bool:
    mode = next(mode for mode in read.modes if mode in DATA_MODES)
    alike = (filled(read, mode, seed, SPARE_CHARACTERS) for seed in range(_LOOKS))
    return reader.reads_reliably([read, *alike])


def _in_the_data(symbol: ReaderSymbol, reader: AskedReader, thorough: bool) -> Finding:
    if ECI in symbol.modes and (number := unknown_eci(symbol, reader)) is not None:
        return _missed(
            f"it refuses the symbol for ECI {number}, which it does not know",
            severity="warning",
            hint="the bytes could still be returned",
            cause="unknown-eci",
        )
    if _minds_the_terminator(symbol, reader):
        return _missed(
            f"it refuses data that leaves {count(symbol.spare_bits, 'bit')} free, but "
            "reads shorter data",
            hint="the terminator is cut short, or left out, where the data codewords end",
            cause="terminator",
        )
    blamed = to_blame(symbol, reader)
    if blamed:
        message = f"it refuses this symbol, but reads it without {listed(blamed, 'or')}"
    else:
        message = f"it refuses this data, but reads other data at {symbol.pair}"
    least = _least_refused(symbol, reader) if thorough else symbol
    hints = [f"it also refuses just {least.describe_data()}"] * (least != symbol)
    hints += [INDICATOR_HINT] * ("fnc1" in blamed and FNC1_SECOND in symbol.modes)
    return _missed(message, hint="; ".join(hints) or None, cause=blamed[0] if blamed else "data")


def _minds_the_terminator(symbol: ReaderSymbol, reader: AskedReader) -> bool:
    """Full symbols of other data and another mask must fail too, or those could be the cause."""
    terminator, (*head, last) = symbol.version.stream.terminator, symbol.segments
    if symbol.spare_bits >= terminator or last.mode not in DATA_MODES:
        return False
    shorter = symbol
    while shorter.spare_bits < terminator and shorter.segments[-1].count > 1:
        shorter = symbol.holding(*head, _part(last, 0, shorter.segments[-1].count - 1))
    as_full = symbol.holding(*head, plain_segment(last.mode, last.count))
    if reader.reading(as_full) or reader.first_read(with_other_masks(as_full)[:1]):
        return False
    return reader.reading(shorter) is not None


def _least_refused(symbol: ReaderSymbol, reader: AskedReader) -> ReaderSymbol:
    for _ in range(_MOST_SHRINKING_STEPS):
        refused = (
            each
            for each in _with_less(symbol)
            if demand_of(each).kind == "required"
            and reader.refuses_all([each, *with_other_masks(each)[:3]])
        )
        smaller = next(refused, None)
        if smaller is None:
            break
        symbol = smaller
    return symbol


def _with_less(symbol: ReaderSymbol) -> Iterator[ReaderSymbol]:
    """Some data stays. An ECI may go with the segment that follows it."""
    segments = symbol.segments
    places = [place for place, segment in enumerate(segments) if segment.mode in DATA_MODES]
    for place in places[:8]:
        before, segment, after = segments[:place], segments[place], segments[place + 1 :]
        if len(places) > 1:
            yield symbol.holding(*before, *after)
            if before and before[-1].mode == ECI:
                yield symbol.holding(*before[:-1], *after)
        if (half := segment.count // 2) > 0:
            yield symbol.holding(*before, _part(segment, 0, half), *after)
            yield symbol.holding(*before, _part(segment, half, segment.count), *after)


def _part(segment: Segment, start: int, end: int) -> Segment:
    width = 2 if segment.mode == KANJI else 1
    return Segment(segment.mode, segment.data[start * width : end * width])
