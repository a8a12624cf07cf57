"""Pictures of symbols, as encoders, editors and screens make them."""

import io
import random

from PIL import Image, ImageDraw

import qrreference
from qrreference.symbologies import VERSION_NAMED

REVERSE = str.maketrans("01", "10")


def text_for(version, seed=0):
    """Digits that fill most of a version at any of its levels."""
    bits = min(each.data_bits for each in VERSION_NAMED[version].capacities.values())
    return "".join(random.Random(seed).choices("0123456789", k=max(1, (bits - 18) * 3 // 10)))


def symbol(version, seed=0):
    return qrreference.encode(text_for(version, seed), version=version).rows


def flipped(rows, *positions):
    changed = [list(row) for row in rows]
    for row, column in positions:
        changed[row][column] = changed[row][column].translate(REVERSE)
    return tuple(map("".join, changed))


def reversed_rows(rows):
    return tuple(row.translate(REVERSE) for row in rows)


def with_margin(rows, margin, colour="0"):
    blank = (colour * (len(rows[0]) + 2 * margin),) * margin
    return blank + tuple(colour * margin + row + colour * margin for row in rows) + blank


def draw(rows, scale=4, margin=4, dark=0, light=255):
    rows = with_margin(rows, margin)
    greys = bytes(dark if digit == "1" else light for digit in "".join(rows))
    image = Image.frombytes("L", (len(rows[0]), len(rows)), greys)
    return image.resize((image.width * scale, image.height * scale), Image.Resampling.NEAREST)


def resized(image, factor, resample=Image.Resampling.LANCZOS):
    return image.resize((round(image.width * factor), round(image.height * factor)), resample)


def dotted(rows, scale=10, diameter=0.8):
    fine = 3 * scale
    image = Image.new("L", ((len(rows[0]) + 8) * fine, (len(rows) + 8) * fine), 255)
    pen = ImageDraw.Draw(image)
    for y, row in enumerate(rows):
        for x, digit in enumerate(row):
            if digit == "1":
                pen.circle(((x + 4.5) * fine, (y + 4.5) * fine), diameter * fine / 2, fill=0)
    return image.reduce(3)


def on_page(image, seed=0, size=None):
    """A screenshot: a title bar, lines of text, boxes and radio buttons around the picture."""
    chance = random.Random(seed)
    width, height = size or (image.width + 420, image.height + 300)
    page = Image.new("RGB", (width, height), chance.choice(["white", "#f3f4f6"]))
    pen = ImageDraw.Draw(page)
    pen.rectangle((0, 0, width, 30), fill="#203050")
    line = Image.new("L", (width, 16))
    ImageDraw.Draw(line).text((0, 0), "Scan the code to sign in, or enter 0110 8832. " * 20, 255)
    for top in range(40, height, 19):
        page.paste("#111111", (chance.randrange(-200, 20), top), line)
    for _ in range(5):
        x, y = chance.randrange(width), chance.randrange(height)
        pen.rectangle((x, y, x + 120, y + 40), fill="#dde6ff", outline="black")
        pen.circle((x + 20, y + 20), 7, outline="black", width=2)
        pen.circle((x + 20, y + 20), 3, fill="black")
    corner = chance.randrange(width - image.width), chance.randrange(35, height - image.height)
    page.paste(image, corner)
    return page


def with_caption(image, text="Scan me: ticket 0042"):
    page = Image.new("L", (image.width, image.height + 20), 255)
    page.paste(image)
    ImageDraw.Draw(page).text((4, image.height + 2), text, 0)
    return page


def saved(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()
