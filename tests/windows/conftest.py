import pytest

import windows

LONGEST_COMMAND = 120


@pytest.fixture(scope="session")
def wine():
    with windows.wine():
        yield


@pytest.fixture
def python(wine, folder):
    """Runs the Windows Python in an empty folder."""

    def run(*arguments):
        return windows.finish(windows.start(*arguments), LONGEST_COMMAND)

    return run


@pytest.fixture
def qrconform(python):
    def run(*arguments):
        done = python("-m", "qrconform", *arguments)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run
