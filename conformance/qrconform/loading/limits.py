"""How much input the loaders take on. Together these keep any input to seconds and under 1 GB."""

from qrconform.files import MEGABYTE

FILE_BYTES = 200 * MEGABYTE
"""An uncompressed BMP of the largest picture fits."""
PIXELS = 56_000_000
"""Version 40 with its quiet zone, at 40 pixels a module, has 54.8 million."""
PICTURE_SIDE = 20_000
PLAIN_IMAGE_BYTES = 8 * MEGABYTE
"""For PBM, PGM and PPM in ASCII, which Pillow decodes in Python."""
SVG_CHARACTERS = 8 * MEGABYTE
SVG_ELEMENTS = 200_000
SVG_SECONDS = 6
SVG_MEMORY_BYTES = 700 * MEGABYTE
MATRIX_CHARACTERS = 2 * MEGABYTE
MATRIX_LINES = 4096
"""Rows of a matrix, and also its columns."""
SEARCH_SECONDS = 6
"""Processor time for finding a symbol in a picture."""
