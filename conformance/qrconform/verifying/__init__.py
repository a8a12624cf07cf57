"""Judging symbols that already exist.

inputs         arguments to files, with the folders opened
batch          files to pages, shared between jobs, and their results put together
pages          a page to its symbols
symbols        a symbol to its verdict
sequences      the parts of a structured append, judged together
advice         warnings and hints that only the owner of a file needs
expectations   how many symbols there must be, with `table` and `matching` for their texts
"""

import os
from collections.abc import Iterable
from typing import Unpack

from qrconform.model.verdicts import SymbolResult, VerifyResult, worst
from qrconform.verifying.batch import judge_inputs
from qrconform.verifying.criteria import Options, criteria_from
from qrconform.verifying.expectations import Expectations
from qrconform.verifying.inputs import inputs_of

__all__ = ["verify", "verify_all"]


def verify(
    source: object, text: str | None = None, *, strict: bool = False, **options: Unpack[Options]
) -> SymbolResult:
    """Judge one symbol: rows, an array, a Pillow image, a file's bytes, SVG text or a path.

    What cannot be read gets the verdict "unreadable" and a `reason`. With `strict`, warnings fail.
    If the source holds several symbols, all are judged, and the worst stands for them.
    """
    return worst(verify_all([source], text, strict=strict, **options).symbols)


def verify_all(
    sources: Iterable[object] | os.PathLike[str],
    text: str | None = None,
    *,
    strict: bool = False,
    **options: Unpack[Options],
) -> VerifyResult:
    """Judge every symbol in these sources, which may be documents and folders too.

    A structured-append sequence among them is also judged as one.
    """
    criteria = criteria_from(text, strict, options)
    if isinstance(sources, str | bytes | bytearray) or not isinstance(sources, Iterable):
        sources = [sources]
    skipped: list[str] = []
    expected = Expectations(criteria.requirements)
    inputs = (each for source in sources for each in inputs_of(source, skipped))
    result = judge_inputs(expected.completed(inputs), criteria, expected)
    result.skipped = skipped
    return result
