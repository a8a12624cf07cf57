"""An SVG as a browser would show it, with a remark wherever our picture may differ."""

import io
import math
import tempfile
from html import escape
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any
from xml.etree.ElementTree import Element, tostring

from PIL import Image, ImageChops

from qrconform.errors import UnreadableError
from qrconform.geometry import Box
from qrconform.loading.drawer import Drawer, enlarged
from qrconform.loading.raster.images import check_size, open_image
from qrconform.loading.raster.viewing import flattened, page_showing, paper_for
from qrconform.loading.svg.canvas import LARGEST_SIDE, PIXELS_PER_MM, Canvas, canvas_of
from qrconform.loading.svg.contents import ADVICE, STAND_IN, Contents
from qrconform.loading.svg.markup import SVG, Markup, parse, remark
from qrconform.model.page import Page, Undrawn
from qrconform.system.files import decode_text
from qrconform.wording import listed, printable, shorten

if TYPE_CHECKING:
    from qrconform.loading.svg.cascade import Cascade

_PIXELS_A_MODULE = 4
_DEEPEST_EMBEDDING = 3
_NO_STAND_INS = f".{STAND_IN} {{display: none}}"
_SMOOTHED = "* {shape-rendering: geometricPrecision}"
_NO_SIZE = remark(
    "size",
    "the SVG states no size and no viewBox, so as an image a browser shows 300 x 150 pixels of it",
    "give the <svg> element a viewBox",
)


def open_svg(text: str, depth: int = 0) -> "SvgDrawing":
    markup = parse(text)
    if "style" not in text and "var(" not in text:
        return SvgDrawing(markup, None, depth)
    from qrconform.loading.svg.cascade import Cascade

    return SvgDrawing(markup, Cascade(markup.root), depth)


class SvgDrawing(Drawer):
    def __init__(self, markup: Markup, cascade: "Cascade | None", depth: int = 0) -> None:
        self._depth = depth
        self._contents = Contents(markup.root, cascade, self._embedded)
        root = self._contents.root
        canvas, on_size = canvas_of(root)
        self._remarks = [*markup.remarks, *on_size, *self._contents.remarks]
        self._background = root.attrib.pop("background-color", "none")
        if canvas is None:
            canvas = _around_content(root)
            self._remarks += [] if on_size else [_NO_SIZE]
        self._canvas = canvas
        root.attrib |= {"x": "0", "y": "0", "overflow": "visible"}
        root.attrib |= {"width": f"{canvas.width}", "height": f"{canvas.height}"}
        self._markup = tostring(_turned_about_its_middle(root, canvas), "unicode")
        self._scale, self._image, self._is_exact = 0.0, Image.Image(), False
        self._paper = "white"

    def draw(self, number: int, paper: str | None = None) -> Page:
        if not self._draw_coarsely():
            self._scale = self._canvas.fine_scale
            self._image = self._crisp(self._scale)
        self._paper = paper or paper_for(self._image)
        canvas = self._canvas
        return page_showing(
            self._image,
            paper,
            number=number,
            pixels_per_mm=self._scale * PIXELS_PER_MM if canvas.is_physical else None,
            is_vector=not self._contents.has_pictures,
            is_document=True,
            redraw=None if self._is_exact else self._redraw,
            as_shown=self._as_shown if canvas.has_own_size else None,
            findings=tuple(self._remarks),
            undrawn=self._undrawn(),
            is_whole=True,
        )

    def _redraw(
        self, factor: float, box: Box | None = None, in_colour: bool = False
    ) -> Image.Image:
        window = enlarged(self._image.size, factor, box)
        return flattened(self._crisp(self._scale * factor, window), self._paper, in_colour)

    def _as_shown(self) -> Image.Image:
        scale = self._canvas.shown_scale
        if self._is_exact and scale * self._canvas.unit % 1 == 0:
            shown = self._image.resize(self._canvas.size(scale), Image.Resampling.NEAREST)
        else:
            shown = self._with_stand_ins(scale)
        return flattened(shown, self._paper)

    def _draw_coarsely(self) -> bool:
        """Smoothing turns whatever is finer than a pixel grey, so two colours prove it exact."""
        scale = self._canvas.coarse_scale
        if scale is None or self._contents.stand_ins or self._contents.has_pictures:
            return False
        coarse = self._render(scale, style_sheet=_SMOOTHED)
        if len(coarse.getcolors(2) or ()) != 2:
            return False
        factor = math.ceil(_PIXELS_A_MODULE / _thinnest_stripe(coarse))
        factor = min(factor, LARGEST_SIDE // max(coarse.size))
        size = coarse.width * factor, coarse.height * factor
        self._image = _in_grey_if_it_is(coarse).resize(size, Image.Resampling.NEAREST)
        self._scale, self._is_exact = scale * factor, True
        return True

    def _crisp(self, scale: float, window: Box | None = None) -> Image.Image:
        """Smoothing would leave pale seams between modules that are drawn one by one."""
        hidden = _NO_STAND_INS if self._contents.stand_ins else None
        return self._render(scale, window, shape_rendering="crisp_edges", style_sheet=hidden)

    def _with_stand_ins(self, scale: float, **options: Any) -> Image.Image:
        """Text is set in the font that comes with Pillow, which is the same on every machine."""
        if "text" not in self._contents.stand_ins:
            return self._render(scale, **options)
        from PIL import ImageFont

        font = ImageFont.load_default(10)
        assert isinstance(font, ImageFont.FreeTypeFont)
        with tempfile.TemporaryDirectory(prefix="qrconform-") as folder:
            file = Path(folder, "font.ttf")
            file.write_bytes(font.font_bytes)
            family = font.getname()[0]
            return self._render(scale, font_files=[str(file)], serif_family=family, **options)

    def _undrawn(self) -> Undrawn | None:
        names = sorted(self._contents.stand_ins)
        if not names:
            return None
        fuller = self._with_stand_ins(self._scale, shape_rendering="crisp_edges")
        mask = ImageChops.difference(
            *(flattened(each, self._paper) for each in (fuller, self._image))
        )
        return Undrawn(mask, listed(names, "or"), listed(ADVICE[name] for name in names))

    def _render(self, scale: float, window: Box | None = None, **options: Any) -> Image.Image:
        return _rendered(self._framed(scale, window), **options)

    def _framed(self, scale: float, window: Box | None = None) -> str:
        window = window or Box(0, 0, *self._canvas.size(scale))
        check_size(window.width, window.height)
        size = f'width="{window.width}" height="{window.height}"'
        return (
            f'<svg xmlns="{SVG}" {size}><rect {size} fill="{escape(self._background)}"/>'
            f'<g transform="translate({-window.left} {-window.top}) scale({scale})">'
            f"{self._markup}</g></svg>"
        )

    def _embedded(self, content: bytes) -> str | None:
        if self._depth >= _DEEPEST_EMBEDDING:
            return None
        inner = open_svg(decode_text(content), self._depth + 1)
        is_faithful = not inner._remarks and not inner._contents.stand_ins
        # Its own size is lost in the image's, so any scale with whole pixels will do.
        return inner._framed(inner._canvas.fine_scale) if is_faithful else None


def _turned_about_its_middle(root: Element, canvas: Canvas) -> Element:
    """The outermost element is transformed as a box of HTML is, and any other about the origin."""
    if (transform := root.attrib.pop("transform", "none")) == "none":
        return root
    x, y = canvas.width / 2, canvas.height / 2
    group = Element("g", transform=f"translate({x} {y}) {transform} translate({-x} {-y})")
    group.append(root)
    return group


def _around_content(root: Element) -> Canvas:
    unsized = {name: value for name, value in root.items() if name not in ("width", "height")}
    copy = Element("svg", unsized | {"xmlns": SVG})
    copy.extend(root)
    width, height = _rendered(tostring(copy, "unicode")).size
    return Canvas(width, height)


def _rendered(markup: str, **options: Any) -> Image.Image:
    try:
        import resvg_py
    except ImportError:
        raise UnreadableError(
            "reading SVG needs the package resvg-py, which did not load"
        ) from None
    try:
        png = resvg_py.svg_to_bytes(markup, dpi=96, skip_system_fonts=True, **options)
    except ValueError as error:
        complaint = printable(shorten(str(error), 100))
        raise UnreadableError(f"the SVG cannot be drawn ({complaint})") from None
    return open_image(io.BytesIO(png), "Png")


def _in_grey_if_it_is(image: Image.Image) -> Image.Image:
    """One channel is quicker to enlarge and to flatten than three."""
    colours: Any = image.getcolors()
    is_grey = all(red == green == blue for _, (red, green, blue, _) in colours)
    return image.convert("LA") if is_grey else image


def _thinnest_stripe(image: Image.Image) -> int:
    """The fewest equal rows of pixels that follow each other: the height of a module."""
    pixels, width = image.tobytes(), image.width * len(image.getbands())
    rows = (pixels[start : start + width] for start in range(0, len(pixels), width))
    return min(len(list(equal)) for _, equal in groupby(rows))
