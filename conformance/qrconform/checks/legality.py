"""The verdict on a matrix. It is the reference decoder's alone, and takes no request."""

from collections.abc import Sequence
from contextlib import suppress

from qrconform.checks.orientation import orientations, wrong_fixed_modules
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import View
from qrreference import DecodeError, Symbol, decode
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_OF_SIZE

_RULE_OF_STEP = {
    "version": "info.version",
    "format": "info.format",
    "remainder": "codewords.remainder",
    "blocks": "codewords.ecc",
    "segments": "stream.segment",
    "padding": "stream.padding",
    "encode": "stream.segment",
}


def legal_symbol(rows: Sequence[str]) -> tuple[View, Symbol] | None:
    """The symbol that has exactly these modules, whichever way it lies. None if there is none."""
    for orientation, seen in orientations(rows):
        with suppress(DecodeError):
            symbol = decode(seen)
            return View(symbol.spec, symbol.modules, *orientation), symbol
    return None


def decoder_fault(view: View) -> Finding:
    """For a view of an illegal matrix: the decoder's own error, under the rule of its step."""
    try:
        decode(view.rows)
    except DecodeError as error:
        if error.step != "patterns":
            return finding(_RULE_OF_STEP[error.step], str(error))
        wrong = wrong_fixed_modules(view.modules, view.version)
        areas = function_patterns(view.version).areas
        kind = next(kind for kind, area in areas.items() if wrong & area and kind != "version")
        positions = view.version.grid.positions(wrong & areas[kind])
        return finding(f"pattern.{kind}", str(error), modules=positions)
    raise ValueError("the matrix is legal")


def size_fault(height: int, width: int) -> Finding:
    nearest = min(VERSION_OF_SIZE, key=lambda size: abs(size[0] - height) + abs(size[1] - width))
    return finding(
        "symbol.size",
        f"no version has {height} rows and {width} columns",
        expected=f"{nearest[0]} by {nearest[1]} (version {VERSION_OF_SIZE[nearest].name}), say",
        actual=f"{height} by {width}",
        hint="a QR Code has 17 + 4 x version modules a side, a Micro QR 11, 13, 15 or 17",
    )
