"""Encoders with wrong check codewords, order or placement: name -> (rule, cause, encoder)."""

from broken_data import at, only
from qrreference.bits import bits_of, bits_of_bytes
from qrreference.reed_solomon import generator_polynomial, multiply, remainder
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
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
}
