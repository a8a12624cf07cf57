"""`fuzz reference`, beside release 1.0.0 from this repository's history."""

import io
import json
import statistics
import subprocess
import zipfile
from collections.abc import Iterator
from pathlib import Path

from bench.cost import cost_of

FIRST_RELEASE = "7177a02"
PACKAGES = {
    "qrconform": "conformance/qrconform",
    "qrreference": "reference/qrreference",
    "qrvectors": "vectors",
}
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
    first_release = str(unpack_first_release(folder))
    now = [rate(folder, seed) for seed in SEEDS]
    then = [rate(folder, seed, PYTHONPATH=first_release) for seed in SEEDS]
    gain = statistics.median(now) / statistics.median(then)
    yield (
        "`fuzz reference`",
        f"{statistics.median(now):.0f} inputs a second, {gain:.1f} times as many as release 1.0.0",
    )
    inputs = recorded_inputs(folder, number=round(statistics.median(now) * 60))
    yield "a minute of its inputs", f"{len(set(inputs)) / len(inputs):.0%} distinct"


def rate(folder: Path, seed: int, **variables: str) -> float:
    search = f"fuzz reference --seconds {SECONDS} --seed {seed} -o fuzz.json"
    seconds = cost_of(folder, *search.split(), **variables).seconds
    result = json.loads((folder / "fuzz.json").read_bytes())
    assert (result["qrconform"] == "1.0.0") == bool(variables)
    return result["summary"]["passed"] / seconds


def recorded_inputs(folder: Path, number: int) -> list[str]:
    (folder / "recording.py").write_text(RECORDING_REFERENCE)
    cost_of(folder, "fuzz", "recording.py:encode", "--inputs", str(number), "--seed", "1")
    return [line for path in folder.glob("*.inputs") for line in path.read_text().splitlines()]


def unpack_first_release(folder: Path) -> Path:
    """A folder to put on the module path."""
    for package, source in PACKAGES.items():
        archive = subprocess.run(
            ["git", "archive", "--format=zip", f"{FIRST_RELEASE}:{source}"],
            cwd=Path(__file__).parents[2],
            stdout=subprocess.PIPE,
            check=True,
        )
        zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder / "first-release" / package)
    return folder / "first-release"
