"""Pictures of two colours that hold nothing but a grid of rectangles: what encoders write.

Such a picture is cut wherever a line of pixels differs from the one before it. Every piece then
has one colour, so nothing is estimated except how many modules a wide piece stands for.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from statistics import median
from typing import NamedTuple

from PIL.Image import Image, Transpose, frombytes

from qrconform.loading import matrices
from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.loaded import Loaded, Margins, Picture, Rows

_MOST_MODULES = 255


class _Axis(NamedTuple):
    """One way to share out the pieces along an axis among modules."""

    pieces: list[int]
    """For each module, the piece that it lies in."""
    unevenness: float


def sample_crisp(image: Image, region: Box | None = None) -> Loaded | None:
    part = image.crop(region) if region else image
    colours = part.getcolors(2)
    if colours is None or len(colours) != 2:
        return None
    dark, light = sorted(level for _, level in colours if isinstance(level, int))
    cut = _cut(part, dark)
    if cut is None:
        return None
    pieces, xs, ys = cut
    outer = inner = Box(0, 0, len(xs) - 1, len(ys) - 1)
    for box in _inside_margins(pieces):
        outer, inner = inner, box
        if found := _modules(pieces, xs, ys, inner):
            break
    else:
        outer = inner = Box(0, 0, len(xs) - 1, len(ys) - 1)
        if not (found := _modules(pieces, xs, ys, inner)):
            return None
    rows, unevenness = found
    symbol, clear = (Box(xs[b.left], ys[b.top], xs[b.right], ys[b.bottom]) for b in (inner, outer))
    across, down = symbol.width / len(rows[0]), symbol.height / len(rows)
    margins = Margins(
        (symbol.top - clear.top) / down,
        (clear.right - symbol.right) / across,
        (clear.bottom - symbol.bottom) / down,
        (symbol.left - clear.left) / across,
    )
    corner = complex(*symbol[:2]) + (complex(*region[:2]) if region else 0)
    lattice = Lattice(corner, across, down * 1j)
    contrast = (light - dark) / 255
    picture = Picture(image, lattice, len(rows[0]), len(rows), margins, contrast, unevenness)
    return Loaded(rows, picture)


def _cut(image: Image, dark: int) -> tuple[Rows, list[int], list[int]] | None:
    """The colour of each piece, and the places of the cuts across and down."""
    lines, ys = _distinct_lines(image)
    if len(ys) > _MOST_MODULES:
        return None
    columns, xs = _distinct_lines(lines.transpose(Transpose.TRANSPOSE))
    if len(xs) > _MOST_MODULES:
        return None
    digits = columns.tobytes().translate(b"0" * dark + b"1" + b"0" * (255 - dark)).decode()
    return tuple([digits[row :: columns.width] for row in range(columns.width)]), xs, ys


def _distinct_lines(image: Image) -> tuple[Image, list[int]]:
    pixels, width = image.tobytes(), image.width
    lines: list[bytes] = []
    cuts = []
    for y in range(image.height):
        if not lines or not pixels.startswith(lines[-1], y * width):
            lines.append(pixels[y * width : (y + 1) * width])
            cuts.append(y)
    return frombytes("L", (width, len(lines)), b"".join(lines)), [*cuts, image.height]


def _inside_margins(pieces: Rows) -> Iterator[Box]:
    """What is left inside the margin and, should that be a frame, inside the next one."""
    box = Box(0, 0, len(pieces[0]), len(pieces))
    for _ in range(3):
        rows = matrices.cropped(pieces, box)
        lines = rows[0], rows[-1], *(("".join(row[end] for row in rows)) for end in (0, -1))
        background = next((line[0] for line in lines if len(set(line)) == 1), None)
        inner = matrices.content_box(rows, background) if background else None
        if inner is None:
            return
        left, top = box.left, box.top
        box = Box(left + inner.left, top + inner.top, left + inner.right, top + inner.bottom)
        yield box


def _modules(pieces: Rows, xs: list[int], ys: list[int], box: Box) -> tuple[Rows, float] | None:
    """The matrix that fills the box, if it looks like a symbol, and its unevenness."""
    pieces = matrices.cropped(pieces, box)
    if min(box.width, box.height) < 5 or matrices.is_framed(pieces):
        return None
    xs, ys = xs[box.left : box.right + 1], ys[box.top : box.bottom + 1]
    columns = matrices.transposed(pieces)
    readings = []
    for across, down in product(_axes(xs), _axes(ys)):
        widened = matrices.transposed([columns[piece] for piece in across.pieces])
        rows = tuple([widened[piece] for piece in down.pieces])
        flaws, legal = matrices.finder_flaws(rows), matrices.has_legal_size(rows)
        unevenness = max(across.unevenness, down.unevenness)
        if legal and not unevenness and not flaws:
            return rows, 0
        readings.append((flaws, not legal, unevenness, rows))
    if not readings:
        return None
    flaws, illegal, unevenness, rows = min(readings)
    if illegal and (flaws > 1 or matrices.has_separate_parts(rows)):
        return None
    if flaws > matrices.MOST_FINDER_FLAWS and unevenness > 1:
        return None
    return rows, unevenness


def _axes(cuts: list[int]) -> list[_Axis]:
    """Neighbouring lines of a symbol seldom match, so most pieces are one module wide."""
    widths = [end - start for start, end in pairwise(cuts)]
    usual, length = median(widths), cuts[-1] - cuts[0]
    sharings = [[max(1, round(width / usual)) for width in widths], [1] * len(widths)]
    # Resizing by a fraction moves each cut by up to half a pixel from an even grid.
    for count in range(len(widths), min(len(widths) + 7, length + 1)):
        pitch = length / count
        if min(widths) > pitch - 1 and (shares := _even_shares(cuts, pitch)):
            sharings.append(shares)
    axes = []
    for shares in dict.fromkeys(map(tuple, sharings)):
        sizes = [width / share for width, share in zip(widths, shares, strict=True)]
        if max(sizes) <= 2 * min(sizes) and sum(shares) <= _MOST_MODULES:
            pieces = [piece for piece, share in enumerate(shares) for _ in range(share)]
            axes.append(_Axis(pieces, max(sizes) - min(sizes)))
    return axes


def _even_shares(cuts: list[int], pitch: float) -> list[int] | None:
    places = [round((cut - cuts[0]) / pitch) for cut in cuts]
    errors = [cut - place * pitch for cut, place in zip(cuts, places, strict=True)]
    shares = [end - start for start, end in pairwise(places)]
    return shares if max(errors) - min(errors) < 1.5 and all(shares) else None
