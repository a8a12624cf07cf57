"""Holding a legal symbol to a vector's values, as far as it made the vector's choices."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qrconform.checks.repair import repair
from qrconform.model.case import Expectation, digest
from qrconform.model.findings import Finding, finding, first_difference, with_codeword_diff
from qrconform.model.inspection import Inspection
from qrreference import DecodeError, Segment
from qrreference.bits import bits_of_bytes
from qrreference.decoding.blocks import data_bits, deinterleave
from qrreference.decoding.stream import read_segments
from qrreference.segment import DATA_MODES, STRUCTURED_APPEND
from qrreference.step9_score import penalty
from qrreference.symbology import Version

_UNEXPECTED_SYMBOL = finding("vector.mismatch", "the vector expects a refusal, but a symbol came")


class Comparison(NamedTuple):
    matched: list[str]
    findings: list[Finding]


def outline(segments: Sequence[Segment]) -> list[str]:
    return [
        " ".join(map(str, [s.mode, *([s.count] if s.mode in DATA_MODES else s.values)]))
        for s in segments
    ]


def compare(found: Inspection, expect: Expectation) -> Comparison:
    """Stops at the first stage that differs, since the later ones follow from it."""
    assert found.segments is not None
    if expect.refused:
        return Comparison([], [_UNEXPECTED_SYMBOL])
    mask, differences = _other_choices(found, expect)
    if differences:
        # Most encoders differ from most derived vectors, which is not worth a word.
        if expect.codewords_digest or expect.matrix_digest:
            return Comparison([], [])
        message = f"the encoder chose {differences}, so its symbol was judged without the vector"
        note = finding("vector.mismatch", message, severity="note", cause="other-choices")
        return Comparison([], [note])
    matched: list[str] = []
    for stage, expected, actual in _stages(found, expect, mask):
        if expected != actual:
            return Comparison(matched, [_mismatch(stage, expected, actual)])
        matched.append(stage)
    return Comparison(matched, [])


def compare_parity(parts: Sequence[Sequence[Segment]], expect: Expectation) -> Comparison:
    """Where to split a sequence is free, so its parity is all that a vector can fix."""
    if expect.refused:
        return Comparison([], [_UNEXPECTED_SYMBOL])
    modes = {s.mode for part in parts for s in part} - {STRUCTURED_APPEND}
    if expect.parity is None or modes != {each.split()[0] for each in expect.segments or modes}:
        return Comparison([], [])
    if (actual := parts[0][0].values[2]) != expect.parity:
        return Comparison([], [_mismatch("parity", expect.parity, actual)])
    return Comparison(["parity"], [])


def _other_choices(found: Inspection, expect: Expectation) -> tuple[int | None, str]:
    """The vector's mask, and how its other choices differ. Its values may imply those choices."""
    version, level, segments, mask = expect.version, expect.level, expect.segments, expect.mask
    is_implied = None in (version, level, segments, mask)
    if expect.matrix and is_implied and (shown := repair(expect.matrix)):
        spec = shown.view.version
        version, level = version or spec.name, level or shown.level  # type: ignore[assignment]
        mask = shown.mask if mask is None else mask
        bits = data_bits(shown.blocks, spec.capacities[shown.level])
        segments = segments or _outline_of_bits(bits, spec, shown.level) or None
    elif segments is None and expect.data:
        bits = bits_of_bytes(bytes.fromhex(expect.data))
        segments = _outline_of_bits(bits, found.version, found.level)
    choices = (
        ("version", version, found.version.name),
        ("level", level, found.level),
        ("segments", segments and ", ".join(segments), ", ".join(outline(found.segments or ()))),
    )
    return mask, "; ".join(
        f"{name} {actual} where the vector has {expected or 'none'}"
        for name, expected, actual in choices
        if expected is not None and (expected or "") != actual
    )


def _outline_of_bits(bits: str, version: Version, level: str) -> list[str] | None:
    try:
        segments, _ = read_segments(bits, version, level)
    except DecodeError:
        return None
    return outline(segments)


def _stages(
    found: Inspection, expect: Expectation, mask: int | None
) -> Iterator[tuple[str, object, object]]:
    if expect.segment_bits is not None:
        yield "segment bits", expect.segment_bits.replace(" ", ""), found.segment_bits
    if expect.data is not None:
        yield "data codewords", bytes.fromhex(expect.data), found.data_codewords
    if expect.ecc is not None:
        blocks = deinterleave(found.codewords, found.version.capacities[found.level])
        yield (
            "check codewords",
            bytes.fromhex(" ".join(expect.ecc)),
            b"".join(b.ecc for b in blocks),
        )
    if expect.codewords is not None:
        yield "final sequence", bytes.fromhex(expect.codewords), found.codewords
    if expect.codewords_digest is not None:
        yield "final sequence", expect.codewords_digest, digest(found.codewords)
    if mask in (None, found.mask):
        if expect.matrix is not None:
            yield "matrix", expect.matrix, found.rows
        if expect.matrix_digest is not None and mask is not None:
            yield "matrix", expect.matrix_digest, digest("".join(found.rows).encode())
    for row in (row for row in expect.masks if row.mask == found.mask):
        if row.matrix is not None:
            yield "matrix", row.matrix, found.rows
        if row.dark is not None:
            yield "dark count", row.dark, found.modules.bit_count()
        if row.penalties is not None:
            points = penalty(found.modules, found.version.grid)
            yield "penalties", list(row.penalties), [*points, points.total]


def _mismatch(stage: str, expected: object, actual: object) -> Finding:
    message = f"the encoder made the vector's choices, but differs from it in the {stage}"
    if isinstance(expected, bytes) and isinstance(actual, bytes):
        return with_codeword_diff(finding("vector.mismatch", message), expected, actual)
    if isinstance(expected, tuple) and isinstance(actual, tuple):
        row = min(first_difference(expected, actual), len(expected) - 1, len(actual) - 1)
        modules = [
            (r, c)
            for r, rows in enumerate(zip(expected, actual, strict=False))
            for c, (a, b) in enumerate(zip(*rows, strict=False))
            if a != b
        ]
        return finding(
            "vector.mismatch",
            message,
            expected=expected[row],
            actual=actual[row],
            modules=modules,
            where=f"row {row}",
        )
    return finding("vector.mismatch", message, expected=expected, actual=actual)
