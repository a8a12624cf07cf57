"""Judging symbols that already exist."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, TypedDict, Unpack

import msgspec

from qrconform.checks import payload
from qrconform.checks.inspector.headers import check_utf8
from qrconform.checks.request import undeclared_charset
from qrconform.checks.roundtrip import reader_bytes
from qrconform.checks.sequence import check_sequence, part_header
from qrconform.errors import CannotJudgeError, UnreadableError
from qrconform.judging.symbol import Judgement, has_payload, judge_payload, judge_symbol
from qrconform.loading import load
from qrconform.model.findings import Finding, finalised, has_error
from qrconform.model.request import Request
from qrconform.model.verdicts import SegmentInfo, SymbolResult, VerifyResult
from qrreference import Segment
from qrreference.segment import DATA_MODES, ECI, STRUCTURED_APPEND


class Pins(TypedDict, total=False):
    """What else the symbols should have. A higher level than `level` passes."""

    data: bytes | None
    level: str | None
    version: int | str | None
    mask: int | None
    mode: str | None
    eci: int | None
    fnc1: str | None


def verify(
    source: object, text: str | None = None, *, strict: bool = False, **pins: Unpack[Pins]
) -> SymbolResult:
    """Judge one symbol: rows, an array, a Pillow image, a file's bytes, SVG text or a path.

    What cannot be read gets the verdict "unreadable" and a `reason`. With `strict`, warnings fail.
    """
    return verify_all([source], text, strict=strict, **pins).symbols[0]


def verify_all(
    sources: Iterable[object],
    text: str | None = None,
    *,
    strict: bool = False,
    **pins: Unpack[Pins],
) -> VerifyResult:
    """Judge several symbols. A structured-append sequence among them is also judged as one."""
    request = _request(text, dict(pins))
    results: list[SymbolResult] = []
    parts: list[tuple[SymbolResult, Judgement]] = []
    for source in sources:
        name = _name_of(source)
        try:
            judged = judge_symbol(load(source), request)
        except UnreadableError as error:
            results.append(SymbolResult(source=name, verdict="unreadable", reason=str(error)))
            continue
        results.append(_describe(name, judged))
        if part_header(judged.segments):
            parts.append((results[-1], judged))
        else:
            _conclude(results[-1], judged, _lone_findings(judged, results[-1], request), strict)
    for sequence, is_whole in _sequences(parts):
        _conclude_sequence(sequence, is_whole, request, strict)
    verdicts = {result.verdict for result in results}
    return VerifyResult(
        verdict="fail" if "fail" in verdicts else "pass" if verdicts == {"pass"} else "unreadable",
        symbols=results,
    )


def _request(text: str | bytes | None, pins: dict[str, Any]) -> Request:
    data = text if isinstance(text, bytes) else pins.get("data")
    if unknown := set(pins) - set(Pins.__annotations__):
        raise TypeError(f"verify() got an unexpected keyword argument {unknown.pop()!r}")
    content = {"text": text} if data is None else {"data": data.hex()}
    try:
        return msgspec.convert(pins | content, Request)
    except msgspec.ValidationError as error:
        raise CannotJudgeError(str(error).replace("$.", "")) from None


def _name_of(source: object) -> str:
    is_path = isinstance(source, str) and "\n" not in source and "<" not in source
    return (
        str(source) if is_path or isinstance(source, os.PathLike) else f"<{type(source).__name__}>"
    )


def _describe(name: str, judged: Judgement) -> SymbolResult:
    result = SymbolResult(source=name, verdict="pass", scans=judged.scans)
    if found := judged.inspection:
        result.symbology, result.version = judged.symbology, found.version.name
        result.orientation, result.not_judged = found.view.describe(), list(found.not_judged)
        if found.choice_is_known:
            result.level, result.mask = found.level, found.mask
        if judged.loaded.picture is None:
            result.not_judged.append("quiet zone")
    if judged.segments is not None:
        pieces = payload.pieces_of(judged.segments)
        result.segments = [_segment_info(segment) for segment in judged.segments]
        result.data, result.text = payload.bytes_of(pieces).hex(), payload.text_of(pieces)
    return result


def _segment_info(segment: Segment) -> SegmentInfo:
    if segment.mode in DATA_MODES:
        return SegmentInfo(segment.mode, segment.count, segment.data.hex())
    if segment.mode == ECI:
        return SegmentInfo(ECI, eci=segment.values[0])
    if segment.mode == STRUCTURED_APPEND:
        index, total, parity = segment.values
        return SegmentInfo(STRUCTURED_APPEND, index=index, total=total, parity=parity)
    return SegmentInfo("fnc1", fnc1=payload.fnc1_of([segment]))


def _lone_findings(judged: Judgement, result: SymbolResult, request: Request) -> list[Finding]:
    segments = judged.segments
    if segments is None:
        return []
    findings = judge_payload(segments, request)
    pieces = payload.pieces_of(segments)
    if (
        has_error(findings)
        and reader_bytes(segments) in payload.spellings(request)
        and payload.fnc1_of(segments) not in (None, "first")
    ):
        return []  # The text was copied from a reader, with the application indicator in front.
    if request.text is not None and not has_error(findings):
        result.text = request.text
    elif request.data is None and (guess := payload.text_of(pieces, "utf-8")) not in (
        None,
        result.text,
    ):
        # Bytes that are valid UTF-8 by chance are rare.
        result.text = guess
        findings += [] if has_payload(request) else [undeclared_charset(pieces, "utf-8")]
    return findings


def _conclude(result: SymbolResult, judged: Judgement, more: list[Finding], strict: bool) -> None:
    result.findings = finalised([*judged.findings, *more], judged.symbology)
    if any(found.fails(strict) for found in result.findings):
        result.verdict, result.exhibit = "fail", judged.exhibit()


_Parts = list[tuple[SymbolResult, Judgement]]


def _sequences(parts: _Parts) -> Iterator[tuple[_Parts, bool]]:
    """Group by total, and by parity too if several messages are mixed. Says which are whole."""

    def grouped(members: _Parts, field: int) -> Iterable[_Parts]:
        groups: dict[int, _Parts] = defaultdict(list)
        for member in members:
            groups[header(member)[field]].append(member)
        return groups.values()

    def header(member: tuple[SymbolResult, Judgement]) -> tuple[int, ...]:
        return part_header(member[1].segments) or ()

    def is_whole(members: _Parts) -> bool:
        return sorted(header(each)[0] for each in members) == list(range(header(members[0])[1]))

    for same_total in grouped(parts, 1):
        for members in [same_total] if is_whole(same_total) else grouped(same_total, 2):
            yield members, is_whole(members)


def _conclude_sequence(members: _Parts, is_whole: bool, request: Request, strict: bool) -> None:
    all_segments = [judged.segments or () for _, judged in members]
    shared = (
        list(check_sequence(all_segments, request if has_payload(request) else None))
        if is_whole
        else []
    )
    for (result, judged), segments in zip(members, all_segments, strict=True):
        own = [] if has_payload(request) else list(check_utf8(segments))
        if not is_whole:
            result.not_judged.append("parity, which needs every part of the sequence once")
            data = payload.bytes_of(payload.pieces_of(segments))
            is_within = any(data in whole for whole in payload.spellings(request))
            if has_payload(request) and not (
                is_within or (result.text or "\0") in (request.text or "")
            ):
                own = judge_payload(segments, request)
        _conclude(result, judged, shared + own, strict)
