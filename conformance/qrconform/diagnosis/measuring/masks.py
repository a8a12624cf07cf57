"""The mask that was really applied, and so what the format information should say."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.diagnosis.damage import skipped_by_mask, where_it_lies
from qrconform.diagnosis.information import check_format, named_masks
from qrconform.diagnosis.masks import Masking, mask_fault, maskings, whole_mask
from qrconform.diagnosis.measuring.signatures import Sample
from qrconform.diagnosis.mistake import Mistake
from qrconform.model.findings import MOST_MODULES_LISTED, Finding
from qrconform.wording import ranges
from qrreference.bits import bits_of_bytes
from qrreference.decoding.information import exact_format
from qrreference.grid import Modules, Position
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_PERIOD
from qrreference.symbology import Version

# The shortest first, since it fills the most gaps. Every mask of the standard has the second.
_PERIODS = (6, 6), (MASK_PERIOD, 6), (6, MASK_PERIOD), (MASK_PERIOD, MASK_PERIOD)
_FEWEST_REPEATS = 20


@dataclass
class MeasuredMask:
    """That of one group of probes."""

    probe: Sample
    measured: Modules
    """Where it was seen."""
    known: Modules
    """Where it was seen, or follows from what was seen."""
    masking: Masking
    is_carried_on: bool = False
    """Whether it is known beyond that only because it seems to repeat."""

    def is_right(self, version: Version) -> bool:
        return not (self.masking.inverted ^ whole_mask(version, self.masking.mask)) & self.known


class _Seen(NamedTuple):
    probe: Sample
    inverted: Modules
    named: list[int]
    """The masks that the encoder may have meant, the likeliest first."""


def measure_masks(
    probes: Sequence[Sample], text_bits: Mapping[int, Sequence[Position]], version: Version
) -> list[MeasuredMask]:
    """With one probe for each mask: where a module differs from the bit that it holds."""
    grid = version.grid
    measured = grid.of(modules[0] for modules in text_bits.values())
    seen = []
    for probe, named in zip(probes, _named_masks(probes, version), strict=True):
        bits = bits_of_bytes(probe.letters)
        ones = grid.of(modules[0] for bit, modules in text_bits.items() if bits[bit] == "1")
        seen.append(_Seen(probe, (probe.modules ^ ones) & measured, named))
    fitting = [
        [m for m in maskings(version, each.named) if m.inverted & measured == each.inverted]
        for each in seen
    ]
    shared = _shared_cause(fitting)
    masks = []
    for each, fits in zip(seen, fitting, strict=True):
        if fits:
            masking = next((m for m in fits if m.mistake and m.mistake.cause == shared), fits[0])
            masks.append(MeasuredMask(each.probe, measured, grid.everywhere, masking))
        else:
            masks.append(_unknown_mask(each, measured, version))
    return masks


def _named_masks(probes: Sequence[Sample], version: Version) -> Iterator[list[int]]:
    """Format information is no witness if it has another level, or ignores the mask."""
    named = [named_masks(probe.modules, version) for probe in probes]
    declared = filter(None, (exact_format(probe.modules, version) for probe in probes))
    every_mask = list(version.symbology.masks)
    is_witness = (
        len({*(each.level for each in declared), probes[0].request.level} - {None}) <= 1
        and all(len(masks) < len(every_mask) for masks in named)
        and (len(probes) == 1 or len({format_of(probe.modules, version) for probe in probes}) > 1)
    )
    for probe, masks in zip(probes, named, strict=True):
        if probe.request.mask is not None and len(probes) > 1:
            yield [probe.request.mask]
        else:
            yield masks if is_witness else list(dict.fromkeys(masks + every_mask))


def format_of(modules: Modules, version: Version) -> Modules:
    return modules & function_patterns(version).areas["format"]


def _shared_cause(fitting: Sequence[Sequence[Masking]]) -> str | None:
    """The one mistake that gives every mask, unless they are all right."""
    if all(fits and fits[0].mistake is None for fits in fitting):
        return None
    causes = [[m.mistake.cause for m in fits if m.mistake] for fits in fitting]
    return next((cause for cause in causes[0] if all(cause in each for each in causes)), None)


def _unknown_mask(seen: _Seen, measured: Modules, version: Version) -> MeasuredMask:
    def distance(mask: int) -> int:
        return ((whole_mask(version, mask) ^ seen.inverted) & measured).bit_count()

    nearest = min(seen.named, key=distance)
    mask = nearest if 3 * distance(nearest) < measured.bit_count() else seen.named[0]
    if continued := _continued(seen.inverted, measured, version):
        hint = f"the pattern repeats as masks do: look at mask {mask}'s condition"
        masking = Masking(mask, Mistake("mask.applied", "mistyped-mask", hint), continued[0])
        return MeasuredMask(seen.probe, measured, continued[1], masking, is_carried_on=True)
    return MeasuredMask(seen.probe, measured, measured, Masking(mask, None, seen.inverted))


def _continued(
    inverted: Modules, measured: Modules, version: Version
) -> tuple[Modules, Modules] | None:
    """A pattern that repeats, carried on over the symbol; and where it is then known."""
    grid = version.grid
    ones, positions = set(grid.positions(inverted)), grid.positions(measured)
    for height, width in _PERIODS:
        cells = {(r % height, c % width, (r, c) in ones) for r, c in positions}
        tile = {(row, column): is_one for row, column, is_one in cells}
        if len(tile) == len(cells) and len(positions) - len(tile) >= _FEWEST_REPEATS:
            everywhere = grid.positions(grid.everywhere)
            values = {(r, c): tile.get((r % height, c % width)) for r, c in everywhere}
            known = (at for at in everywhere if values[at] is not None)
            return grid.of(filter(values.get, everywhere)), grid.of(known)
    return None


def mask_finding(
    masks: Sequence[MeasuredMask], version: Version, is_declared: bool
) -> tuple[Finding, MeasuredMask] | None:
    """With the mask that it speaks of."""
    faulty = [each for each in masks if not each.is_right(version)]
    if not faulty:
        return None
    causes = Counter(each.masking.mistake and each.masking.mistake.cause for each in faulty)
    shown = max(
        faulty, key=lambda each: causes[each.masking.mistake and each.masking.mistake.cause]
    )
    mask, _, inverted = shown.masking
    wrong = (inverted ^ whole_mask(version, mask)) & shown.measured
    positions, measured = version.grid.positions(wrong), shown.measured.bit_count()
    row, column = positions[0]
    is_inverted = inverted & version.grid.at(row, column)
    message = (
        f"mask {mask} is wrong in {len(positions)} of the {measured} modules that were measured: "
        f"row {row}, column {column} is "
        + ("inverted, and must not be" if is_inverted else "not inverted, and must be")
    )
    if not is_declared and not inverted & shown.measured:
        message = f"none of the {measured} modules that were measured is inverted"
    elif len(numbers := {each.masking.mask for each in faulty}) > 1:
        message += f"; masks {ranges(numbers)} are wrong"
    found = mask_fault(version, shown.masking, is_declared)
    facts = where_it_lies(wrong, version), skipped_by_mask(wrong, version, mask)
    hint = found.hint or "; ".join(filter(None, facts)) or None
    modules = tuple(positions[:MOST_MODULES_LISTED])
    return replace(found, message=message, hint=hint, modules=modules), shown


def format_finding(
    masks: Sequence[MeasuredMask], version: Version, level: str
) -> tuple[Finding, Sample] | None:
    """With the probe that it speaks of. A mistake that fits only a few masks does so by chance."""
    faults = [
        (found, each.probe)
        for each in masks
        for found in check_format(each.probe.modules, version, (level, each.masking.mask))
    ]
    causes = Counter(found.cause for found, _ in faults)
    return max(faults, key=lambda fault: causes[fault[0].cause], default=None)
