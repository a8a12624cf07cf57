"""The limits of the process that draws documents."""

import os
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


def test_a_new_renderer_takes_over_after_a_crash():
    number = Remote("number", 5, int, 7)
    with pytest.raises(OverLimitError, match="the renderer stopped"):
        number.call(os._exit)
    assert number.call(str) == "7"
