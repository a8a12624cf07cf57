"""Clean symbols of every version, level and mask, and in every orientation."""

from collections.abc import Iterator

from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import LEVELS, Version
from reader_corpus.building import (
    Fields,
    Recipe,
    case,
    full,
    modes_of,
    pairs,
    prefix,
    recipe,
    sample,
)

QUICK_PAIRS = {
    *("1-L", "1-M", "1-Q", "1-H", "2-M", "3-Q", "4-H", "5-Q", "6-L", "7-L", "10-M", "14-H"),
    *("27-Q", "40-L", "M1-L", "M2-M", "M3-L", "M4-Q", "R7x43-M", "R11x27-H", "R17x139-M"),
}


def every_pair() -> Iterator[tuple[Version, str, int]]:
    """With a number that goes up by one from level to level, and from version to version."""
    for symbology in VERSIONS_OF:
        for version, level in pairs(symbology):
            yield version, level, version.number + LEVELS.index(level)


def recipes() -> Iterator[Recipe]:
    hunts = "A wrong row in the tables of blocks or alignment patterns."
    yield recipe("quick/pairs", hunts, _pairs(quick=True))
    yield recipe("standard/pairs", hunts, _pairs(quick=False))
    yield recipe("full/pairs", "A mode that fails in one version or at one level.", _other_modes())
    yield recipe("quick/masks", "A wrong mask condition or format word.", _masks())
    yield recipe("full/masks", "A mask condition that fails in large symbols.", _large_masks())
    hunts = "A reader that takes a symbol to lie upright."
    yield recipe("quick/orientations", hunts, _orientations([2]))
    yield recipe("standard/orientations", hunts, _orientations([1, 7, 21, "M2", "M4", "R11x43"]))
    yield recipe("standard/mirrored", "A format word that is misread in a mirror.", _mirrored())


def _own_mode(version: Version, turn: int) -> str:
    modes = modes_of(version)
    return modes[turn % len(modes)]


def _pairs(quick: bool) -> Iterator[Fields]:
    for version, level, turn in every_pair():
        name = f"{version.name}-{level}"
        if (name in QUICK_PAIRS) == quick:
            mode = _own_mode(version, turn)
            yield full(f"{prefix(version)}pair/{name}", version, level, mode, turn) | {
                "any_mode": True
            }


def _other_modes() -> Iterator[Fields]:
    for version, level, turn in every_pair():
        for number, mode in enumerate(modes_of(version)):
            if mode != _own_mode(version, turn):
                name = f"{prefix(version)}pair/{version.name}-{level}/{mode}"
                yield full(name, version, level, mode, turn + 2 * number + 1)


def _masks() -> Iterator[Fields]:
    for version, level in [*((VERSIONS_OF["qr"][0], each) for each in LEVELS), *pairs("micro")]:
        for mask in version.symbology.masks:
            name = f"{prefix(version)}mask/{version.name}-{level}/{mask}"
            yield full(name, version, level, "numeric", mask) | {"any_mode": True}


def _large_masks() -> Iterator[Fields]:
    for version in VERSIONS_OF["qr"][4::5]:
        for mask in version.symbology.masks:
            name = f"mask/{version.name}-L/{mask}"
            yield full(name, version, "L", "byte", mask) | {"any_mode": True}


def _orientations(names: list[int | str]) -> Iterator[Fields]:
    lies: dict[str, Fields] = {
        **{f"turned/{turn}": {"turn": turn} for turn in (90, 180, 270)},
        "mirrored/0": {"mirrored": True},
        "mirrored/90": {"mirrored": True, "turn": 90},
        "reversed/0": {"reversed": True},
        "reversed/180": {"reversed": True, "turn": 180},
    }
    for version in (v for family in VERSIONS_OF.values() for v in family if v.name in names):
        for name, lie in lies.items():
            case_id = f"{prefix(version)}{name}/{version.name}"
            yield case(case_id, sample("numeric", 8), version=version.name, any_mode=True, **lie)


def _mirrored() -> Iterator[Fields]:
    version = VERSIONS_OF["qr"][1]
    for level in LEVELS:
        for mask in version.symbology.masks:
            fields = full(f"mirrored/mask/{level}/{mask}", version, level, "byte", mask)
            yield fields | {"any_mode": True, "mirrored": True}
