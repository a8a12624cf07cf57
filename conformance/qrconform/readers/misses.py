"""A clean symbol that is refused at every scale: a miss of the detector, or a fault, and where."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from qrconform.cases.demands import demand_of
from qrconform.cases.specimen import Specimen
from qrconform.model.findings import Finding, finding
from qrconform.readers.features import INDICATOR_HINT, to_blame, unknown_eci
from qrconform.readers.fillers import (
    SPARE_CHARACTERS,
    filled,
    modes_in,
    plain_segment,
    plain_symbols,
    with_other_data,
)
from qrconform.readers.interview import Interview, with_other_masks
from qrconform.readers.presenting import USUAL
from qrconform.wording import count, listed
from qrreference.segment import DATA_MODES, ECI, FNC1_SECOND, KANJI, Segment

_MOST_SHRINKING_STEPS = 40
_LOOKS = 5

_missed = partial(finding, "reader.missed")


def why_missed(specimen: Specimen, interview: Interview, thorough: bool) -> Finding:
    other_mask = interview.first_read(with_other_masks(specimen))
    other_data = interview.first_read(with_other_data(specimen, interview.scope))
    if not interview.takes_matrix and (
        found := _by_the_detector(specimen, other_mask, other_data, interview)
    ):
        return found
    if other_data:
        return _in_the_data(specimen, interview, thorough)
    if other_mask:
        return _missed(
            f"it refuses every symbol of {specimen.pair} with mask {specimen.mask}, "
            f"but reads this data with mask {other_mask.mask}",
            hint=f"check the condition of mask {specimen.mask}, and the format information for "
            f"level {specimen.level} with that mask"
            if specimen.is_upright
            else None,
            cause="mask",
        )
    if not specimen.is_upright and interview.reading(specimen.upright):
        lie = listed(specimen.describe_lie())
        cause = next((name for name in to_blame(specimen, interview)), "turned")
        return _missed(f"it reads the symbol upright, but not {lie}", cause=cause)
    hint = _other_levels(specimen.upright, interview) if thorough else None
    return _missed(f"it refuses every symbol of {specimen.pair}", hint=hint, cause="version")


def _by_the_detector(
    specimen: Specimen,
    other_mask: Specimen | None,
    other_data: Specimen | None,
    interview: Interview,
) -> Finding | None:
    """Refusals point to a mask or to the data only where the detector is reliable."""
    read = other_mask or other_data
    if read is None or (not (other_mask and other_data) and _is_sure_of(read, interview)):
        return None
    other_mask = other_mask or next(filter(interview.reading, with_other_masks(specimen)), None)
    if other_mask is None:
        return _missed(
            "it refuses this symbol at every scale and with every mask",
            hint=f"it misses many other symbols of {specimen.pair} too, so suspect its detector",
            cause="detector",
        )
    message = f"it misses this symbol at every scale, but reads it with mask {other_mask.mask}"
    message += f", and other data with mask {specimen.mask}" * (other_data is not None)
    return finding("reader.detection", message, cause="pattern")


def _is_sure_of(read: Specimen, interview: Interview) -> bool:
    presentation = interview.reading(read) or USUAL
    mode = next(mode for mode in read.modes if mode in DATA_MODES)
    alike = (filled(read, mode, seed, SPARE_CHARACTERS) for seed in range(_LOOKS))
    return sum(not interview.reads(each, presentation) for each in alike) <= 1


def _other_levels(specimen: Specimen, interview: Interview) -> str:
    scope, version = interview.scope, specimen.version
    others = [
        each for each in version.capacities if each in scope.levels and each != specimen.level
    ]
    read = [
        level
        for level in others
        if interview.first_read(with_other_data(replace(specimen, level=level), scope))
    ]
    if read:
        return (
            f"it reads version {version.name} at {listed(read)}; check the blocks of "
            f"{specimen.pair}, and the places of this version's patterns, since a higher level "
            "can correct what is misread"
        )
    return (
        f"it reads no level of version {version.name}; a reader that is not meant to says so with "
        "--max-version, --levels or --symbologies"
    )


def _in_the_data(specimen: Specimen, interview: Interview, thorough: bool) -> Finding:
    for mode in (mode for mode in specimen.modes if mode in DATA_MODES):
        if _minds_the_mode(mode, specimen, interview):
            message = f"it refuses even one character in {mode} mode at {specimen.pair}"
            return _missed(
                message, hint=_mode_hint(mode, specimen, interview), cause=f"{mode}-mode"
            )
    if ECI in specimen.modes and (number := unknown_eci(specimen, interview)) is not None:
        return _missed(
            f"it refuses ECI {number}, like any other that it does not know",
            severity="warning",
            hint="the bytes could still be returned",
            cause="unknown-eci",
        )
    if _minds_the_terminator(specimen, interview):
        return _missed(
            f"it refuses data that leaves {count(specimen.spare_bits, 'bit')} free, but "
            "reads shorter data",
            hint="the terminator is cut short, or left out, where the data codewords end",
            cause="terminator",
        )
    blamed = to_blame(specimen, interview)
    if blamed:
        message = f"it refuses this symbol, but reads it without {listed(blamed, 'or')}"
    else:
        message = f"it refuses this data, but reads other data at {specimen.pair}"
    least = _least_refused(specimen, interview) if thorough else specimen
    hints = [f"it also refuses just {least.describe_data()}"] * (least != specimen)
    hints += [INDICATOR_HINT] * ("fnc1" in blamed and FNC1_SECOND in specimen.modes)
    return _missed(message, hint="; ".join(hints) or None, cause=blamed[0] if blamed else "data")


def _minds_the_mode(mode: str, specimen: Specimen, interview: Interview) -> bool:
    """Symbols of one character look alike to a detector, so one in another mode must be read."""
    shortest = {
        each: specimen.holding(plain_segment(each, 1))
        for each in modes_in(specimen.version, interview.scope)
    }
    suspect = shortest.pop(mode)
    if interview.first_read([suspect, *with_other_masks(suspect)]):
        return False
    return any(map(interview.reading, shortest.values()))


def _mode_hint(mode: str, specimen: Specimen, interview: Interview) -> str:
    version = specimen.version
    small = (
        each.holding(plain_segment(mode, 1))
        for each in plain_symbols(interview.scope, version.symbology.name)
        if mode in each.version.stream.indicators and each.version.stream is not version.stream
    )
    if other := interview.first_read(small):
        return (
            f"it reads that mode in version {other.version.name}; in version {version.name} its "
            f"count has {version.stream.count_widths[mode]} bits"
        )
    return "a reader that is not meant to have every mode says so with --modes"


def _minds_the_terminator(specimen: Specimen, interview: Interview) -> bool:
    """Full symbols of other data must fail too, or this data could be the cause."""
    terminator, (*head, last) = specimen.version.stream.terminator, specimen.segments
    if specimen.spare_bits >= terminator or last.mode not in DATA_MODES:
        return False
    shorter = specimen
    while shorter.spare_bits < terminator and shorter.segments[-1].count > 1:
        shorter = specimen.holding(*head, _part(last, 0, shorter.segments[-1].count - 1))
    as_full = specimen.holding(*head, plain_segment(last.mode, last.count))
    return interview.reading(shorter) is not None and interview.reading(as_full) is None


def _least_refused(specimen: Specimen, interview: Interview) -> Specimen:
    for _ in range(_MOST_SHRINKING_STEPS):
        refused = (
            each
            for each in _with_less(specimen)
            if demand_of(each).kind == "required"
            and not interview.first_read([each, *with_other_masks(each)[:3]])
        )
        smaller = next(refused, None)
        if smaller is None:
            break
        specimen = smaller
    return specimen


def _with_less(specimen: Specimen) -> Iterator[Specimen]:
    """Some data stays. An ECI may go with the segment that follows it."""
    segments = specimen.segments
    places = [place for place, segment in enumerate(segments) if segment.mode in DATA_MODES]
    for place in places[:8]:
        before, segment, after = segments[:place], segments[place], segments[place + 1 :]
        if len(places) > 1:
            yield specimen.holding(*before, *after)
            if before and before[-1].mode == ECI:
                yield specimen.holding(*before[:-1], *after)
        if (half := segment.count // 2) > 0:
            yield specimen.holding(*before, _part(segment, 0, half), *after)
            yield specimen.holding(*before, _part(segment, half, segment.count), *after)


def _part(segment: Segment, start: int, end: int) -> Segment:
    width = 2 if segment.mode == KANJI else 1
    return Segment(segment.mode, segment.data[start * width : end * width])
