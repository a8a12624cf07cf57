"""Is the symbol what its application demands?"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.checks.charset import likely_reading
from qrconform.checks.choices import check_choices
from qrconform.checks.payload import bytes_of, fnc1_of, pieces_of
from qrconform.checks.printing import check_module_range, check_printing
from qrconform.checks.sequence import part_header
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import Inspection
from qrconform.model.loaded import Picture
from qrconform.model.request import Request
from qrconform.profiles import Content, Profile, recognised
from qrconform.profiles.profile import SymbolDemands
from qrconform.profiles.reading import Reading, shown
from qrreference import Segment
from qrreference.segment import BYTE, DATA_MODES

_FAULTS_OF_ANOTHER_TEXT = 3


class Application(NamedTuple):
    """A symbol as its application sees it."""

    profile: Profile
    text: str
    fields: dict[str, str]
    findings: list[Finding]
    not_judged: list[str]

    def overruling(self, findings: Iterable[Finding], request: Request) -> list[Finding]:
        """The profile's own reading of the bytes may be the text that was asked for."""
        return [
            found
            for found in findings
            if not self.profile.overrules(found)
            and not (found.rule == "request.payload" and self.text == request.text)
        ]


def content_of(segments: Sequence[Segment]) -> Content:
    pieces = pieces_of(segments)
    data, (text, _) = bytes_of(pieces), likely_reading(pieces)
    ecis = frozenset([piece.eci for piece in pieces if piece.eci is not None])
    return Content(data, data.decode("latin-1") if text is None else text, fnc1_of(segments), ecis)


def check_application(profile: Profile, found: Inspection, picture: Picture | None) -> Application:
    segments, demands = found.segments or (), profile.symbol
    content, not_judged = content_of(segments), list[str]()
    reading = profile.read(content)
    text, fields = reading.text, reading.fields
    if misfit := _misfit(profile, segments, content, reading):
        text, fields, findings = content.text, {}, [misfit]
    else:
        findings = [*reading.findings, *_check_level(demands, found)]
        findings += [*_check_version(demands, found), *_check_mode(demands, segments)]
        if demands.module_mm:
            findings += check_module_range(picture, *demands.module_mm, not_judged)
        if demands.printing:
            findings += check_printing(picture, demands.printing, not_judged)
    findings = [replace(each, clause=profile.edition) for each in findings]
    return Application(profile, text, fields, findings, not_judged)


def _misfit(
    profile: Profile, segments: Sequence[Segment], content: Content, reading: Reading
) -> Finding | None:
    """The one fault of a symbol that is something else altogether."""
    if part_header(segments):
        message = f"the symbol is one part of a sequence, but {profile.title} is a single symbol"
        return finding("profile.symbol", message, cause="structured-append")
    other = recognised(content)
    errors = sum(found.severity == "error" for found in reading.findings)
    is_foreign = other or not reading.fields or errors >= _FAULTS_OF_ANOTHER_TEXT
    if not (errors and is_foreign) or profile.recognises(content):
        return None
    message = f"the text is {shown(content.text)}, which is not {profile.title}"
    hint = f"it looks like {other.title}; --profile auto chooses for each symbol" if other else None
    return finding("profile.payload", message, hint=hint, cause="other-payload")


def _check_level(demands: SymbolDemands, found: Inspection) -> Iterator[Finding]:
    if found.choice_is_known and demands.level not in (None, found.level):
        yield finding(
            "profile.symbol",
            f"the error correction level is {found.level}, but must be {demands.level}",
            hint=f"set level {demands.level}, and do not let the encoder raise it",
            cause="level",
        )


def _check_version(demands: SymbolDemands, found: Inspection) -> Iterator[Finding]:
    version, largest = found.version, demands.max_version
    if largest is None:
        return
    if version.symbology.name != "qr":
        message = f"the symbol has version {version.name}, but must be an ordinary QR Code"
        yield finding("profile.symbol", message, cause="version")
    elif version.number > largest:
        length, room = len(bytes_of(pieces_of(found.segments or ()))), demands.max_version_holds
        is_forced = room is not None and length > room
        yield finding(
            "profile.symbol",
            f"the version is {version.name}, but {'should' if is_forced else 'must'} be "
            f"{largest} or less",
            severity="warning" if is_forced else "error",
            hint="shorten the text, or let the encoder choose the version",
            cause="version",
        )
    elif demands.smallest_version and (smaller := _smaller_version(found)):
        yield finding(
            "profile.symbol",
            f"the version is {version.name}, but should be {smaller}, the smallest that fits",
            severity="warning",
            hint="let the encoder choose the version",
            cause="version",
        )


def _smaller_version(found: Inspection) -> str | None:
    notes = check_choices(found, Request())
    return next((note.expected for note in notes if note.rule == "choice.version"), None)


def _check_mode(demands: SymbolDemands, segments: Sequence[Segment]) -> Iterator[Finding]:
    others = sorted({each.mode for each in segments if each.mode in DATA_MODES} - {BYTE})
    if demands.byte_mode and others:
        yield finding(
            "profile.symbol",
            f"the symbol uses {' and '.join(others)} mode, but should use byte mode alone",
            severity="warning",
            hint="set the encoder to byte mode",
            cause="mode",
        )
