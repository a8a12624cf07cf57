"""A picture file: a page for each frame, what is missing from it, and what else it holds."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from PIL import Image, ImageOps
from PIL.ExifTags import Base as Tag

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.drawer import Content, Drawer, as_file
from qrconform.loading.raster import integrity
from qrconform.loading.raster.images import decoding, open_image
from qrconform.loading.raster.own_decoders import read_pam, read_xpm
from qrconform.loading.raster.viewing import page_of
from qrconform.model.page import Page

_THUMBNAIL_OR_MASK = 0b101
_PHOTOSHOP_LAYERS = 37724
_OWN_DECODERS = {"Pam": read_pam, "Xpm": read_xpm}


class PictureFile(Drawer):
    def __init__(self, content: Content, name: str) -> None:
        Image.MAX_IMAGE_PIXELS = None  # Our own limit has the clearer message.
        if name == "Avif":
            _use_one_thread()
        self._content, file = content, as_file(content)
        decoder = _OWN_DECODERS.get(name)
        self._image = decoder(file.read()) if decoder else open_image(file, name)
        with decoding():
            self._frames = _frames_of(self._image)

    def count(self) -> int:
        return len(self._frames)

    def draw(self, number: int, paper: str | None = None) -> Page:
        image = self._image
        if getattr(image, "is_animated", False) and image.format != "PSD":
            with decoding():
                image.seek(self._frames[number - 1])
        page = page_in_file(image, self._content, paper, number)
        if image.format == "XBM":
            # Its set bits are the ink, but Pillow shows them white.
            page = replace(page, image=ImageOps.invert(page.image))
        if image.format == "TIFF" and getattr(image, "n_frames", 1) > len(self._frames):
            page = replace(page, not_judged=(*page.not_judged, "the TIFF's thumbnails and masks"))
        return page


def page_in_file(
    image: Image.Image, content: Content, paper: str | None = None, number: int = 1
) -> Page:
    """Of the frame that the image is at."""
    page = page_of(image, paper, number=number)
    with decoding():
        gap, others = integrity.gap_in(image, content), tuple(_other_pictures(image, content))
    return replace(page, is_whole=gap is None, gap=gap, not_judged=others)


def _other_pictures(image: Any, content: Content) -> Iterator[str]:
    """Those that are no frames, and that no viewer shows with this one."""
    data = content if isinstance(content, bytes) else b""
    if image.format == "JPEG":
        start = integrity.start_of_jpeg_data(image)
        if data.find(integrity.START_OF_JPEG, 1, start) > 0:
            yield "the JPEG's thumbnail"
        if data.find(integrity.START_OF_JPEG, max(1, start)) > 0:
            yield "the JPEG's further pictures"
    elif image.format == "TIFF":
        if Tag.SubIFDs in image.tag_v2 or _PHOTOSHOP_LAYERS in image.tag_v2:
            yield "the TIFF's layers and other sizes"
    elif image.format == "PSD" and image.n_frames > 1:
        yield "the PSD's single layers"
    elif image.format in ("ICO", "CUR", "ICNS"):
        entries = int.from_bytes(data[4:6], "little")
        if (len(image.info["sizes"]) if image.format == "ICNS" else entries) > 1:
            yield "the icon's smaller sizes"


def _frames_of(image: Image.Image) -> list[int]:
    if image.format == "PSD":
        return [0]  # Its frames are layers, and the picture is what they give together.
    if image.format != "TIFF":
        return list(range(min(getattr(image, "n_frames", 1), limits.PAGES + 1)))
    frames = []
    for frame in range(limits.PAGES + 1):
        try:
            image.seek(frame)
        except EOFError:
            _check_last_page(image)
            break
        if not image.getexif().get(Tag.NewSubfileType, 0) & _THUMBNAIL_OR_MASK:
            frames.append(frame)
    return frames or list(range(frame))


def _check_last_page(image: Image.Image) -> None:
    """Pillow ends the list of pages without a word where a file is cut off inside one's tags."""
    if getattr(image, "tag_v2").next:  # noqa: B009
        raise UnreadableError("the TIFF is damaged or cut off: its list of pages does not end")


def _use_one_thread() -> None:
    """Each thread reserves memory, which counts against the renderer's limit."""
    try:
        from PIL import AvifImagePlugin
    except ImportError:
        return
    AvifImagePlugin.DEFAULT_MAX_THREADS = 1
