"""CSS properties and presentation attributes, in the forms that resvg draws as a browser does."""

import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from PIL import Image

from qrconform.wording import quote

_COLOURS = {"fill", "stroke", "color", "stop-color", "flood-color", "background-color"}
_GEOMETRY = {"x", "y", "width", "height", "r", "rx", "ry", "cx", "cy"}
_HAVE_GEOMETRY = {"svg", "rect", "circle", "ellipse", "image", "foreignObject"}
_ONLY_AS_STYLE = {"font", "marker", "mix-blend-mode", "isolation"}
_DRAWN = re.compile(
    r"(fill|stroke|stop|flood|marker|color|font|text|letter|word)(-.*)?|.*-(baseline|rendering)"
    r"|clip-(path|rule)|mask(-type)?|filter|opacity|display|visibility|overflow|paint-order"
    r"|transform(-origin)?|baseline-shift|direction|writing-mode|lighting-color"
    r"|mix-blend-mode|isolation|background-color"
)
# These place a picture on its page, lay out text, or mean nothing to a browser.
_IDLE = re.compile(
    r"-(?!webkit-(mask|clip|filter|transform|animation)).*|(max|min)-(width|height)"
    r"|(flex|grid|align|justify|transition|solid|shape|overflow)(-.*)?"
    r"|box-sizing|line-.*|white-space.*|position|top|right|bottom"
    r"|left|float|clear|z-index|cursor|pointer-events|user-select|vertical-align|aspect-ratio"
    r"|enable-background|unicode-bidi|inline-size|block-progression|forced-color-adjust"
    r"|print-color-adjust|touch-action|will-change|gap|order"
)
BOX = re.compile(r"(margin|padding|border)(?!.*radius).*")
"""They make room in HTML, and do nothing to a shape. They push an SVG file out of its frame."""
_DEFAULTS = ("none", "initial", "view-box", "auto", "0", "0px")
_UNKNOWN_FUNCTION = re.compile(
    r"\b(calc|min|max|clamp|env|attr|circle|ellipse|inset|polygon|path|rect|xywh|\w+-gradient)\(",
    re.IGNORECASE,
)
_LENGTH = re.compile(r"[-+]?[\d.]++(e[-+]?\d+)?(px|pt|pc|mm|cm|in|em|%)?")
_TRANSFORM = re.compile(r"(\s*(matrix|translate|scale|rotate|skew[XY])\([-+\d.e\s,]*\))*")
_LENGTHS = re.compile(rf"({_LENGTH.pattern}[\s,]*)*|auto")
_SHIFT_WITHOUT_UNIT = re.compile(r"translate\([^)]*[1-9][\d.]*\s*[,)]")
_PLAIN_COLOURS = {"none", "inherit", "black", "white", "context-fill", "context-stroke"}
_HEX_COLOUR = re.compile(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})")
# A browser drops any other value and falls back on an earlier one, where resvg takes its default.
_VALUES = {
    "display": re.compile(r"none|inherit|(inline-)?(block|flex|grid|table)|inline"),
    "visibility": re.compile(r"visible|hidden|collapse|inherit"),
    "stroke-width": re.compile(rf"{_LENGTH.pattern}|inherit"),
    **dict.fromkeys(("fill-rule", "clip-rule"), re.compile(r"nonzero|evenodd|inherit")),
    **dict.fromkeys(
        ("opacity", "fill-opacity", "stroke-opacity", "stop-opacity"),
        re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?%?|inherit"),
    ),
}
_CHECKED_ATTRIBUTES = {*_COLOURS, *_GEOMETRY, *_VALUES, "vector-effect", "clip-path"}


def apply_style(element: Element, style: dict[str, str], is_root: bool) -> list[str]:
    """Turns the properties into attributes. Gives those that cannot be drawn."""
    element.attrib.pop("style", None)
    as_attributes = {name: element.attrib[name] for name in _CHECKED_ATTRIBUTES & {*element.attrib}}
    undrawn = []
    for name, value in (as_attributes | style).items():
        if name in _GEOMETRY and name in style and element.tag not in _HAVE_GEOMETRY:
            continue
        if name in ("background", "background-color") and not is_root:
            continue
        if BOX.fullmatch(name) and not (is_root and re.search("[1-9]", value)):
            continue
        drawn = _as_drawn(name, value) if name in style else _as_attribute(name, value)
        if drawn is None:
            undrawn.append(quote(f"{name}: {value}"))
            continue
        name, value = drawn
        if not value:
            element.attrib.pop(name, None)
        elif name in _ONLY_AS_STYLE:
            element.set("style", f"{element.get('style', '')}{name}:{value};")
        else:
            element.set(name, value)
    return undrawn


def paper_under(background: str, below: str | None) -> str | None:
    """The colour that a background makes of the one below it. None if it is unknown or uneven."""
    if background.lower() in ("", "none", "inherit", "initial", "unset"):
        return below
    colour = _colour(background, is_background=True) or ""
    if not re.fullmatch(r"black|white|#.*", colour):
        return None
    layer = Image.new("RGBA", (1, 1), colour)
    if below is None and layer.getchannel("A").tobytes() != b"\xff":
        return None
    mixed = Image.alpha_composite(Image.new("RGBA", (1, 1), below or colour), layer)
    return f"#{mixed.convert('RGB').tobytes().hex()}"


def _as_attribute(name: str, value: str) -> tuple[str, str] | None:
    if name == "background-color":
        return name, ""  # It is a property only.
    if name in _GEOMETRY:
        return (name, value.strip()) if _LENGTHS.fullmatch(value.strip()) else None
    return _as_drawn(name, value)


@lru_cache(1024)
def _as_drawn(name: str, value: str) -> tuple[str, str] | None:
    """A name and a value for resvg, where no value takes the attribute away."""
    name = "background-color" if name == "background" else name
    if not value or _IDLE.fullmatch(name):
        return name, ""
    if _UNKNOWN_FUNCTION.search(value):
        return None
    if name in _COLOURS:
        colour = _colour(value, is_background=name == "background-color")
        return None if colour is None else (name, colour)
    plain = value.strip().lower()
    if name in _VALUES:
        return (name, plain) if _VALUES[name].fullmatch(plain) else None
    if name in _GEOMETRY:
        return (name, plain) if _LENGTH.fullmatch(plain) or plain == "auto" else None
    if name == "box-shadow" and "inset" not in plain:
        return name, ""
    if name == "transform" and value != "none":
        if _SHIFT_WITHOUT_UNIT.search(value):
            return None
        value = re.sub(r"(?<=\d)(px|deg)", "", value)
        return (name, value) if _TRANSFORM.fullmatch(value) else None
    if _DRAWN.fullmatch(name):
        return name, value
    return (name, "") if value in _DEFAULTS else None


def _colour(value: str, is_background: bool) -> str | None:
    value = value.strip()
    if value.lower() == "currentcolor":
        return "currentColor"
    if value.startswith("url("):
        return None if is_background or "#" not in value[:7] else value
    if value.lower() in _PLAIN_COLOURS or _HEX_COLOUR.fullmatch(value.lower()):
        return value.lower()
    from tinycss2.color4 import parse_color

    try:
        # Figma writes every colour in this space, whose brightness is close to that of sRGB.
        colour = parse_color(value.replace("display-p3", "srgb")).to("srgb")
    except (AttributeError, NotImplementedError):
        return None
    levels = (min(max(level or 0, 0), 1) for level in (*colour.coordinates, colour.alpha))
    return "#" + "".join(f"{round(255 * level):02x}" for level in levels)
