"""Encoders that are broken before the error correction: name -> (rule, cause, encoder)."""

import unicodedata

from qrreference import Segment
from qrreference.bits import bits_of, bytes_of_bits
from qrreference.sequence import parity_of
from staged import Staged

PINS = ("level", "version", "mask", "mode", "eci", "fnc1", "parts")


def at(version, level=None):
    return lambda job: job.spec.name == version and level in (None, job.level)


def only(condition, stage, wrong):
    """A stage that is wrong only where the condition holds."""
    return {
        stage: lambda job, *a: wrong(job, *a) if condition(job) else getattr(job.right, stage)(*a)
    }


def padded(job, bits, terminator=4, pads=b"\xec\x11"):
    start = bytes_of_bits((bits + "0" * terminator)[: job.capacity.data_bits])
    return (start + pads * job.capacity.data_codewords)[: job.capacity.data_codewords]


def prepared(change):
    return Staged(prepare=lambda job, text: change(text))


def colon_is_a_digit(job, data):
    if len(data) > 1 and data.replace(b":", b"0").isdigit():
        return [Segment.numeric(data.replace(b":", b"0"))]
    return job.right.segments(data)


def swapped_values(job, segment):
    if segment.mode != "alphanumeric":
        return segment.bits
    return Segment.alphanumeric(segment.data.translate(bytes.maketrans(b"*+", b"+*"))).bits


def halves_as_utf8(job, text):
    units = text.encode("utf-16-be")
    halves = "".join(chr(int.from_bytes(units[n : n + 2])) for n in range(0, len(units), 2))
    return 26, halves.encode("utf-8", "surrogatepass")


def long_eci_without_prefix(job, segment):
    is_long = segment.mode == "eci" and segment.values[0] > 127
    return "111" + bits_of(segment.values[0], 21) if is_long else segment.bits


def part(values):
    return Staged(PINS, part_header=lambda job, *a: Segment("structured-append", values=values(*a)))


def refusing(condition):
    def prepare(job, text):
        if condition(text):
            raise ValueError("no")
        return text

    return Staged(prepare=prepare)


BROKEN = {
    "colon is a digit": ("request.payload", None, Staged(segments=colon_is_a_digit)),
    "two alphanumeric values swapped": ("request.payload", None, Staged(data_bits=swapped_values)),
    "one character replaced": ("request.payload", None, prepared(lambda t: t.replace("~", "-"))),
    "one Latin-1 letter replaced": (
        "request.payload",
        None,
        prepared(lambda t: t.replace("þ", "p")),
    ),
    "trimmed": ("request.payload", "trimmed", prepared(str.rstrip)),
    "upper-cased": (
        "request.payload",
        "case-changed",
        prepared(lambda t: t.upper() if t.isascii() else t),
    ),
    "cut at NUL": ("request.payload", "cut-at-nul", prepared(lambda t: t.split("\0")[0])),
    "BOM added": (
        "request.payload",
        "added-bom",
        prepared(lambda t: t if t.isascii() or len(t) > 99 else "\ufeff" + t),
    ),
    "normalised": (
        "request.payload",
        "normalised",
        prepared(lambda t: unicodedata.normalize("NFC", t)),
    ),
    "line endings": (
        "request.payload",
        "line-endings",
        prepared(lambda t: t.replace("\r\n", "\n")),
    ),
    "parsed as a number": (
        "request.payload",
        "leading-zeros",
        prepared(lambda t: str(int(t)) if t.isascii() and t.isdigit() and len(t) < 9 else t),
    ),
    "low byte": (
        "request.payload",
        "low-byte",
        Staged(to_bytes=lambda job, t: (None, bytes(ord(c) & 255 for c in t))),
    ),
    "surrogate halves": ("request.payload", "surrogate-halves", Staged(to_bytes=halves_as_utf8)),
    "UTF-8 declared as Latin-1": (
        "request.payload",
        "wrong-charset",
        Staged(to_bytes=lambda job, t: (None if t.isascii() else 3, t.encode())),
    ),
    "characters counted, not bytes": (
        "stream.segment",
        "count-value",
        Staged(count=lambda job, s: len(job.text)),
    ),
    "byte count narrow in version 10": (
        "stream.segment",
        "count-width",
        Staged(
            **only(
                at(10),
                "count_width",
                lambda job, mode: 8 if mode == "byte" else job.right.count_width(mode),
            )
        ),
    ),
    "byte count wide in version 9": (
        "stream.segment",
        "count-width",
        Staged(
            **only(
                at(9),
                "count_width",
                lambda job, mode: 16 if mode == "byte" else job.right.count_width(mode),
            )
        ),
    ),
    "numeric count narrow in version 27": (
        "stream.segment",
        "count-width",
        Staged(
            **only(
                at(27),
                "count_width",
                lambda job, mode: job.right.count_width(mode) - 2 * (mode == "numeric"),
            )
        ),
    ),
    "alphanumeric count wide in version 26": (
        "stream.segment",
        "count-width",
        Staged(
            **only(
                at(26),
                "count_width",
                lambda job, mode: job.right.count_width(mode) + 2 * (mode == "alphanumeric"),
            )
        ),
    ),
    "kanji count in bytes": (
        "stream.segment",
        "count-value",
        Staged(PINS, count=lambda job, s: len(s.data)),
    ),
    "no terminator": (
        "stream.padding",
        "short-terminator",
        Staged(pad=lambda job, bits: padded(job, bits, 0)),
    ),
    "terminator of three bits": (
        "stream.padding",
        "short-terminator",
        Staged(pad=lambda job, bits: padded(job, bits, 3)),
    ),
    "extra zero byte": (
        "stream.padding",
        "extra-zero-byte",
        Staged(pad=lambda job, bits: padded(job, bits, 5)),
    ),
    "pads swapped": (
        "stream.padding",
        "swapped-pads",
        Staged(pad=lambda job, bits: padded(job, bits, pads=b"\x11\xec")),
    ),
    "pads zero": (
        "stream.padding",
        "zero-pads",
        Staged(pad=lambda job, bits: padded(job, bits, pads=b"\0")),
    ),
    "pads all EC in 33-Q": (
        "stream.padding",
        "repeated-pad",
        Staged(**only(at(33, "Q"), "pad", lambda job, bits: padded(job, bits, pads=b"\xec"))),
    ),
    "header left out of the sum": (
        "encoder.overflow",
        None,
        Staged(
            PINS,
            fits=lambda job, bits: len(bits) - 12 * bool(job.version) <= job.capacity.data_bits,
        ),
    ),
    "overflow accepted at 40-H": (
        "encoder.overflow",
        None,
        Staged(**only(at(40, "H"), "fits", lambda job, bits: True)),
    ),
    "capacity one too large at 15-L": (
        "stream.segment",
        "version-too-small",
        Staged(
            **only(at(15, "L"), "fits", lambda job, bits: len(bits) <= job.capacity.data_bits + 8)
        ),
    ),
    "a tab is refused": ("encoder.refused", None, refusing(lambda text: "\t" in text)),
    "long texts are refused": ("encoder.refused", None, refusing(lambda text: len(text) > 2000)),
    "level Q becomes M": (
        "request.level",
        None,
        Staged(
            choose_level=lambda job: (
                job.level.replace("Q", "M") if len(job.text) < 99 else job.level
            )
        ),
    ),
    "version ignored": (
        "request.version",
        None,
        Staged(
            PINS,
            candidates=lambda job: (
                setattr(job, "version", job.version and max(job.version, 2))
                or job.right.candidates()
            ),
        ),
    ),
    "mode ignored": (
        "request.mode",
        None,
        Staged(
            PINS,
            segments=lambda job, data: (
                [Segment.byte(data)]
                if job.mode == "alphanumeric" and len(data) < 20 and not job.fnc1
                else job.right.segments(data)
            ),
        ),
    ),
    "FNC1 ignored": (
        "request.header",
        None,
        Staged(
            PINS,
            headers=lambda job, eci: job.right.headers(eci)[: -1 if job.fnc1 == "07" else None],
        ),
    ),
    "percent not doubled": (
        "request.payload",
        "fnc1-percent",
        Staged(PINS, escape=lambda job, data: data.replace(b"\x1d", b"%")),
    ),
    "FNC1 twice": (
        "stream.header",
        "misplaced-fnc1",
        Staged(
            PINS, headers=lambda job, eci: job.right.headers(eci) * (2 if job.fnc1 == "A" else 1)
        ),
    ),
    "ECI 170 with a bad prefix": (
        "stream.header",
        None,
        Staged(PINS, data_bits=long_eci_without_prefix),
    ),
    "parts counted from one": (
        "stream.header",
        "part-position",
        part(lambda i, n, whole, text: ((i + 1) % 16 if n < 16 else i, n, parity_of(whole))),
    ),
    "parity of other bytes": (
        "stream.header",
        "parity-of-other-bytes",
        part(lambda i, n, whole, text: (i, n, parity_of(text.encode()))),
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
