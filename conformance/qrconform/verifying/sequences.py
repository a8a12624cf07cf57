"""Structured append: which symbols belong to one message, and what only the whole can show."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

from qrconform.checks import payload
from qrconform.checks.charset import likely_text
from qrconform.judging.content import has_payload, judge_payload, judge_sequence
from qrconform.judging.verdict import Proof
from qrconform.model.verdicts import SymbolResult
from qrconform.verifying.criteria import Criteria
from qrconform.verifying.symbols import conclude
from qrreference import Segment


class Part(NamedTuple):
    result: SymbolResult
    proof: Proof
    segments: tuple[Segment, ...]
    position: int
    total: int
    parity: int


# The likeliest grouping comes first. The last two find parts whose parities wrongly differ.
_GROUPINGS: tuple[Callable[[Part], tuple[Hashable, ...]], ...] = (
    lambda part: (part.total, part.parity, part.result.source),
    lambda part: (part.total, part.parity),
    lambda part: (part.total, part.result.source),
    lambda part: (part.total,),
)


def conclude_parts(parts: Sequence[Part], criteria: Criteria, is_shard: bool = False) -> None:
    """A shard may hold parts of different messages that only seem to make a whole."""
    for key in _GROUPINGS[::2] if is_shard else _GROUPINGS:
        groups = defaultdict(list)
        for part in parts:
            groups[key(part)].append(part)
        parts = []
        for group in groups.values():
            messages = _messages_in(group)
            parts += [] if messages else group
            for message in messages:
                _conclude_whole(message, criteria)
    for part in parts:
        _conclude_stray(part, criteria)


def _messages_in(group: list[Part]) -> list[list[Part]]:
    """One message, which may be printed several times, or several that follow each other."""
    if _is_whole(group):
        return [group]
    runs = list(_runs(group))
    return runs if all(map(_is_whole, runs)) else []


def _runs(group: list[Part]) -> Iterator[list[Part]]:
    total = group[0].total
    return (group[start : start + total] for start in range(0, len(group), total))


def _distinct(group: list[Part]) -> list[Part]:
    once = {part.segments: part for part in group}
    return sorted(once.values(), key=lambda part: part.position)


def _is_whole(group: list[Part]) -> bool:
    return [part.position for part in _distinct(group)] == list(range(group[0].total))


def _conclude_whole(message: list[Part], criteria: Criteria) -> None:
    request, contents = criteria.request, [part.segments for part in _distinct(message)]
    shared = judge_sequence(contents, request if has_payload(request) else None)
    if not has_payload(request):
        shared += likely_text([segment for content in contents for segment in content])[1]
    for part in message:
        own = [] if has_payload(request) else judge_payload(part.segments, request)
        conclude(part.result, part.proof._replace(request=True), shared + own, criteria.strict)


def _fits(part: Part, data: bytes, whole: bytes) -> bool:
    """The first part starts the message, and the last ends it."""
    starts = part.position > 0 or whole.startswith(data)
    ends = part.position < part.total - 1 or whole.endswith(data)
    return bool(data) and data in whole and starts and ends


def _conclude_stray(part: Part, criteria: Criteria) -> None:
    request, result = criteria.request, part.result
    result.not_judged.append("parity, which needs every part of the sequence once")
    data = payload.bytes_of(payload.pieces_of(part.segments))
    is_within = has_payload(request) and (
        any(_fits(part, data, whole) for whole in payload.spellings(request))
        or _fits(part, (result.text or "").encode(), (request.text or "").encode())
    )
    if is_within:
        result.not_judged.append("the rest of the payload")
    findings = [] if is_within else judge_payload(part.segments, request)
    if not has_payload(request):
        findings += likely_text(part.segments)[1]
    conclude(result, part.proof._replace(request=True), findings, criteria.strict)
