from importlib import import_module
from typing import Any

from qrconform.model.inspection import Inspection

__all__ = ["Inspection", "inspect"]


def inspect(*arguments: Any) -> Any:
    return import_module("qrconform.judging.inspection").inspect(*arguments)
