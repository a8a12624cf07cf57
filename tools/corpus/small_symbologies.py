"""Micro QR and rMQR cases."""

from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

from corpus import characters
from corpus.building import Fields, Recipe, capacity, filled, with_expectation
from qrconform.cases.vectors import read_vectors
from qrconform.checks.capacity import Fit, fit_within
from qrconform.model.request import Request
from qrreference.symbologies import VERSIONS_OF

_BY_HAND = Path(__file__).resolve().parents[2] / "vectors/quick"


def _sizes(symbology: str) -> Iterator[tuple[str, Fields, list[str]]]:
    for version in VERSIONS_OF[symbology]:
        for level in version.capacities:
            pins = {"level": level, "version": version.name, "symbology": symbology}
            yield f"{symbology}/{version.name}-{level}", pins, list(version.stream.count_widths)


def micro_lengths() -> Iterator[Fields]:
    for name, pins, modes in _sizes("micro"):
        for mode in modes:
            most = capacity(mode, pins["version"], pins["level"])
            for length in sorted({1, 2, 3, *range(max(most - 3, 1), most + 2)}):
                yield filled(f"{name}/{mode}-{length}", mode, length, **pins)
            for length in most, most + 1:
                free = {"level": pins["level"], "symbology": "micro"}
                yield filled(f"{name}/{mode}-{length}/by-length", mode, length, **free)


def micro_masks() -> Iterator[Fields]:
    for name, pins, _ in _sizes("micro"):
        for mask in range(4):
            yield filled(f"{name}/mask-{mask}", "numeric", 4, mask=mask, **pins)


def rmqr_sizes(is_standard: bool) -> Iterator[Fields]:
    for name, pins, modes in _sizes("rmqr"):
        if is_standard:
            yield with_expectation({"id": f"{name}/one-digit", "text": "1", **pins})
        for mode in modes:
            most = capacity(mode, pins["version"], pins["level"])
            if is_standard:
                yield filled(f"{name}/{mode}/full", mode, most, **pins)
            if is_standard == (mode == "byte"):
                yield filled(f"{name}/{mode}/one-more", mode, most + 1, **pins)


def rmqr_lengths() -> Iterator[Fields]:
    pins = {"level": "M", "symbology": "rmqr"}
    for mode in "numeric", "alphanumeric":
        for length in range(1, capacity(mode, "R7x59", "M")):
            yield filled(f"rmqr/padding/{mode}-{length}", mode, length, version="R7x59", **pins)
    for level in "M", "H":
        most = capacity("byte", "R17x139", level)
        for length in *range(1, most, 7), most, most + 1:
            case_id = f"rmqr/by-length/{length}-{level}"
            yield filled(case_id, "byte", length, level=level, symbology="rmqr")


def _twins(texts: Iterable[tuple[str, str]]) -> Iterator[Fields]:
    """An encoder with several symbologies may have other code for each, so it meets all texts."""
    taken = {case.id for case in read_vectors(_BY_HAND / "options.yaml")}
    for symbology, (name, text) in product(("micro", "rmqr"), texts):
        case_id = f"{symbology}/{name}"
        if case_id not in taken and fit_within(Request(text=text, symbology=symbology)) is Fit.FITS:
            yield {"id": case_id, "text": text, "symbology": symbology}


def texts(is_standard: bool) -> Iterator[tuple[str, str]]:
    """The standard suite has each character alone and last, where it may also be trimmed."""
    if is_standard:
        for case in read_vectors(_BY_HAND / "01-text.yaml"):
            yield case.id, case.request.content
        for fields in characters.long_texts():
            if "level" not in fields:
                yield fields["id"], fields["text"] * fields["length"]
    else:
        # ISO-8859-1 leaves 80 to 9F unassigned, so in Micro QR these have no certain spelling.
        yield from (each for each in characters.other_texts() if not "\x80" <= each[1] <= "\x9f")
    for name, text in characters.ascii_texts():
        if is_standard == ("/alone" in name or "/after" in name):
            yield name, text


def recipes() -> list[Recipe]:
    rmqr = "A mistyped block row or count width; unequal blocks; a terminator that is not 3 bits."
    text = "Text that is mishandled only in Micro QR or rMQR."
    return [
        Recipe("standard/small-texts.yaml", text, _twins(texts(True))),
        Recipe("full/small-texts.yaml", text, _twins(texts(False))),
        Recipe(
            "quick/micro-masks.yaml",
            "Micro QR's mask numbers taken for QR Code's; a wrong symbol number.",
            micro_masks(),
        ),
        Recipe(
            "standard/micro.yaml",
            "The 4-bit last codeword of M1 and M3; terminators of 3 to 9 bits; missing pads.",
            micro_lengths(),
        ),
        Recipe("standard/rmqr.yaml", rmqr, [*rmqr_sizes(True), *rmqr_lengths()]),
        Recipe("full/rmqr.yaml", "A capacity that is off by one character.", rmqr_sizes(False)),
    ]
