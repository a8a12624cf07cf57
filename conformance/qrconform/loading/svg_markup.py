"""Rewriting an SVG so that it refers to nothing outside itself and has a size that suits us."""

import math
import re
from html import escape
from typing import NamedTuple
from xml.parsers import expat

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.wording import quote

SMALLEST_SIDE = 900
LARGEST_SIDE = 3000
"""In pixels, for the longer side. The first gives version 40 nearly five pixels a module."""

_UNITS = {"": 1, "px": 1, "pt": 4 / 3, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96}
_LENGTH = re.compile(r"([-+.\deE]{1,40}?)(px|pt|pc|mm|cm|in|)")
_EMBEDDED = re.compile(r"data:image/(png|jpe?g|gif|webp);base64,")
_PICTURES = ("image", "feImage")
"""For these the renderer would take even "#name" as the name of a file."""


class Markup(NamedTuple):
    text: str
    has_size: bool


def self_contained(text: str) -> Markup:
    """Only elements, attributes and text are copied: no DTD, entity or processing instruction."""
    writer = _Writer()
    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler = writer.start
    parser.EndElementHandler = writer.end
    parser.CharacterDataHandler = writer.characters
    parser.EntityDeclHandler = _refuse_declaration
    parser.AttlistDeclHandler = _refuse_declaration
    try:
        parser.Parse(text.lstrip().encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        raise UnreadableError(f"the SVG is not well-formed XML ({error})") from None
    return Markup("".join(writer.pieces), writer.has_size)


def _refuse_declaration(*_: object) -> None:
    raise UnreadableError("the SVG declares entities or attributes in a DTD, which is not accepted")


class _Writer:
    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.has_size = False
        self._elements = 0

    def start(self, name: str, given: dict[str, str]) -> None:
        name = _local(name)
        self._elements += 1
        if self._elements > limits.SVG_ELEMENTS:
            raise UnreadableError(f"the SVG has over the limit of {limits.SVG_ELEMENTS} elements")
        attributes = {}
        for key, value in given.items():
            if _local(key) != "href":
                if ":" not in key and key != "xmlns":
                    attributes[key] = value
            elif _EMBEDDED.match(value) or (value.startswith("#") and name not in _PICTURES):
                attributes["href"] = value
            elif name != "a":
                # Drawn without that part, a covered symbol would pass as whole.
                raise UnreadableError(f"the SVG refers to {quote(value)}, which is not loaded")
        if self._elements == 1:
            if name != "svg":
                raise UnreadableError(f"the document is {quote(name)}, not an SVG")
            canvas = _canvas(attributes)
            self.has_size = bool(canvas)
            attributes |= {"xmlns": "http://www.w3.org/2000/svg", **canvas}
        written = "".join([f' {key}="{escape(value)}"' for key, value in attributes.items()])
        self.pieces.append(f"<{name}{written}>")

    def end(self, name: str) -> None:
        self.pieces.append(f"</{_local(name)}>")

    def characters(self, text: str) -> None:
        self.pieces.append(escape(text))


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _canvas(root: dict[str, str]) -> dict[str, str]:
    """The root's new size. With none to go by, the renderer takes that of the content."""
    view = [_pixels(each) for each in root.get("viewBox", "").replace(",", " ").split()[2:]]
    width, height = _pixels(root.get("width", "")), _pixels(root.get("height", ""))
    changes = {}
    if len(view) != 2 or not all(view):
        view = [width, height]
        changes["viewBox"] = f"0 0 {width} {height}"
    if not all(view):
        return {}
    if not (width and height):
        width, height = view
    longer, units = max(width, height), max(view)
    side = min(max(longer, SMALLEST_SIDE), LARGEST_SIDE)
    if 1 <= units <= side:
        # A whole number of pixels to the unit keeps the modules even.
        side = units * math.ceil(side / units) if 2 * units <= LARGEST_SIDE else side
    for name, length in ("width", width), ("height", height):
        changes[name] = str(max(1, round(length / longer * side)))
    return changes


def _pixels(length: str) -> float:
    """0 if the length is not positive and absolute."""
    match = _LENGTH.fullmatch(length.strip())
    try:
        pixels = float(match[1]) * _UNITS[match[2]] if match else 0
    except ValueError:
        return 0
    return pixels if 0 < pixels < math.inf else 0
