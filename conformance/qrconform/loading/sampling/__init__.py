"""A grey picture to a matrix, or a refusal. No module is ever guessed or corrected."""

from dataclasses import replace

from PIL.Image import Image

from qrconform.errors import UnreadableError
from qrconform.loading.loaded import Loaded
from qrconform.loading.page import Page
from qrconform.loading.sampling.crisp import sample_crisp


def sample(image: Image) -> Loaded:
    if loaded := sample_crisp(image):
        return loaded
    # Most pictures are crisp, and are spared the import.
    from qrconform.loading.sampling.locating import locate

    return locate(image)


def symbols_on(page: Page) -> list[Loaded]:
    """In reading order. Raises UnreadableError past the limits of time and of symbols."""
    try:
        loaded = sample(page.image)
    except UnreadableError as error:
        if str(error).startswith(("no symbol", "the picture is blank")):
            return []
        raise
    assert loaded.picture
    return [replace(loaded, picture=replace(loaded.picture, page=page))]
