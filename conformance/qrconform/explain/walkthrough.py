"""The ten steps, filled in with the values that the reference left on a symbol."""

from collections.abc import Sequence
from typing import NamedTuple

from qrconform.explain import matrix_steps, stream_steps
from qrconform.explain.characters import characters_of, quoted
from qrconform.explain.parts import Step
from qrreference import Symbol


class Walkthrough(NamedTuple):
    title: str
    choices: str
    steps: Sequence[Step]
    symbol: Symbol | None
    """None when the steps have no values, since a file's data could not be read."""
    remarks: Sequence[str] = ()


def walkthrough_of(symbol: Symbol | Walkthrough, reason: str = "was asked for") -> Walkthrough:
    """`reason` says why a version or mask is not the one that the reference would choose."""
    if isinstance(symbol, Walkthrough):
        return symbol
    steps = [
        stream_steps.analyse_characters(symbol),
        stream_steps.make_segments(symbol),
        stream_steps.fit_version(symbol, reason),
        stream_steps.concatenate_and_pad(symbol),
        stream_steps.add_error_correction(symbol),
        matrix_steps.draw_patterns(symbol),
        matrix_steps.draw_codewords(symbol),
        matrix_steps.apply_masks(symbol),
        matrix_steps.find_features(symbol),
        matrix_steps.choose_mask(symbol, reason),
    ]
    title = symbol.spec.symbology.title
    choices = f"{title}, version {symbol.version}, level {symbol.level}, mask {symbol.mask}"
    return Walkthrough(quoted(characters_of(symbol.segments)), choices, steps, symbol)
