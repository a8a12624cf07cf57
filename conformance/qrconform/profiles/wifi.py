"""Joining a Wi-Fi network.

There are two grammars. ZXing's escapes with a backslash, and that of WPA3 with a percent sign. A
payload is read by both, and has an error only if both find one.
"""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import unquote

from qrconform.model.findings import has_error
from qrconform.profiles.profile import Content, Profile
from qrconform.profiles.reading import Field, Reading, matches, must, should, shown

_PREFIX = "WIFI:"
_LONGEST_NAME = 32
_HEX_NAME = r"[\dA-Fa-f]{1,64}"


def _fits(name: str, length: int) -> bool:
    return length <= _LONGEST_NAME or matches(_HEX_NAME, name)


_FIELDS = {
    "S": Field(
        "network",
        must(".+", "name the network"),
        must(lambda name: _fits(name, len(name)), "have at most 32 characters"),
        should(lambda name: _fits(name, len(name.encode())), "have at most 32 bytes in UTF-8"),
    ),
    "T": Field(
        "security",
        should("|nopass|WEP|WPA[23]?|SAE|.*-EAP", "be WPA, WEP, SAE, nopass or a kind of EAP"),
    ),
    "P": Field("password"),
    "H": Field("hidden", should("true|false", "be true or false")),
    "E": Field("eap_method"),
    "PH2": Field("phase_2_method"),
    "A": Field("anonymous_identity"),
    "I": Field("identity"),
    "R": Field("transition_disable"),
    "K": Field("public_key"),
}
_WPA_PASSWORD = Field(
    "password", should(r".{8,63}|[\dA-Fa-f]{64}", "have 8 to 63 characters or 64 hex digits")
)


class _Grammar(NamedTuple):
    piece: str
    """The pattern of what stands between two semicolons."""
    unescaped: Callable[[str], str]


_ZXING = _Grammar(r"(?s)(?:\\.|[^;])+", lambda value: re.sub(r"(?s)\\(.)", r"\1", value))
_WPA3 = _Grammar(r"[^;]+", unquote)


def _check(content: Content, reading: Reading) -> None:
    prefix = re.search(_PREFIX, content.text, re.IGNORECASE | re.ASCII)
    if prefix is None or prefix.start():
        start = shown(content.text[: prefix.end() if prefix else len(_PREFIX)])
        reading.error("prefix", f"the start of the text is {start}, but must be {_PREFIX}")
    elif prefix[0] != _PREFIX:
        reading.warn("prefix", f"the text starts with {shown(prefix[0])}, but should use capitals")
    if prefix is None:
        return
    usual, other = (_read(content.text[prefix.end() :], by) for by in (_ZXING, _WPA3))
    is_other_better = not has_error(other.findings) and (
        has_error(usual.findings) or len(other.findings) < len(usual.findings)
    )
    chosen = other if is_other_better else usual
    reading.fields, reading.findings = chosen.fields, reading.findings + chosen.findings


def _read(body: str, grammar: _Grammar) -> Reading:
    reading = Reading(body)
    pieces = [piece for piece in re.findall(grammar.piece, body) if piece.strip()]
    for piece in dict.fromkeys(piece for piece in pieces if ":" not in piece):
        reading.error(
            "semicolon",
            f"{shown(piece)} stands between semicolons, but is no key and value",
            "if a value holds a semicolon, write a backslash before it",
        )
    pairs = [piece.split(":", 1) for piece in pieces if ":" in piece]
    _check_keys([key for key, _ in pairs], reading)
    written = {key.upper(): value for key, value in reversed(pairs)}
    fields = _FIELDS | ({"P": _WPA_PASSWORD} if written.get("T") == "WPA" else {})
    for key, field in fields.items():
        if key in written or key in ("S", "P"):
            value = grammar.unescaped(written.get(key, ""))
            reading.check(field, f"key {key}", value[1:-1] if matches('".*"', value) else value)
    for key in "S", "P":
        if escape := re.search(r"%[\dA-Fa-f]{2}", written.get(key, ""), re.ASCII):
            message = f"key {key} holds {escape[0]}, which only some readers take for an escape"
            reading.warn("percent-escape", message)
    if not body.endswith(";;") and all(":" in piece for piece in pieces[-1:]):
        reading.warn("ending", "the text should end with two semicolons")
    return reading


def _check_keys(keys: list[str], reading: Reading) -> None:
    for key, times in Counter(keys).items():
        if key.upper() not in _FIELDS:
            reading.warn("key", f"the key {shown(key)} is not one that readers know")
        elif key not in _FIELDS:
            reading.warn("key", f"the key {shown(key)} should be in capitals")
        elif times > 1:
            reading.warn("key", f"key {key} should stand once, but stands {times} times")


def _recognises(content: Content) -> bool:
    """A sign that says "WiFi: guest" is only text."""
    return matches(r"(?i)\W{0,8}WIFI\W{0,2}(.*;)?[STPH]:.*", content.text)


PROFILE = Profile(
    "wifi",
    "a Wi-Fi code",
    "ZXing's Wi-Fi format, and the WPA3 Specification, section 7.1",
    _recognises,
    _check,
    fixes_charset=False,
)
