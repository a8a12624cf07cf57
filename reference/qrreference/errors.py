"""The errors that an impossible request and an illegal matrix raise."""

from typing import Literal, TypeAlias

Step: TypeAlias = Literal[
    "matrix",
    "patterns",
    "version",
    "format",
    "remainder",
    "blocks",
    "segments",
    "padding",
    "encode",
]
"""The steps of decoding, in their order."""


class EncodeError(ValueError):
    """No symbol satisfies the request. The message says what would."""


class DataTooLongError(EncodeError):
    """The data needs more bits than the allowed versions hold."""


class DecodeError(ValueError):
    """The matrix is no legal symbol or, for a reader, is past repair."""

    def __init__(self, step: Step, reason: str) -> None:
        super().__init__(step, reason)
        self.step = step
        self.reason = reason

    def __str__(self) -> str:
        return f"decoding stopped at the {self.step} step: {self.reason}"
