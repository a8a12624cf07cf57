from pathlib import Path

import pytest

from qrconform.config import has_stored_settings, settings_from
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
def test_qrconform_toml_wins_over_pyproject_and_says_so(heading, folder, capsys):
    folder("pyproject.toml", '[tool.qrconform]\nsuite = "full"\nstrict = true')
    folder("qrconform.toml", f'\ufeff{heading}suite = "quick"\r\n'.encode())
    settings = settings_from({}, Path())
    assert (settings.suite, settings.strict) == ("quick", True)
    assert "qrconform.toml overrides suite in pyproject.toml" in capsys.readouterr().err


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
        ("require = 'eci, kanji'", "option `require`: 'kanji' is not one of eci, fnc1"),
        ("max_version = 3\nmax-version = 4", "`max-version` is set twice"),
        ("strict = true\n[qrconform]\nstrict = false", "`strict` is set twice"),
        ("stric = true\n[qrconform]\nsuite = 'quick'", "did you mean strict"),
        ("[run]\nstrict = true\n[qrconform]\nsuite = 'quick'", r"\[run\] is not read"),
        ("[qrconfrom]\nstric = true", r"\[qrconfrom\] is not read"),
        ("[tool.qrconfrom]\nstrict = true", r"\[tool.qrconfrom\] is not read"),
        ("[qrconform.run]\nstrict = true", 'no option "run"'),
        ("reader = 'zbar'\nencoder = 'segno'", "both name a program"),
        ("no-config = true", 'no option "no-config"'),
        pytest.param("a = " + "[" * 50_000, "not TOML", id="deep"),
    ],
)
def test_a_mistake_names_the_file_and_the_option(content, said, folder):
    folder("qrconform.toml", content)
    with pytest.raises(CannotJudgeError, match=f"^qrconform.toml: .*{said}"):
        settings_from({}, Path())


@pytest.mark.parametrize("heading", ["[qrconform]", "[tool.qrconform]"])
def test_options_above_our_table_count_too(heading, folder):
    folder("qrconform.toml", f"strict = true\n{heading}\nsuite = 'quick'\n[tool.other]\njobs = 9")
    settings = settings_from({}, Path())
    assert (settings.strict, settings.suite, settings.jobs) == (True, "quick", None)


@pytest.mark.parametrize(
    "heading",
    [
        "",
        "[tool]",
        "[qrconform]",
        "[tools.qrconform]",
        "[tool.qrconfrom]",
        "[tool.QRConform]",
        "[tool.qr-conform]",
        "[tool.qrconform-reader]",
        '["tool.qrconform"]',
        "[[tool.qrconform]]",
        "[tool.qrconform.run]",
        "[tool.poetry.qrconform]",
        "[project.tool.qrconform]",
    ],
)
def test_options_in_a_wrong_place_of_pyproject_are_refused(heading, folder):
    folder("pyproject.toml", f"{heading}\nstrict = true")
    with pytest.raises(CannotJudgeError, match=r"^pyproject.toml: .*\[tool.qrconform\]"):
        settings_from({}, Path())


def test_other_tools_may_mention_us(folder):
    folder(
        "pyproject.toml",
        """
        project.optional-dependencies.qrconform = ["qrconform"]
        dependency-groups.qrconform = ["qrconform"]
        [tool]
        mypy.strict = true
        qrcode.levels = "L"
        uv.sources.qrconform = {path = "../qrconform"}
        poetry.dependencies.qrconform = {version = "*", python = ">=3.11"}
        hatch.envs.qrconform.python = "3.12"
        tox.env.qrconform = {commands = [["qrconform", "run"]], suite = "x"}
        """,
    )
    assert not has_stored_settings(Path())


def test_a_file_under_another_name_is_not_passed_over(folder):
    folder(".qrconform.toml", "strict = true")
    with pytest.raises(CannotJudgeError, match=r"name it qrconform\.toml"):
        settings_from({}, Path())


@pytest.mark.parametrize("content", ["suite = 'quick'", "not [ toml"])
def test_no_config_leaves_the_files_unread(content, folder):
    folder("qrconform.toml", content)
    assert has_stored_settings(Path())
    assert settings_from({"no_config": True}, Path()).suite == "standard"


def test_a_reader_can_be_named_in_one_word(folder):
    folder("qrconform.toml", 'reader = "zxing-cpp"\nrequire = "ECI, fnc1"')
    stored = settings_from({}, Path())
    assert (stored.reader, stored.encoder, stored.require) == (True, "zxing-cpp", ("eci", "fnc1"))
    assert stored == settings_from({"reader": "zxing-cpp", "require": ["eci", "fnc1"]})


OF_ONE_PROGRAM = "baseline = 'b.yaml'\nvectors = 'v.yaml'\nlevels = 'L'\nstrict = true\n"


@pytest.mark.parametrize(
    ("stored", "given", "is_reader"),
    [
        ("encoder = 'segno'", {"reader": True, "encoder": "zbar"}, True),
        ("command = 'x'", {"reader": True}, True),
        ("reader = 'zbar'", {"encoder": "segno"}, False),
        ("reader = true", {"reader": False, "encoder": "segno"}, False),
    ],
)
def test_encoders_and_readers_do_not_share_settings(stored, given, is_reader, folder, capsys):
    folder("qrconform.toml", OF_ONE_PROGRAM + stored)
    settings = settings_from(given, Path())
    assert settings == settings_from(given | {"reader": is_reader, "strict": True})
    assert "goes without its baseline, vectors" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("stored", "given", "is_reader"),
    [
        ("encoder = 'segno'", {"encoder": "mine"}, False),
        ("reader = 'zbar'", {"reader": True, "encoder": "mine"}, True),
        ("reader = true", {"encoder": "mine"}, True),
        ("", {"reader": True, "encoder": "mine"}, True),
    ],
)
def test_another_program_of_the_same_kind_keeps_them(stored, given, is_reader, folder, capsys):
    folder("qrconform.toml", OF_ONE_PROGRAM + stored)
    settings = settings_from(given, Path())
    assert (settings.encoder, settings.reader, settings.baseline) == ("mine", is_reader, "b.yaml")
    assert capsys.readouterr().err == ""
