"""Run the standard suite on every program, confirm each error, and write docs/scoreboard.md.

Arguments such as `readers/zbar` or `encoders/*` say which programs to run again. The others keep
their entries from the last time, which are in build/scoreboard.
"""

import os
import re
import sys
from collections.abc import Sequence
from fnmatch import fnmatchcase

import msgspec

from qrconform.errors import CannotJudgeError
from qrconform.reports.compare import as_markdown
from qrconform.reports.markdown import code, escape
from qrconform.reports.phrases import encoder_name
from qrconform.system.files import write_whole
from regenerate import with_generated_tail
from scoreboard.encoders import ENCODERS
from scoreboard.entries import Entry, entry_of
from scoreboard.programs import ROOT, Program
from scoreboard.readers import READERS

KINDS = {"encoder": ENCODERS, "reader": READERS}


def entry(name: str, program: Program, patterns: Sequence[str]) -> Entry:
    kept = ROOT / "build/scoreboard" / f"{name}.json"
    if not kept.exists() or any(fnmatchcase(name, pattern) for pattern in patterns):
        start = _cpu_seconds()
        kept.parent.mkdir(parents=True, exist_ok=True)
        write_whole(kept, msgspec.json.encode(entry_of(program)).decode())
        print(f"{name}: {_cpu_seconds() - start:.0f} s of CPU time", file=sys.stderr)
    return msgspec.json.decode(kept.read_bytes(), type=Entry)


def _cpu_seconds() -> float:
    """Of this process, and of its children that have ended."""
    return sum(os.times()[:4])


def section(noun: str, entries: Sequence[Entry]) -> str:
    rows = [
        f"| {escape(encoder_name(each.result))} | {code(c.rule)} | {code(c.case)} | {c.means} |"
        for each in entries
        for c in each.confirmations
    ]
    table = [f"| {noun.title()} | Rule | Case | Second means |", "|---|---|---|---|", *rows]
    tables = as_markdown([each.result for each in entries])
    tables += "\n## How each error was confirmed\n\n" + "\n".join(table)
    return f"## {noun.title()}s\n\n" + re.sub("^## ", "### ", tables, flags=re.MULTILINE)


def main(patterns: Sequence[str]) -> None:
    names = [f"{noun}s/{name}" for noun, programs in KINDS.items() for name in programs]
    for pattern in patterns:
        if not any(fnmatchcase(name, pattern) for name in names):
            raise CannotJudgeError(f"{pattern} matches none of {', '.join(names)}")
    sections = [
        section(noun, [entry(f"{noun}s/{name}", each, patterns) for name, each in programs.items()])
        for noun, programs in KINDS.items()
    ]
    page = ROOT / "docs/scoreboard.md"
    write_whole(page, with_generated_tail(page, "`tox -e scoreboard`", "\n\n".join(sections)))


if __name__ == "__main__":
    try:
        main(sys.argv[1:] or ["*"])
    except CannotJudgeError as error:
        sys.exit(str(error))
