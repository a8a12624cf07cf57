"""The cases as PNG files and expected values, for a project that wants only the data."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import msgspec

from qrconform.cases.demands import demand_of
from qrconform.cases.reader_symbol import symbol_of
from qrconform.checks.payload import fnc1_of, text_of
from qrconform.model.reader_case import ReaderCase
from qrconform.model.shown import Pixels
from qrconform.readers.presenting import picture_of, picture_without_symbol
from qrconform.readers.texts import has_standard_text
from qrconform.system.files import check_writable, write_whole

EXPORT_FORMAT = 1
INDEX = "expected.json"
_WITHOUT_SYMBOL: dict[str, Any] = {
    **dict.fromkeys(["data", "text", "fnc1", "symbology", "version", "level", "mask"]),
    "others": [],
    "features": [],
    "modes": [],
    "turn": 0,
    "damage": None,
    "picture": None,
}


def record_of(case: ReaderCase) -> dict[str, Any]:
    """The case with every choice made, and with its answer written out."""
    if case.no_symbol:
        facts = {"id": case.id, "kind": "invalid", "why": case.no_symbol.describe()}
        return facts | _WITHOUT_SYMBOL | {"hunts": case.hunts}
    symbol = symbol_of(case)
    demand = demand_of(symbol)
    has_text = demand.has_data and has_standard_text(symbol.pieces)
    return {
        "id": case.id,
        "kind": demand.kind,
        "why": demand.why or None,
        "data": symbol.data.hex() if demand.has_data else None,
        "text": text_of(symbol.pieces) if has_text else None,
        "others": [other.data.hex() for other in symbol.others],
        "fnc1": fnc1_of(symbol.segments),
        "features": symbol.features,
        "symbology": symbol.version.symbology.name,
        "version": symbol.version.name,
        "level": symbol.level,
        "mask": symbol.mask,
        "modes": symbol.modes,
        "turn": symbol.turn,
        "damage": symbol.describe_damage() or None,
        "picture": msgspec.to_builtins(symbol.picture),
        "hunts": case.hunts,
    }


def export(cases: Sequence[ReaderCase], folder: Path, progress: Callable[[int, int], None]) -> None:
    """The index comes last, so that it never names a file that is not there."""
    check_writable(folder / INDEX)
    lines = []
    for case, name in zip(cases, _file_names(cases), strict=True):
        picture, twin = _pictures(case)
        files = {"file": f"{name}.png", "twin": f"{name}.twin.png" if twin else None}
        for file, drawn in zip(files.values(), (picture, twin), strict=True):
            if file and drawn:
                write_whole(folder / file, drawn.as_png())
        lines.append(msgspec.json.encode({"id": case.id} | files | record_of(case)))
        progress(len(lines), len(cases))
    head = b'{"format": %d, "cases": [\n' % EXPORT_FORMAT
    write_whole(folder / INDEX, head + b",\n".join(lines) + b"\n]}\n")


def _pictures(case: ReaderCase) -> tuple[Pixels, Pixels | None]:
    """Its own, and for a damaged symbol that of its clean twin."""
    if case.no_symbol:
        return picture_without_symbol(case.no_symbol), None
    symbol = symbol_of(case)
    return picture_of(symbol), picture_of(symbol.clean) if symbol.is_damaged else None


def _file_names(cases: Sequence[ReaderCase]) -> Iterator[str]:
    """Safe, and different even where capitals count for nothing."""
    taken = {"con", "prn", "aux", "nul", *(f"{p}{n}" for p in ("com", "lpt") for n in range(10))}
    for case in cases:
        stem = name = re.sub(r"[^A-Za-z0-9-]+", "_", case.id).strip("-_") or "case"
        number = 1
        while name.lower() in taken:
            number += 1
            name = f"{stem}_{number}"
        taken.add(name.lower())
        yield name
