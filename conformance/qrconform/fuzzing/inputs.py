"""All that differs between fuzzing an encoder and fuzzing a reader."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from hypothesis.strategies import SearchStrategy

from qrconform.errors import CannotJudgeError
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
    scope = info.scope
    if not any(map(scope.usable_versions, scope.symbologies)):
        raise CannotJudgeError(f"the scope holds no symbol: {scope.describe()}")
    if not settings.reader:
        return Inputs(generating.requests(info.accepts, scope), trimming.simpler, Case)
    cases = reader_inputs.cases(scope, {*info.accepts, *settings.require})
    return Inputs(cases, reader_trimming.simpler, ReaderCase)
