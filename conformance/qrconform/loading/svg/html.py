"""The pictures that an HTML file holds itself. Each counts as a page."""

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

import tinyhtml5
from PIL import Image

from qrconform.errors import UnreadableError
from qrconform.loading import data_uri
from qrconform.loading.drawer import Drawer
from qrconform.loading.svg import SvgDrawing
from qrconform.loading.svg.canvas import PIXELS_PER_MM, Canvas, canvas_of
from qrconform.loading.svg.cascade import Cascade
from qrconform.loading.svg.markup import SVG, XLINK, Markup, remark
from qrconform.loading.svg.properties import BOX, paper_under
from qrconform.model.findings import Finding, finding
from qrconform.model.page import Page
from qrconform.wording import count, listed, quote

_SOURCE_ATTRIBUTES = {
    "img": "src",
    "input": "src",
    "embed": "src",
    "iframe": "src",
    "object": "data",
    "video": "poster",
}
_IN_SRCSET = re.compile(r"(data:\S*[^\s,]|[^\s,]+)[^,]*")
_IN_CSS = re.compile(r"""url\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*))""")
_INHERITED = ("color", "fill", "stroke", "font-size")
_HIDING = {"display": "none", "visibility": "hidden|collapse", "content-visibility": "hidden"}
_ALTERING = re.compile(
    r"(-webkit-)?(opacity|filter|transform|scale|rotate|clip-path|mask.*|mix-blend-mode)"
)
_NO_CHANGE = re.compile(r"|none|normal|1|1\.0*|100%|(translate\w*\([^)]*\)\s*)+")
_LARGE_RADIUS = re.compile(r"[1-9]\d%|\d{3}px")
_HIDDEN = remark("hidden", "the HTML hides the picture, which was drawn all the same")
_NOT_DRAWN = "the HTML page around each picture"
_NOT_SHOWN = "pictures in the HTML's scripts, links and other styles"
_EMBEDDED = re.compile(r"data:(image/|application/pdf)", re.IGNORECASE)
_OTHER_SCHEME = re.compile(r"color-scheme", re.IGNORECASE)
_FAINTEST = 24
"""In grey levels: zxing-cpp takes an area with no wider range for blank."""
_LOCAL_LINK = re.compile(r"""(?:^|url\(["']?)#([^"')\s]+)""")


class _Surroundings(NamedTuple):
    """What the elements around a picture do to it."""

    inherited: dict[str, str]
    remarks: tuple[Finding, ...]
    paper: str | None
    """The colour behind it, if that is known and even."""

    def within(self, element: Element, style: dict[str, str]) -> "_Surroundings":
        inherited = self.inherited | {name: style[name] for name in _INHERITED if style.get(name)}
        remarks = (*self.remarks, *_on_styling(element, style))[:1]
        colour = style.get("background-color") or style.get("background") or element.get("bgcolor")
        paper = paper_under(
            style.get("background-image", ""), paper_under(colour or "", self.paper)
        )
        return _Surroundings(inherited, remarks, None if element.get("background") else paper)


class HtmlFile(Drawer):
    """`open_embedded` opens the content of a data: URI."""

    def __init__(self, text: str, open_embedded: Callable[[bytes], Drawer]) -> None:
        # A bare string would be opened as a file, if there were one of that name.
        root = tinyhtml5.parse(io.StringIO(text))
        _name_as_in_svg_files(root)
        self._cascade, self._open_embedded = Cascade(root, is_html=True), open_embedded
        self._by_id = {element.get("id"): element for element in root.iter()}
        self._links: list[str] = []
        self._pages: list[_Picture] = []
        self._unseen = _unseen_styling(root)
        self._uris = 0
        is_plain = not self._unseen and not _OTHER_SCHEME.search(text)
        self._visit(root, _Surroundings({}, (), "white" if is_plain else None))
        has_more = len(_EMBEDDED.findall(text)) > self._uris
        self._not_judged = [_NOT_DRAWN, *[_NOT_SHOWN] * has_more]
        self._remarks = (*_on_links(self._links), *_on_canvas(root))
        if not self._pages:
            reasons = ["the HTML holds no image of its own", *(r.message for r in self._remarks)]
            raise UnreadableError("; ".join(reasons))

    def count(self) -> int:
        return len(self._pages)

    def draw(self, number: int, paper: str | None = None) -> Page:
        picture = self._pages[number - 1]
        page, on_paper = picture.draw()
        findings = *page.findings, *picture.around.remarks, *self._remarks
        not_judged = [*page.not_judged, *self._not_judged]
        if page.undrawn:
            not_judged.append(f"{page.undrawn.name} in an SVG")
        page = replace(page, number=number, findings=findings, not_judged=tuple(not_judged))
        if shown := picture.canvas(page.image):
            per_mm = page.image.width / shown.width * PIXELS_PER_MM
            size = shown.size(shown.shown_scale)
            page = replace(
                page,
                pixels_per_mm=per_mm if shown.is_physical else None,
                as_shown=partial(on_paper.resize, size, Image.Resampling.BILINEAR),
            )
        return page

    def _visit(self, element: Element, around: _Surroundings) -> None:
        if not isinstance(element.tag, str):
            return  # A comment.
        style = self._cascade.styles[element]
        if element.tag == "svg":
            self._add_svg(element, around)
            return
        around = around.within(element, style)
        for source in _sources_of(element, style):
            if data_uri.is_data_uri(source):
                self._add_embedded(source, _size_of(element, style), around)
            elif source:
                self._links.append(source)
        for child in element:
            self._visit(child, around)

    def _add_svg(self, root: Element, around: _Surroundings) -> None:
        shapes = [each for each in root.iter() if each.tag not in ("svg", "title", "a")]
        links = [each.get("href", "#") for each in shapes if each.tag in ("use", "image")]
        linked = [link for link in links if link[:1] != "#" and not data_uri.is_data_uri(link)]
        self._links += linked
        self._uris += sum(map(data_uri.is_data_uri, links))
        if len(linked) < len(shapes):
            self._pages.append(_Picture(partial(self._open_svg, root, around.inherited), around))

    def _open_svg(self, root: Element, inherited: dict[str, str]) -> Drawer:
        whole, definitions = Element("svg", inherited | root.attrib), Element("defs")
        definitions.extend(self._borrowed_by(root))
        whole.extend([*root, definitions])
        style = {k: v for k, v in self._cascade.styles[root].items() if not BOX.fullmatch(k)}
        remarks = list(self._unseen)
        if style.pop("display", whole.attrib.pop("display", "")) == "none":
            remarks.append(_HIDDEN)
        self._cascade.styles |= {whole: style, definitions: {}}
        self._cascade.left_out[whole] = self._cascade.left_out.get(root, [])
        return SvgDrawing(Markup(whole, remarks), self._cascade)

    def _borrowed_by(self, root: Element) -> list[Element]:
        """What the SVG uses of the page's other SVGs, such as a sheet of icons."""
        parts, known = [root], set(root.iter())
        for part in parts:
            values = (value for element in part.iter() for value in element.attrib.values())
            for name in (name for value in values for name in _LOCAL_LINK.findall(value)):
                other = self._by_id.get(name)
                if other is not None and other not in known and str(other.tag)[0] != "{":
                    parts.append(other)
                    known.update(other.iter())
        return parts[1:]

    def _add_embedded(self, uri: str, size: dict[str, str], around: _Surroundings) -> None:
        def opened() -> Drawer:
            return self._open_embedded(data_uri.content_of(uri))

        self._uris += 1
        try:
            frames = opened().count()
        except UnreadableError:
            frames = 1  # The error comes again, as the verdict on this page.
        self._pages += [_Picture(opened, around, number, size) for number in range(1, frames + 1)]


class _Picture:
    """Only the one that was opened last stays open."""

    _open: "tuple[Callable[[], Drawer], Drawer] | None" = None

    def __init__(
        self,
        opener: Callable[[], Drawer],
        around: _Surroundings,
        number: int = 1,
        size: dict[str, str] | None = None,
    ) -> None:
        self._opener, self.around, self.number, self.size = opener, around, number, size

    def draw(self) -> tuple[Page, Image.Image]:
        """With how it looks on the page's colour. If it is lost there, it is judged apart."""
        page = self._drawer().draw(self.number, self.around.paper)
        if self.around.paper is None or _range_of(page.image) > _FAINTEST:
            return page, page.image
        shown = page.as_shown() if page.as_shown else page.image
        apart = self._drawer().draw(self.number)
        if _range_of(apart.image) <= _FAINTEST:
            return self._drawer().draw(self.number, self.around.paper), page.image
        findings = *apart.findings, _on_vanishing(self.around.paper)
        return replace(apart, as_shown=lambda: shown, opacity=None, findings=findings), page.image

    def _drawer(self) -> Drawer:
        if _Picture._open is None or _Picture._open[0] is not self._opener:
            _Picture._open = self._opener, self._opener()
        return _Picture._open[1]

    def canvas(self, image: Image.Image) -> Canvas | None:
        """The size that the page gives to an <img>, which scales as an SVG with a viewBox does."""
        view = f"0 0 {image.width} {image.height}"
        canvas, _ = canvas_of(Element("svg", {**(self.size or {}), "viewBox": view}))
        return canvas if canvas and canvas.has_own_size else None


def _range_of(image: Image.Image) -> int:
    levels = [level for level, pixels in enumerate(image.histogram()) if pixels]
    return levels[-1] - levels[0]


def _on_vanishing(paper: str) -> Finding:
    message = f"the symbol will not scan: it has no background, and is lost on a page of {paper}"
    hint = "give it a white background, quiet zone included, and dark modules"
    return finding("render.contrast", message, hint=hint, cause="lost-on-page")


def _name_as_in_svg_files(root: Element) -> None:
    for element in root.iter():
        if isinstance(element.tag, str) and element.tag.startswith(f"{{{SVG}}}"):
            element.tag = element.tag.rpartition("}")[2]
            if link := element.get(f"{{{XLINK}}}href"):
                element.attrib.setdefault("href", link)


def _name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _sources_of(element: Element, style: dict[str, str]) -> Iterator[str]:
    yield element.get(_SOURCE_ATTRIBUTES.get(_name(element), ""), "").strip()
    yield element.get("background", "").strip()
    yield from _IN_SRCSET.findall(element.get("srcset", ""))
    for name in "background", "background-image", "content":
        yield from ("".join(ways).strip() for ways in _IN_CSS.findall(style.get(name, "")))


def _size_of(element: Element, style: dict[str, str]) -> dict[str, str]:
    stated = element.attrib | style if _name(element) == "img" else {}
    return {name: stated[name] for name in ("width", "height") if name in stated}


def _on_styling(element: Element, style: dict[str, str]) -> Iterator[Finding]:
    is_hidden = any(re.fullmatch(how, style.get(name, "").lower()) for name, how in _HIDING.items())
    if is_hidden or "hidden" in element.attrib or _name(element) == "template":
        yield _HIDDEN
    for name, value in style.items():
        is_round = _name(element) == "img" and "radius" in name and _LARGE_RADIUS.search(value)
        if is_round or (_ALTERING.fullmatch(name) and not _NO_CHANGE.fullmatch(value)):
            yield remark("css", f"the picture was drawn without {quote(f'{name}: {value}')}")


def _on_links(links: list[str]) -> Iterator[Finding]:
    if names := list(dict.fromkeys(links)):
        shown = [quote(name, 60) for name in names[:3]] + ["more"] * (len(names) > 3)
        message = f"the HTML links to {count(len(names), 'image')}, not loaded: {listed(shown)}"
        yield remark("linked", message, "if one of them holds a symbol, verify its own file")


def _on_canvas(root: Element) -> Iterator[Finding]:
    if any(_name(element) == "canvas" or element.get("srcdoc") for element in root.iter()):
        message = "the HTML has a canvas or a frame, whose content is not drawn"
        yield remark("undrawn", message, "if it shows a symbol, verify a screenshot")


def _unseen_styling(root: Element) -> list[Finding]:
    """What could change an inline SVG, though not an image."""
    remarks = []
    if any(_name(each) == "link" and "stylesheet" in each.get("rel", "") for each in root.iter()):
        remarks.append(remark("linked", "the HTML links to a style sheet, which is not loaded"))
    if any(_name(each) == "script" and "json" not in each.get("type", "") for each in root.iter()):
        remarks.append(remark("script", "the HTML has a script, which was not run"))
    return remarks
