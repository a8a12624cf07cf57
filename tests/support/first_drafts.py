"""Mistakes that no catalogue of the diagnosis holds, and encoders that make several of them.

Only measuring can find their stages. In a catalogue they would no longer test it.
"""

import random

from broken_codewords import along
from broken_symbols import masked_by
from qrreference.bits import bits_of, bytes_of_bits
from qrreference.reed_solomon import check_codewords, generator_polynomial, multiply, remainder
from qrreference.segment import ALPHANUMERICS
from qrreference.shapes import with_bch_check
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
from qrreference.step7_masks import MASK_CONDITIONS
from qrreference.symbologies.model2 import LEVEL_BITS
from runs import result_of
from staged import Staged

CASES = (
    "article/*",
    "text/one-*",
    "padding/1-L/*numeric-[2-6]",
    "padding/1-L/byte-[2-6]",
    "pair/1-[LM]/*",
    "pair/5-Q/*",
)
"""A few dozen, with one block and with several."""


def padded_with(pad):
    def stage(job, bits):
        room = job.capacity.data_bits
        data = bytes_of_bits((bits + "0000")[:room])
        return data + bytes(pad(place) for place in range(len(data), room // 8))

    return {"pad": stage}


def packed(mode, bits):
    return {"data_bits": lambda job, s: bits(s) if s.mode == mode else s.bits}


def pairs_swapped(segment):
    values = [ALPHANUMERICS.index(each) for each in segment.data]
    pairs = [values[at : at + 2] for at in range(0, len(values), 2)]
    return "".join(bits_of(p[0] + 45 * p[1], 11) if p[1:] else bits_of(p[0], 6) for p in pairs)


def grouped_from_the_right(segment):
    digits, first = segment.data, len(segment.data) % 3
    groups = [digits[:first], *(digits[at : at + 3] for at in range(first, len(digits), 3))]
    return "".join(bits_of(int(group), 3 * len(group) + 1) for group in groups if group)


def divided(subtract=int.__xor__, times=multiply, start=0, generator=generator_polynomial):
    def stage(job, data, count):
        rest, terms = [start] * count, generator(count)[1:]
        for codeword in data:
            factor = codeword ^ rest[0]
            rest = [
                subtract(a, times(b, factor)) for a, b in zip([*rest[1:], 0], terms, strict=True)
            ]
        return bytes(rest)

    return {"ecc": stage}


def as_exponents(count):
    powers = [1]
    while len(powers) < 255:
        powers.append(multiply(powers[-1], 2))
    return [powers.index(each) for each in generator_polynomial(count)]


def placed(order):
    return {"place": lambda job, codewords: along(order(job, zigzag(job.spec)), job, codewords)}


def in_strips_of(width):
    def order(job, path):
        def key(at):
            strip = (job.spec.width - 1 - at[1]) // width
            return strip, at[0] if strip % 2 else -at[0], -at[1]

        return sorted(path, key=key)

    return order


def with_condition(change):
    return {"inverted": lambda job, mask: masked_by(change(mask))(job, mask)}


def masked_within(top, left):
    return {"inverted": lambda job, m: job.right.inverted(m) & job.grid.box(top, left, 177, 177)}


def mask_on_the_bit_number(job, mask):
    width = job.spec.width
    path = enumerate(zigzag(job.spec))
    return job.grid.of(at for n, at in path if MASK_CONDITIONS[mask](*divmod(n, width)))


def format_word(word):
    return {"format_words": lambda job, mask: [word(LEVEL_BITS[job.level], mask)] * 2}


def patterns_without(kind, keep):
    def stage(job):
        return job.right.patterns() & ~(function_patterns(job.spec).areas[kind] & ~keep(job.grid))

    return {"patterns": stage}


MISTAKES = {
    "stream": {
        "pads FF": padded_with(lambda place: 0xFF),
        "pads by position": padded_with(lambda place: (0xEC, 0x11)[place % 2]),
        "pads CE 11": padded_with(lambda place: (0xCE, 0x11)[place % 2]),
        "pairs swapped": packed("alphanumeric", pairs_swapped),
        "digits grouped from the right": packed("numeric", grouped_from_the_right),
        "bytes lowest bit first": packed(
            "byte", lambda s: "".join(bits_of(each, 8)[::-1] for each in s.data)
        ),
    },
    "division": {
        "adds as integers": divided(subtract=lambda a, b: (a + b) % 256),
        "multiplies as integers": divided(times=lambda a, b: a * b % 256),
        "starts from FF": divided(start=0xFF),
        "exponents as coefficients": divided(generator=as_exponents),
        "stops a step early": {"ecc": lambda job, data, n: check_codewords(data[:-1], n)},
        "reduces by 0x171": {
            "ecc": lambda job, data, n: remainder(data, generator_polynomial(n), 0x171)
        },
    },
    "placement": {
        "row by row": placed(lambda job, path: sorted(path)),
        "one column at a time": placed(in_strips_of(1)),
        "three columns at a time": placed(in_strips_of(3)),
        "from the far end": placed(lambda job, path: path[::-1]),
        "half codewords swapped": placed(lambda job, p: [p[n ^ 4] for n in range(len(p) // 8 * 8)]),
        "bottom row left out": placed(lambda job, p: [a for a in p if a[0] < job.spec.height - 1]),
        "blocks dealt last first": {
            "interleave": lambda job, blocks: dealt_backwards(blocks),
        },
    },
    "mask": {
        "columns counted from 1": with_condition(
            lambda mask: lambda i, j: MASK_CONDITIONS[mask](i, j + 1)
        ),
        "condition halved": with_condition(
            lambda mask: lambda i, j: MASK_CONDITIONS[mask](i // 2 % 6, j // 2 % 6)
        ),
        "only below the finders": masked_within(9, 0),
        "only right of the timing": masked_within(0, 7),
        "on the bit number": {"inverted": mask_on_the_bit_number},
    },
    "format": {
        "generator 0x573": format_word(lambda lv, m: with_bch_check(lv << 3 | m, 0x573) ^ 0x5412),
        "XOR 0x5421": format_word(lambda lv, m: with_bch_check(lv << 3 | m, 0x537) ^ 0x5421),
        "mask before level": format_word(lambda lv, m: with_bch_check(m << 2 | lv, 0x537) ^ 0x5412),
        "no check bits": format_word(lambda lv, m: (lv << 3 | m) << 10 ^ 0x5412),
        "always mask 0": format_word(lambda lv, m: with_bch_check(lv << 3, 0x537) ^ 0x5412),
    },
    "pattern": {
        "no vertical timing": patterns_without("timing", lambda grid: grid.box(6, 0, 1, 177)),
        "two finders": patterns_without("finder", lambda grid: grid.box(0, 0, 7, 177)),
    },
}
STAGE_OF = {name: stage for stage, mistakes in MISTAKES.items() for name in mistakes}


def dealt_backwards(blocks):
    def dealt(parts):
        return [part[at] for at in range(len(parts[0])) for part in parts if at < len(part)]

    return bytes(dealt([b.data for b in blocks[::-1]]) + dealt([b.ecc for b in blocks[::-1]]))


def draft(*names):
    """An encoder that takes only a text and a level, and picks its own mask."""
    staged = Staged(**{k: v for name in names for k, v in MISTAKES[STAGE_OF[name]][name].items()})
    return lambda text, level: staged(text, level)


def random_drafts(number, seed):
    """The names of two or three mistakes each, in different stages."""
    chooser = random.Random(seed)
    stages = (chooser.sample(list(MISTAKES), 2 + each % 2) for each in range(number))
    return [tuple(chooser.choice(list(MISTAKES[stage])) for stage in each) for each in stages]


def stages_blamed(result):
    def stage_of(rule):
        if rule.startswith(("stream.", "request.payload")):
            return "stream"
        return (
            "pattern" if rule.startswith(("pattern.", "info.version")) else _STAGES.get(rule, rule)
        )

    findings = (cause.finding for cause in result.causes)
    return {
        stage_of(f.rule) for f in findings if f.severity == "error" or f.rule == "render.mirrored"
    }


_STAGES = {
    "codewords.ecc": "division",
    "codewords.order": "placement",
    "codewords.remainder": "placement",
    "mask.applied": "mask",
    "info.format": "format",
}


def is_told_right(names):
    return stages_blamed(result_of(draft(*names), *CASES)) == {STAGE_OF[name] for name in names}


if __name__ == "__main__":
    drafts = random_drafts(80, "fourth")
    missed = [names for names in drafts if not is_told_right(names)]
    print(*missed, f"{len(drafts) - len(missed)} of {len(drafts)} are told right", sep="\n")
