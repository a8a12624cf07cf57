"""Removing the last run's reports first of all, so that no ending can leave them to be believed."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

import click

from qrconform.system.files import remove, same_file
from qrconform.system.shell import with_globs_expanded

_ENOUGH_TO_TELL = 1 << 14
_COUNTS = rb"[A-Z]+: \d+ passed, \d+ failed"
_HOW_REPORTS_START = (
    rb'\{\s*"schema": ?\d+,\s*"verdict":',
    rb'<\?xml[^>]*>\s*<testsuites[^>]*>\s*<testsuite name="qrconform ',
    rb"## qrconform.*\s+\*\*" + _COUNTS,
    rb"A  .*: (pass|fail|unreadable): ",  # `diff`
    rb"(## Verdicts\s+\| )?\w+[ |]+Verdict[ |]+Passed[ |]+Failed",  # `compare`
)
_HOW_REPORTS_END = (
    rb"(?m:^)" + _COUNTS + rb".*\s*\Z",
    rb"<footer>Made by qrconform [^<]*</footer>\s*</body>\s*</html>\s*\Z",
)

# It reads nothing but -o and --help, and so works on a line that the real command will refuse.
_SKIMMER = click.Command(
    None,
    params=[
        click.Option(["-o", "--output"], multiple=True),
        click.Option(["-h", "--help"], is_flag=True),
    ],
    add_help_option=False,
)


def remove_old_reports(arguments: Sequence[str]) -> None:
    """A file stays if it is no report of ours, or if another argument names it too."""
    skimmed = _SKIMMER.make_context(
        None, list(arguments), resilient_parsing=True, ignore_unknown_options=True
    )
    if skimmed.params["help"]:
        return
    others = with_globs_expanded(skimmed.args)
    inputs = [Path(name) for word in others for name in (word, word.partition("=")[2]) if name]
    for path in map(Path, skimmed.params["output"] or ()):
        if _is_report(path) and not any(same_file(path, each) for each in inputs):
            remove(path)


def _is_report(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            head = file.read(_ENOUGH_TO_TELL)
            file.seek(max(file.seek(0, os.SEEK_END) - _ENOUGH_TO_TELL, 0))
            tail = file.read()
    except OSError:
        return False
    return any(re.match(start, head) for start in _HOW_REPORTS_START) or any(
        re.search(end, tail) for end in _HOW_REPORTS_END
    )
