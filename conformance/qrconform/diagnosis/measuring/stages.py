"""The top of the measuring: for one version and level, which stages are faulty and which sound."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qrconform.diagnosis import codewords as cw
from qrconform.diagnosis.blocks import explain_blocks
from qrconform.diagnosis.divisions import divisions
from qrconform.diagnosis.long_division import describe_generator, division_fault
from qrconform.diagnosis.masks import whole_mask
from qrconform.diagnosis.measuring.bits import BitFinder, Bits
from qrconform.diagnosis.measuring.check_bits import measure_at_check_bits
from qrconform.diagnosis.measuring.codewords import (
    in_final_order,
    lost_bits,
    order_faults,
    parts_at_wrong_pattern,
)
from qrconform.diagnosis.measuring.masks import (
    MeasuredMask,
    format_finding,
    mask_finding,
    measure_masks,
)
from qrconform.diagnosis.measuring.reading import CodewordReader, Reading
from qrconform.diagnosis.measuring.signatures import VARIED_BITS, Sample, Signatures
from qrconform.diagnosis.mistake import Mistake
from qrconform.diagnosis.patterns import check_fixed_modules
from qrconform.model.findings import Finding, finding
from qrconform.model.results import Exhibit
from qrconform.wording import hex_bytes
from qrreference.bits import bits_of
from qrreference.decoding.codewords import read_codewords
from qrreference.decoding.correction import correct_block, is_intact
from qrreference.grid import Route
from qrreference.segment import BYTE, ECI
from qrreference.step4_blocks import interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag, zigzag_route
from qrreference.symbology import Version

STAGE_OF_RULE = {
    "request.payload": "the bit stream",
    "stream.segment": "the bit stream",
    "stream.header": "the bit stream",
    "stream.padding": "the bit stream",
    "codewords.ecc": "Reed-Solomon",
    "codewords.order": "the placement",
    "mask.applied": "the mask",
    "info.format": "the format information",
}
"""The stages that can be measured sound, in the article's order."""


class NotMeasurableError(Exception):
    """Says why."""


class Fault(NamedTuple):
    finding: Finding
    exhibit: Exhibit | None = None


class Stages:
    """What the probes of one version show, at the first of the `levels` that fits them."""

    def __init__(self, probes: Sequence[Sample], version: Version, levels: Sequence[str]) -> None:
        self.version = version
        self._signatures = Signatures(probes, version)
        finders = [BitFinder(self._signatures, level) for level in levels]
        if 2 * len(finders[0].text_bits) < VARIED_BITS * len(probes[0].letters):
            raise NotMeasurableError("its symbols do not hold the bits of the text's bytes")
        firsts = [group[0] for group in self._signatures.groups]
        self._masks = measure_masks(firsts, finders[0].text_bits, version)
        self._bits = self._bits_by(finders[0])
        if not self._bits.division and not self._bits.path:
            others = (bits for bits in map(self._bits_by, finders[1:]) if bits.division)
            self._bits = next(others, self._bits)
        self.level = self._bits.level
        self._capacity = version.capacities[self.level]
        self._reader = CodewordReader(version, self._bits, self._masks)
        sizes = [len(group) for group in self._signatures.groups]
        self._has_constant_error = measure_at_check_bits(self._masks, sizes, self._reader)
        self.judged = {"codewords.order", "mask.applied", "info.format", "codewords.ecc"}
        """The rules of the stages that were measured."""
        if self.moves_the_codewords and not self._bits.path:
            self.judged.remove("codewords.order")
        in_blocks = self._mistake_in_blocks()
        self._has_other_blocks = in_blocks is not None or self.is_split_in_doubt
        self.faults = [*self._codeword_faults(in_blocks), *self._drawing_faults()]

    def _bits_by(self, finder: BitFinder) -> Bits:
        """With no check bits to go by, letters that come late may follow a header that does too."""
        bits, usual = finder.find(), finder.usual_framing
        if bits.division or not bits.path or bits.start <= usual.start:
            return self._with_order_of_checks(bits, finder)
        mask, stream = self._masks[0], self.version.stream
        seen = CodewordReader(self.version, bits, self._masks).read(mask.probe, mask).bits
        header = stream.indicators[BYTE] + bits_of(
            len(mask.probe.letters), stream.count_widths[BYTE]
        )
        is_displaced = seen[: bits.start].endswith(header) and not seen.startswith(
            stream.indicators[ECI]
        )
        return finder.with_framing(usual) if is_displaced else bits

    def _with_order_of_checks(self, bits: Bits, finder: BitFinder) -> Bits:
        """If a lone block's check codewords merely change places, the division gave them so."""
        capacity = self.version.capacities[bits.level]
        if bits.path or capacity.blocks > 1:
            return bits
        data = {bit: at for bit, at in bits.located.items() if bit < capacity.data_bits}
        path = finder.best_path({bit: [at] for bit, at in data.items()})
        if path is None:
            return bits
        offsets = {at: bit % 8 for bit, at in enumerate(path.modules)}
        if any(offsets.get(at) != bit % 8 for bit, at in bits.located.items()):
            return bits
        return Bits(bits.level, data, set(data), None, path, bits.start)

    def _codeword_faults(self, mistake: Mistake | None) -> Iterator[Fault]:
        bits, varying = self._bits, self._signatures.varying
        if mistake:
            yield Fault(
                finding(
                    mistake.rule, cw.MESSAGES[mistake.rule], hint=mistake.hint, cause=mistake.cause
                )
            )
            if not (bits.path and bits.path.mistakes):
                return
        if "codewords.order" in self.judged:
            for found in order_faults(bits, varying, self.version):
                yield Fault(found, self._path_exhibit())
        miscomputed = bits.varied - bits.located.keys() - lost_bits(bits, varying)
        is_wrong = not bits.division or bits.division.mistake or self._has_constant_error
        if not mistake and (is_wrong or max(miscomputed, default=0) >= self._capacity.data_bits):
            yield Fault(self._division_fault())

    def _mistake_in_blocks(self) -> Mistake | None:
        """Another split or length of the data, which looks like a bad division at first."""
        bits, mask = self._bits, self._masks[0]
        if bits.division or mask.known != self.version.grid.everywhere:
            return None
        path = bits.path.placement.path() if bits.path else zigzag(self.version)
        placed = Route(self.version.grid, path).read(mask.probe.modules ^ mask.masking.inverted)
        codewords = read_codewords(
            placed.ljust(8 * self._capacity.total_codewords, "0"), self._capacity
        )
        explained = explain_blocks(codewords, self.version, self.level)
        is_of_division = explained and explained.mistake in dict(
            divisions(self._capacity.ecc_per_block)
        )
        return explained.mistake if explained and not is_of_division else None

    def _division_fault(self) -> Finding:
        """On the first probe that shows it, if its blocks can be read."""
        message = "the check codewords are not those of the data, wherever one looks for them"
        for group, mask in zip(self._signatures.groups, self._masks, strict=True):
            for probe in group if self._bits.path else ():
                if found := self._wrong_block(self._reader.read(probe, mask)):
                    return found
        mistake = self._bits.division and self._bits.division.mistake
        return finding(
            "codewords.ecc",
            message,
            hint=mistake.hint if mistake else describe_generator(self._capacity.ecc_per_block),
            cause=mistake.cause if mistake else None,
        )

    def _wrong_block(self, reading: Reading) -> Finding | None:
        blocks = self._reader.blocks(reading) if reading.is_whole else []
        for number, block in enumerate(blocks):
            if not is_intact(block):
                which = f"block {number} of " * (len(blocks) > 1)
                message = (
                    f"the check codewords of {which}{reading.sample.request.describe()} are not "
                    f"those of its data, {hex_bytes(block.data, 6)}"
                )
                return division_fault(block, message)
        return None

    def _drawing_faults(self) -> Iterator[Fault]:
        version, first = self.version, self._masks[0]
        mistakes = self._bits.path.placement.mistakes if self._bits.path else []
        for found in check_fixed_modules(
            first.probe.modules, version, first.masking.mask, mistakes
        ):
            yield Fault(found, Exhibit(version.grid.rows(first.probe.modules)))
        wrong_format = format_finding(self._masks, version, self.level)
        if wrong_mask := mask_finding(self._masks, version, is_declared=not wrong_format):
            yield Fault(wrong_mask[0], self._mask_exhibit(wrong_mask[1]))
        elif self._bits.path and not self._bits.path.mistakes:
            yield from self._remainder_faults()
        if wrong_format:
            yield Fault(wrong_format[0], Exhibit(version.grid.rows(wrong_format[1].modules)))

    def _remainder_faults(self) -> Iterator[Fault]:
        version = self.version
        for mask in self._masks if not self.moves_the_codewords else ():
            placed = zigzag_route(version).read(mask.probe.modules ^ mask.masking.inverted)
            if "1" in (remainder := placed[8 * self._capacity.total_codewords :]):
                found = cw.remainder_fault(mask.probe.modules, version, remainder)
                yield Fault(found, Exhibit(version.grid.rows(mask.probe.modules)))
                return

    @property
    def moves_the_codewords(self) -> bool:
        """Whether a wrong pattern takes up other modules than the right one."""
        if self._bits.path:
            return self._bits.path.placement.is_displaced
        return parts_at_wrong_pattern(self._bits, self._masks[0].probe.modules, self.version)

    @property
    def has_blocks(self) -> bool:
        return self._capacity.blocks > 1

    @property
    def is_split_in_doubt(self) -> bool:
        return self.has_blocks and not self._bits.path and not self._bits.division

    def has_fault(self, rule: str) -> bool:
        return any(each.finding.rule == rule for each in self.faults)

    def faults_in(self, sample: Sample) -> list[Finding]:
        """Those that depend on the text: in the stream, or in a division that is mostly right."""
        reading = self._reader.read_under_its_mask(sample)
        findings = self._reader.stream_faults(reading) if reading else None
        if reading is None or findings is None or self._has_other_blocks:
            return []
        has_sound_division = self._bits.division and not self.has_fault("codewords.ecc")
        if has_sound_division and reading.is_whole and self._reader.wrong_check_bits(reading):
            # A wrong stream has check codewords to match, so this one changed after the division.
            return [] if findings else list(filter(None, [self._wrong_checks(reading)]))
        self.judged.add("stream.segment")
        return findings

    def division_fault_in(self, sample: Sample) -> Finding | None:
        """For an encoder whose division is faulty: how that shows in this symbol."""
        reading = self._reader.read_under_its_mask(sample)
        is_readable = self._bits.path and not self._has_other_blocks
        return self._wrong_block(reading) if reading and is_readable else None

    def _wrong_checks(self, reading: Reading) -> Finding | None:
        """A few wrong check codewords are damage, of which the symbol's own finding says more."""
        blocks = self._reader.blocks(reading)
        if all((repaired := correct_block(b)) and repaired.data == b.data for b in blocks):
            return None
        placed = interleave(blocks)
        if explained := explain_blocks(placed, self.version, self.level):
            rule, cause, hint = explained.mistake
            return finding(rule, cw.MESSAGES[rule], hint=hint, cause=cause)
        return self._wrong_block(reading)

    def _path_exhibit(self) -> Exhibit:
        modules = dict(enumerate(self._reader.modules))
        placed = {
            n: at for n, at in in_final_order(modules, self.version, self.level).items() if at
        }
        rows, right = (
            self.version.grid.rows(function_patterns(self.version).dark),
            zigzag(self.version),
        )
        return Exhibit(rows, paths=(tuple(placed.values()), tuple(right[bit] for bit in placed)))

    def _mask_exhibit(self, mask: MeasuredMask) -> Exhibit:
        grid, free = self.version.grid, function_patterns(self.version).free
        return Exhibit(
            grid.rows(mask.masking.inverted & mask.known & free),
            grid.rows(whole_mask(self.version, mask.masking.mask) & free),
            measured=grid.rows(mask.known & free),
        )
