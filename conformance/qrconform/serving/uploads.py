"""The report on an uploaded file.

Each is made by a process of its own. So a long job never holds up the steps, it ends when
the page no longer waits for it, and nothing of the file stays in memory.
"""

import json
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress

from qrconform.errors import CannotJudgeError
from qrconform.system.process import Nursery, describe_exit

_SECONDS_BETWEEN_CHECKS = 0.2
_SECONDS_TO_END = 10
_JOB = "qrconform.serving.upload_job"
CANNOT_JUDGE = 2


def report_on(
    upload: bytes,
    fields: Mapping[str, str],
    nursery: Nursery,
    check_still_wanted: Callable[[], None],
) -> str:
    process, chunks = nursery.start([sys.executable, "-P", "-m", _JOB]), list[bytes]()
    try:
        process.send(json.dumps(fields).encode() + b"\n" + upload, then_close=True)
        while not chunks or chunks[-1]:
            check_still_wanted()
            with suppress(TimeoutError):
                chunks.append(process.receive(time.monotonic() + _SECONDS_BETWEEN_CHECKS))
        status = process.exit_status(time.monotonic() + _SECONDS_TO_END)
    finally:
        complaint = process.stop()
    answer = b"".join(chunks).decode()
    if status == CANNOT_JUDGE:
        raise CannotJudgeError(answer)
    if status:
        raise CannotJudgeError(f"there is no verdict: the job {describe_exit(status)}\n{complaint}")
    return answer
