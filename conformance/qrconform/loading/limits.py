"""How much input the loaders take on. All times are processor time."""

from qrconform.system.files import MEGABYTE

FILE_BYTES = 200 * MEGABYTE
"""An uncompressed BMP of the largest picture fits."""
PAGED_FILE_BYTES = 2000 * MEGABYTE
"""For PDF and TIFF files, which are read a page at a time."""
PAGES = 10_000
DOCUMENT_SYMBOLS = 50_000
DOCUMENT_SECONDS = 3600
PAGE_SECONDS = 15
"""To open a document, or to draw one of its pages."""
RENDERER_BYTES = 1000 * MEGABYTE
PIXELS = 56_000_000
"""Version 40 with its quiet zone, at 40 pixels a module, has 54.8 million."""
PICTURE_SIDE = 20_000
PLAIN_IMAGE_BYTES = 8 * MEGABYTE
"""For PBM, PGM and PPM in ASCII, which Pillow decodes in Python."""
MARKUP_CHARACTERS = 32 * MEGABYTE
"""For SVG, HTML and base64."""
SVG_ELEMENTS = 200_000
SVG_DEPTH = 200
SVG_SECONDS = 6
MATRIX_CHARACTERS = 2 * MEGABYTE
MATRIX_LINES = 4096
"""Rows of a matrix, and also its columns."""
SEARCH_SECONDS = 6
"""For finding the symbols in a picture."""
