"""Encoders with a wrong mask, information or pattern: name -> (rule, cause, encoder)."""

from itertools import product

from broken_codewords import along, walk
from broken_data import PINS, at, only
from qrreference.bits import bits_of
from qrreference.shapes import rings, spell
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS
from qrreference.symbologies import model2
from staged import Staged


def masked_by(condition):
    return lambda job, mask: job.grid.tile(condition, 12) & function_patterns(job.spec).free


def with_mask(mask):
    return lambda job: job.chosen_mask == mask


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


BROKEN = {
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
    "Micro masked with QR's numbers": (
        "mask.applied",
        "foreign-mask",
        Staged(symbology="micro", inverted=lambda job, m: masked_by(MASK_CONDITIONS[m])(job, m)),
    ),
}
