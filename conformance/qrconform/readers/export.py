"""The cases as PNG files and expected values, for a project that wants only the data."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import msgspec

from qrconform.cases.demands import demand_of
from qrconform.cases.reader_symbol import ReaderSymbol, symbol_of
from qrconform.checks.payload import fnc1_of, text_of
from qrconform.model.reader_case import ReaderCase
from qrconform.readers.presenting import picture_of
from qrconform.readers.texts import has_standard_text
from qrconform.system.files import check_writable, write_whole

EXPORT_FORMAT = 1
INDEX = "expected.json"


def record_of(case: ReaderCase, symbol: ReaderSymbol) -> dict[str, Any]:
    """The case with every choice made, and with its answer written out."""
    demand = demand_of(symbol)
    has_data = demand.kind in ("required", "unsure")
    has_text = has_data and has_standard_text(symbol.pieces)
    return {
        "id": case.id,
        "kind": demand.kind,
        "why": demand.why or None,
        "data": symbol.data.hex() if has_data else None,
        "text": text_of(symbol.pieces) if has_text else None,
        "fnc1": fnc1_of(symbol.segments),
        "features": symbol.features,
        "symbology": symbol.version.symbology.name,
        "version": symbol.version.name,
        "level": symbol.level,
        "mask": symbol.mask,
        "modes": symbol.modes,
        "turn": symbol.turn,
        "damage": symbol.describe_damage() or None,
        "hunts": case.hunts,
    }


def export(cases: Sequence[ReaderCase], folder: Path, progress: Callable[[int, int], None]) -> None:
    """The index comes last, so that it never names a file that is not there."""
    check_writable(folder / INDEX)
    lines = []
    for case, name in zip(cases, _file_names(cases), strict=True):
        symbol = symbol_of(case)
        files = {"file": f"{name}.png", "twin": f"{name}.twin.png" if symbol.is_damaged else None}
        for file, drawn in zip(files.values(), (symbol, symbol.clean), strict=True):
            if file:
                write_whole(folder / file, picture_of(drawn).as_png())
        lines.append(msgspec.json.encode({"id": case.id} | files | record_of(case, symbol)))
        progress(len(lines), len(cases))
    head = b'{"format": %d, "cases": [\n' % EXPORT_FORMAT
    write_whole(folder / INDEX, head + b",\n".join(lines) + b"\n]}\n")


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
