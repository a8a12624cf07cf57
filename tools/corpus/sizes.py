"""QR Code cases that are about lengths, versions, levels and masks."""

from collections.abc import Iterable, Iterator
from itertools import product

from corpus import mixtures
from corpus.building import Fields, Recipe, capacity, filled, with_expectation
from qrreference.segment import DATA_MODES
from qrreference.symbology import LEVELS

SMALL, LARGE, ALL = range(1, 5), range(5, 41), range(1, 41)


def pairs(versions: Iterable[int]) -> Iterator[Fields]:
    for version, level in product(versions, LEVELS):
        name, most = f"pair/{version}-{level}", capacity("byte", version, level)
        yield filled(f"{name}/full", "byte", most, level=level)
        yield filled(f"{name}/one-more", "byte", most + 1, level=level)
        yield filled(f"{name}/pinned", "byte", most * 3 // 4, level=level, version=version)
        yield filled(f"{name}/pinned-overflow", "byte", most + 1, level=level, version=version)


def every_length() -> Iterator[Fields]:
    for mode, level in product(DATA_MODES, LEVELS):
        most = capacity(mode, 1, level)
        for length in range(1 if level == "L" else most - 3, most + 2):
            yield filled(f"padding/1-{level}/{mode}-{length}", mode, length, level=level)


def nearly_empty_and_nearly_full() -> Iterator[Fields]:
    for version, level in (2, "M"), (3, "Q"), (5, "H"), (7, "L"), (10, "M"), (14, "Q"), (27, "H"):
        for mode in DATA_MODES:
            most = capacity(mode, version, level)
            for length in range(most - (2 if mode in ("byte", "kanji") else 5), most + 1):
                yield filled(
                    f"padding/{version}-{level}/{mode}-{length}", mode, length, level=level
                )
    for version, mode in product((2, 9, 10, 26, 27), DATA_MODES):
        yield filled(f"padding/{version}-M/{mode}-2", mode, 2, level="M", version=version)
    yield filled("padding/40-L/byte-1", "byte", 1, level="L", version=40)


def count_widths() -> Iterator[Fields]:
    for mode, version, level in product(DATA_MODES, (9, 26), LEVELS):
        most = capacity(mode, version, level)
        for name, length in ("roomy", most - 8), ("full", most), ("one-more", most + 1):
            if mode != "byte" or name == "roomy":
                yield filled(f"count/{mode}/{version}-{level}/{name}", mode, length, level=level)
    for mode, version in product(DATA_MODES, (9, 10, 26, 27)):
        most = capacity(mode, version, "M")
        pins = {"level": "M", "version": version, "mode": mode}
        yield filled(f"count/{mode}/{version}-M/pinned", mode, most, **pins)
        yield filled(f"count/{mode}/{version}-M/pinned-overflow", mode, most + 1, **pins)
    for mode in "numeric", "alphanumeric", "kanji":
        most = capacity(mode, 40, "L")
        yield filled(f"count/{mode}/40-L/full", mode, most, level="L")
        yield filled(f"count/{mode}/40-L/one-more", mode, most + 1, level="L")
    for mode, length in product(DATA_MODES, (255, 256, 511, 512, 1023, 1024)):
        yield filled(f"count/{mode}/{length}", mode, length, level="L")
    yield filled("count/byte/65537", "byte", 65537, level="L")
    mixture = "order 31415926535897932384 FOR THE ATTENTION OF: m. "
    for length in (*range(250, 290, 4), 1550, 1600, 1650):
        yield {"id": f"count/mixed/{length}", "text": mixture, "length": length, "level": "L"}


def masks(versions: Iterable[int]) -> Iterator[Fields]:
    for version, level, mask in product(versions, LEVELS, range(8)):
        length = capacity("byte", version, level) - 2
        yield filled(f"mask/{version}-{level}/{mask}", "byte", length, level=level, mask=mask)


def masks_by_version(is_standard: bool) -> Iterator[Fields]:
    """The standard suite has one mask on each version, and the full suite adds the other seven."""
    for version, mask in product(ALL, range(8)):
        if is_standard == (mask == version % 8):
            level = LEVELS[(version // 8 + mask) % 4]
            length = capacity("byte", version, level) - 3
            pins = {"level": level, "version": version, "mask": mask}
            yield filled(f"mask/version-{version}/{mask}", "byte", length, **pins)


def zero_blocks() -> Iterator[Fields]:
    for level in LEVELS:
        for length in 20, 55, 90, 130, 250, 500, 1100:
            fields = {"id": f"ecc/zero-digits/{length}-{level}", "text": "0", "length": length}
            yield with_expectation({**fields, "level": level})
        for length in 15, 40, 100, 300:
            yield {
                "id": f"ecc/nul/{length}-{level}",
                "text": "\0",
                "length": length,
                "level": level,
            }
            yield {
                "id": f"ecc/ones/{length}-{level}",
                "data": "ff",
                "length": length,
                "level": level,
            }
        for name, run in ("digits", "7" + "0" * 17), ("nul", "z" + "\0" * 6):
            fields = {"id": f"ecc/zero-leading-{name}/{level}", "text": run, "length": 400}
            yield {**fields, "level": level}
        yield {"id": f"ecc/zero-last-block/{level}", "text": "8" * 200 + "0" * 260, "level": level}


def exact_capacities() -> Iterator[Fields]:
    for version, level, mode in product(ALL, LEVELS, DATA_MODES):
        name, most = f"capacity/{version}-{level}/{mode}", capacity(mode, version, level)
        # Byte mode by length alone is under pair/, so here it is pinned.
        pins = {"version": version, "mode": mode} if mode == "byte" else {}
        yield filled(f"{name}/full", mode, most, level=level, **pins)
        yield filled(f"{name}/one-more", mode, most + 1, level=level, **pins)


def recipes() -> list[Recipe]:
    tables = (
        "A mistyped row of the block, alignment or version tables; an exact fit refused; an "
        "overflow accepted. Each pair is reached by length alone, and pinned."
    )
    padding = "An extra byte, a missing terminator or wrong pads, at every bit alignment."
    mask = "A wrong mask condition or format word, and a pinned mask that is ignored."
    return [
        Recipe("quick/pairs.yaml", tables, pairs(SMALL)),
        Recipe("quick/padding.yaml", padding, every_length()),
        Recipe("quick/masks.yaml", mask, masks([1])),
        Recipe("standard/pairs.yaml", tables, pairs(LARGE)),
        Recipe("standard/padding.yaml", padding, nearly_empty_and_nearly_full()),
        Recipe("standard/masks.yaml", mask, [*masks([2, 7]), *masks_by_version(True)]),
        Recipe(
            "standard/counts.yaml",
            "A count of the wrong width beside versions 9|10 and 26|27, or one that wraps.",
            count_widths(),
        ),
        Recipe(
            "standard/reed-solomon.yaml",
            "Zero terms in Reed-Solomon: all-zero and zero-leading blocks, first and later ones.",
            zero_blocks(),
        ),
        Recipe("full/masks.yaml", mask, masks_by_version(False)),
        Recipe(
            "full/capacities.yaml",
            "A capacity that is off by one character, in any mode, version or level.",
            exact_capacities(),
        ),
        *mixtures.recipes(),
    ]
