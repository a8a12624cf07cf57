import multiprocessing
import os
import subprocess
import sys
import time
from itertools import count, islice
from pathlib import Path

import pytest

from qrconform.errors import CannotJudgeError
from qrconform.system.parallel import in_order


@pytest.mark.parametrize("jobs", [1, 3])
def test_results_keep_their_order(jobs):
    assert list(in_order(hex, range(3000), jobs)) == list(map(hex, range(3000)))


def test_closing_it_ends_jobs_that_are_busy():
    results = in_order(time.sleep, (0 if n == 0 else 600 for n in count()), 2)
    assert list(islice(results, 1)) == [None]
    results.close()
    assert multiprocessing.active_children() == []


def test_an_error_in_a_job_is_raised_and_a_death_is_no_result():
    with pytest.raises(ValueError, match="invalid literal"):
        list(in_order(int, ["1", "x"], 2))
    with pytest.raises(CannotJudgeError, match="one of the jobs died"):
        list(in_order(os._exit, [3, 3], 2))


def test_a_script_with_threads_and_no_main_guard_runs_once(folder):
    script = """
        import threading, time
        from qrconform.system.parallel import in_order
        threading.Thread(target=time.sleep, args=(60,), daemon=True).start()
        print(list(in_order(abs, [-1, -2], 2)))
    """
    assert subprocess.check_output([sys.executable, folder("s.py", script)]).strip() == b"[1, 2]"


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_jobs_end_when_their_parent_is_killed(folder):
    script = """
        import multiprocessing, time
        from qrconform.system.parallel import in_order
        for _ in in_order(time.sleep, [0, 600, 600], 2):
            print(*(job.pid for job in multiprocessing.active_children()), flush=True)
    """
    with subprocess.Popen([sys.executable, folder("s.py", script)], stdout=subprocess.PIPE) as run:
        jobs = [Path("/proc", pid.decode(), "cmdline") for pid in run.stdout.readline().split()]
        assert len(jobs) == 2 and all(job.read_bytes() for job in jobs)
        run.kill()
        # The jobs hold the pipe open for as long as they live.
        assert run.communicate(timeout=60)[0] == b""
