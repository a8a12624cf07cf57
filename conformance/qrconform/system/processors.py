"""How many processors this process may keep busy."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

MOST_AUTOMATIC_JOBS = 16

_OWN_GROUPS = Path("/proc/self/cgroup")
_GROUPS = Path("/sys/fs/cgroup")


def cores() -> int:
    """A container sees all the machine's processors, and may have a quota for only one."""
    visible = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(visible or 1, MOST_AUTOMATIC_JOBS, *map(math.ceil, _quotas()))


def _quotas() -> Iterator[float]:
    """In processors, for each of Linux's control groups that we are in, of version 2 or 1."""
    for folder in _group_folders():
        for names in ("cpu.max",), ("cpu.cfs_quota_us", "cpu.cfs_period_us"):
            # No quota is written as "max" in version 2, and as -1 in version 1.
            with suppress(OSError, ValueError):
                figures = " ".join((folder / name).read_text("ascii") for name in names)
                quota, period = map(int, figures.split())
                if quota > 0 and period > 0:
                    yield quota / period


def _group_folders() -> Iterator[Path]:
    with suppress(OSError, ValueError):
        for line in _OWN_GROUPS.read_text("utf-8").splitlines():
            _, controllers, name = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                group = Path(name.lstrip("/"))
                yield from (_GROUPS / controllers / each for each in (group, *group.parents))
