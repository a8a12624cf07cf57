"""Command lines as this system's users type them. None is ever run through a shell."""

import os
import shlex
from collections.abc import Iterable

from qrconform.errors import CannotJudgeError

_SHELL_OPERATORS = {"|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1"}


def split_command(line: str, option: str) -> list[str]:
    try:
        words = shlex.split(line.replace("\\", "\\\\") if os.name == "nt" else line)
    except ValueError as error:
        raise CannotJudgeError(f"{option}: {str(error).lower()}") from None
    if not words or "\0" in line:
        raise CannotJudgeError(f"{option} needs a program to run")
    if operators := [word for word in words if word in _SHELL_OPERATORS]:
        raise CannotJudgeError(
            f"{option} is not run through a shell, so `{operators[0]}` has no effect\n"
            "hint: put the pipeline in a script, and name the script"
        )
    return words


def join_command(words: Iterable[str]) -> str:
    """A line for the user to paste."""
    return shlex.join(words)
