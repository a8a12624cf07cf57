"""Pictures with several pages or frames, and those in rarer formats."""

from dataclasses import replace

from PIL import Image, ImageOps

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.drawer import Content, Drawer, as_file
from qrconform.loading.raster.images import check_size, decoding, open_image, page_of, page_showing
from qrconform.loading.raster.own_decoders import read_pam, read_xpm
from qrconform.loading.raster.resolution import stated_dpi
from qrconform.model.page import Page

_SUBFILE_TYPE, _THUMBNAIL_OR_MASK = 254, 0b101
_OWN_DECODERS = {"Pam": read_pam, "Xpm": read_xpm}


class PictureFile(Drawer):
    def __init__(self, content: Content, name: str) -> None:
        Image.MAX_IMAGE_PIXELS = None  # Our own limit has the clearer message.
        if name == "Avif":
            _use_one_thread()
        file = as_file(content)
        decoder = _OWN_DECODERS.get(name)
        self._image = decoder(file.read()) if decoder else open_image(file, name)
        with decoding():
            self._frames = _frames_of(self._image)

    def count(self) -> int:
        return len(self._frames)

    def draw(self, number: int) -> Page:
        image = self._image
        if getattr(image, "is_animated", False) and image.format != "PSD":
            with decoding():
                image.seek(self._frames[number - 1])
        page = page_of(image, number)
        if image.format == "TIFF" and (dpi := stated_dpi(image)):
            square = _with_square_pixels(page.colour() if page.colour else page.image, *dpi)
            page = page_showing(
                square, number=number, pixels_per_mm=page.pixels_per_mm, is_whole=True
            )
        if image.format == "XBM":
            # Its set bits are the ink, but Pillow shows them white.
            page = replace(page, image=ImageOps.invert(page.image))
        if image.format == "TIFF" and getattr(image, "n_frames", 1) > len(self._frames):
            page = replace(page, not_judged=("the TIFF's thumbnails and masks",))
        if len(image.info.get("sizes", ())) > 1:
            page = replace(page, not_judged=("the icon's smaller sizes",))
        return page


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
        if not image.getexif().get(_SUBFILE_TYPE, 0) & _THUMBNAIL_OR_MASK:
            frames.append(frame)
    return frames or list(range(frame))


def _check_last_page(image: Image.Image) -> None:
    """Pillow ends the list of pages without a word where a file is cut off inside one's tags."""
    if getattr(image, "tag_v2").next:  # noqa: B009
        raise UnreadableError("the TIFF is damaged or cut off: its list of pages does not end")


def _with_square_pixels(image: Image.Image, across: float, down: float) -> Image.Image:
    """A fax has about twice as many pixels to the inch across as down."""
    finer = max(across, down)
    size = round(image.width * finer / across), round(image.height * finer / down)
    check_size(*size)
    return image.resize(size, Image.Resampling.NEAREST)


def _use_one_thread() -> None:
    """Each thread reserves memory, which counts against the renderer's limit."""
    try:
        from PIL import AvifImagePlugin
    except ImportError:
        return
    AvifImagePlugin.DEFAULT_MAX_THREADS = 1
