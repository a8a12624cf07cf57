"""Exit statuses, pipes, and the processes that a run leaves."""

import os
import sys
import time

import pytest

from qrconform.errors import CannotJudgeError
from qrconform.system import pipes
from qrconform.system.process import Nursery, describe_exit, is_death
from runs import result_of

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's programs and /proc")


@pytest.fixture
def nursery():
    nursery = Nursery()
    yield nursery
    nursery.close()


def soon():
    return time.monotonic() + 60


@pytest.mark.parametrize(
    ("status", "said"),
    [
        (-11, "was killed by SIGSEGV"),
        (134, "exited with status 134, which reports a SIGABRT"),
        (137, "exited with status 137, which reports a SIGKILL"),
        (139, "exited with status 139, which reports a SIGSEGV"),
        (0xC0000005, "died of the Windows exception 0xC0000005 (access violation)"),
        (0xC0000096, "died of the Windows exception 0xC0000096"),
        (0xE06D7363, "died of the Windows exception 0xE06D7363 (unhandled in C++)"),
    ],
)
def test_a_death(status, said):
    assert (is_death(status), describe_exit(status)) == (True, said)


@pytest.mark.parametrize("status", [0, 1, 2, 65, 101, 128, 200, 255, 0x80070057, 0xFFFFFFFF])
def test_a_status_that_a_program_chose(status):
    assert (is_death(status), describe_exit(status)) == (False, f"exited with status {status}")


@pytest.mark.parametrize("can_poll", [True, False])
def test_much_data_goes_both_ways(can_poll, nursery, monkeypatch):
    monkeypatch.setattr(pipes, "_CAN_POLL", can_poll)
    process, data = nursery.start(["cat"]), bytes(range(256)) * 20_000
    with pytest.raises(TimeoutError):
        process.receive(time.monotonic() + 0.01)
    process.send(data, then_close=True)
    assert b"".join(iter(lambda: process.receive(soon()), b"")) == data
    assert (process.receive(soon()), process.exit_status(soon())) == (b"", 0)


def test_over_a_thousand_open_files(nursery):
    import resource

    limits = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(limits[0], 2000), limits[1]))
    held = [os.open(os.devnull, os.O_RDONLY) for _ in range(1100)]
    try:
        assert nursery.start(["echo", "hello"]).receive(soon()) == b"hello\n"
    finally:
        for descriptor in held:
            os.close(descriptor)
        resource.setrlimit(resource.RLIMIT_NOFILE, limits)


def test_only_the_runs_nursery_sweeps_up_after_other_jobs(nursery):
    killed_job, finished_job = Nursery(nursery.token), Nursery(nursery.token)
    left, its_own = killed_job.start(["cat"]), finished_job.start(["cat"])
    finished_job.close()
    left.send(b"still here")
    assert (its_own.exit_status(soon()), left.receive(soon())) == (-9, b"still here")
    nursery.close()
    assert left.exit_status(soon()) == -9
    killed_job.close()


@pytest.mark.parametrize(
    ("name", "ending", "said"),
    [
        ("zint", "exit 139", "zint died with status 139"),
        ("zint", "kill -PIPE $$", "zint died with status -13"),
        ("zint", "echo too long >&2; exit 5", "it refused: ValueError: too long"),
        ("qrencode", "exit 134", "qrencode died with status 134"),
        ("qrencode", "echo too long >&2; exit 1", "it refused: ValueError: too long"),
    ],
)
def test_a_built_in_tells_a_death_from_a_refusal(name, ending, said, folder, tmp_path, monkeypatch):
    folder(name, f'#!/bin/sh\n[ "$1" = --version ] && echo its version 1 && exit\n{ending}\n')
    (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    with pytest.raises(CannotJudgeError, match=said) as caught:
        result_of(name, "text/one-digit", suite="quick")
    assert ("it refused" in str(caught.value)) == ("it refused" in said)
