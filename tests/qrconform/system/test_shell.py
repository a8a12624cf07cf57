"""Windows' command lines, which are plain text and so can be tried on any system."""

import shlex
from subprocess import list2cmdline

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qrconform.errors import CannotJudgeError
from qrconform.system import shell


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(shell, "_IS_WINDOWS", True)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (
            r"C:\Users\O'Neill\qr.exe \\host\d'x\ -v",
            [r"C:\Users\O'Neill\qr.exe", "\\\\host\\d'x\\", "-v"],
        ),
        (r'"C:\Program Files\qr.exe" --in="a b"', [r"C:\Program Files\qr.exe", "--in=a b"]),
        (r'''py -c "print(\"it's\")" ""''', ["py", "-c", 'print("it\'s")', ""]),
        ("node 'my adapter.js' '{text}'", ["node", "my adapter.js", "{text}"]),
    ],
)
def test_a_line_is_split_as_windows_users_write_it(line, words, windows):
    assert shell.split_command(line, "--command") == words


@settings(max_examples=60)
@given(words=st.lists(st.text('a \\"é,', max_size=5), min_size=1, max_size=3))
def test_splitting_undoes_our_quoting_and_the_standard_librarys(words, windows):
    assert shell.split_command(shell.join_command(words), "") == words
    assert shell.split_command(list2cmdline(words), "") == words


def test_a_command_to_paste_has_the_quotes_of_windows(windows):
    line = shell.join_command(["qrconform", "--select", "a/*", "--command", r'C:\q.exe "a&b"'])
    assert line == r'qrconform --select "a/*" --command "C:\q.exe ""a&b"""'


@pytest.mark.parametrize("program", ["qr.cmd", r"bin\QR.BAT", '"qr.cmd. "', "cmd /c qr"])
def test_no_text_goes_through_cmd(program, windows):
    assert shell.split_command(f"{program} {{input}}", "--command")[-1] == "{input}"
    with pytest.raises(CannotJudgeError, match=r"cmd\.exe.*\nhint: use \{input\}"):
        shell.split_command(f"{program} --text={{text}}", "--command")


def test_an_open_quotation_is_refused(windows):
    with pytest.raises(CannotJudgeError, match="--adapter: no closing quotation"):
        shell.split_command('node "a.js', "--adapter")


def test_a_command_to_paste_holds_nothing_for_a_ci_runner():
    line = shell.join_command(["--select", "##[error]x"])
    assert "##[" not in line
    assert shlex.split(line) == ["--select", "##[error]x"]
