"""Places on a drawn page where a symbol may be too fine to be recognised.

Such a symbol still shows as a patch whose brightness changes every few pixels, both across and
down. Text does so too, but its lines are thinner than the smallest patch, or its strokes thicker.
"""

from collections.abc import Iterator, Sequence

from PIL import Image, ImageChops, ImageFilter

from qrconform.geometry import Box

_CELL = 6
"""In pixels."""
_LEAST_CHANGE = 10
"""Between neighbouring pixels, on average. Black and white at 3 pixels a module have about 40."""
_MOST_PATCHES = 2000


def fine_patches(image: Image.Image, apart_from: Sequence[Box]) -> list[Box]:
    changes = [
        ImageChops.difference(image, ImageChops.offset(image, *step)).reduce(_CELL)
        for step in ((1, 0), (0, 1))
    ]
    busy = ImageChops.darker(*changes).point(lambda change: 255 * (change >= _LEAST_CHANGE))
    for box in apart_from:
        busy.paste(0, Box(*(edge // _CELL for edge in box.grown(_CELL))))
    cores = busy.filter(ImageFilter.MinFilter(3))
    return patches_around(cores, _CELL) if cores.getbbox() else []


def patches_around(cores: Image.Image, cell: int) -> list[Box]:
    """Each pixel of `cores` stands for so many of the page, across and down."""
    cores = cores.reduce(_CELL // cell).point(lambda share: 255 * (share > 0))
    # Growing them again joins the parts of a symbol that a logo or a finder pattern divides.
    whole = Box(0, 0, *cores.size)
    near = Box(*cores.getbbox() or whole).grown(3).within(whole)
    patches = _islands(cores.crop(near).filter(ImageFilter.MaxFilter(7)))
    boxes = [Box(*(edge * _CELL for edge in each.shifted(near.left, near.top))) for each in patches]
    return sorted(boxes, key=lambda box: -min(box.width, box.height))[:_MOST_PATCHES]


def _islands(image: Image.Image) -> Iterator[Box]:
    cells, width = bytearray(image.tobytes()), image.width
    start = 0
    while (start := cells.find(255, start)) >= 0:
        members = [start]
        cells[start] = 0
        for cell in members:
            beside = [at for at in (cell - 1, cell + 1) if at // width == cell // width]
            for neighbour in *beside, cell - width, cell + width:
                if 0 <= neighbour < len(cells) and cells[neighbour]:
                    cells[neighbour] = 0
                    members.append(neighbour)
        columns = [cell % width for cell in members]
        yield Box(min(columns), min(members) // width, max(columns) + 1, max(members) // width + 1)
