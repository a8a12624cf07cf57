"""How many inputs `fuzz reference` tries, and how many of them differ."""

import json
import statistics
from collections.abc import Iterator
from pathlib import Path

from bench.cost import cost_of

SECONDS = 15
SEEDS = 1, 2, 3
RECORDING_REFERENCE = """
import functools, os
from qrconform.builtin.encoders import with_reference

QRCONFORM = with_reference.QRCONFORM

@functools.wraps(with_reference.encode)
def encode(text, **fields):
    with open(f"{os.getpid()}.inputs", "a") as inputs:
        print(ascii((text, fields)), file=inputs)
    return with_reference.encode(text, **fields)
"""


def rows(folder: Path) -> Iterator[tuple[str, str]]:
    speed = statistics.median(rate(folder, seed) for seed in SEEDS)
    yield "`fuzz reference`", f"{speed:.0f} inputs a second"
    inputs = recorded_inputs(folder, number=round(speed * 60))
    yield "a minute of its inputs", f"{len(set(inputs)) / len(inputs):.0%} distinct"


def rate(folder: Path, seed: int) -> float:
    search = f"fuzz reference --seconds {SECONDS} --seed {seed} -o fuzz.json"
    seconds = cost_of(folder, *search.split()).seconds
    result = json.loads((folder / "fuzz.json").read_bytes())
    return result["summary"]["passed"] / seconds


def recorded_inputs(folder: Path, number: int) -> list[str]:
    (folder / "recording.py").write_text(RECORDING_REFERENCE)
    cost_of(folder, "fuzz", "recording.py:encode", "--inputs", str(number), "--seed", "1")
    return [line for path in folder.glob("*.inputs") for line in path.read_text().splitlines()]
