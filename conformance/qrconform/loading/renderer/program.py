"""The renderer's own side. Its argument is its limit of memory, in bytes."""

import os
import pickle
import signal
import sys
import time
import warnings
from contextlib import suppress
from typing import Any

from qrconform.errors import UnreadableError
from qrconform.loading.renderer.messages import Reply, Request, receive, send
from qrconform.system.confinement import Confinement
from qrconform.system.files import MEGABYTE
from qrconform.wording import printable, shorten


class _Server:
    def __init__(self, memory: int) -> None:
        self._memory = memory
        self._held: Any = None

    def answer(self, request: Request) -> Reply:
        start, value, refusal = time.process_time(), None, None
        try:
            if request.recipe is not None:
                self._held = None
                make, parts = pickle.loads(request.recipe)
                self._held = make(*parts)
            value = request.function(self._held, *request.arguments)
        except UnreadableError as error:
            refusal = str(error)
        except MemoryError:
            refusal = f"it needs more than the limit of {self._memory // MEGABYTE} MB of memory"
        except RecursionError:
            refusal = "it is nested too deeply"
        except Exception as error:  # The libraries raise many kinds of error on damaged files.
            detail = printable(shorten(f"{type(error).__name__}: {error}", 100))
            refusal = f"it cannot be drawn ({detail})"
        return Reply(value, refusal, self._held is not None, time.process_time() - start)


def _serve(memory: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends us.
    warnings.simplefilter("ignore")
    requests = os.fdopen(os.dup(0), "rb", buffering=0)
    replies = os.fdopen(os.dup(1), "wb", buffering=0)
    # Whatever a library prints must not get among the replies.
    os.dup2(2, 1)
    server, confinement = _Server(memory), Confinement(memory)
    with suppress(EOFError, OSError):
        while True:
            request = receive(requests)
            with confinement.at_work(request.seconds, replies.fileno()):
                reply = server.answer(request)
            send(replies, reply)


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
