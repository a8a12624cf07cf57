"""Seeded pictures of legal symbols, and inks and logos to put over them.

Places are column + row * 1j, in modules from the symbol's top left corner. What an ink does to a
module is worked out here from the shapes, and not by the code under test.
"""

import cmath
import io
import math
import random
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw

import qrreference
from pictures import saved, text_for
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_NAMED

MARGIN = 4
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
SHARP = ("png", "smooth png", "svg")
SOFT = ("resized", "jpeg", "tilted")
FINE = 8
"""Samples along a module, for working out what a shape covers."""


class Shape(NamedTuple):
    outline: list[complex]
    colour: tuple[int, int, int]
    opacity: float = 1


def rectangle(middle, width, height, angle=0):
    corners = -1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j
    turn = cmath.rect(0.5, angle)
    return [middle + complex(at.real * width, at.imag * height) * turn for at in corners]


def ellipse(middle, width, height):
    rim = [cmath.rect(0.5, step * math.tau / 48) for step in range(48)]
    return [middle + complex(at.real * width, at.imag * height) for at in rim]


def grey_of(colour):
    return Image.new("RGB", (1, 1), colour).convert("L").getpixel((0, 0))


def any_colour(chance):
    grey, hue = (chance.randrange(256),) * 3, tuple(chance.choices(range(256), k=3))
    return chance.choice([BLACK, WHITE, grey, grey, hue, hue])


class Print:
    """A legal symbol, and one way to draw and save it."""

    def __init__(self, chance: random.Random, versions, highest_level=False):
        self.version = VERSION_NAMED[chance.choice(versions)]
        levels = list(self.version.capacities)
        self.level = levels[-1] if highest_level else chance.choice(levels)
        self.text = text_for(self.version.name, chance.random())
        self.rows = qrreference.encode(self.text, self.level, self.version.name).rows
        self.kind = chance.choice(SHARP + SOFT)
        self.pitch, self.turns = chance.randint(4, 8), chance.randrange(4)
        self.angle, self.factor = chance.uniform(3, 87), chance.uniform(0.8, 1.3)
        self.ink, self.paper = BLACK, WHITE
        if chance.random() < 0.3:
            self.ink = tuple(chance.choices(range(90), k=3))
            self.paper = tuple(chance.choices(range(210, 256), k=3))
        if chance.random() < 0.15:
            self.ink, self.paper = self.paper, self.ink
        self.has_round_finders = self.version.symbology.name == "qr" and chance.random() < 0.15

    def modules_of(self, *kinds):
        """As an array of truth values. "free" stands for the codewords."""
        patterns = function_patterns(self.version)
        areas = {**patterns.areas, "free": patterns.free}
        return as_array(self.version.grid.rows(sum(areas.get(kind, 0) for kind in kinds)))

    def shade_of(self, colour):
        """0 for the grey of the paper, and 1 for that of the ink."""
        paper, ink = grey_of(self.paper), grey_of(self.ink)
        return (paper - grey_of(colour)) / (paper - ink)

    def coverage(self, shape):
        """Whether the shape lies over each sample: [row, column, down, across]."""
        height, width = self.version.height, self.version.width
        # Pillow rounds the corners to pixels, so it gets smaller ones.
        scale = 4 * FINE
        mask = Image.new("1", (width * scale, height * scale))
        ImageDraw.Draw(mask).polygon(
            [(at.real * scale, at.imag * scale) for at in shape.outline], 1
        )
        mask = mask.resize((width * FINE, height * FINE), Image.Resampling.NEAREST)
        return np.asarray(mask).reshape(height, FINE, width, FINE).swapaxes(1, 2)

    def file(self, shapes=(), rows=None):
        shapes, rows = [*self._round_finders(), *shapes], rows or self.rows
        if self.kind == "svg":
            return self._svg(rows, shapes).encode()
        image = self._image(rows, shapes).rotate(90 * self.turns, expand=True)
        if self.kind == "resized":
            size = [round(side * self.factor) for side in image.size]
            image = image.resize(size, Image.Resampling.LANCZOS)
        if self.kind == "tilted":
            image = image.rotate(self.angle, Image.Resampling.BICUBIC, True, fillcolor=self.paper)
        if self.kind == "jpeg":
            return Image.open(io.BytesIO(saved(image, "JPEG", quality=80)))
        return image

    def _round_finders(self):
        far = self.version.width - 3.5
        for middle in (3.5 + 3.5j, far + 3.5j, 3.5 + far * 1j) if self.has_round_finders else ():
            yield Shape(rectangle(middle, 7.2, 7.2), self.paper)
            for side, colour in (7, self.ink), (5, self.paper), (3, self.ink):
                yield Shape(ellipse(middle, side, side), colour)

    def _image(self, rows, shapes):
        smoothing = 1 if self.kind == "png" else 3
        scale = self.pitch * smoothing
        dark = np.pad(as_array(rows), MARGIN)[..., None]
        image = Image.fromarray(np.where(dark, self.ink, self.paper).astype(np.uint8))
        image = image.resize([side * scale for side in image.size], Image.Resampling.NEAREST)
        pen = ImageDraw.Draw(image, "RGBA")
        for outline, colour, opacity in shapes:
            points = [(at + MARGIN * (1 + 1j)) * scale - 0.5 - 0.5j for at in outline]
            pen.polygon([(at.real, at.imag) for at in points], (*colour, round(255 * opacity)))
        return image.reduce(smoothing)

    def _svg(self, rows, shapes):
        width, height = (side + 2 * MARGIN for side in (self.version.width, self.version.height))
        squares = "".join(f"M{x} {y}h1v1h-1z" for y, x in np.argwhere(as_array(rows)))
        polygons = "".join(
            f'<polygon fill="rgb{colour}" opacity="{opacity}" points="'
            + " ".join(f"{at.real:.3f},{at.imag:.3f}" for at in outline)
            + '"/>'
            for outline, colour, opacity in shapes
        )
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{width * self.pitch}" height="{height * self.pitch}">'
            f'<rect width="{width}" height="{height}" fill="rgb{self.paper}"/>'
            f'<g transform="translate({MARGIN} {MARGIN})">'
            f'<path fill="rgb{self.ink}" d="{squares}"/>{polygons}</g></svg>'
        )


def as_array(rows):
    return np.array([list(row) for row in rows]) == "1"


def any_ink(chance, row, column):
    """A blot, a stripe or a block of whole modules, at about that module."""
    middle = complex(column + chance.random(), row + chance.random())
    width, height = chance.uniform(0.8, 8), chance.uniform(0.8, 8)
    across, down = chance.choice([(1, 1), (1, 1), (3, 3), (7, 7), (5, 1), (1, 5), (3, 7)])
    outline = chance.choice(
        [
            ellipse(middle, width, height),
            rectangle(middle, width, height),
            rectangle(middle, 60, chance.uniform(0.5, 3), chance.uniform(0, math.pi)),
            rectangle(complex(column + 0.5, row + 0.5), across, down),
        ]
    )
    return Shape(outline, any_colour(chance), chance.choice([1, chance.uniform(0.2, 1)]))


def any_logo(chance, middle, side):
    """Up to four layers within a square of that side."""
    shapes = []
    for layer in range(chance.randint(1, 4)):
        width = side * (chance.uniform(0.3, 0.9) if layer else 1)
        height = side * chance.uniform(0.3 if layer else 0.7, 1)
        outline = chance.choice(
            [
                ellipse(middle, width, height),
                rectangle(middle, width, height),
                rectangle(middle, 0.7 * width, 0.7 * height, chance.uniform(0, math.pi)),
                ellipse(middle, width, height)[::16],
            ]
        )
        opacity = chance.choice([1, 1, 1, chance.uniform(0.2, 1)])
        shapes.append(Shape(outline, any_colour(chance), opacity))
    return shapes
