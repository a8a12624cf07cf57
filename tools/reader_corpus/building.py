"""What every recipe for readers needs: segments, the versions, and the expected bytes."""

from collections.abc import Iterable, Iterator
from typing import Any

import msgspec

from corpus.building import TEXTS, Fields, Recipe, capacity
from qrconform.cases.demands import check_case, expectation_of
from qrconform.cases.reader_symbol import symbol_of
from qrconform.model.reader_case import ReaderCase, ReaderExpectation
from qrreference.segment import DATA_MODES, KANJI
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import Version

__all__ = ["Fields", "Recipe"]

_SOURCE = "The expected bytes are the input. The tests confirm them with readers of other projects."


def recipe(path: str, hunts: str, cases: Iterable[Fields]) -> Recipe:
    return Recipe(f"readers/{path}.yaml", hunts, map(_with_expectation, cases), _SOURCE, True)


def _with_expectation(fields: Fields) -> Fields:
    case = msgspec.convert(fields, ReaderCase)
    check_case(case)
    expect = ReaderExpectation(refused=True) if case.no_symbol else expectation_of(symbol_of(case))
    return {**fields, "expect": msgspec.to_builtins(expect)}


def segment(mode: str, content: str | bytes) -> Fields:
    if isinstance(content, bytes):
        return {"mode": mode, "data": content.hex()}
    return {"mode": mode, "text": content}


def sample(mode: str, length: int) -> Fields:
    """A segment of scrambled text."""
    if length < 20:
        return segment(mode, TEXTS[mode][:length])
    return {"mode": mode, "text": TEXTS[mode], "length": length}


def case(case_id: str, *segments: Fields, **fields: Any) -> Fields:
    return {"id": case_id, "segments": list(segments), **fields}


def pairs(symbology: str) -> Iterator[tuple[Version, str]]:
    return ((version, level) for version in VERSIONS_OF[symbology] for level in version.capacities)


def modes_of(version: Version, with_kanji: bool = True) -> list[str]:
    modes = [mode for mode in DATA_MODES if mode in version.stream.indicators]
    return modes if with_kanji else [mode for mode in modes if mode != KANJI]


def full(case_id: str, version: Version, level: str, mode: str, turn_of_mask: int) -> Fields:
    """As much data as fits. Scrambled data makes a codeword from the wrong place a wrong one."""
    masks = list(version.symbology.masks)
    data = sample(mode, capacity(mode, version.name, level))
    mask = masks[turn_of_mask % len(masks)]
    return case(case_id, data, version=version.name, level=level, mask=mask)


def prefix(version: Version) -> str:
    """What the ids of a symbology start with."""
    return "" if version.symbology.name == "qr" else f"{version.symbology.name}/"
