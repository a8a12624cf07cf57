"""Pictures other than the usual one: ordinary kinds, optional kinds, and those with no symbol."""

from collections.abc import Iterator

from qrconform.cases.picture_kinds import (
    DARKEST_LIGHT,
    LARGEST_SCALE,
    LIGHTEST_DARK,
    SMALLEST_SCALE,
)
from reader_corpus.building import Fields, Recipe, case, recipe, sample

_ORDINARY: dict[str, Fields] = {
    "wide/centre": {"margin": [4, 30, 4, 30]},
    "wide/left": {"margin": [4, 100, 4, 4]},
    "wide/right": {"margin": [4, 4, 4, 100]},
    "wide/slightly": {"margin": [4, 5, 4, 4]},
    "tall/centre": {"margin": [30, 4, 30, 4]},
    "tall/top": {"margin": [4, 4, 100, 4]},
    "tall/bottom": {"margin": [100, 4, 4, 4]},
    "tall/slightly": {"margin": [4, 4, 5, 4]},
    "off-centre/top-left": {"margin": [4, 50, 50, 4]},
    "off-centre/top-right": {"margin": [4, 4, 50, 50]},
    "off-centre/bottom-left": {"margin": [50, 50, 4, 4]},
    "off-centre/bottom-right": {"margin": [50, 4, 4, 50]},
    "large-margin/40": {"margin": 40},
    "odd-size/4": {"odd": True},
    "odd-size/6": {"odd": True, "scale": 6},
    "grey/both": {"dark": 48, "light": 208},
    "grey/dark": {"dark": LIGHTEST_DARK},
    "grey/light": {"light": DARKEST_LIGHT},
    "grey/faint": {"dark": LIGHTEST_DARK, "light": DARKEST_LIGHT},
    **{f"scale/{n}": {"scale": n} for n in (SMALLEST_SCALE, 5, 7, 8, 10, 13, 16, LARGEST_SCALE)},
    "screenshot/wide": {"scale": 5, "margin": [9, 61, 20, 12], "dark": 33, "light": 245},
    "screenshot/tall": {"scale": 6, "margin": [47, 8, 31, 6], "odd": True, "dark": 17},
}
_OPTIONAL: dict[str, Fields] = {
    **{f"small-margin/{n}": {"margin": n} for n in (2, 1, 0, 3)},
    **{f"resampled/{n}": {"scale": n} for n in (4.5, 3.3, 5.2, 6.9, 10.4)},
    **{f"tilted/{n}": {"scale": 6, "tilt": n} for n in (10, 2, 30, 45, 60, 125, 200, 315)},
    "several/two": {"others": ["https://example.com/second"]},
    "several/three": {"others": ["SECOND", "3" * 60]},
    "transparent/black": {"transparent": True},
    "transparent/grey": {"transparent": True, "dark": 40},
}
_QUICK = (
    *("wide/right", "tall/bottom", "off-centre/top-left", "odd-size/4", "grey/both", "scale/3"),
    *("scale/16", "small-margin/2", "resampled/4.5", "tilted/10", "several/two"),
    "transparent/black",
)
_LENGTHS = {"short": 8, "medium": 50, "long": 150}
"""Versions 1, 3 and 7 at level L."""

_CORNERS = [[16, 16], [72, 16], [16, 72]]
"""Where version 1 has its finders in the usual picture."""
_FINDERS = {
    "three": _CORNERS,
    "one": _CORNERS[:1],
    "two": _CORNERS[:2],
    "four": [*_CORNERS, [72, 72]],
    "in-a-row": [[4, 44], [44, 44], [84, 44]],
    "on-a-diagonal": [[4, 4], [44, 44], [84, 84]],
    "too-close": [[16, 16], [48, 16], [16, 48]],
    "unequal-sides": [[4, 4], [84, 4], [4, 44]],
    "at-the-edges": [[0, 0], [88, 0], [0, 88]],
    "cut-off": [[-4, -4], [92, -4], [-4, 92]],
    "corner-outside": [[44, 60], [4, 4], [84, 4]],
}
_TINY = (1, 1), (2, 2), (3, 5), (7, 7), (8, 8), (20, 20), (39, 41)
_THIN = (600, 1), (1, 600), (600, 3), (3, 600), (2000, 12), (12, 2000)
_NO_SYMBOL: dict[str, Fields] = {
    **{f"blank/{grey}": {"grey": grey} for grey in (255, 0, 128)},
    **{f"noise/grey-{seed}": {"noise": seed, "scale": 1} for seed in range(3)},
    **{f"noise/modules-{seed}": {"noise": seed} for seed in range(3)},
    **{
        f"{'tiny' if (w, h) in _TINY else 'thin'}/{w}x{h}": {
            "width": w,
            "height": h,
            "noise": 0,
            "scale": 1,
        }
        for w, h in (*_TINY, *_THIN)
    },
    **{f"finders/{name}": {"finders": places} for name, places in _FINDERS.items()},
    **{
        f"finders/{name}/noise": {"finders": places, "noise": 1}
        for name, places in _FINDERS.items()
    },
    "finders/too-far": {"width": 900, "height": 900, "finders": [[16, 16], [856, 16], [16, 856]]},
    "finders/many": {
        "width": 216,
        "height": 216,
        "finders": [[x, y] for x in range(16, 200, 40) for y in range(16, 200, 40)],
    },
}
_QUICK_NO_SYMBOL = ("blank/255", "noise/grey-0", "tiny/1x1", "thin/600x1", "finders/three")


def recipes() -> Iterator[Recipe]:
    for suite in "quick", "standard":
        hunts = "A reader that takes every picture to be square, centred, sharp, black and white."
        yield recipe(f"{suite}/pictures", hunts, _pictures(suite == "quick"))
        hunts = "A crash, a hang or invented data, where there is no symbol."
        yield recipe(f"{suite}/no-symbol", hunts, _without_symbol(suite == "quick"))
    yield recipe("full/pictures", "A scale at which the modules are misplaced.", _every_scale())


def _drawn(case_id: str, length: int, turn: int, picture: Fields) -> Fields:
    """The version is left open, so that a reader with few levels gets the case too."""
    data = sample("byte", length - turn % 4)
    return case(case_id, data, symbology="qr", mask=turn % 8, any_mode=True, picture=picture)


def _pictures(quick: bool) -> Iterator[Fields]:
    for prefix, pictures in ("picture/", _ORDINARY), ("", _OPTIONAL):
        for turn, (name, picture) in enumerate(pictures.items()):
            for number, (size, length) in enumerate(_LENGTHS.items()):
                if (name in _QUICK and size == "short") == quick:
                    yield _drawn(f"{prefix}{name}/{size}", length, turn + 3 * number, picture)


def _every_scale() -> Iterator[Fields]:
    for scale in range(SMALLEST_SCALE, LARGEST_SCALE + 1):
        for length in 25, 400:
            yield _drawn(f"picture/scale/{scale}/{length}", length, scale, {"scale": scale})


def _without_symbol(quick: bool) -> Iterator[Fields]:
    for name, fields in _NO_SYMBOL.items():
        if (name in _QUICK_NO_SYMBOL) == quick:
            yield {"id": f"no-symbol/{name}", "no_symbol": {"width": 116, "height": 116} | fields}
