"""Encoders that are broken from the error correction on: name -> (rule, cause, encoder)."""

from itertools import product

from broken_data import PINS, at, only
from qrreference.bits import bits_of, bits_of_bytes
from qrreference.reed_solomon import generator_polynomial, multiply, remainder
from qrreference.shapes import rings, spell
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
from qrreference.step7_masks import MASK_CONDITIONS
from qrreference.symbologies import model2
from staged import Staged


def first_root_is_two(job, data, count):
    scaled, factor = [], 1
    for coefficient in generator_polynomial(count):
        scaled.append(multiply(coefficient, factor))
        factor = multiply(factor, 2)
    return remainder(data, bytes(scaled))


def dropped_tail(job, blocks):
    short = [block._replace(data=block.data[: len(blocks[0].data)]) for block in blocks]
    return job.right.interleave(short).ljust(job.capacity.total_codewords, b"\0")


def two_swapped(job, blocks):
    codewords = job.right.interleave(blocks)
    return codewords[:2] + codewords[3:4] + codewords[2:3] + codewords[4:]


def masked_by(condition):
    return lambda job, mask: job.grid.tile(condition, 12) & function_patterns(job.spec).free


def with_mask(mask):
    return lambda job: job.chosen_mask == mask


def along(path, job, codewords):
    return job.grid.of(
        at for at, bit in zip(path, bits_of_bytes(codewords), strict=False) if bit == "1"
    )


def walk(job, free, columns):
    rows = job.grid.rows(free)
    return [
        (row, column)
        for strip, right in enumerate(columns)
        for row in range(job.spec.height)[:: 1 if strip % 2 else -1]
        for column in (right, right - 1)
        if column >= 0 and rows[row][column] == "1"
    ]


def timing_column_not_skipped(job, codewords):
    columns = range(job.spec.width - 1, -1, -2)
    return along(walk(job, function_patterns(job.spec).free, columns), job, codewords)


def remainder_modules(job):
    return job.grid.of(zigzag(job.spec)[8 * job.capacity.total_codewords :])


def relaid(version, move):
    """The alignment patterns stand elsewhere, and the codewords flow round them."""

    def layout(job):
        right = function_patterns(job.spec)
        squares = [
            rings("", job.grid, at, "101") for at in move(model2.alignment_centres(job.spec))
        ]
        lines = job.grid.box(6, 0, 1, 177) | job.grid.box(0, 6, 177, 1)
        vacated = right.areas["alignment"] & ~lines
        area, dark = sum(s.area for s in squares), sum(s.dark for s in squares)
        return right.dark & ~vacated & ~area | dark, (right.free | vacated) & ~area

    def place(job, codewords):
        return along(
            walk(job, layout(job)[1], job.spec.symbology.zigzag_columns(job.spec)), job, codewords
        )

    def inverted(job, mask):
        return job.grid.tile(MASK_CONDITIONS[mask], 12) & layout(job)[1]

    stages = {"patterns": lambda job: layout(job)[0], "place": place, "inverted": inverted}
    return Staged(
        **{
            k: v
            for name, stage in stages.items()
            for k, v in only(at(version), name, stage).items()
        }
    )


def flipped(condition, *positions):
    return Staged(
        **only(condition, "finish", lambda job, modules: modules ^ job.grid.of(positions))
    )


def words(change):
    return Staged(format_words=lambda job, mask: change(job, mask, job.right.format_words(mask)))


def version_word(job, word):
    copies = model2.version_positions(job.spec)
    area = function_patterns(job.spec).areas["version"]
    return job.right.patterns() & ~area | sum(spell(job.grid, word, copy) for copy in copies)


def is_small(job):
    return job.spec.number <= 4


BROKEN = {
    "first root is 2": ("codewords.ecc", "generator-root", Staged(ecc=first_root_is_two)),
    "check codewords reversed": (
        "codewords.ecc",
        "reversed-ecc",
        Staged(ecc=lambda job, d, n: job.right.ecc(d, n)[::-1]),
    ),
    "generator reversed": (
        "codewords.ecc",
        "reversed-generator",
        Staged(ecc=lambda job, d, n: remainder(d, b"\1" + generator_polynomial(n)[:0:-1])),
    ),
    "leading zeros of the remainder lost": (
        "codewords.ecc",
        "ecc-zeros-dropped",
        Staged(ecc=lambda job, d, n: job.right.ecc(d, n).lstrip(b"\0").ljust(n, b"\0")),
    ),
    "an all-zero block goes wrong": (
        "codewords.ecc",
        None,
        Staged(ecc=lambda job, d, n: job.right.ecc(d if any(d) else b"\1", n)),
    ),
    "a zero-leading block goes wrong": (
        "codewords.ecc",
        None,
        Staged(ecc=lambda job, d, n: job.right.ecc(d if d[0] else d[1:] + b"\0", n)),
    ),
    "one check bit wrong at 38-M": (
        "codewords.ecc",
        None,
        Staged(
            **only(
                at(38, "M"),
                "interleave",
                lambda job, b: (w := job.right.interleave(b))[:-1] + bytes([w[-1] ^ 1]),
            )
        ),
    ),
    "another split at 12-H": (
        "codewords.order",
        "block-split",
        Staged(
            **only(
                at(12, "H"), "split", lambda job: job.capacity._replace(blocks=14, ecc_per_block=22)
            )
        ),
    ),
    "not interleaved": (
        "codewords.order",
        "not-interleaved",
        Staged(
            interleave=lambda job, blocks: b"".join(
                [b.data for b in blocks] + [b.ecc for b in blocks]
            )
        ),
    ),
    "block after block": (
        "codewords.order",
        "not-interleaved",
        Staged(interleave=lambda job, blocks: b"".join(b.data + b.ecc for b in blocks)),
    ),
    "long blocks' tail dropped": (
        "codewords.order",
        "dropped-tail",
        Staged(interleave=dropped_tail),
    ),
    "two codewords swapped in version 6": (
        "codewords.order",
        None,
        Staged(**only(at(6), "interleave", two_swapped)),
    ),
    "blocks in reverse": (
        "codewords.order",
        None,
        Staged(**only(at(4, "H"), "interleave", lambda job, b: job.right.interleave(b)[::-1])),
    ),
    "lowest bit first": (
        "codewords.order",
        "bits-reversed",
        Staged(
            place=lambda job, words: job.right.place(
                bytes(int(bits_of(w, 8)[::-1], 2) for w in words)
            )
        ),
    ),
    "timing column not skipped": (
        "codewords.order",
        "timing-column",
        Staged(**only(is_small, "place", timing_column_not_skipped)),
    ),
    "remainder bits set": (
        "codewords.remainder",
        None,
        Staged(**only(at(17), "place", lambda job, w: job.right.place(w) | remainder_modules(job))),
    ),
    "remainder bits not masked": (
        "codewords.remainder",
        None,
        Staged(
            **only(
                is_small, "inverted", lambda job, m: job.right.inverted(m) & ~remainder_modules(job)
            )
        ),
    ),
    "mask 4 transposed": (
        "mask.applied",
        "transposed-mask",
        Staged(**only(with_mask(4), "inverted", masked_by(lambda i, j: MASK_CONDITIONS[4](j, i)))),
    ),
    "masks 1 and 2 transposed": (
        "mask.applied",
        "other-mask",
        Staged(inverted=lambda job, m: job.right.inverted({1: 2, 2: 1}.get(m, m))),
    ),
    "mask 7 mistyped": (
        "mask.applied",
        "mistyped-mask",
        Staged(
            **only(with_mask(7), "inverted", masked_by(lambda i, j: (i + j) % 2 + i * j % 3 == 0))
        ),
    ),
    "no mask applied": ("mask.applied", "no-mask", Staged(inverted=lambda job, mask: 0)),
    "mask 0 taken for none": (
        "request.mask",
        None,
        Staged(PINS, choose_mask=lambda job, data: job.right.choose_mask(data) or 3),
    ),
    "format not XORed": (
        "info.format",
        "format-not-xored",
        words(lambda job, mask, ws: [w ^ 0x5412 for w in ws]),
    ),
    "format reversed": (
        "info.format",
        "format-reversed",
        words(lambda job, mask, ws: [int(bits_of(w, 15)[::-1], 2) for w in ws]),
    ),
    "second format copy blank": (
        "info.format",
        "format-blank",
        words(lambda job, mask, ws: [ws[0], 0]),
    ),
    "one format word mistyped": (
        "info.format",
        None,
        words(lambda job, mask, ws: [w ^ ((job.level, mask) == ("Q", 5)) for w in ws]),
    ),
    "level bits in alphabetical order": (
        "info.format",
        "other-format-word",
        words(
            lambda job, mask, ws: job.spec.symbology.format_words(
                job.spec, dict(zip("LMQH", "MLHQ", strict=True))[job.level], mask
            )
        ),
    ),
    "version 23's word mistyped": (
        "info.version",
        None,
        Staged(**only(at(23), "patterns", lambda job: version_word(job, 0x177EE))),
    ),
    "version 7 has no version word": (
        "info.version",
        "version-blank",
        Staged(**only(at(7), "patterns", lambda job: version_word(job, 0))),
    ),
    "alignment at 92 in version 21": (
        "pattern.alignment",
        "alignment-moved",
        relaid(21, lambda cs: [tuple(92 if n == 94 else n for n in c) for c in cs]),
    ),
    "version 32 spaced by the formula": (
        "pattern.alignment",
        "alignment-moved",
        relaid(
            32,
            lambda cs: [
                c
                for c in product((6, 26, 54, 82, 110, 138), repeat=2)
                if c not in {(6, 6), (6, 138), (138, 6)}
            ],
        ),
    ),
    "version 2 has no alignment": ("pattern.alignment", None, relaid(2, lambda centres: [])),
    "version 14 lacks one alignment": (
        "pattern.alignment",
        None,
        relaid(14, lambda cs: [c for c in cs if c != (46, 26)]),
    ),
    "version 7 lacks its central alignment": (
        "pattern.alignment",
        None,
        relaid(7, lambda cs: [c for c in cs if c != (22, 22)]),
    ),
    "dark module masked": (
        "pattern.dark-module",
        None,
        Staged(
            finish=lambda job, m: (
                m
                ^ job.grid.at(job.spec.height - 8, 8)
                * MASK_CONDITIONS[job.chosen_mask](job.spec.height - 8, 8)
            )
        ),
    ),
    "timing starts late": (
        "pattern.timing",
        "inverted-pattern",
        Staged(
            patterns=lambda job: job.right.patterns() ^ function_patterns(job.spec).areas["timing"]
        ),
    ),
    "finder pierced in version 40": ("pattern.finder", None, flipped(at(40), (3, 3))),
    "separator dark in 19-L": ("pattern.separator", None, flipped(at(19, "L"), (7, 7))),
    "last row lost in version 11": (
        "symbol.size",
        None,
        Staged(**only(at(11), "rows", lambda job, m: job.right.rows(m)[:-1])),
    ),
    "M3 padded with zeros": (
        "stream.padding",
        "zero-pads",
        Staged(
            symbology="micro",
            **only(
                at("M3"),
                "pad",
                lambda job, bits: int(bits.ljust(8 * job.capacity.data_codewords, "0"), 2).to_bytes(
                    job.capacity.data_codewords
                ),
            ),
        ),
    ),
    "Micro masked with QR's numbers": (
        "mask.applied",
        "foreign-mask",
        Staged(symbology="micro", inverted=lambda job, m: masked_by(MASK_CONDITIONS[m])(job, m)),
    ),
    "rMQR's draft count width": (
        "stream.segment",
        "count-width",
        Staged(
            ("level", "version"),
            "rmqr",
            **only(
                at("R13x77"),
                "count_width",
                lambda job, mode: job.right.count_width(mode) + (mode == "numeric"),
            ),
        ),
    ),
}
