"""One small change to a number or an operator in the bundle of jsQR 1.4.0."""

import random
import re
from collections.abc import Iterator
from typing import NamedTuple

SHIFT_JIS_TABLE = "Shift JIS table"
_PARTS = {
    1: ("field", 1),
    2: ("polynomials", 2),
    5: ("codewords", 6),
    6: ("segments", 6),
    7: ("bit stream", 1),
    8: (SHIFT_JIS_TABLE, 1),
    9: ("Reed-Solomon", 2),
    10: ("version table", 2),
}
"""The bundle's modules that make up the decoder, with weights that keep the tables from ruling."""

_OTHER_OPERATOR = {
    "+": "-",
    "-": "+",
    "*": "+",
    "/": "*",
    "%": "/",
    "+=": "-=",
    "-=": "+=",
    "<": "<=",
    "<=": "<",
    ">": ">=",
    ">=": ">",
    "===": "!==",
    "!==": "===",
    "<<": ">>",
    ">>": "<<",
    "&": "|",
    "|": "&",
    "^": "|",
    "&&": "||",
    "||": "&&",
}
_TOKEN = re.compile(
    r"""//.*|/\*.*?\*/|"[^"\n]*"|__webpack_require__\(\d+\)"""
    r"|(?P<number>\b(?:0x[0-9A-Fa-f]+|\d+)\b)|(?<= )(?P<operator>[-+*/%<>=!&|^]+)(?= )"
)


class Mutant(NamedTuple):
    part: str
    start: int
    end: int
    replacement: str

    def applied_to(self, source: str) -> str:
        return source[: self.start] + self.replacement + source[self.end :]

    def describe(self, source: str) -> str:
        line = source.count("\n", 0, self.start)
        changed = self.applied_to(source).splitlines()[line].strip()
        return f"line {line + 1}, `{source[self.start : self.end]}` changed: {changed[:100]}"


def mutants(source: str, number: int, seed: int) -> list[Mutant]:
    luck = random.Random(seed)
    possible = [list(_mutants_in(source, module, name)) for module, (name, _) in _PARTS.items()]
    weights = [weight for _, weight in _PARTS.values()]
    chosen: dict[Mutant, None] = {}
    while len(chosen) < number:
        chosen[luck.choice(luck.choices(possible, weights)[0])] = None
    return list(chosen)


def _mutants_in(source: str, module: int, name: str) -> Iterator[Mutant]:
    start, end = (source.index(f"\n/* {each} */\n") for each in (module, module + 1))
    for token in _TOKEN.finditer(source, start, end):
        if token["number"]:
            value = int(token["number"], 0)
            yield from (
                Mutant(name, *token.span(), str(n)) for n in (value - 1, value + 1) if n >= 0
            )
        elif token["operator"] in _OTHER_OPERATOR:
            yield Mutant(name, *token.span(), _OTHER_OPERATOR[token["operator"]])
