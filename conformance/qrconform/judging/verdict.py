"""The verdict on a symbol. Only this function can make one pass."""

from collections.abc import Iterable
from typing import NamedTuple

from qrconform.model.findings import Finding
from qrconform.model.verdicts import Verdict


class Proof(NamedTuple):
    """What has been established about one symbol. Each stage sets only what it has seen."""

    modules: bool = False
    """Every module was seen clearly, or the user has allowed for it."""
    stream: bool = False
    """The reference decoder read those modules strictly, and encodes the result to the same."""
    request: bool = False
    """What it holds was compared with all that was asked for."""


def symbol_verdict(proof: Proof, findings: Iterable[Finding], strict: bool) -> Verdict:
    """A fault is a fault in any picture, but the lack of one proves nothing."""
    if any(found.fails(strict) for found in findings):
        return "fail"
    if proof.modules and proof.stream and proof.request:
        return "pass"
    return "unreadable"
