"""A grey picture to a matrix, or a refusal. No module is ever guessed or corrected."""

from PIL.Image import Image

from qrconform.loading.loaded import Loaded
from qrconform.loading.sampling.crisp import sample_crisp


def sample(image: Image) -> Loaded:
    if loaded := sample_crisp(image):
        return loaded
    # Most pictures are crisp, and are spared the import.
    from qrconform.loading.sampling.locating import locate

    return locate(image)
