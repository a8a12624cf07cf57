"""A pytest plugin that makes each run of tools/mutation.py as short as it can be."""

import math
import os
import sys
import time
from pathlib import Path

import pytest
from hypothesis import Phase, settings
from mutmut.state import state

# By the clock, a busy machine would make a survivor look like an endless loop.
CPU_SECONDS_A_TEST = 10
KILLERS = Path("killers.txt")


def is_mutated() -> bool:
    return "__mutmut_" in os.environ.get("MUTANT_UNDER_TEST", "")


def pytest_configure(config: pytest.Config) -> None:
    """Select whole test functions: pytest escapes an id again each time that a process collects."""
    config.args = list(dict.fromkeys(test.partition("[")[0] for test in config.args))


def pytest_collection() -> None:
    """Any counterexample kills a mutant, so none needs shrinking."""
    settings.register_profile("mutation", settings.default, phases=[Phase.explicit, Phase.generate])
    settings.load_profile("mutation")


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """First the tests that killed the last few mutants, and then the rest from the quickest up."""
    killers = KILLERS.read_text("utf-8").splitlines() if KILLERS.exists() else []
    recent, seconds = set(killers[-20:]), state().duration_by_test
    items.sort(key=lambda item: (item.nodeid not in recent, seconds.get(item.nodeid, 0)))


def pytest_runtest_setup() -> None:
    if is_mutated() and sys.platform != "win32":
        import resource

        limit = math.ceil(time.process_time()) + CPU_SECONDS_A_TEST
        resource.setrlimit(resource.RLIMIT_CPU, (limit, resource.getrlimit(resource.RLIMIT_CPU)[1]))


def pytest_runtest_logreport(report: pytest.TestReport) -> None:
    if report.failed and is_mutated():
        with KILLERS.open("a", encoding="utf-8") as file:
            print(report.nodeid, file=file)
