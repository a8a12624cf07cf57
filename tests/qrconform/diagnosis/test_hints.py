"""A wrong hint is worse than none. Most of these faults resemble one that has a name."""

from functools import reduce
from operator import xor

import pytest

import qrconform
from broken_codewords import along, walk
from broken_symbols import masked_by
from qrreference import Segment, encode
from qrreference.bits import bits_of
from qrreference.reed_solomon import check_codewords
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
from qrreference.step7_masks import MASK_CONDITIONS
from staged import Staged
from symbols import found, from_bits, from_data, only_error

TEXTS = [
    ("a", "L"),
    ("12", "L"),
    ("0120034", "M"),
    ("HELLO WORLD", "M"),
    ("Привет €😀", "Q"),
    ("a text that takes four blocks of two lengths at level Q.", "Q"),
]


def packing(mode, bits):
    return Staged(data_bits=lambda job, s: bits(s.data) if s.mode == mode else s.bits)


def groups(width):
    return lambda data: "".join(
        bits_of(int(data[n : n + 3]), width(data[n : n + 3])) for n in range(0, len(data), 3)
    )


def indicators(change):
    return Staged(pad=lambda job, bits: job.right.pad(change(bits[:4]) + bits[4:]))


def blocks(change):
    return Staged(interleave=lambda job, right: job.right.interleave(change(right)))


def through_alignment(job, codewords):
    patterns = function_patterns(job.spec)
    free = patterns.free | patterns.areas.get("alignment", 0)
    path = walk(job, free, job.spec.symbology.zigzag_columns(job.spec))
    return along(path, job, codewords) & patterns.free


def data_area(job):
    whole = job.capacity.total_codewords
    return job.right.place((b"\xff" * job.capacity.data_codewords).ljust(whole, b"\0"))


def mask_on_patterns(job, modules):
    fixed = ~function_patterns(job.spec).free
    return modules ^ job.grid.tile(MASK_CONDITIONS[job.chosen_mask], 12) & fixed


# The encoder, what some hint must say, and every cause that may be named when the text is known.
FAULTS = {
    "every group takes 10 bits": (
        packing("numeric", groups(lambda g: 10)),
        '"4" takes these 4',
        "last-group-width",
    ),
    "a group is as wide as its value": (
        packing("numeric", groups(lambda g: 3 * len(str(int(g))) + 1)),
        '"012" takes these 10',
        "width-by-value",
    ),
    "bytes have 7 bits": (
        packing("byte", lambda data: "".join(bits_of(byte & 127, 7) for byte in data)),
        "first differ at character 0",
        "no-zero-fill",
    ),
    "count too large": (Staged(count=lambda job, s: s.count + 1), "too large", "count-value"),
    "count too small": (Staged(count=lambda job, s: s.count - 1), "too small", "count-value"),
    "indicator reversed": (indicators(lambda i: i[::-1]), "right for byte", "mode-indicator"),
    "no indicator": (indicators(lambda i: ""), ""),
    "degree too high": (
        Staged(ecc=lambda job, data, n: check_codewords(data, n + 1)[:n]),
        "has degree 8",
        "generator-degree",
    ),
    "degree too low": (
        Staged(ecc=lambda job, data, n: check_codewords(data, n - 1) + b"\0"),
        "has degree 6",
        "generator-degree",
    ),
    "last data codeword left out of the division": (
        Staged(ecc=lambda job, data, n: check_codewords(data[:-1], n)),
        "Reed-Solomon",
    ),
    "every block has the first one's check codewords": (
        blocks(lambda right: [block._replace(ecc=right[0].ecc) for block in right]),
        "only blocks 1-3 went wrong",
    ),
    "check codewords of the blocks in reverse": (
        blocks(
            lambda right: [a._replace(ecc=b.ecc) for a, b in zip(right, right[::-1], strict=True)]
        ),
        "check codewords changed places between blocks",
    ),
    "first module skipped": (
        Staged(place=lambda job, words: along(zigzag(job.spec)[1:], job, words)),
        "1 place late",
        "out-of-step",
    ),
    "alignment not reserved": (
        Staged(place=through_alignment),
        "meets the alignment area",
        "out-of-step",
    ),
    "column 0 left empty": (
        Staged(place=lambda job, words: job.right.place(words) & ~job.grid.box(0, 0, 177, 1)),
        "column 0",
    ),
    "half codeword placed whole": (
        Staged(symbology="micro", place=lambda job, words: along(zigzag(job.spec), job, words)),
        "takes 4 modules, not 8",
        "out-of-step",
    ),
    "trial mask left on": (
        Staged(inverted=lambda job, m: job.right.inverted(m) ^ job.right.inverted((m + 1) % 8)),
        "applied as well",
        "several-masks",
    ),
    "no trial mask taken off": (
        Staged(inverted=lambda job, m: reduce(xor, map(job.right.inverted, range(m + 1)))),
        "every mask up to this one",
        "several-masks",
    ),
    "level and mask both misdeclared": (
        Staged(format_words=lambda job, m: job.spec.symbology.format_words(job.spec, "H", m ^ 1)),
        "the codewords are those of 1-L with mask 7",
        "other-format-word",
    ),
    "mask counted from the quiet zone": (
        Staged(
            inverted=lambda job, m: masked_by(lambda i, j: MASK_CONDITIONS[m](i + 4, j + 4))(job, m)
        ),
        "the mask is shifted",
        "shifted-mask",
        "one-based-mask",
    ),
    "check codewords not masked": (
        Staged(inverted=lambda job, m: job.right.inverted(m) & data_area(job)),
        "as if the mask skipped them",
    ),
    "everything masked": (
        Staged(finish=mask_on_patterns),
        "only the encoding region is masked",
        "masked-pattern",
        "format-masked",
    ),
}
# A hint with no cause may point at these stages only for these faults.
STAGES = {"Reed-Solomon": ("division", "first one's"), "interleaving": ("in reverse",)}


@pytest.mark.parametrize("name", FAULTS)
def test_a_hint_is_right_or_absent(name):
    encoder, said, *causes = FAULTS[name]
    texts = TEXTS if encoder.symbology == "qr" else [("a", "M")]
    results = [qrconform.verify(encoder(text, level), text) for text, level in texts]
    errors = [found for result in results for found in result.findings if found.fails(False)]
    hints = " ".join(error.hint or "" for error in errors)
    assert errors
    assert {error.cause for error in errors} <= {None, *causes}
    assert said in hints
    for stage, faults in STAGES.items():
        assert stage not in hints or any(fault in name for fault in faults)


@pytest.mark.parametrize("change", [-1, 1, 8])
def test_with_no_text_a_wrong_count_is_not_taken_for_a_header_or_a_width(change):
    encoder = Staged(count=lambda job, segment: segment.count + change)
    causes = {
        finding.cause
        for text, level in TEXTS[1:]
        for finding in qrconform.verify(encoder(text, level)).findings
        if finding.fails(False) and finding.rule != "stream.padding" and finding.hint
    }
    assert causes == set()


def test_pad_codewords_are_not_taken_in_by_a_wider_count():
    written = Segment.byte(b"https://example.com/invoices/42")
    data = f"{int('0100' + bits_of(31, 8) + written.bits + '0000', 2):x}" + "ec11" * 15 + "00"
    result = qrconform.verify(from_data(data, 4, "M"))
    assert result.text == "https://example.com/invoices/42"
    assert [found.rule for found in result.findings if found.fails(False)] == ["stream.padding"]


def test_hanzi_mode_is_named_only_if_a_whole_segment_follows():
    segment = "1101 0001 00000001 " + bits_of(0x3C0, 13)
    assert found(from_bits(segment + "0100 00000001 01100001" + segment)) == [
        "stream.segment:hanzi-mode"
    ]
    assert only_error(from_bits(segment + "0110111")).cause is None


@pytest.mark.parametrize(("meant", "held"), [("\0", "?"), ("\x01", "\x85"), ("0", "\xc1")])
def test_other_text_that_begins_with_the_bits_of_a_wrong_packing_is_not_called_one(meant, held):
    rows = encode(held.encode("latin-1")).rows
    assert only_error(rows, meant).cause != "no-zero-fill"
