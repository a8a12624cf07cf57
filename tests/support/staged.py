"""An encoder with a seam at every stage, so that a test can break exactly one."""

import zlib

from qrreference import Segment
from qrreference.bits import bits_of
from qrreference.charsets import CODEC_OF_ECI
from qrreference.reed_solomon import check_codewords
from qrreference.segment import ALPHANUMERICS, DIGITS
from qrreference.sequence import even_pieces, parity_of
from qrreference.shapes import spell
from qrreference.step3_padding import pad
from qrreference.step4_blocks import Block, block_lengths, interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place
from qrreference.step7_masks import mask_modules
from qrreference.symbologies import VERSIONS_OF


class Staged:
    """Legal as it stands. Keyword arguments replace stages: `Staged(pad=lambda job, bits: ...)`.

    A replacement may call `job.right.<stage>` for what the stage should have done.
    """

    def __init__(self, accepts=("level",), symbology="qr", **stages):
        self.accepts, self.symbology, self.stages = accepts, symbology, stages

    def __call__(
        self, text, level, version=None, mask=None, mode=None, eci=None, fnc1=None, parts=None
    ):
        pins = dict(level=level, version=version, mask=mask, mode=mode, eci=eci, fnc1=fnc1)  # noqa: C408
        if not parts:
            return Job(self, **pins).encode(text)
        job = Job(self, **pins)
        pins["eci"], whole = job.to_bytes(text)
        return [
            Job(self, **pins).encode(piece, job.part_header(index, parts, whole, text))
            for index, piece in enumerate(even_pieces(text, parts))
        ]


class Right:
    """The stages done right."""

    def __init__(self, job):
        self.job = job

    def prepare(self, text):
        return text

    def to_bytes(self, text):
        if self.job.eci is not None:
            return self.job.eci, text.encode(CODEC_OF_ECI[self.job.eci])
        if self.job.mode == "kanji":
            return None, text.encode("shift_jis")
        if max(text, default="") <= "\xff":
            return None, text.encode("latin-1")
        return 26, text.encode()

    def choose_mode(self, data):
        for mode, members in ("numeric", DIGITS), ("alphanumeric", ALPHANUMERICS):
            if data and not data.translate(None, members):
                return mode
        return "byte"

    def segments(self, data):
        mode = self.job.mode or self.job.choose_mode(data)
        if self.job.fnc1 and mode == "alphanumeric":
            data = self.job.escape(data)
        return [getattr(Segment, mode)(data)]

    def escape(self, data):
        return data.replace(b"%", b"%%").replace(b"\x1d", b"%")

    def headers(self, eci):
        fnc1 = [Segment.fnc1(self.job.fnc1)] if self.job.fnc1 else []
        return ([] if eci is None else [Segment.eci(eci)]) + fnc1

    def part_header(self, index, total, whole, text):
        return Segment("structured-append", values=(index, total, parity_of(whole)))

    def count(self, segment):
        return segment.count

    def count_width(self, mode):
        return self.job.spec.stream.count_widths.get(mode, 0)

    def data_bits(self, segment):
        return segment.bits

    def fits(self, bits):
        return len(bits) <= self.job.capacity.data_bits

    def choose_level(self):
        return self.job.level

    def candidates(self):
        family = [
            v for v in VERSIONS_OF[self.job.encoder.symbology] if self.job.level in v.capacities
        ]
        return [each for each in family if self.job.version in (None, each.name)]

    def pad(self, bits):
        return pad(bits, self.job.spec, self.job.level).codewords

    def split(self):
        return self.job.capacity

    def ecc(self, data, count):
        return check_codewords(data, count)

    def interleave(self, blocks):
        return interleave(blocks)

    def patterns(self):
        return function_patterns(self.job.spec).dark

    def place(self, codewords):
        return place(codewords, self.job.spec, self.job.level)

    def choose_mask(self, data):
        masks = list(self.job.spec.symbology.masks)
        return masks[zlib.crc32(data) % len(masks)] if self.job.mask is None else self.job.mask

    def inverted(self, mask):
        return mask_modules(self.job.spec, mask)

    def format_words(self, mask):
        return self.job.spec.symbology.format_words(self.job.spec, self.job.level, mask)

    def finish(self, modules):
        return modules

    def rows(self, modules):
        return self.job.spec.grid.rows(modules)


class Job:
    def __init__(self, encoder, **pins):
        self.__dict__.update(pins)
        self.encoder, self.right = encoder, Right(self)

    def __getattr__(self, stage):
        if stage in self.encoder.stages:
            return lambda *arguments: self.encoder.stages[stage](self, *arguments)
        return getattr(self.right, stage)

    @property
    def capacity(self):
        return self.spec.capacities[self.level]

    @property
    def grid(self):
        return self.spec.grid

    def encode(self, text, part=None):
        self.text = text
        self.level = self.choose_level()
        eci, data = self.to_bytes(self.prepare(text))
        segments = [*filter(None, [part]), *self.headers(eci), *self.segments(data)]
        payloads = [self.data_bits(segment) for segment in segments]
        for spec in self.candidates():
            self.spec = spec
            if all(segment.mode in self.spec.stream.indicators for segment in segments):
                bits = "".join(map(self._framed, segments, payloads))
                if self.fits(bits):
                    return self._draw(self.pad(bits[: self.capacity.data_bits]))
        raise ValueError("it does not fit")

    def _framed(self, segment, payload):
        width = self.count_width(segment.mode)
        count = bits_of(self.count(segment) % (1 << width), width)
        return self.spec.stream.indicators[segment.mode] + count + payload

    def _draw(self, data):
        split, blocks, rest = self.split(), [], data
        for length in block_lengths(split):
            blocks.append(Block(rest[:length], self.ecc(rest[:length], split.ecc_per_block)))
            rest = rest[length:]
        self.chosen_mask = mask = self.choose_mask(data)
        modules = self.patterns() | self.place(self.interleave(blocks)) ^ self.inverted(mask)
        copies = self.spec.symbology.format_positions(self.spec)
        for word, copy in zip(self.format_words(mask), copies, strict=True):
            modules |= spell(self.grid, word, copy)
        return self.rows(self.finish(modules))
