"""Micro QR and rMQR cases."""

from collections.abc import Iterator

from corpus.building import Fields, Recipe, capacity, filled, with_expectation
from qrreference.symbologies import VERSIONS_OF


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


def recipes() -> list[Recipe]:
    rmqr = "A mistyped block row or count width; unequal blocks; a terminator that is not 3 bits."
    return [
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
