"""Seeded pages that hold one legal symbol and one more thing, as PNG, SVG or PDF."""

import cmath
import io
import math
import random
import re
from typing import NamedTuple

import numpy as np
import resvg_py
import zxingcpp
from PIL import Image, ImageDraw, ImageFilter
from reportlab.pdfgen.canvas import Canvas

from pictures import flipped, symbol, with_margin
from qrreference.symbologies import VERSION_NAMED
from symbols import from_data, painted

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
LEGAL = symbol(1)
VERSIONS = [1, 2, 3, 4, 7, "M1", "M2", "M3", "M4", "R7x43", "R9x59", "R11x27", "R13x43", "R17x43"]
OTHER_CODES = [
    *("DataMatrix", "Aztec", "PDF417", "CompactPDF417", "MicroPDF417", "MaxiCode"),
    *("Code128", "Code39", "EAN13", "ITF", "DataBarExpStk", "DataBarStkOmni"),
]
TEXT = "Invoice 4711 total 80.96 EUR due DOOR B seat 18 gate HOLD 0110 parcel of 2 kg"
WORDS = TEXT.split()
_KINDS = ["png"] * 4 + ["svg", "pdf"]
_MOST_STRETCH = 8
_PIXELS_A_POINT = 3


class Cells(NamedTuple):
    """Rows of "1" for ink. `across` and `down` are the sides of a cell in pixels, as x + yj."""

    rows: tuple[str, ...]
    across: complex
    down: complex
    ink: tuple[int, int, int] = BLACK
    paper: tuple[int, int, int] = WHITE
    centre: complex = 0

    @property
    def size(self):
        sides = self.across * len(self.rows[0]), self.down * len(self.rows)
        return sum(complex(abs(side.real), abs(side.imag)) for side in sides)

    @property
    def matrix(self):
        """As SVG and PDF write it."""
        origin = self.centre - (self.across * len(self.rows[0]) + self.down * len(self.rows)) / 2
        return [part for z in (self.across, self.down, origin) for part in (z.real, z.imag)]

    @property
    def paths(self):
        """Each colour with its rectangles: left, top, width and height."""
        runs = [
            (run.start(), y, len(run[0]), 1)
            for y, row in enumerate(self.rows)
            for run in re.finditer("1+", row)
        ]
        return (self.paper, [(0, 0, len(self.rows[0]), len(self.rows))]), (self.ink, runs)


class Made(NamedTuple):
    content: bytes
    recipe: str


def with_illegal_symbol(seed):
    """Of any symbology, fault, size, stretch, turn and colours, with any margin on any ground."""
    chance = random.Random(seed)
    version, kind = chance.choice(VERSIONS), chance.choice(_KINDS)
    fault, rows = _illegal(version, chance)
    pitch, (ink, paper) = (
        chance.choice([chance.randint(3, 6), chance.uniform(3, 7)]),
        _colours(chance),
    )
    if kind == "pdf" and chance.random() < 0.25:
        # A drawing can be enlarged, so its modules may be as fine as a pixel.
        pitch = chance.uniform(1, 3)
    margin = chance.choice([0, 0, 0, 1, 2, 4])
    thing = Cells(with_margin(rows, margin), *_sides(pitch, chance), ink, paper)
    name, ground = _ground(thing, chance)
    recipe = f"{version} with {fault}, margin {margin} on {name}, {_described(thing)}"
    return _page(kind, [ground, thing], chance, recipe)


def with_something_else(seed):
    chance = random.Random(seed)
    name = chance.choice([*OTHER_CODES, *PATTERNS, *PATTERNS])
    if name in PATTERNS:
        rows, pitch = PATTERNS[name](chance), chance.choice([1, 1, 1, 1.5, 2, 3])
    else:
        rows, pitch = _other_code(name, chance), chance.choice([2, 3, 4, chance.uniform(2, 5)])
    pitch /= 4 if name == "MaxiCode" else 1
    turn = chance.choice([1, 1, 1j, -1, cmath.rect(1, chance.uniform(0, math.tau))])
    colours = chance.choice([(BLACK, WHITE), (BLACK, WHITE), _colours(chance)])
    thing = Cells(with_margin(rows, 2), pitch * turn, pitch * turn * 1j, *colours)
    kind = chance.choice(_KINDS)
    return _page(kind, [thing], chance, f"{name}, {_described(thing)}")


def _illegal(version, chance):
    rows = symbol(version, chance.randrange(1000))
    height, width = len(rows), len(rows[0])
    faults = ["a wrong module", "a random stream", "noise", "a wrong finder"]
    # A smaller symbol is little but its finder.
    fault = chance.choice(faults + ["no finders"] * (height * width > 250))
    if fault == "a wrong module":
        return fault, flipped(rows, (chance.randrange(height), chance.randrange(8, width)))
    if fault == "a random stream":
        level, capacity = next(iter(VERSION_NAMED[version].capacities.items()))
        # After a terminator, the first of these bytes is no padding.
        data = b"\0\0" + bytes(chance.randrange(16, 200) & 0xF0 | 0x10 for _ in range(3000))
        count = -(-capacity.data_bits // 8)
        mask = chance.choice(list(VERSION_NAMED[version].symbology.masks))
        return fault, tuple(from_data(data[:count].hex(), version, level, mask))
    if fault == "noise":
        area = [(y, x) for y in range(1, height) for x in range(9, width)]
        return fault, flipped(rows, *chance.sample(area, len(area) // 3))
    finder = [(y, x) for y in range(7) for x in range(7)]
    if fault == "a wrong finder":
        return fault, flipped(rows, *chance.sample(finder, chance.randint(1, 4)))
    corners = [(0, 0), (0, width - 7), (height - 7, 0)][: 3 if isinstance(version, int) else 1]
    colours = chance.choice(["0", "1", "01"])
    lost = {(top + y, left + x): chance.choice(colours) for top, left in corners for y, x in finder}
    return fault, tuple(painted(rows, lost))


def _sides(pitch, chance):
    """Stretched before or after it is turned, and perhaps mirrored."""
    stretch = chance.choice([1, 1, chance.uniform(1, 2), chance.uniform(2, _MOST_STRETCH)])
    turn = chance.choice([1, 1, 1j, -1, -1j, *[cmath.rect(1, chance.uniform(0, math.tau))] * 2])
    sides = [pitch * turn, pitch * turn * chance.choice([1j, 1j, -1j])]
    if stretch < 2 and chance.random() < 0.5:
        return [complex(side.real * stretch, side.imag) for side in sides]
    sides[chance.randrange(2)] *= stretch
    return sides


def _colours(chance):
    """Black on white, its reverse, two greys, any two colours, or two of the same brightness."""
    style = chance.choice(["plain", "plain", "reversed", "greys", "any", "equal"])
    if style in ("plain", "reversed"):
        return (BLACK, WHITE) if style == "plain" else (WHITE, BLACK)
    while True:
        pair = [tuple(chance.choices(range(256), k=3)) for _ in "ab"]
        if style == "greys":
            pair = [(each[0],) * 3 for each in pair]
        steps = np.subtract(*pair)
        is_equal = abs(steps @ (0.299, 0.587, 0.114)) < 2
        if np.abs(steps).max() >= (24 if style == "greys" else 64) and is_equal >= (
            style == "equal"
        ):
            return pair


def _ground(thing, chance):
    size = thing.size + complex(chance.randint(4, 60), chance.randint(4, 60))
    other = tuple(chance.choices(range(256), k=3))
    name = chance.choice(["white", "its ink", "its ink", "a colour", "lettering", "a pattern"])
    if name in ("lettering", "a pattern"):
        pitch = 1 if name == "lettering" else chance.choice([2, 3, 5, 11])
        width, height = (math.ceil(side / pitch) for side in (size.real, size.imag))
        make = lettering if name == "lettering" else chequerboard
        return name, Cells(make(chance, width, height), pitch, pitch * 1j)
    colour = {"white": WHITE, "its ink": thing.ink, "a colour": other}[name]
    return name, Cells(("0",), size.real, size.imag * 1j, paper=colour)


def _other_code(name, chance):
    length = {"EAN13": 12, "DataBarStkOmni": 13, "ITF": 14, "Code39": 6, "Code128": 10}.get(name)
    text = "".join(chance.choices("0123456789", k=length or 30))
    if name == "DataBarExpStk":
        text = f"(90){text}"
    elif not length:
        text = " ".join(chance.choices(WORDS, k=chance.randint(1, 8)))
    code = zxingcpp.create_barcode(text, getattr(zxingcpp.BarcodeFormat, name))
    return _rows_of(np.array(code.to_image(add_quiet_zones=False)) < 128)


def lettering(chance, width=200, height=140):
    image, size = Image.new("L", (width, height), 255), chance.choice([9, 11, 14, 18, 26, 40])
    pen, weight = ImageDraw.Draw(image), chance.choice([0, 0, size // 14])
    for top in range(0, height, round(size * chance.uniform(1, 1.5))):
        words = " ".join(chance.choices(WORDS, k=width // (2 * size) + 1))
        pen.text((0, top), words, 0, font_size=size, stroke_width=weight)
    return _rows_of(np.array(image) < 128)


def table(chance):
    """Ruled, with figures or with some cells filled in."""
    image, (width, height) = Image.new("L", (200, 140), 255), chance.choices(range(5, 30), k=2)
    pen, filled, rule = (
        ImageDraw.Draw(image),
        chance.choice([0, 0.2, 0.5]),
        chance.choice([1, 1, 2]),
    )
    for left in range(0, 200 - width, width):
        for top in range(0, 140 - height, height):
            fill = 0 if chance.random() < filled else 255
            pen.rectangle(
                (left, top, left + width + rule - 1, top + height + rule - 1), fill, 0, rule
            )
            if min(width, height) > 14:
                pen.text((left + 3, top + 2), str(chance.randrange(100)), 0)
    return _rows_of(np.array(image) < 128)


def chequerboard(chance, width=60, height=40):
    """Or stripes."""
    y, x = np.mgrid[:height, :width] // chance.choice([1, 1, 2, 3])
    return _rows_of((x + y * chance.choice([0, 1, 1, 1])) % 2 == 0)


def halftone(chance):
    """A soft picture by error diffusion, by Bayer's matrix, or in a printer's screen."""
    shades = Image.frombytes("L", (5, 4), chance.randbytes(20))
    picture = shades.resize((120, 90), Image.Resampling.BICUBIC).filter(ImageFilter.BoxBlur(2))
    method, (y, x) = chance.choice(["diffusion", "Bayer", "screen"]), np.mgrid[:90, :120]
    if method == "diffusion":
        return _rows_of(~np.array(picture.convert("1")))
    if method == "Bayer":
        limits = sum(
            4**-bit * ((x ^ y) >> bit & 1) / 2 + 4**-bit * (y >> bit & 1) / 4 for bit in (0, 1, 2)
        )
    else:
        at = (x + 1j * y) * cmath.rect(math.tau / chance.uniform(4, 9), chance.uniform(0, 1.6))
        limits = (2 + np.cos(at.real) + np.cos(at.imag)) / 4
    return _rows_of(np.array(picture) < 255 * limits)


PATTERNS = {make.__name__: make for make in (lettering, table, chequerboard, halftone)}


def _rows_of(ink):
    return tuple("".join(row) for row in np.where(ink, "1", "0"))


def _described(thing):
    return f"sides {thing.across:.1f} and {thing.down:.1f}, {thing.ink} on {thing.paper}"


def _page(kind, things, chance, recipe):
    """The legal symbol is at the top left, and the things lie on each other to its right."""
    first, room = Cells(LEGAL, 4, 4j, centre=62 + 62j), things[0].size
    corner = complex(124 + chance.randrange(16), chance.randrange(16))
    centre = corner + room / 2
    width, height = round((corner + room).real) + 6, max(124, round((corner + room).imag) + 6)
    # Most things in a picture begin at a whole pixel.
    shift = corner + room / 2 - things[-1].size / 2
    centre += complex(round(shift.real), round(shift.imag)) - shift
    things = [first, *(each._replace(centre=centre) for each in things)]
    content = (pdf if kind == "pdf" else svg)(things, width, height)
    if kind == "png":
        edges = chance.choice(["crisp_edges", "geometric_precision"])
        content = resvg_py.svg_to_bytes(
            content.decode(), shape_rendering=edges, skip_system_fonts=True
        )
        kind += f" with {edges}"
    return Made(content, f"{kind}: {recipe}")


def svg(things, width, height):
    parts = [f'<rect width="{width}" height="{height}" fill="white"/>']
    for thing in things:
        for colour, rectangles in thing.paths:
            path = "".join(f"M{x} {y}h{w}v{h}h-{w}z" for x, y, w, h in rectangles)
            matrix = " ".join(map(str, thing.matrix))
            parts.append(f'<path transform="matrix({matrix})" fill="rgb{colour}" d="{path}"/>')
    root = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
    return f"{root}{''.join(parts)}</svg>".encode()


def pdf(things, width, height):
    """The page is large enough to be drawn at the usual resolution, as a sheet of paper is."""
    file, width = io.BytesIO(), max(width, 600)
    canvas = Canvas(file, (width / _PIXELS_A_POINT, height / _PIXELS_A_POINT), invariant=True)
    canvas.transform(1 / _PIXELS_A_POINT, 0, 0, -1 / _PIXELS_A_POINT, 0, height / _PIXELS_A_POINT)
    for thing in things:
        canvas.saveState()
        canvas.transform(*thing.matrix)
        for colour, rectangles in thing.paths:
            canvas.setFillColorRGB(*(part / 255 for part in colour))
            canvas.addLiteral("".join("{} {} {} {} re ".format(*each) for each in rectangles) + "f")
        canvas.restoreState()
    canvas.save()
    return file.getvalue()
