"""The limits of the process that draws documents."""

import os
import subprocess
import sys
import time

import pytest

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.renderer import OverLimitError, Remote


def test_waiting_for_the_processor_does_not_count():
    assert Remote("nap", 0.2, float, 0.5).call(time.sleep) is None


def test_working_does():
    with pytest.raises(OverLimitError, match=r"the sum takes longer than the limit of 0\.2 s"):
        Remote("sum", 0.2, range, 10**12).call(sum)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems set the limit in other ways")
def test_memory_is_limited():
    with pytest.raises(UnreadableError, match="limit of 1000 MB of memory"):
        Remote("array", 5, int, 2 * limits.RENDERER_BYTES).call(bytearray)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems set the limit in other ways")
def test_the_limit_is_on_top_of_what_the_interpreter_has_reserved():
    program = (
        "import mmap; from qrconform.system.confinement import Confinement\n"
        "reserved = mmap.mmap(-1, 2**30, mmap.MAP_PRIVATE, 0); Confinement(10**8)\n"
        "bytes(10**7); print('room'); bytes(2 * 10**8)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.stdout, done.stderr.split()[-1]) == ("room\n", "MemoryError")


@pytest.mark.parametrize(
    ("last_words", "said"),
    [
        ("memory allocation of 8 bytes failed", "needs more than the limit of 1000 MB of memory"),
        ("index out of bounds", r"stopped with status 3 \(index out of bounds\)$"),
    ],
)
def test_memory_is_blamed_only_when_it_is_the_cause(last_words, said):
    program = f"import os; os.write(2, b'{last_words}'); os._exit(3)"
    with pytest.raises(OverLimitError, match=said):
        Remote("SVG", 5, str, program).call(exec)


def test_a_new_renderer_takes_over_after_a_crash():
    number = Remote("number", 5, int, 1)
    with pytest.raises(OverLimitError, match=r"the renderer stopped with status 1$"):
        number.call(os._exit)
    assert number.call(str) == "1"
