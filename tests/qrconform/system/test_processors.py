import os
from pathlib import Path

import pytest

from qrconform.system import processors


@pytest.mark.parametrize(
    ("own", "files", "expected"),
    [
        ("0::/", {"cpu.max": "100000 100000\n"}, 1),
        ("0::/", {"cpu.max": "20000 100000\n"}, 1),
        ("0::/", {"cpu.max": "250000 100000\n"}, 3),
        ("0::/", {"cpu.max": "max 100000\n"}, 16),
        ("0::/pod/job", {"pod/cpu.max": "200000 100000", "pod/job/cpu.max": "max 100000"}, 2),
        ("0::/pod/job", {"other/cpu.max": "100000 100000"}, 16),
        ("3:cpu,cpuacct:/docker/1", {"cpu,cpuacct/cpu.cfs_quota_us": "400000\n"}, 4),
        ("3:cpu,cpuacct:/", {"cpu,cpuacct/cpu.cfs_quota_us": "-1\n"}, 16),
        ("nonsense", {"cpu.max": ""}, 16),
    ],
)
def test_the_jobs_follow_a_containers_quota(own, files, expected, folder, monkeypatch):
    for name, content in (files | {"cpu,cpuacct/cpu.cfs_period_us": "100000\n"}).items():
        folder(f"groups/{name}", content)
    monkeypatch.setattr(processors, "_OWN_GROUPS", Path(folder("own", own)))
    monkeypatch.setattr(processors, "_GROUPS", Path("groups"))
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: range(64), raising=False)
    assert processors.cores() == expected
