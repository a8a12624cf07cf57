"""The errors that an impossible request raises."""


class EncodeError(ValueError):
    """No symbol satisfies the request. The message says what would."""


class DataTooLongError(EncodeError):
    """The data needs more bits than the allowed versions hold."""
