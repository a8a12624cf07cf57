"""Many small symbols of the data that people really encode, since a detector's misses are rare."""

from collections.abc import Iterator

from qrconform.cases.damage import noise
from qrreference.symbology import LEVELS
from reader_corpus.building import Fields, Recipe, recipe

_SHAPES = (
    "{n:.4}",
    "{n:.5}",
    "{n:.5}",
    "{n:.6}",
    "{n:.13}",
    "INV-{n:.6}",
    "tel:+{n:.11}",
    "https://example.com/{x:.6}",
)
# OpenCV 4.7 misses about one such symbol in 700, and these are two of them.
_KNOWN_MISSES: list[Fields] = [
    {"id": f"everyday/digits-{text}", "text": text, "level": "H", "mask": mask}
    for text, mask in (("24901", 2), ("27002", 4))
]


def recipes() -> Iterator[Recipe]:
    hunts = "A detector that takes a pattern in the data for a finder, and misses the symbol."
    yield recipe("standard/everyday", hunts, [*_everyday(range(400)), *_KNOWN_MISSES])
    yield recipe("full/everyday", hunts, _everyday(range(400, 2000)))


def _everyday(numbers: range) -> Iterator[Fields]:
    for number in numbers:
        luck = noise(8, "everyday", number)
        digits = str(int.from_bytes(luck))[::-1]
        text = _SHAPES[number % len(_SHAPES)].format(n=digits, x=luck.hex())
        level = LEVELS[number // len(_SHAPES) % len(LEVELS)]
        yield {"id": f"everyday/{number}", "text": text, "level": level}
