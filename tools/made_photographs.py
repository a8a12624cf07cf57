"""Made photographs of symbols, for the tests and the benchmark. A seed decides everything.

Each harm takes a picture, the width of a module in pixels, a strength from 0 to 1 and a source of
chance. At full strength, each is more than a reader can stand.
"""

import io
import random

import numpy as np
from PIL import Image, ImageFilter

BICUBIC = Image.Resampling.BICUBIC


def printed(rows, pitch, ink=0, paper=255, margin=6):
    dark = np.pad(np.array([list(row) for row in rows]) == "1", margin)
    image = Image.fromarray(np.where(dark, ink, paper).astype(np.uint8))
    fine = image.resize((image.width * 8, image.height * 8), Image.Resampling.NEAREST)
    size = round(image.width * pitch), round(image.height * pitch)
    return fine.resize(size, Image.Resampling.BOX)


def crease(image, pitch, strength, chance):
    """A fold pushes the print aside, and shows as a dark or a worn line, or not at all."""
    distance, (across, down) = _distance_from_a_line(image, chance)
    width = pitch * chance.uniform(0.3, 2.5)
    profile = np.tanh(distance / width) if chance.random() < 0.5 else _bell(distance / width)
    shift = profile * pitch * strength * 1.2
    if chance.random() < 0.5:
        across, down = down, -across
    y, x = np.indices(distance.shape)
    greys = _greys_at(_greys(image), x + shift * across, y + shift * down)
    line = _bell(distance / (pitch * chance.uniform(0.15, 0.7))) * min(1, 1.5 * strength)
    grey = chance.choice([greys.min(), greys.max(), greys])
    return _image(greys + (grey - greys) * line)


def shadow(image, pitch, strength, chance):
    """Of an edge, a finger or a round thing, with a hard or a soft rim."""
    return _image(_greys(image) * (1 - 0.92 * strength * _patch(image, pitch, chance)))


def glare(image, pitch, strength, chance):
    greys = _greys(image)
    return _image(greys + (255 - greys) * 0.95 * strength * _patch(image, pitch, chance))


def perspective(image, pitch, strength, chance):
    width, height = image.size
    corners = np.array([0, width, width + height * 1j, height * 1j])
    turn = np.exp(1j * chance.uniform(0, 2 * np.pi)) if chance.random() < 0.6 else 1
    nudges = [complex(chance.uniform(-1, 1), chance.uniform(-1, 1)) for _ in corners]
    seen = (corners + np.array(nudges) * 0.2 * strength * min(image.size)) * turn
    seen -= complex(seen.real.min(), seen.imag.min())
    equations = []
    for x, y, u, v in zip(seen.real, seen.imag, corners.real, corners.imag, strict=True):
        equations += [[x, y, 1, 0, 0, 0, -x * u, -y * u], [0, 0, 0, x, y, 1, -x * v, -y * v]]
    coefficients = np.linalg.solve(equations, corners.view(float))
    size = round(seen.real.max()), round(seen.imag.max())
    desk = chance.choice([60, 140, image.getpixel((0, 0))])
    return image.transform(size, Image.Transform.PERSPECTIVE, coefficients, BICUBIC, 0, desk)


def blur(image, pitch, strength, chance):
    """From the focus, or from a shaking hand."""
    radius = 0.7 * pitch * strength
    radii = radius, radius * chance.choice([1, 1, 0.2])
    return image.filter(ImageFilter.GaussianBlur(radii[:: chance.choice([1, -1])]))


def noise(image, pitch, strength, chance):
    grain = np.random.default_rng(chance.getrandbits(32)).standard_normal(image.size[::-1])
    return _image(_greys(image) + grain * 90 * strength**2)


def jpeg(image, pitch, strength, chance):
    file = io.BytesIO()
    image.save(file, "JPEG", quality=round(95 - 90 * strength))
    return Image.open(file)


HARMS = (crease, shadow, glare, perspective, blur, noise, jpeg)
"""In the order in which they befall a picture."""


def photograph(rows, seed, harms=HARMS, strength=1.0):
    """With each of the harms, at up to that strength."""
    chance = random.Random(seed)
    pitch = chance.choice([chance.randint(3, 8), chance.uniform(2.5, 9)])
    ink, paper = chance.choice([(0, 255), (chance.randint(10, 70), chance.randint(170, 245))])
    image = printed(rows, pitch, ink, paper)
    for harm in harms:
        image = harm(image, pitch, strength * chance.random(), chance)
    return image


def _patch(image, pitch, chance):
    """1 inside, and 0 outside."""
    distance, _ = _distance_from_a_line(image, chance)
    shape = chance.choice(["half", "band", "spot"])
    if shape == "band":
        distance = pitch * chance.uniform(0.7, 4) - np.abs(distance)
    elif shape == "spot":
        distance = pitch * chance.uniform(1, 6) - np.hypot(*_from_a_point(image, chance))
    return (1 + np.tanh(distance / (pitch * chance.choice([0.05, 0.5, 2])))) / 2


def _distance_from_a_line(image, chance):
    angle = chance.choice([0, np.pi / 2, *(chance.uniform(0, 2 * np.pi) for _ in range(3))])
    x, y = _from_a_point(image, chance)
    return x * np.cos(angle) + y * np.sin(angle), (np.cos(angle), np.sin(angle))


def _from_a_point(image, chance):
    y, x = np.indices(image.size[::-1], np.float32)
    return x - image.width * chance.uniform(0.2, 0.8), y - image.height * chance.uniform(0.2, 0.8)


def _bell(values):
    return np.exp(-(values**2) / 2)


def _greys_at(greys, x, y):
    x, y = x.clip(0, greys.shape[1] - 1.01), y.clip(0, greys.shape[0] - 1.01)
    left, top = x.astype(int), y.astype(int)
    upper, lower = (
        greys[row, left] + (greys[row, left + 1] - greys[row, left]) * (x - left)
        for row in (top, top + 1)
    )
    return upper + (lower - upper) * (y - top)


def _greys(image):
    return np.asarray(image, np.float32)


def _image(greys):
    return Image.fromarray(greys.round().clip(0, 255).astype(np.uint8))
