"""What an encoder must accept, what it must refuse, and the verdict on a refusal."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import Enum
from typing import NamedTuple

from qrconform.checks.payload import spellings
from qrconform.model.findings import Finding, finding
from qrconform.model.request import Request
from qrconform.model.rules import Severity
from qrconform.model.scope import Scope
from qrconform.wording import printable, shorten
from qrreference import EncodeError, Segment
from qrreference.charsets import CODEC_OF_ECI, UTF8_ECI
from qrreference.encoder import header_segments
from qrreference.segment import ALPHANUMERIC, BYTE, DATA_MODES, ECI, KANJI, NUMERIC, data_bit_length
from qrreference.sequence import even_pieces
from qrreference.step0_characters import MODES_OF_KIND, Characters, analyse
from qrreference.step1_segments import split_into_segments
from qrreference.step2_version import bit_length
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF
from qrreference.symbology import LEVELS, StreamFormat, Version

_BITS_FOR_A_BYTE = {NUMERIC: 3.33, ALPHANUMERIC: 5.5, BYTE: 8, KANJI: 6.5}


class Fit(Enum):
    FITS = "some encoding fits"
    TOO_LONG = "the modes can hold it, but no version has room"
    IMPOSSIBLE = "it cannot be written, however much room there is"


class _Way(NamedTuple):
    """What is known of one way to write a request, whatever the version."""

    characters: Characters
    mode: str | None
    fewest_bits: float


def fit_within(request: Request, scope: Scope | None = None) -> Fit:
    """With no scope, in any version that the request allows, at the lowest level that it does."""
    lowest = next(each for each in LEVELS if scope is None or each in scope.levels)
    level = request.level or lowest
    outcome = Fit.IMPOSSIBLE
    if request.mask is not None and request.mask not in _versions(request)[0].symbology.masks:
        return outcome
    rooms = _rooms(_versions(request, scope), level, request.level is None)
    parts = request.parts or 1
    for way in _ways_to_write(request, scope.modes if scope else DATA_MODES):
        for stream, room in sorted(rooms.items(), key=lambda item: -item[1]):
            if outcome is Fit.TOO_LONG and way.fewest_bits > room * parts:
                break
            with suppress(EncodeError):
                if _tight_length(request, way, stream) <= room:
                    return Fit.FITS
                outcome = Fit.TOO_LONG
    return outcome


def roomy_version(request: Request, scope: Scope) -> Version:
    """The smallest version that any encoder can use, or else the largest."""
    level = request.level or LEVELS[0]
    versions = [each for each in _versions(request, scope) if level in each.capacities]
    is_ascii = request.content.isascii()
    for version in versions:
        needed = _plain_length(request, version.stream, with_eci=not is_ascii)
        if needed is not None and needed <= version.capacities[level].data_bits:
            return version
    return (versions or _versions(request, scope))[-1]


def check_refusal(request: Request, scope: Scope, reason: str) -> Iterator[Finding]:
    if fit_within(request, scope) is not Fit.FITS:
        return
    if request.family == "micro" and _may_need_an_eci(request):
        return  # Micro QR has none.
    # An encoder that is not told the level may be using the highest.
    level = request.level or max(scope.levels, key=LEVELS.index)
    rooms = _rooms(_versions(request, scope), level, request.level is None)
    lengths = {stream: _plain_length(request, stream, with_eci=True) for stream in rooms}
    is_roomy = any(needed is not None and needed <= rooms[s] for s, needed in lengths.items())
    severity, cause, subject = _kind_of_refusal(request, is_roomy)
    yield finding(
        "encoder.refused",
        f"the encoder refused {subject}",
        severity=severity,
        expected="a symbol",
        actual=printable(shorten(reason.strip(), 300)) or "a refusal with no reason",
        cause=cause,
    )


def _may_need_an_eci(request: Request) -> bool:
    """ISO-8859-1 assigns nothing to 80-9F, so an encoder may hold that those controls need one."""
    has_c1_control = any("\x80" <= each <= "\x9f" for each in request.text or "")
    return has_c1_control or analyse(request.content, request.mode, None, False).eci is not None


def _kind_of_refusal(request: Request, is_roomy: bool) -> tuple[Severity, str | None, str]:
    content = request.content
    is_pinned = request.mode is not None or request.segments is not None
    if not is_roomy and is_pinned and request.level and not request.parts:
        return "warning", "exact-fit", "data that fits in the mode asked for"
    if not is_roomy:
        return "note", "tight-fit", "data that fits only in a tight encoding"
    if request.size == 0:
        return "warning", "empty-text", "the empty text"
    if isinstance(content, str) and "\0" in content:
        return "warning", "nul", "a text with a NUL"
    if isinstance(content, str) and max(content, default="") > "\xff":
        return "warning", "beyond-latin-1", "characters outside ISO-8859-1"
    return "error", None, "data that fits even in the plainest encoding"


def _versions(request: Request, scope: Scope | None = None) -> Sequence[Version]:
    if request.version is not None:
        return [VERSION_NAMED[request.version]]
    return scope.versions(request.family) if scope else VERSIONS_OF[request.family]


def _rooms(versions: Sequence[Version], level: str, or_nearest: bool) -> dict[StreamFormat, int]:
    """For each set of count widths, the most data bits that a version with them holds."""
    rooms: dict[StreamFormat, int] = {}
    for version in versions:
        if level in version.capacities or or_nearest:
            capacity = version.capacities.get(level) or version.capacities[_nearest(level, version)]
            rooms[version.stream] = max(capacity.data_bits, rooms.get(version.stream, 0))
    return rooms


def _nearest(level: str, version: Version) -> str:
    return min(version.capacities, key=lambda each: abs(LEVELS.index(each) - LEVELS.index(level)))


def _headers(request: Request, eci: int | None) -> tuple[Segment, ...]:
    return header_segments((0, request.parts, 0) if request.parts else None, eci, request.fnc1)


def _ways_to_write(request: Request, modes: Sequence[str]) -> Iterator[_Way]:
    """One for each spelling of the content that these modes can hold."""
    has_fnc1 = request.fnc1 is not None
    mode = modes[0] if len(modes) == 1 and request.mode is None else request.mode
    contents = [request.content]
    if request.eci is None and not request.content.isascii() and request.mode in (None, BYTE):
        contents += spellings(request)
    for content in contents:
        with suppress(EncodeError):
            characters = analyse(content, request.mode, request.eci, has_fnc1)
            if all(set(MODES_OF_KIND[kind]) & set(modes) for kind in set(characters.kinds)):
                yield _Way(characters, mode, _fewest_bits(characters.kinds, mode))


def _fewest_bits(kinds: str, mode: str | None) -> float:
    """As if each byte had the cheapest mode that can hold it, with no header."""
    if mode == KANJI:  # Bytes that are given as such may go into it, whatever their kind.
        return len(kinds) * _BITS_FOR_A_BYTE[KANJI]
    return sum(
        kinds.count(kind) * min(_BITS_FOR_A_BYTE[each] for each in able)
        for kind, able in MODES_OF_KIND.items()
    )


def _tight_length(request: Request, way: _Way, stream: StreamFormat) -> int:
    """The bits of the shortest segments; for a sequence, an even share of them."""
    headers = bit_length(_headers(request, way.characters.eci), stream)
    segments = request.explicit_segments
    if segments is None:
        segments = split_into_segments(way.characters, way.mode, request.fnc1 is not None, stream)
    return headers + _share(bit_length(segments, stream), segments, request.parts or 1, stream)


def _share(bits: int, segments: Sequence[Segment], parts: int, stream: StreamFormat) -> int:
    """Every part after the first opens a segment of its own."""
    opening = min((stream.header_length(segment.mode) for segment in segments), default=0)
    return -(-(bits + (parts - 1) * opening) // parts)


def _plain_length(request: Request, stream: StreamFormat, with_eci: bool) -> int | None:
    """The bits of the plainest encoding, UTF-8 bytes behind an ECI, in the longest part."""
    eci = request.eci
    if eci is None and with_eci and ECI in stream.indicators:
        eci = UTF8_ECI
    mode = BYTE if BYTE in stream.indicators else list(stream.count_widths)[-1]
    codec = CODEC_OF_ECI.get(UTF8_ECI if eci is None else eci, "utf-8")
    pieces = even_pieces(request.content, request.parts or 1)
    size = max(len(p.encode(codec, "replace") if isinstance(p, str) else p) for p in pieces)
    if request.fnc1 is not None:
        size += request.text.count("%") if request.text else 0
    try:
        framing = bit_length([*_headers(request, eci), *(request.explicit_segments or ())], stream)
    except EncodeError:
        return None
    return framing + stream.header_length(mode) + data_bit_length(mode, size)
