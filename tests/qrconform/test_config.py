from pathlib import Path

import pytest

from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError


def test_flags_override_the_file(folder):
    folder(
        "pyproject.toml",
        '[tool.qrconform]\ncommand = "x"\nmax_version = 9\n'
        'levels = "m, l"\nstrict = true\nselect = "a/*"',
    )
    stored = settings_from({}, Path())
    assert (stored.command, stored.max_version, stored.levels, stored.select) == (
        "x",
        9,
        ("L", "M"),
        ("a/*",),
    )
    assert (
        stored.command_line()
        == "qrconform run --command x --levels L,M --max-version 9 --select 'a/*' --strict"
    )
    given = settings_from({"encoder": "segno", "strict": False, "levels": ()}, Path())
    assert (given.encoder, given.command, given.strict, given.levels) == (
        "segno",
        None,
        False,
        ("L", "M"),
    )


@pytest.mark.parametrize("heading", ["", "[tool.qrconform]\n", "[qrconform]\n"])
def test_qrconform_toml_wins_over_pyproject(heading, folder):
    folder("pyproject.toml", '[tool.qrconform]\nsuite = "full"')
    folder("qrconform.toml", f'\ufeff{heading}suite = "quick"\r\n'.encode())
    assert settings_from({}, Path()).suite == "quick"


def test_a_pyproject_that_says_nothing_of_us_is_not_our_affair(folder):
    folder("pyproject.toml", "not [ toml")
    assert settings_from({}, Path()).suite == "standard"


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("suit = 'quick'", "did you mean suite"),
        ("suite = 'fast'", "option `suite`: 'fast' is not one of quick, standard, full"),
        ("levels = ['L', 'X']", "option `levels`: 'X' is not one of L, M, Q, H"),
        ("max-version = 41", "option `max-version`"),
        ("timeout = nan", "option `timeout`"),
        ("shard = '3/2'", "`shard` must be I/N"),
        ("suite = quick", "not TOML"),
        pytest.param("a = " + "[" * 50_000, "not TOML", id="deep"),
    ],
)
def test_a_mistake_names_the_file_and_the_option(content, said, folder):
    folder("qrconform.toml", content)
    with pytest.raises(CannotJudgeError, match=f"^qrconform.toml: .*{said}"):
        settings_from({}, Path())
