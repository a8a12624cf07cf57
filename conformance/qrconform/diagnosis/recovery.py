"""From the modules to the data codewords: the mask, the placement, the blocks and their ECC."""

from collections.abc import Iterator
from dataclasses import dataclass

from qrconform.checks.repair import correction_capacity
from qrconform.diagnosis import codewords as cw
from qrconform.diagnosis.blocks import explain_blocks
from qrconform.diagnosis.damage import (
    moved_codewords,
    only_check_codewords,
    past_repair,
    skipped_by_mask,
    unreadable,
    where_it_lies,
    within_repair,
)
from qrconform.diagnosis.information import Choice, likely_choices
from qrconform.diagnosis.intent import likely_symbols
from qrconform.diagnosis.masks import (
    Masking,
    is_like_a_mask,
    mask_fault,
    other_mask,
    whole_mask,
    wrong_masks,
)
from qrconform.diagnosis.mistake import Mistake
from qrconform.diagnosis.placement import wrong_routes
from qrconform.diagnosis.slips import explain_slip
from qrconform.diagnosis.stream import is_recognisable, is_sound
from qrconform.model.findings import Finding, finding
from qrconform.model.request import Request
from qrreference.decoding.blocks import deinterleave
from qrreference.decoding.codewords import placed_length, read_codewords, read_zigzag, unmask
from qrreference.decoding.correction import correct_block, is_intact
from qrreference.decoding.information import exact_format
from qrreference.grid import Modules
from qrreference.step6_placement import place, zigzag_route
from qrreference.symbology import Version


@dataclass
class Recovery:
    choice: Choice
    """The level and mask that the format information should declare."""
    data: bytes | None = None
    fault: Finding | None = None
    remainder: str = ""
    """The remainder bits with the mask removed, if it is known where they lie."""
    is_explained: bool = True
    """False when the codewords are merely damaged or unreadable, for no known reason."""
    damage: Modules = 0


def intact_choices(modules: Modules, version: Version) -> Iterator[tuple[Choice, bytes]]:
    """The highest level first, since an intact block stays so if fewer check codewords count."""
    unmasked = {
        mask: read_zigzag(unmask(modules, version, mask), version)
        for mask in version.symbology.masks
    }
    for level, capacity in reversed(list(version.capacities.items())):
        for mask, bits in unmasked.items():
            if (data := cw.intact_data(bits, capacity)) is not None:
                yield (level, mask), data


def is_intact_as_declared(modules: Modules, version: Version) -> bool:
    declared = exact_format(modules, version)
    return declared is not None and _Attempt(modules, version, declared).intact() is not None


def recover(modules: Modules, version: Version, request: Request | None) -> Recovery:
    declared = exact_format(modules, version)
    if declared and (recovery := _Attempt(modules, version, declared).intact()):
        return recovery

    # Blocks set end to end are intact as one block of a lower level, so a level other than the
    # declared one is believed at once only if its stream is recognisable too.
    intact = list(intact_choices(modules, version))
    for (level, mask), data in intact:
        if not declared or declared[0] == level or is_recognisable(data, version, level):
            return _under_other_choice(modules, version, (level, mask), declared)

    # With damaged format information, any level and mask may be the one that was meant.
    choices = [declared] if declared else likely_choices(modules, version)
    for choice in choices[:2]:
        recovery = _Attempt(modules, version, choice).explained(request)
        if recovery and (recovery.data is not None or not intact):
            return recovery
    attempts = [_Attempt(modules, version, choice) for choice in choices]
    for attempt in attempts:
        if recovery := attempt.with_wrong_check_codewords(request):
            return recovery
    if intact:
        return _under_other_choice(modules, version, intact[0][0], declared)
    return attempts[0].unreadable()


def _under_other_choice(
    modules: Modules, version: Version, actual: Choice, declared: Choice | None
) -> Recovery:
    recovery, (level, mask) = _Attempt(modules, version, actual).intact(), actual
    assert recovery is not None
    # If the level differs too, the format word is the one thing that accounts for both.
    if declared and declared[0] == level and declared[1] != mask:
        masking = Masking(
            declared[1], other_mask(version, declared[1], mask), whole_mask(version, mask)
        )
        recovery.choice, recovery.fault = (level, declared[1]), mask_fault(version, masking)
    return recovery


class _Attempt:
    """The symbol, taken to have one level and mask."""

    def __init__(self, modules: Modules, version: Version, choice: Choice) -> None:
        self.modules, self.version, self.choice = modules, version, choice
        self.level, self.mask = choice
        self.capacity = version.capacities[self.level]
        self.bits = read_zigzag(unmask(modules, version, self.mask), version)
        self.codewords = read_codewords(self.bits, self.capacity)
        self.blocks = deinterleave(self.codewords, self.capacity)
        self.remainder = self.bits[placed_length(self.capacity) :]

    def intact(self) -> Recovery | None:
        if not all(map(is_intact, self.blocks)):
            return None
        return Recovery(self.choice, cw.data_of(self.blocks), remainder=self.remainder)

    def explained(self, request: Request | None) -> Recovery | None:
        """An exact explanation if there is one, and otherwise what error correction shows."""
        damaged = self.damaged()
        is_one_flip = damaged is not None and damaged.damage.bit_count() == 1
        found = damaged if is_one_flip else self.known_mistake() or self.guessed(request) or damaged
        if found and found.data is None and 2 * self.codewords.count(0) < len(self.codewords):
            return found  # Another row of the block table, with another number of data codewords.
        # Blocks that are mostly zeros fit many explanations. Data that is right needs none.
        as_placed = cw.data_of(self.blocks)
        if (
            found
            and found.data != as_placed
            and is_sound(as_placed, self.version, self.level, request)
        ):
            is_as_good = found.data and is_sound(found.data, self.version, self.level, request)
            if not is_as_good and (request or found is damaged):
                return self.with_wrong_check_codewords(request)
        return found

    def known_mistake(self) -> Recovery | None:
        version = self.version
        for mistake, applied in wrong_masks(version, self.mask):
            bits = zigzag_route(version).read(self.modules ^ applied)
            if (data := cw.intact_data(bits, self.capacity)) is not None:
                fault = mask_fault(version, Masking(self.mask, mistake, applied))
                return Recovery(self.choice, data, fault)
        if explained := explain_blocks(self.codewords, version, self.level):
            return self._by_mistake(*explained)
        for mistake, route in wrong_routes(version):
            bits = route.read(unmask(self.modules, version, self.mask))
            if (data := cw.intact_data(bits, self.capacity)) is not None:
                return self._by_mistake(mistake, data)
        return None

    def _by_mistake(self, mistake: Mistake, data: bytes | None) -> Recovery:
        fault = self._codeword_fault(mistake.rule, data, mistake.cause, mistake.hint)
        return Recovery(self.choice, data, fault)

    def guessed(self, request: Request | None) -> Recovery | None:
        """Mistakes that show only beside the codewords that the encoder probably meant."""
        version = self.version
        known = place(b"\xff" * len(self.codewords), version, self.level)
        for meant in likely_symbols(request, version, self.level, self.mask) if request else ():
            data, wrong = meant.data_codewords, (meant.modules ^ self.modules) & known
            if misplaced := self._misplaced(data):
                return misplaced
            if is_like_a_mask(wrong, version, known):
                hint = f"the pattern repeats as masks do: look at mask {self.mask}'s condition"
                mistake = Mistake("mask.applied", "mistyped-mask", hint)
                masking = Masking(self.mask, mistake, wrong ^ whole_mask(version, self.mask))
                return Recovery(self.choice, data, mask_fault(version, masking))
        return None

    def damaged(self) -> Recovery | None:
        repaired = [nearest for block in self.blocks if (nearest := correct_block(block))]
        if len(repaired) < len(self.blocks):
            return None
        data = cw.data_of(repaired)
        damage = self._wrong_modules(data)
        if not damage:
            return None  # The repair fell on the unplaced half of a 4-bit codeword.
        if misplaced := self._misplaced(data):
            return misplaced
        facts = [
            where_it_lies(damage, self.version),
            skipped_by_mask(damage, self.version, self.mask),
        ]
        hint = "; ".join(filter(None, facts)) or None
        message = within_repair(
            self.blocks, repaired, correction_capacity(self.version, self.level)
        )
        fault = self._codeword_fault("codewords.ecc", data, None, hint, message)
        return Recovery(self.choice, data, fault, self.remainder, is_explained=False, damage=damage)

    def with_wrong_check_codewords(self, request: Request | None) -> Recovery | None:
        """The data is a legal stream, so it may be the check codewords that are past repair."""
        data = cw.data_of(self.blocks)
        if not is_sound(data, self.version, self.level):
            return None
        if misplaced := self._misplaced(data):
            return misplaced
        is_confirmed = request is not None and is_sound(data, self.version, self.level, request)
        hint = skipped_by_mask(self._wrong_modules(data), self.version, self.mask)
        hint = hint or only_check_codewords(self.blocks, is_confirmed)
        fault = self._codeword_fault("codewords.ecc", data, None, hint, past_repair(self.blocks))
        return Recovery(self.choice, data if is_confirmed else None, fault, is_explained=False)

    def unreadable(self) -> Recovery:
        return Recovery(self.choice, None, unreadable(self.blocks), is_explained=False)

    def _wrong_modules(self, data: bytes) -> Modules:
        version, expected = self.version, cw.final_sequence(data, self.capacity)
        return place(expected, version, self.level) ^ place(self.codewords, version, self.level)

    def _misplaced(self, data: bytes) -> Recovery | None:
        """If the codewords of this data are there, but in another order or out of step."""
        expected, remainder = cw.final_sequence(data, self.capacity), ""
        if sorted(expected) == sorted(self.codewords):
            cause, remainder = None, self.remainder
            hint = moved_codewords(deinterleave(expected, self.capacity), self.blocks)
        elif slip := explain_slip(expected, self.bits, self.version, self.level):
            cause, hint = "out-of-step", slip
        else:
            return None
        fault = self._codeword_fault("codewords.order", data, cause, hint)
        return Recovery(self.choice, data, fault, remainder, is_explained=cause is None)

    def _codeword_fault(
        self, rule: str, data: bytes | None, cause: str | None, hint: str | None, message: str = ""
    ) -> Finding:
        found = finding(rule, message or cw.MESSAGES[rule], hint=hint, cause=cause)
        if data is None:
            return found
        expected = cw.final_sequence(data, self.capacity)
        return cw.with_placed_diff(found, expected, self.bits, self.version, self.level)
