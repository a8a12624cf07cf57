"""What every recipe needs: payloads, the reference's expected values, and the file layout."""

import random
from collections.abc import Iterable
from typing import Any, NamedTuple

import msgspec

import qrreference
from qrconform.cases.writing import flow
from qrconform.checks.vector import outline
from qrconform.model.case import VECTOR_FORMAT, Case, digest
from qrconform.yaml_text import scalar
from qrreference.step2_version import most_characters
from qrreference.symbologies import VERSION_NAMED

Fields = dict[str, Any]

CONFIRMED = "The reference encoder. The tests confirm every expected value with zint or qrcodegen."
NO_VALUES = "No expected values: the encoder is free to choose, and the inspector judges."


def _scrambled(alphabet: str, length: int) -> str:
    return "".join(random.Random(alphabet).choices(alphabet, k=length))


# Each text suits one mode best, so that an encoder that picks its own modes picks that one. The
# lengths are primes: a repeat never lines up with a block, and cannot hide a fault in interleaving.
TEXTS = {
    "numeric": _scrambled("0123456789", 1009),
    "alphanumeric": _scrambled("ABCDEFGHIJKLMNOPQRSTUVWXYZ$*+./:", 1013),
    "byte": _scrambled("abcdefghijklmnopqrstuvwxyz_,;=?!()", 1019),
    "kanji": _scrambled(
        "亜院押魁機供掘后察宗拭繊叩邸如鼻法諭蓮弌僉辧咫圄奸廖戞據曄棔檗沺漾燹瓠磧紂罅隋茵蕁蝓襦譟蹇錙陝顱髻鵝",
        307,
    ),
}


def capacity(mode: str, version: int | str, level: str) -> int:
    return most_characters(mode, VERSION_NAMED[version], level)


def filled(case_id: str, kind: str, length: int, **pins: Any) -> Fields:
    """A case whose text is `length` characters that suit the mode `kind`, with expected values."""
    return with_expectation({"id": case_id, "text": TEXTS[kind], "length": length, **pins})


def with_expectation(fields: Fields) -> Fields:
    request = msgspec.convert(fields, Case).request
    try:
        symbol = request.encoded()
    except qrreference.DataTooLongError:
        return {**fields, "expect": {"refused": True}}
    expect = {
        "version": symbol.version,
        "level": symbol.level,
        "segments": outline(symbol.segments),
    }
    if request.mask is None and len(symbol.spec.symbology.masks) > 1:
        expect["codewords_digest"] = digest(symbol.codewords)
    else:
        expect |= {"mask": symbol.mask, "matrix_digest": digest("".join(symbol.rows).encode())}
    return {**fields, "expect": expect}


class Recipe(NamedTuple):
    path: str
    hunts: str
    cases: Iterable[Fields]
    source: str | None = None
    reader: bool = False

    def as_yaml(self) -> str:
        cases = list(self.cases)
        holders = [*cases, *(each for c in cases if self.reader for each in c.get("segments", ()))]
        used = {
            name: text
            for name, text in TEXTS.items()
            if any(h.get("text") is text for h in holders)
        }
        source = self.source or (CONFIRMED if any("expect" in c for c in cases) else NO_VALUES)
        folder = "reader_corpus" if self.reader else "corpus"
        lines = [
            f"# Written by tools/regenerate.py from a recipe in tools/{folder}.",
            f"format: {VECTOR_FORMAT}",
            *["reader: true"] * self.reader,
            f"source: {scalar(source)}",
            f"hunts: {scalar(self.hunts)}",
            *["texts:"] * bool(used),
            *(f"  {name}: &{name} {scalar(text)}" for name, text in used.items()),
            "cases:",
        ]
        for case in cases:
            line = flow(case)
            for name, text in used.items():
                line = line.replace(scalar(text), f"*{name} ").replace(f"*{name} ,", f"*{name},")
            lines.append(f"  - {line}")
        return "\n".join(lines) + "\n"
