"""All that differs between fuzzing an encoder and fuzzing a reader."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from hypothesis.strategies import SearchStrategy

from qrconform.fuzzing import generating, reader_inputs, reader_trimming, trimming
from qrconform.fuzzing.trimming import Fields
from qrconform.model.case import Case
from qrconform.model.reader_case import ReaderCase
from qrconform.model.results import EncoderInfo
from qrconform.model.settings import Settings


class Inputs(NamedTuple):
    strategy: SearchStrategy[Fields]
    simpler: Callable[[Fields], Iterator[Fields]]
    case_type: Any
    """What the fields are the fields of."""


def inputs_for(info: EncoderInfo, settings: Settings) -> Inputs:
    if not settings.reader:
        return Inputs(generating.requests(info.accepts, info.scope), trimming.simpler, Case)
    cases = reader_inputs.cases(info.scope, takes_pictures=info.accepts != ["matrix"])
    return Inputs(cases, reader_trimming.simpler, ReaderCase)
