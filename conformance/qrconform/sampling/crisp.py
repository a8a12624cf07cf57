"""Pictures of two colours that hold nothing but a grid of rectangles: what encoders write.

Such a picture is cut wherever a line of pixels differs from the one before it. Every piece then
has one colour, so nothing is estimated except how many modules a wide piece stands for.
"""

from collections.abc import Iterator
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from PIL.Image import Image, Transpose, frombytes

from qrconform.geometry import Box, Lattice
from qrconform.model import matrices
from qrconform.model.loaded import Loaded, Margins, Picture, Rows
from qrconform.sampling.patterns import MOST_WRONG, agreement

_MOST_MODULES = 255


class _Axis(NamedTuple):
    """One way to share out the pieces along an axis among modules."""

    pieces: list[int]
    """For each module, the piece that it lies in."""
    unevenness: float
    is_rounded: bool
    """Whether it is an even grid, but for rounding to whole pixels."""
    may_be_split: bool
    """A logo cuts modules in two, and so leaves a piece of half the width or less."""


class _Reading(NamedTuple):
    """The fields are in the order of precedence: the smallest reading is the likeliest."""

    finder_flaws: int
    is_uneven: bool
    is_illegal: bool
    unevenness: float
    rows: Rows
    symbol: Box
    clear: Box
    """The symbol with its margin. Both are in pixels."""


def sample_crisp(image: Image) -> Loaded | None:
    colours = image.getcolors(2)
    if colours is None or len(colours) != 2:
        return None
    dark, light = sorted(level for _, level in colours if isinstance(level, int))
    cut = _cut(image, dark)
    if cut is None:
        return None
    readings = sorted(_readings(*cut))
    if not readings:
        return None
    best, *others = readings
    if any(other.finder_flaws == best.finder_flaws and not other.is_illegal for other in others):
        return None
    *_, unevenness, rows, symbol, clear = best
    across, down = symbol.width / len(rows[0]), symbol.height / len(rows)
    margins = Margins(
        (symbol.top - clear.top) / down,
        (clear.right - symbol.right) / across,
        (clear.bottom - symbol.bottom) / down,
        (symbol.left - clear.left) / across,
    )
    lattice = Lattice(complex(symbol.left, symbol.top), across, down * 1j)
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


def _readings(pieces: Rows, xs: list[int], ys: list[int]) -> Iterator[_Reading]:
    """Every matrix that looks like a symbol: of the whole, inside a margin, or inside a frame."""
    outer = box = Box(0, 0, len(pieces[0]), len(pieces))
    for _ in range(4):
        inside = matrices.cropped(pieces, box)
        if min(box.width, box.height) >= 5 and not matrices.is_framed(inside):
            clear = Box(xs[outer.left], ys[outer.top], xs[outer.right], ys[outer.bottom])
            cuts = xs[box.left : box.right + 1], ys[box.top : box.bottom + 1]
            yield from _matrices_of(inside, *cuts, clear)
        sides = inside[0], inside[-1], *("".join([row[end] for row in inside]) for end in (0, -1))
        background = next((side[0] for side in sides if not side.strip(side[0])), None)
        content = matrices.content_box(inside, background) if background else None
        if content is None:
            return
        outer, box = box, content.shifted(box.left, box.top)


def _matrices_of(pieces: Rows, xs: list[int], ys: list[int], clear: Box) -> Iterator[_Reading]:
    symbol, columns = Box(xs[0], ys[0], xs[-1], ys[-1]), matrices.transposed(pieces)
    for across, down in product(_axes(xs), _axes(ys)):
        widened = matrices.transposed([columns[piece] for piece in across.pieces])
        rows = tuple([widened[piece] for piece in down.pieces])
        flaws, legal = matrices.finder_flaws(rows), matrices.has_legal_size(rows)
        unevenness = max(across.unevenness, down.unevenness)
        is_rounded = across.is_rounded and down.is_rounded
        if not legal:
            believable = flaws <= 1 and is_rounded
        elif across.may_be_split or down.may_be_split:
            believable = not flaws and not _share_wrong(rows)
        elif flaws > matrices.MOST_FINDER_FLAWS:
            # With no finder to vouch for it, the grid has to be beyond doubt, and no Aztec code.
            pitch = min(symbol.width / len(rows[0]), symbol.height / len(rows))
            believable = is_rounded and pitch >= (4 if unevenness else 2)
            believable = believable and _share_wrong(rows) <= MOST_WRONG
        else:
            believable = True
        if believable and not matrices.has_separate_parts(rows):
            yield _Reading(flaws, unevenness > 0, not legal, unevenness, rows, symbol, clear)


def _share_wrong(rows: Rows) -> float:
    """Of the fixed modules, in the polarity that suits them better."""
    fixed, wrong = min(agreement(rows), agreement(matrices.reversed_rows(rows)))
    return wrong / fixed


def _axes(cuts: list[int]) -> Iterator[_Axis]:
    """Neighbouring lines of a symbol seldom match, so most pieces are one module wide."""
    widths = [end - start for start, end in pairwise(cuts)]
    pitches = {(cuts[-1] - cuts[0]) / (len(widths) + extra) for extra in range(6)}
    sharings = {tuple([max(1, round(width / pitch)) for width in widths]) for pitch in pitches}
    for shares in sharings | {(1,) * len(widths)}:
        sizes = [width / share for width, share in zip(widths, shares, strict=True)]
        if min(sizes) < 1 or sum(shares) > _MOST_MODULES:
            continue
        unevenness = max(sizes) - min(sizes)
        is_rounded = not unevenness or _is_rounded(cuts, [0, *accumulate(shares)])
        pieces = [piece for piece, share in enumerate(shares) for _ in range(share)]
        yield _Axis(pieces, unevenness, is_rounded, not is_rounded and max(sizes) >= 2 * min(sizes))


def _is_rounded(cuts: list[int], places: list[int]) -> bool:
    """Whether the cuts keep within about half a pixel of an even grid."""
    middle = sum(places) / len(places)
    pitch = sum((place - middle) * cut for place, cut in zip(places, cuts, strict=True))
    pitch /= sum((place - middle) ** 2 for place in places)
    errors = [cut - place * pitch for cut, place in zip(cuts, places, strict=True)]
    return max(errors) - min(errors) < 1.4
