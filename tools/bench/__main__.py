"""Prints the tables of docs/speed.md."""

import argparse
import os
import platform
import tempfile
from importlib import import_module
from pathlib import Path

from bench import symbols

COMMAND_PARTS = "runs", "fuzzing", "documents", "photographs", "live_page"

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--symbols-only", action="store_true", help="skip the whole commands")
parser.add_argument("--only", choices=COMMAND_PARTS, help="measure one kind of command alone")
arguments = parser.parse_args()

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
if not arguments.only:
    symbols.print_table()
if not arguments.symbols_only:
    print("\n| Command | Measured |\n|---|---|")
    for part in [arguments.only] if arguments.only else COMMAND_PARTS:
        with tempfile.TemporaryDirectory() as folder:
            for command, measured in import_module(f"bench.{part}").rows(Path(folder)):
                print(f"| {command} | {measured} |", flush=True)
