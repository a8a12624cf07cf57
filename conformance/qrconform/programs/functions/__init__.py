"""A Python function as the program under test.

This package runs in the function's environment, under another name. So it imports only itself and
the standard library, and keeps to what Python 3.8 has.
"""

from __future__ import annotations

from .calling import Function, WiringError
from .encoding import EncoderFunction
from .reading import ReaderFunction

__all__ = ["FUNCTION_OF_OP", "WiringError"]

FUNCTION_OF_OP: dict[str, type[Function]] = {"encode": EncoderFunction, "read": ReaderFunction}
