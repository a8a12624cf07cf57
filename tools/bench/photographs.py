"""`verify` on made photographs, against zxing-cpp's own load and read of the same files.

Both run in this process, so start-up is left out. zxing-cpp looks for QR Codes alone, which is
quicker than its default of every kind of barcode.
"""

import random
import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import zxingcpp
from PIL import Image, ImageDraw

import made_photographs as made
import qrconform
import qrreference

SIZES = (4032, 3024), (1920, 1080), (640, 480)
PHOTOGRAPHS_OF_A_SIZE = 12
ROUNDS = 3


def rows(folder: Path) -> Iterator[tuple[str, str]]:
    for size in SIZES:
        texts = {}
        for seed in range(PHOTOGRAPHS_OF_A_SIZE):
            path = folder / f"{size[0]}-{seed}.jpg"
            texts[path] = f"https://example.com/tickets/{7 ** (8 * seed)}"
            label_on_a_desk(texts[path], size, seed).save(path, quality=88)
        for path, text in texts.items():
            assert [each.text for each in judge(path)] == [text], f"{path.name} was misread"
        times = [(seconds(judge, list(texts)), seconds(read, list(texts))) for _ in range(ROUNDS)]
        ratio = statistics.median(ours / theirs for ours, theirs in times)
        each = 1000 * statistics.median(ours for ours, _ in times) / len(texts)
        yield (
            f"`verify` on a photograph of {size[0]} x {size[1]}",
            f"{each:.0f} ms, {ratio:.1f} times zxing-cpp's own load and read",
        )


def judge(path: Path) -> list[qrconform.SymbolResult]:
    return qrconform.verify_all([path]).symbols


def read(path: Path) -> object:
    with Image.open(path) as image:
        return zxingcpp.read_barcodes(image.convert("L"), formats=zxingcpp.BarcodeFormat.QRCode)


def seconds(work: Callable[[Path], object], paths: list[Path]) -> float:
    start = time.process_time()
    for path in paths:
        work(path)
    return time.process_time() - start


def label_on_a_desk(text: str, size: tuple[int, int], seed: int) -> Image.Image:
    """A symbol among lines of print, at a slant, in a shadow, a little blurred and noisy."""
    chance, modules = random.Random(seed), qrreference.encode(text, level="M").rows
    width, height = size
    pitch = height * chance.uniform(0.4, 0.6) / (len(modules) + 12)
    label = Image.new("L", size, 220)
    pen = ImageDraw.Draw(label)
    for line in range(16):
        words = f"Row {chance.randrange(40)}, seat {chance.randrange(90)}. Doors open at 19:30. "
        pen.text((width / 30, line * height / 16), 2 * words, 40, font_size=height / 28)
    symbol = made.printed(modules, pitch, 40, 220)
    label.paste(symbol, ((width - symbol.width) // 2, (height - symbol.height) // 2))
    label = made.perspective(made.shadow(label, pitch, 0.4, chance), pitch, 0.4, chance)
    left, top = (label.width - width) // 2, (label.height - height) // 2
    label = label.crop((left, top, left + width, top + height))
    return made.noise(made.blur(label, pitch, 0.2, chance), pitch, 0.2, chance).convert("RGB")
