"""The errors that reach a user as one message, with no traceback."""


class CannotJudgeError(Exception):
    """No verdict is possible: wrong usage, a bad or missing file, a wiring mistake. Exit 2."""


class UnreadableError(Exception):
    """No matrix can be taken from this input with confidence. The message gives the reason."""
