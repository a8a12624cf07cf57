"""Command lines as this system's users type them. None is ever run through a shell."""

import glob
import os
import re
import shlex
import shutil
import sys
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import PureWindowsPath

from qrconform.errors import CannotJudgeError

_IS_WINDOWS = sys.platform == "win32"
_SHELL_OPERATORS = {"|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1"}
_BATCH_EXTENSIONS = (".cmd", ".bat")
_PROGRAM_EXTENSIONS = (".exe", ".com", *_BATCH_EXTENSIONS)

_WHOLE_WORD_IN_APOSTROPHES = re.compile(r"'([^']*)'(?!\S)")
_WINDOWS_PIECE = re.compile(r'(?P<backslashes>\\*)(?P<quote>")|.', re.DOTALL)
_PLAIN_ON_WINDOWS = re.compile(r"[\w+=:./\\-]+")


def split_command(line: str, option: str) -> list[str]:
    try:
        words = _split_as_windows(line) if _IS_WINDOWS else shlex.split(line)
    except ValueError as error:
        raise CannotJudgeError(f"{option}: {str(error).lower()}") from None
    if not words or "\0" in line:
        raise CannotJudgeError(f"{option} needs a program to run")
    if operators := [word for word in words if word in _SHELL_OPERATORS]:
        raise CannotJudgeError(
            f"{option} is not run through a shell, so `{operators[0]}` has no effect\n"
            "hint: put the pipeline in a script, and name the script"
        )
    if _IS_WINDOWS:
        _keep_text_from_cmd(words, option)
    return words


def _split_as_windows(line: str) -> list[str]:
    """Double quotes group, and a backslash is itself unless a double quote follows.

    So is an apostrophe, as in C:\\Users\\O'Neill, unless a pair encloses a whole word: then one
    configuration file can serve every system.
    """
    words = []
    while line := line.lstrip():
        if match := _WHOLE_WORD_IN_APOSTROPHES.match(line):
            word, line = match[1], line[match.end() :]
        else:
            word, line = _first_windows_word(line)
        words.append(word)
    return words


def _first_windows_word(line: str) -> tuple[str, str]:
    word, at, is_quoted = "", 0, False
    while (piece := _WINDOWS_PIECE.match(line, at)) and (is_quoted or not piece[0].isspace()):
        at = piece.end()
        if not piece["quote"]:
            word += piece[0]
            continue
        pairs, is_escaped = divmod(len(piece["backslashes"]), 2)
        word += "\\" * pairs
        if is_escaped:
            word += '"'
        elif is_quoted and line.startswith('"', at):
            word, at = word + '"', at + 1
        else:
            is_quoted = not is_quoted
    if is_quoted:
        raise ValueError("no closing quotation")
    return word, line[at:]


def _keep_text_from_cmd(words: Sequence[str], option: str) -> None:
    """cmd.exe would obey the &, | and % in a text, and no quoting holds for every text."""
    # Windows ignores dots and spaces at the end of a name.
    name = PureWindowsPath(find_program(words[0])).name.lower().rstrip(". ")
    goes_through_cmd = name in ("cmd", "cmd.exe") or name.endswith(_BATCH_EXTENSIONS)
    if goes_through_cmd and any("{text}" in word for word in words):
        raise CannotJudgeError(
            f"{option}: {name} would hand {{text}} to cmd.exe, which takes parts of a text for "
            "commands\nhint: use {input} or standard input, or name the program behind it, "
            "as in `node cli.js {text}`"
        )


@cache
def find_program(name: str) -> str:
    """The file that a prompt on Windows would run. By itself, Windows looks only for an .exe."""
    has_extension = name.lower().endswith(_PROGRAM_EXTENSIONS)
    names = [name] if has_extension else [name + extension for extension in _PROGRAM_EXTENSIONS]
    found = next(filter(None, map(shutil.which, names)), None)
    # With backslashes, because cmd.exe takes a slash for the start of an option.
    return name if found is None else str(PureWindowsPath(found))


def with_globs_expanded(file_names: Iterable[str]) -> list[str]:
    """For where no shell has done it: on Windows, and in the action for GitHub."""
    expanded = []
    for name in file_names:
        is_glob = ("*" in name or "?" in name) and not os.path.lexists(name)
        pattern = name.replace("[", "[[]")
        found = glob.glob(pattern, recursive=True) if is_glob else []  # noqa: PTH207
        expanded += sorted(found) or [name]
    return expanded


def join_command(words: Iterable[str]) -> str:
    """A line for the user to paste."""
    if _IS_WINDOWS:
        return " ".join(map(_quoted_for_windows, words))
    # An empty quotation parts what a CI runner would obey, and leaves the word as it is.
    return re.sub(r"(##\w*)\[", r"\1''[", shlex.join(words))


def _quoted_for_windows(word: str) -> str:
    """A double quote is written twice, which both cmd.exe and PowerShell understand."""
    if _PLAIN_ON_WINDOWS.fullmatch(word):
        return word
    with_backslashes_doubled = re.sub(r'(\\+)(?="|\Z)', r"\1\1", word)
    return '"' + with_backslashes_doubled.replace('"', '""') + '"'
