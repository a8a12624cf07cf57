"""A symbol's fault in words for its owner: what is wrong, whether it scans, and what to do."""

from collections.abc import Sequence
from typing import NamedTuple

from qrconform.model.findings import Finding
from qrconform.model.verdicts import SymbolResult
from qrconform.profiles import PROFILES
from qrconform.wording import listed, printable

_MOST_FIELDS_NAMED = 4
_RULES_THAT_ALLOW_A_COVER = ("codewords.ecc", "pattern.alignment")


class _Plain(NamedTuple):
    fault: str
    remedy: str
    stops_scanners: bool = False
    """Whether it explains a symbol that does not scan."""


_AFTERTHOUGHTS = {True: "; it scans all the same", False: "; it does not scan", None: ""}
_MEND_THE_ENCODER = "Update or replace the program that makes it."
_SET_THE_OPTION = "Change that setting in the program that makes it."
_MISDRAWN = "Remove what lies over it, or mend the program that makes it."

# By rule and cause, by rule, or by a rule's family.
_PLAIN = {
    "symbol.size": _Plain(
        "It has a number of rows or columns that no symbol has",
        "See that none of it is cut off.",
        True,
    ),
    "pattern.finder": _Plain(
        "One of the large corner squares is misshapen or covered", _MISDRAWN, True
    ),
    "pattern": _Plain("One of its fixed patterns is misdrawn or covered", _MISDRAWN, True),
    "info": _Plain("The part that says how to read it is wrong", _MISDRAWN, True),
    "mask": _Plain("Its data is scrambled in another way than it says", _MEND_THE_ENCODER, True),
    "codewords.ecc": _Plain("Some of its data squares are wrong", _MISDRAWN, True),
    "codewords.remainder": _Plain("Its few unused squares are wrong", _MEND_THE_ENCODER),
    "codewords": _Plain("Its data is laid out in the wrong order", _MEND_THE_ENCODER, True),
    "stream.padding": _Plain("The filler after its text is wrong", _MEND_THE_ENCODER),
    "stream": _Plain("Its text is not packed as the standard says", _MEND_THE_ENCODER, True),
    "roundtrip": _Plain("A widely used reader misreads it", "Try it with your own scanners."),
    "request.payload": _Plain("It holds another text than expected", "Check where it came from."),
    "request.count:unlisted": _Plain("It is not expected here", "Remove it, or list it."),
    "request.empty": _Plain("It holds nothing", "Check the value that it was made from."),
    "request.level": _Plain("It has another error correction level than asked", _SET_THE_OPTION),
    "request.version": _Plain("It has another size of grid than asked", _SET_THE_OPTION),
    "request.size:no-size": _Plain(
        "The file does not say how large it is printed", "Verify the file that is printed."
    ),
    "request.size": _Plain("Its squares are smaller than asked", "Make it larger."),
    "request": _Plain("It is not written in the way that was asked for", _SET_THE_OPTION),
    "charset.kanji": _Plain("Many readers will garble its text", "Have it written in byte mode."),
    "charset": _Plain(
        "It does not name its character set, so some readers garble its text",
        "Have the program that makes it declare the set (an ECI).",
    ),
    "render.quiet-zone:marks": _Plain(
        "Something is printed in its margin", "Keep four of its squares clear around it.", True
    ),
    "render.quiet-zone": _Plain(
        "It lacks a clear margin", "Leave a blank margin as wide as four of its squares.", True
    ),
    "render.mirrored": _Plain("It is a mirror image", "Flip it back.", True),
    "render.reversed": _Plain("It is light on dark", "Make it dark on light.", True),
    "render.contrast:lost-on-page": _Plain(
        "It has no background of its own and is lost on the page", "Give it a white one.", True
    ),
    "render.repaired": _Plain("Its file is damaged and had to be repaired", "Export it again."),
    "render.contrast": _Plain(
        "Its two colours are too alike in brightness", "Use a dark colour on a light one.", True
    ),
    "render.module-size:too-fine": _Plain(
        "It is too fine for ordinary printers", "Make it larger, or shorten its text.", True
    ),
    "render.module-size": _Plain(
        "Its squares are stretched, uneven or too small", "Draw it again at the size needed.", True
    ),
    "render.markup": _Plain("Viewers may show it differently", "Look at the file in a viewer."),
    "render": _Plain("It is legal as a pattern", "Draw it plainly, dark on light."),
    "choice": _Plain("It is larger than it needs to be", _SET_THE_OPTION),
}
_COUNT_REMEDIES = {
    "too-many": "Look for a page or a symbol that was added twice.",
    "missing-file": "Make the file again, or take it out of the table.",
}
# The causes of a profile's findings are the names of fields, except for these.
_PROFILE_PARTS = {
    "byte-order-mark": "character set",
    "charset": "character set",
    "character": "choice of characters",
    "eci": "declared character set",
    "shifted-line": "number of lines",
    "line-count": "number of lines",
    "separator": "use of separators",
    "final-separator": "ending",
    "length-in-bytes": "way of counting lengths",
    "level": "error correction level",
    "cross": "Swiss cross",
    "crc": "checksum",
    "fnc1": "GS1 marker",
    "iban": "IBAN",
    "bic": "BIC",
    "url": "URL",
    "semicolon": "use of semicolons",
    "repeated-id": "use of ids",
    "reserved-id": "use of ids",
    "empty-object": "use of ids",
    "percent-escape": "use of percent signs",
    "short-gtin": "GTIN",
    "repeated-identifier": "choice of identifiers",
    "unknown-identifier": "choice of identifiers",
    "excluded-pair": "choice of identifiers",
    "missing-partner": "choice of identifiers",
}


def summary(symbol: SymbolResult) -> str | None:
    """None if nothing is wrong."""
    if symbol.reason:
        return printable(symbol.reason + _AFTERTHOUGHTS[symbol.scans])
    found = _leading(symbol)
    if found is None:
        return None
    if found.rule.startswith("profile."):
        return printable(_on_profile(symbol, found))
    if found.rule == "request.count" and found.cause != "unlisted":
        remedy = _COUNT_REMEDIES.get(found.cause or "", "Find out where it was lost.")
        return printable(f"{_capitalised(found.message)}. {remedy}")
    plain = _plain(symbol, found)
    return f"{plain.fault}{_scanning(symbol, plain.stops_scanners)}. {plain.remedy}"


def reservation(symbols: Sequence[SymbolResult]) -> str | None:
    """What must be said with their pass."""
    if not all(symbol.ok for symbol in symbols):
        return None
    if any(symbol.scans is False for symbol in symbols):
        return "does not scan" if len(symbols) == 1 else "not all scan"
    has_warnings = any(found.severity == "warning" for each in symbols for found in each.findings)
    return "with warnings" if has_warnings else None


def suggestion(symbol: SymbolResult) -> str | None:
    if symbol.suggested_profile is None:
        return None
    profile = PROFILES[symbol.suggested_profile]
    return f"it looks like {profile.title}: --profile {profile.name} checks it as one"


def _leading(symbol: SymbolResult) -> Finding | None:
    """The gravest. That a symbol does not scan comes after anything that may be the reason."""
    faults = [found for found in symbol.findings if found.severity != "note"]

    def rank(found: Finding) -> tuple[bool, bool, bool]:
        explains = symbol.scans is False and _plain(symbol, found).stops_scanners
        return found.severity != "error", not explains, found.rule == "render.unscannable"

    return min(faults, key=rank, default=None)


def _plain(symbol: SymbolResult, found: Finding) -> _Plain:
    if found.cause == "covered" and found.rule in _RULES_THAT_ALLOW_A_COVER:
        return _on_cover(symbol)
    if found.cause == "covered":
        fault = "Something covers a part that scanners need to find and read it"
        return _Plain(fault, "Move the logo, stamp or watermark off it.", True)
    if found.cause == "styled":
        return _Plain("Its patterns are rounded", "Draw them square, or use --allow-styled.", True)
    if found.rule.startswith("charset.") and symbol.suggested_profile:
        profile = PROFILES[symbol.suggested_profile]
        if profile.overrules(found):
            fault = f"It does not name its character set, which may be right for {profile.title}"
            return _Plain(fault, "Check it with its profile.")
    keys = f"{found.rule}:{found.cause}", found.rule, found.rule.partition(".")[0]
    fallback = _Plain(_capitalised(found.message), "")
    return next((_PLAIN[key] for key in keys if key in _PLAIN), fallback)


def _on_cover(symbol: SymbolResult) -> _Plain:
    if symbol.damage is None or symbol.damage > 100:
        # A Swiss bill must keep its level, but a symbol past repair does not say that it is one.
        stronger = "" if symbol.level == "H" else ", or use level H"
        return _Plain(
            "Something such as a logo covers more than error correction can repair",
            f"Move it or make it smaller{stronger}.",
            True,
        )
    if symbol.suggested_profile and PROFILES[symbol.suggested_profile].symbol.printing:
        fault = "It is a Swiss QR-bill, whose cross the QR Code standard alone counts as damage"
        return _Plain(fault, "Check it with its profile, which allows the cross.")
    if symbol.profile and PROFILES[symbol.profile].symbol.printing:
        return _Plain("Something besides a Swiss cross of 7 mm covers it", "Remove that.", True)
    return _Plain(
        "Something such as a logo covers part of it",
        "Remove the cover, or allow for it with --max-damage.",
        True,
    )


def _scanning(symbol: SymbolResult, is_the_reason: bool) -> str:
    if symbol.scans is None:
        return ""
    if symbol.scans:
        return ", though it scans"
    return f", {'so' if is_the_reason else 'and'} it does not scan"


def _on_profile(symbol: SymbolResult, first: Finding) -> str:
    faults = [
        found
        for found in symbol.findings
        if found.rule.startswith("profile.") and found.severity == first.severity
    ]
    if faults == [first] and first.rule == "profile.symbol" and first.hint:
        fault = _capitalised(first.message) + _AFTERTHOUGHTS[symbol.scans]
        return f"{fault}. {_capitalised(first.hint)}."
    parts = list(dict.fromkeys(_part(found.cause or "") for found in faults))
    what = listed(parts[:_MOST_FIELDS_NAMED] + ["more"] * (len(parts) > _MOST_FIELDS_NAMED))
    title = PROFILES[symbol.profile].title if symbol.profile else "what it should be"
    start = {True: "It scans, but", False: "It does not scan, and", None: "It"}[symbol.scans]
    if first.cause == "other-payload":
        return f"{start} is not {title} at all. Check that this is the right symbol."
    if first.severity == "error":
        return f"{start} is not valid as {title}. Correct its {what}."
    return f"{start} may be refused as {title}. Check its {what}."


def _part(cause: str) -> str:
    if cause[:1].isdigit():
        return f"field {cause}"
    return _PROFILE_PARTS.get(cause, cause.replace("-", " "))


def _capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]
