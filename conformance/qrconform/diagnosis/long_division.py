"""The Reed-Solomon division step by step, and what wrong check codewords show of it."""

from collections.abc import Iterator
from typing import NamedTuple

from qrconform.diagnosis.divisions import divisions
from qrconform.model.findings import Finding, finding, first_difference, with_codeword_diff
from qrconform.wording import hex_bytes
from qrreference.decoding.correction import correct_block
from qrreference.reed_solomon import check_codewords, generator_polynomial, multiply
from qrreference.step4_blocks import Block

# These mistakes change what every step subtracts.
_IN_EVERY_STEP = ("generator-root", "reversed-generator", "generator-degree", "wrong-field")


class DivisionStep(NamedTuple):
    factor: int
    """The leading coefficient, which this step cancels."""
    subtracted: bytes
    """The generator times the factor, without its leading term."""
    remainder: bytes


def division_steps(data: bytes, degree: int) -> Iterator[DivisionStep]:
    """One for each data codeword. The last remainder is the check codewords."""
    generator, remainder = generator_polynomial(degree)[1:], bytes(degree)
    for codeword in data:
        factor = codeword ^ remainder[0]
        subtracted = bytes(multiply(coefficient, factor) for coefficient in generator)
        remainder = bytes(a ^ b for a, b in zip(remainder[1:] + b"\0", subtracted, strict=True))
        yield DivisionStep(factor, subtracted, remainder)


def describe_generator(degree: int) -> str:
    return (
        f"the generator polynomial for {degree} check codewords is "
        f"{hex_bytes(generator_polynomial(degree))}, highest power first"
    )


def division_fault(block: Block, message: str) -> Finding:
    """For a block whose data is known to be what went into the division."""
    degree = len(block.ecc)
    mistake = next(
        (m for m, compute in divisions(degree) if compute(block.data) == block.ecc), None
    )
    facts = [
        mistake and mistake.hint,
        describe_generator(degree),
        _first_wrong_step(block, mistake and mistake.cause),
    ]
    hint = "; ".join(filter(None, facts))
    found = finding("codewords.ecc", message, hint=hint, cause=mistake and mistake.cause)
    right = check_codewords(block.data, degree)
    return with_codeword_diff(found, right, block.ecc, "check codeword")


def _first_wrong_step(block: Block, cause: str | None) -> str | None:
    """Steps count from 1."""
    steps = list(division_steps(block.data, len(block.ecc)))
    if cause in _IN_EVERY_STEP:
        number, step = next(((n, s) for n, s in enumerate(steps, 1) if s.factor), (1, steps[0]))
        return (
            f"the division first differs at step {number}, which must subtract {step.factor:02X} "
            f"times it: {step.factor:02X} {hex_bytes(step.subtracted)}"
        )
    if cause:
        return None
    for number, step in enumerate(steps[:-1], 1):
        if step.remainder == block.ecc:
            return f"this is the remainder after step {number}, but there are {len(steps)} steps"
    # A step with a wrong factor leaves the remainder of data that differs in that one codeword.
    meant = correct_block(block, limit=(len(block.ecc) - 2) // 2)
    if meant is None or meant.data == block.data:
        return None
    at = first_difference(meant.data, block.data)
    factor = steps[at].factor
    reason = ": zero has no logarithm" if factor == 0 else ""
    return (
        f"the division first differs at step {at + 1}, which takes "
        f"{factor ^ meant.data[at] ^ block.data[at]:02X} as its factor where {factor:02X} "
        f"belongs{reason}"
    )
