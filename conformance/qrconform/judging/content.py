"""The verdict on what symbols hold, and then the diagnosis of each rule that fails."""

from collections.abc import Sequence

from qrconform.checks.charset import check_utf8
from qrconform.checks.payload import pieces_of
from qrconform.checks.request import check_content
from qrconform.checks.sequence import Part, check_sequence
from qrconform.diagnosis.content import with_causes
from qrconform.model.findings import Finding
from qrconform.model.request import Request
from qrreference import Segment


def has_payload(request: Request) -> bool:
    return (request.text, request.data, request.segments) != (None, None, None)


def judge_payload(segments: Sequence[Segment], request: Request) -> list[Finding]:
    """Bytes that the caller chose are the caller's affair, even if they are not UTF-8."""
    if not has_payload(request):
        return list(check_utf8(segments))
    return with_causes(list(check_content(pieces_of(segments), request)), [segments], request)


def judge_sequence(parts: Sequence[Part], request: Request | None) -> list[Finding]:
    """The symbols of a structured append, in any order."""
    return with_causes(list(check_sequence(parts, request)), parts, request)
