"""Rewriting an SVG's tree so that it refers to nothing outside itself, and saying what is lost."""

import base64
import io
import re
import unicodedata
from collections.abc import Callable
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element

from PIL import Image

from qrconform.errors import UnreadableError
from qrconform.loading import data_uri
from qrconform.loading.formats import format_of
from qrconform.loading.raster import integrity
from qrconform.loading.raster.images import decoding, open_image
from qrconform.loading.raster.viewing import upright
from qrconform.loading.svg.markup import remark
from qrconform.loading.svg.properties import apply_style
from qrconform.model.findings import Finding
from qrconform.wording import listed, quote

if TYPE_CHECKING:
    from qrconform.loading.svg.cascade import Cascade

STAND_IN = "qrconform-stand-in"
"""The class of a grey rectangle that takes the place of something that we cannot draw."""
ADVICE = {
    "text": "convert the text to outlines",
    "a foreignObject": "draw it with SVG's own shapes",
    "an image": "embed it as PNG or JPEG in a data: URI",
}

_ANIMATIONS = {"animate", "animateMotion", "animateTransform", "set", "discard"}
_NEVER_DRAWN = {"style", "script", "title", "desc", "metadata", *_ANIMATIONS}
_PICTURES_IN_HTML = {"img", "svg", "canvas", "iframe", "object", "embed", "video", "link"}
_AS_RESVG_READS_THEM = {"Png": "png", "Jpeg": "jpeg", "Gif": "gif", "WebP": "webp"}
_XHTML = "http://www.w3.org/1999/xhtml"
_REFERS_TO = {"clip-path": "clipPath", "mask": "mask", "filter": "filter"}
_REFERENCE = re.compile(r"""\s*url\(["']?#([^"')]*)["']?\)\s*""")
_IGNORED_BY_RESVG = {"pathLength", "systemLanguage"}
_PLACING = {"x", "y", "width", "height", "transform", "display", "visibility", "clip-path", "id"}


class Contents:
    """`embed_svg` makes the text of an SVG inside an <image> safe, or gives None."""

    def __init__(
        self,
        root: Element,
        cascade: "Cascade | None",
        embed_svg: Callable[[bytes], str | None],
    ) -> None:
        self.has_pictures = False
        self.stand_ins: set[str] = set()
        """Keys of ADVICE."""
        self._remarks: dict[str, Finding] = {}
        self._cascade, self._embed_svg = cascade, embed_svg
        self._css_left_out = list(cascade.left_out_everywhere) if cascade else []
        self._by_id = {each.get("id"): each for each in reversed(list(root.iter()))}
        self._note_scripts(root)
        self.root = self._copy(root, is_root=True)

    @property
    def remarks(self) -> list[Finding]:
        remarks = list(self._remarks.values())
        if css := list(dict.fromkeys(self._css_left_out))[:3]:
            message = f"the SVG was drawn without some of its styling: {listed(css)}"
            remarks.append(remark("css", message, "draw the symbol with plain attributes"))
        return remarks

    def _note(self, cause: str, message: str, hint: str | None = None) -> None:
        self._remarks.setdefault(cause, remark(cause, message, hint))

    def _note_scripts(self, root: Element) -> None:
        for element in root.iter():
            if element.tag in _ANIMATIONS:
                self._note("animation", "the SVG is animated, and was drawn without its animation")
            elif str(element.tag).rpartition("}")[2] == "script" or "onload" in element.attrib:
                self._note("script", "the SVG has a script, which was not run")

    def _copy(self, element: Element, is_root: bool = False) -> Element:
        copy = Element(element.tag, {k: v for k, v in element.items() if k[0] != "{"})
        style = self._cascade.styles[element] if self._cascade else {}
        self._css_left_out += apply_style(copy, style, is_root)
        self._css_left_out += self._cascade.left_out.get(element, []) if self._cascade else []
        self._resolve_as_a_browser(element, copy)
        if element.tag == "foreignObject":
            return self._for_foreign_object(element, copy)
        if element.tag in ("image", "feImage"):
            return self._for_picture(copy)
        link = copy.get("href", "#").strip()
        if not link.startswith("#"):
            del copy.attrib["href"]
            if element.tag != "a":
                # We cannot tell where that part would lie, and it might cover the symbol.
                raise UnreadableError(f"the SVG refers to {quote(link)}, which is not loaded")
        is_text = element.tag in ("text", "tspan", "textPath", "a")
        if element.tag == "text" and "".join(element.itertext()).strip():
            self.stand_ins.add("text")
        copy.text = _in_our_font(element.text) if is_text else None
        for child in element:
            if isinstance(child.tag, str) and child.tag[0] != "{" and child.tag not in _NEVER_DRAWN:
                copy.append(self._copy(child))
                copy[-1].tail = _in_our_font(child.tail) if is_text else None
        return copy

    def _resolve_as_a_browser(self, element: Element, copy: Element) -> None:
        """It takes the first element of an id, and passes over a reference that leads nowhere."""
        given = copy.attrib
        if "id" in given and self._by_id.get(given["id"], element) is not element:
            del given["id"]
        for name in _REFERS_TO.keys() & given:
            if reference := _REFERENCE.fullmatch(given[name]):
                target = self._by_id.get(reference[1])
                if target is None or target.tag != _REFERS_TO[name]:
                    del given[name]
        given.pop("requiredFeatures", None)
        if given.get("requiredExtensions") == _XHTML:
            del given["requiredExtensions"]
        if element.tag == "use":
            target = self._by_id.get(given.get("href", "")[1:])
            if target is not None and target.tag == "symbol":
                given |= {k: v for k in ("width", "height") if (v := given.get(k, target.get(k)))}
        self._css_left_out += [quote(name) for name in sorted(_IGNORED_BY_RESVG & given.keys())]

    def _for_foreign_object(self, element: Element, copy: Element) -> Element:
        style = self._cascade.styles[element] if self._cascade else {}
        if style.get("overflow", element.get("overflow")) == "visible":
            self._note("undrawn", "the SVG has a foreignObject that may reach beyond its box")
        if any(str(each.tag).rpartition("}")[2] in _PICTURES_IN_HTML for each in element.iter()):
            self._note("undrawn", "the SVG has a picture in a foreignObject, which is not drawn")
        return self._stand_in(copy, "a foreignObject")

    def _for_picture(self, picture: Element) -> Element:
        link = picture.attrib.pop("href", "").strip()
        is_embedded = data_uri.is_data_uri(link)
        if not link:
            return picture
        if is_embedded and (safe := self._embedded(link)):
            picture.set("href", safe)
            return picture
        if is_embedded:
            problem = "the SVG embeds an image that is damaged, mislabelled or of a rare kind"
        else:
            problem = f"the SVG refers to {quote(link)}, which is not loaded"
        if picture.tag == "feImage" or not {"width", "height"} <= {*picture.attrib}:
            raise UnreadableError(problem)
        self._note("undrawn" if is_embedded else "linked", problem, ADVICE["an image"])
        return self._stand_in(picture, "an image")

    def _embedded(self, uri: str) -> str | None:
        """The URI again, with the type that the content really has."""
        try:
            content = data_uri.content_of(uri)
            if (name := format_of(content)) in _AS_RESVG_READS_THEM or name in ("Bmp", "Avif"):
                with decoding():
                    picture = open_image(io.BytesIO(content), name)
                    shown = upright(picture)
                    if integrity.gap_in(picture, content):
                        return None
                    if getattr(picture, "is_animated", False):
                        self._note("animation", "the SVG embeds an animation, drawn as it starts")
                    # resvg knows neither orientations nor profiles.
                    if name not in _AS_RESVG_READS_THEM or shown is not picture:
                        name, content = "Png", _as_png(shown)
                kind, self.has_pictures = _AS_RESVG_READS_THEM[name], True
            elif text := self._embed_svg(content):
                kind, content = "svg+xml", text.encode()
                self.has_pictures |= "<image" in text
            else:
                return None
        except UnreadableError:
            return None
        return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"

    def _stand_in(self, element: Element, name: str) -> Element:
        self.stand_ins.add(name)
        placing = {key: value for key, value in element.items() if key in _PLACING}
        return Element("rect", {**placing, "class": STAND_IN, "fill": "#808080", "stroke": "none"})


def _as_png(picture: Image.Image) -> bytes:
    file = io.BytesIO()
    picture.save(file, "PNG", compress_level=1, icc_profile=None)
    return file.getvalue()


def _in_our_font(text: str | None) -> str | None:
    """It has little but ASCII, so other characters give way to letters of about their width."""
    if text is None or text.isascii():
        return text
    return "".join(each if each.isascii() else _letter_for(each) for each in text)


def _letter_for(character: str) -> str:
    if character.isspace():
        return " "
    is_wide = unicodedata.east_asian_width(character) in "WF"
    return "W" if is_wide else "H"
