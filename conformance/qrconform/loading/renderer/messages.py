"""What passes between us and the renderer: pickles, each after its length."""

import pickle
from collections.abc import Callable
from typing import IO, Any, NamedTuple

_LENGTH_BYTES = 8


class Request(NamedTuple):
    recipe: bytes | None
    """How to make the object to work on, or None to keep the last one."""
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    seconds: float


class Reply(NamedTuple):
    value: Any
    refusal: str | None
    is_held: bool
    """Whether the object could be made."""
    seconds: float


def send(pipe: IO[bytes], message: Request | Reply) -> None:
    """The pipe must have no buffer, which a forked process would write a second time."""
    content = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    left = memoryview(len(content).to_bytes(_LENGTH_BYTES) + content)
    while left:
        left = left[pipe.write(left) :]


def receive(pipe: IO[bytes]) -> Any:
    """Raises EOFError if the other side is gone."""
    return pickle.loads(_exactly(pipe, int.from_bytes(_exactly(pipe, _LENGTH_BYTES))))


def _exactly(pipe: Any, length: int) -> bytearray:
    content = bytearray(length)
    left = memoryview(content)
    while left:
        if not (received := pipe.readinto(left)):
            raise EOFError
        left = left[received:]
    return content
