"""Documents are opened and drawn in another process, the renderer.

A few hundred bytes of SVG or PDF can keep a library busy for hours, fill the memory or crash it.
The renderer has limits of time and memory, and a new one takes over when it dies. It serves many
documents, since starting it costs more than drawing most of them.
"""

import atexit
import hashlib
import os
import pickle
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Generic, TypeVar

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.renderer.messages import Reply, Request, receive, send
from qrconform.system.confinement import OUT_OF_TIME, STUCK
from qrconform.system.files import MEGABYTE
from qrconform.wording import printable, shorten

Held = TypeVar("Held")
Value = TypeVar("Value")

_SECONDS_TO_END = 5
_LAST_WORDS_BYTES = 20_000
_OUT_OF_MEMORY = re.compile(r"memory allocation|bad_alloc|MemoryError|allocate memory")
"""As Rust, C++, Python and the C library say it."""


class OverLimitError(UnreadableError):
    """The renderer did not survive the document, so its other pages are not worth trying."""


class Remote(Generic[Held]):
    """An object that lives in a renderer. Any renderer can make it again from its recipe."""

    def __init__(self, noun: str, seconds: float, make: Callable[..., Held], *parts: Any) -> None:
        self._noun, self._seconds = noun, seconds
        self._recipe = pickle.dumps((make, parts))
        self._digest = hashlib.blake2b(self._recipe).digest()

    def call(self, function: Callable[..., Value], *arguments: Any) -> Value:
        """`function(the object, *arguments)`. Raises UnreadableError."""
        renderer = _pool.take()
        recipe = None if renderer.holds == self._digest else self._recipe
        try:
            reply = renderer.ask(Request(recipe, function, arguments, self._seconds))
        except (EOFError, OSError):
            cause = self._cause_of_death(renderer.last_words(), _pool.end(renderer))
            raise OverLimitError(cause) from None
        except BaseException:
            _pool.end(renderer)
            raise
        renderer.holds = self._digest if reply.is_held else None
        _pool.give_back(renderer)
        _spent.seconds += reply.seconds
        if reply.refusal is not None:
            raise UnreadableError(reply.refusal)
        value: Value = reply.value
        return value

    def _cause_of_death(self, last_words: str, status: int | None) -> str:
        if status == OUT_OF_TIME or STUCK in last_words:
            return f"the {self._noun} takes longer than the limit of {self._seconds:g} s to draw"
        if _OUT_OF_MEMORY.search(last_words):
            limit = limits.RENDERER_BYTES // MEGABYTE
            return f"the {self._noun} needs more than the limit of {limit} MB of memory"
        last_line = "".join(last_words.strip().splitlines()[-1:])
        how = f"signal {-status}" if status and status < 0 else f"status {status}"
        detail = f" ({printable(shorten(last_line, 100))})" if last_line else ""
        return f"the {self._noun} cannot be drawn: the renderer stopped with {how}{detail}"


def seconds_spent() -> float:
    """The processor time of this thread, with that of the renderers while they worked for it."""
    return time.thread_time() + _spent.seconds


class _Spent(threading.local):
    seconds = 0.0


class _Renderer:
    def __init__(self) -> None:
        self.holds: bytes | None = None
        self._log = _new_log()
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__name__}.program", str(limits.RENDERER_BYTES)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            bufsize=0,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
        assert self.process.stdin
        assert self.process.stdout
        self._requests, self._replies = self.process.stdin, self.process.stdout

    def ask(self, request: Request) -> Reply:
        send(self._requests, request)
        reply: Reply = receive(self._replies)
        if self._log.tell():
            self._log.truncate(self._log.seek(0))
        return reply

    def last_words(self) -> str:
        """What it wrote to standard error since its last reply, once it has ended."""
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(_SECONDS_TO_END)
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - _LAST_WORDS_BYTES))
        return self._log.read().decode(errors="replace")

    def hang_up(self) -> None:
        self._requests.close()
        self._replies.close()
        self._log.close()


def _new_log() -> IO[bytes]:
    try:
        return tempfile.TemporaryFile(buffering=0)
    except OSError:  # A container may have nowhere to write.
        return Path(os.devnull).open("r+b", buffering=0)


class _Pool:
    """One renderer for each thread that is drawing at the moment."""

    def __init__(self) -> None:
        self._all: set[_Renderer] = set()
        self._idle: list[_Renderer] = []

    def take(self) -> _Renderer:
        with suppress(IndexError):
            while (renderer := self._idle.pop()).process.poll() is not None:
                self.end(renderer)
            return renderer
        try:
            renderer = _Renderer()
        except OSError as error:
            raise UnreadableError(f"the renderer did not start ({error})") from None
        self._all.add(renderer)
        if jobs := sys.modules.get("multiprocessing.util"):
            # A process that multiprocessing has forked leaves without calling `atexit`.
            jobs.Finalize(None, self.end_all, exitpriority=0)
        return renderer

    def give_back(self, renderer: _Renderer) -> None:
        self._idle.append(renderer)

    def end(self, renderer: _Renderer) -> int | None:
        """Gives its exit status. A process that is already dying keeps its own."""
        self._all.discard(renderer)
        renderer.process.kill()
        renderer.hang_up()
        with suppress(subprocess.TimeoutExpired):
            renderer.process.wait(_SECONDS_TO_END)
        return renderer.process.returncode

    def end_all(self) -> None:
        self._idle.clear()
        for renderer in list(self._all):
            self.end(renderer)

    def disown_all(self) -> None:
        """After a fork they are still the parent's, and must see their pipes close when it ends."""
        for renderer in self._all:
            renderer.hang_up()
            renderer.process.returncode = 0
        self._all, self._idle = set(), []


_spent = _Spent()
_pool = _Pool()
atexit.register(_pool.end_all)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_pool.disown_all)
