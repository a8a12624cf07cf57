"""The rules on character sets."""

from collections.abc import Sequence

from qrconform.checks.payload import pieces_of, text_of
from qrconform.checks.request import undeclared_charset
from qrconform.model.findings import Finding
from qrreference import Segment


def likely_text(segments: Sequence[Segment]) -> tuple[str | None, list[Finding]]:
    """For a symbol with no expected text: what it probably says, and the warnings on that."""
    pieces = pieces_of(segments)
    standard, guess = text_of(pieces), text_of(pieces, "utf-8")
    if guess in (None, standard):
        return standard, []
    return guess, [undeclared_charset(pieces, "utf-8")]
