"""GS1's two forms: a string of elements behind FNC1, and the Digital Link, a web address."""

import re
from urllib.parse import unquote

from qrconform.profiles.check_digits import gs1_check_digit
from qrconform.profiles.gs1_elements import Element, check_elements, identifier_at
from qrconform.profiles.profile import Content, Profile, SymbolDemands
from qrconform.profiles.reading import Reading, matches, shown
from qrconform.wording import listed

_SEPARATOR = "\x1d"
_GTIN, _GTIN_LENGTH, _SHORT_GTIN_LENGTHS = "01", 14, (13, 12, 8)
_BARE_ELEMENTS = re.compile(r"(?:\]Q3|\x1d)?01(\d{13})(\d)(1[01357]|21).", re.ASCII)
_ADDRESS = re.compile(r"https?://[^/?#]*(?P<path>[^?#]*)\??(?P<query>[^#]*)", re.I | re.ASCII)
# The qualifiers that may follow each key in a path. Those of one sequence come in its order.
_QUALIFIERS: dict[str, tuple[tuple[str, ...], ...]] = {
    "01": (("22", "10", "21"), ("235",)),
    "8006": (("22", "10", "21"),),
    "414": (("254",), ("7040",)),
    "415": (("8020",),),
    **dict.fromkeys(("417", "8004"), (("7040",),)),
    "8010": (("8011",),),
    **dict.fromkeys(("8017", "8018"), (("8019",),)),
    **dict.fromkeys(("00", "253", "255", "401", "402", "8003", "8013"), ((),)),
}
_NEEDS_ITS_QUALIFIER = "415"


def _check(content: Content, reading: Reading) -> None:
    text = content.data.decode("latin-1")
    if content.fnc1 == "first":
        _check_element_string(text, reading)
    elif address := _ADDRESS.match(text):
        _check_link(address["path"], address["query"], reading)
    else:
        reading.error(
            "fnc1",
            "the symbol must have FNC1 in first position, or hold an http or https address",
            "turn on the encoder's GS1 mode; no character in the text can stand for it",
        )
        if text[:1].isdigit():
            _check_element_string(text, reading)


def _check_element_string(text: str, reading: Reading) -> None:
    if text.startswith(_SEPARATOR) or 2 * _SEPARATOR in text:
        reading.warn("separator", "a separator (GS) should stand only after a value, and once")
    elements: list[Element] = []
    rest = ""
    for stretch in text.split(_SEPARATOR):
        found, rest = _with_short_gtin(stretch) or _elements_in(stretch)
        elements += found
        if rest:
            break
    check_elements(elements, not rest, reading)
    if matches(r"\d\d.*", rest):
        message = f"{shown(rest)} starts with no identifier that we know, so the rest is not judged"
        reading.warn("unknown-identifier", message)
    elif rest or not elements:
        reading.error(
            "identifier",
            f"an element is {shown(rest)}, but must start with an identifier of 2 to 4 digits",
            "brackets belong only in the text under the symbol" if rest.startswith("(") else None,
        )


def _elements_in(stretch: str) -> tuple[list[Element], str]:
    """Of text between separators. Also gives what is left where no known identifier starts."""
    elements = []
    while identifier := identifier_at(stretch):
        start = len(identifier.ai)
        end = start + (identifier.set_length or len(stretch))
        elements.append((identifier, stretch[start:end]))
        stretch = stretch[end:]
    return elements, stretch


def _with_short_gtin(stretch: str) -> tuple[list[Element], str] | None:
    """A GTIN that was not padded to 14 digits moves all that follows it, which is one fault."""
    gtin, digits = identifier_at(stretch), stretch[len(_GTIN) :]
    if gtin is None or gtin.ai != _GTIN or gtin.accepts(digits[:_GTIN_LENGTH]):
        return None
    for length in _SHORT_GTIN_LENGTHS:
        others, rest = _elements_in(digits[length:])
        is_sound = not rest and all(identifier.accepts(value) for identifier, value in others)
        if is_sound and gtin.accepts(digits[:length].zfill(_GTIN_LENGTH)):
            return [(gtin, digits[:length]), *others], ""
    return None


def _check_link(path: str, query: str, reading: Reading) -> None:
    steps = path.removesuffix("/").split("/")[1:]
    start = _place_of_key(steps)
    if start is None:
        message = "the path should end in a key and its value, such as /01/ and a GTIN"
        reading.warn("path", message, "compressed links and names such as /gtin/ are not judged")
        return
    if path.endswith("/"):
        reading.warn("path", "the path should not end with a slash")
    key, *qualifiers = steps[start::2]
    pairs = list(zip(steps[start::2], steps[start + 1 :: 2], strict=False))
    is_sound = len(pairs) > len(qualifiers) and _may_follow(key, qualifiers)
    if not is_sound:
        reading.error("path", f"the path ends in {shown('/'.join(steps[start:]))}, {_rule(key)}")
    pairs += _parameters(query, key, reading)
    elements = [
        (identifier, _padded(ai, unquote(value), reading))
        for ai, value in pairs
        if (identifier := identifier_at(ai)) and identifier.ai == ai
    ]
    check_elements(elements, is_sound, reading)


def _place_of_key(steps: list[str]) -> int | None:
    """Any path may come before it, so it is sought from the end."""
    for at in range(len(steps) - 2, -1, -2):
        if steps[at] in _QUALIFIERS:
            return at
        if not steps[at].isdigit():
            break
    followed_by_junk = (
        at
        for at, step in enumerate(steps[:-1])
        if step in _QUALIFIERS and matches(r"\d{8}.*", steps[at + 1])
    )
    return next(followed_by_junk, None)


def _may_follow(key: str, qualifiers: list[str]) -> bool:
    if not qualifiers:
        return key != _NEEDS_ITS_QUALIFIER
    return any(qualifiers == [ai for ai in order if ai in qualifiers] for order in _QUALIFIERS[key])


def _rule(key: str) -> str:
    orders = ["".join(f"/{ai}/..." for ai in order) for order in _QUALIFIERS[key] if order]
    if not orders:
        return f"but nothing may follow the value of key {key}"
    if key == _NEEDS_ITS_QUALIFIER:
        return f"but {orders[0]} must follow the value of key {key}"
    return f"but only {listed(orders, 'or')} may follow the value of key {key}, in that order"


def _parameters(query: str, key: str, reading: Reading) -> list[tuple[str, str]]:
    """Those whose names are no numbers belong to the web site."""
    parts = (parameter.partition("=") for parameter in query.split("&"))
    pairs = [(name, value) for name, equals, value in parts if equals and matches(r"\d+", name)]
    for name in dict(pairs):
        identifier = identifier_at(name)
        if identifier is None or identifier.ai != name:
            message = f"the query has {shown(name)}, which is no identifier that we know"
            reading.warn("unknown-identifier", message)
        elif any(name in order for order in _QUALIFIERS[key]):
            reading.warn("query", f"({name}) is in the query, but should be in the path")
    return pairs


def _padded(ai: str, value: str, reading: Reading) -> str:
    if ai != _GTIN or len(value) not in _SHORT_GTIN_LENGTHS or not matches(r"\d+", value):
        return value
    message = f"(01) GTIN has {len(value)} digits, but should have 14, with zeros in front"
    reading.warn("short-gtin", message)
    return value.zfill(_GTIN_LENGTH)


def _recognises(content: Content) -> bool:
    """Ordinary addresses and numbers may look a little like these, and must be left alone."""
    text = content.data.decode("latin-1")
    if address := _ADDRESS.match(text):
        # A step of digits before the key is more likely a year before a month.
        keys = "|".join(_QUALIFIERS)
        link = rf"(.*/[^/]*[^/\d])?/({keys})/\d{{12}}[^/]*(/\d{{2,4}}(/[^/]*)?){{0,4}}/?"
        return content.fnc1 == "first" or matches(link, address["path"])
    in_brackets = matches(r"(\]Q3|\x1d)?\(0[0-2]\)\d{13}.*", text)
    bare = _BARE_ELEMENTS.match(text)
    lacks_fnc1 = in_brackets or (bare is not None and gs1_check_digit(bare[1]) == bare[2])
    return content.fnc1 == "first" or lacks_fnc1


PROFILE = Profile(
    "gs1",
    "a GS1 code",
    "GS1 General Specifications and Digital Link, as GS1's Syntax Engine 1.4.1 applies them",
    _recognises,
    _check,
    SymbolDemands(module_mm=(0.396, 0.990)),
)
