"""A document: the pages of one file, or the one matrix that it holds."""

from dataclasses import replace
from functools import cache, partial
from operator import methodcaller
from typing import Any, Protocol

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.drawer import Content, Drawer
from qrconform.loading.formats import format_of, refusal_of
from qrconform.model.loaded import Loaded
from qrconform.model.page import Page
from qrconform.system.files import decode_text

_ASKED_REPEATEDLY = {"as_shown", "colour", "opacity"}


class Document(Protocol):
    @property
    def count(self) -> int: ...

    def page(self, number: int) -> Page | Loaded:
        """From 1. Raises UnreadableError, which says nothing of the other pages."""


class Single:
    count = 1

    def __init__(self, content: Page | Loaded) -> None:
        self._content = content

    def page(self, number: int) -> Page | Loaded:
        return self._content


class Rendered:
    """A document whose pages the renderer draws. `kind` is "SVG", "HTML", or a `format_of`."""

    def __init__(self, kind: str, content: Content | str) -> None:
        from qrconform.loading.renderer import Remote

        noun = kind if kind in ("SVG", "HTML", "PDF", "PostScript") else "picture"
        seconds = limits.SVG_SECONDS if kind == "SVG" else limits.PAGE_SECONDS
        self._remote = Remote(noun, seconds, _Served, kind, content, seconds)
        self.count: int = 1 if kind == "SVG" else self._ask("count")
        if self.count > limits.PAGES:
            raise UnreadableError(
                f"the {noun} has more than the limit of {limits.PAGES} pages; split it"
            )

    def page(self, number: int) -> Page:
        drawn: tuple[Page, list[str]] = self._ask("page", number)
        page, names = drawn
        functions: dict[str, Any] = {
            name: partial(self._ask, "call", number, name) for name in names
        }
        for name in functions.keys() & _ASKED_REPEATEDLY:
            functions[name] = cache(functions[name])
        return replace(page, **functions)

    def _ask(self, method: str, /, *arguments: object, **keywords: object) -> Any:
        return self._remote.call(methodcaller(method, *arguments, **keywords))


class _Served:
    """The renderer's side of a `Rendered`. It keeps the last page, whose functions cannot leave."""

    def __init__(self, kind: str, content: Content | str, seconds: float) -> None:
        self._drawer = drawer_for(kind, content, seconds)
        self._last: Page | None = None

    def count(self) -> int:
        return self._drawer.count()

    def page(self, number: int) -> tuple[Page, list[str]]:
        """Without its functions, and their names."""
        page = self._drawn(number)
        names = [name for name, value in vars(page).items() if callable(value)]
        blanks: dict[str, Any] = dict.fromkeys(names)
        return replace(page, **blanks), names

    def call(self, number: int, name: str, *arguments: object, **keywords: object) -> object:
        return getattr(self._drawn(number), name)(*arguments, **keywords)

    def _drawn(self, number: int) -> Page:
        if self._last is None or self._last.number != number:
            self._last = None
            self._last = self._drawer.draw(number)
        return self._last


def drawer_for(kind: str, content: Content | str, seconds: float) -> Drawer:
    """Runs in the renderer, which imports only the libraries that its documents need."""
    if isinstance(content, str) and kind == "SVG":
        from qrconform.loading.svg import open_svg

        return open_svg(content)
    if isinstance(content, str):
        from qrconform.loading.svg.html import HtmlFile

        return HtmlFile(content, partial(_embedded_drawer, seconds=seconds))
    if kind == "PDF":
        from qrconform.loading.pdf import PdfFile

        return PdfFile(content)
    if kind == "PostScript":
        from qrconform.loading.pdf.postscript import open_postscript

        assert isinstance(content, bytes)
        return open_postscript(content, seconds)
    from qrconform.loading.raster.frames import PictureFile

    return PictureFile(content, kind)


def _embedded_drawer(content: bytes, seconds: float) -> Drawer:
    kind = format_of(content)
    if kind and kind not in ("gzip", "PostScript"):
        return drawer_for(kind, content, seconds)
    if b"<svg" in content:
        return drawer_for("SVG", decode_text(content), seconds)
    raise UnreadableError(refusal_of(content) or "a data: URI holds no image that a browser shows")
