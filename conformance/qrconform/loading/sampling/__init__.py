"""A grey picture to a matrix, or a refusal. No module is ever guessed or corrected."""

from PIL.Image import Image

from qrconform.errors import UnreadableError
from qrconform.loading.loaded import Loaded
from qrconform.loading.sampling.crisp import sample_crisp


def sample(image: Image) -> Loaded:
    loaded = sample_crisp(image)
    if loaded is None:
        raise UnreadableError("no symbol was found in the picture")
    return loaded
