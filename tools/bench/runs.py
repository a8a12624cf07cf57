"""Whole runs of the suites, and the small commands."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from bench.cost import cost_of

ROUNDS = 3


def pixels_shown(folder: Path, reader: str) -> int:
    log, file = folder / f"{reader}.log", Path(__file__).with_name("failing_reader.py")
    cost_of(folder, "run", "--reader", f"{file}:{reader}", "--jobs", "2", PIXEL_LOG=str(log))
    return sum(map(int, log.read_text("ascii").split()))


def rows(folder: Path) -> Iterator[tuple[str, str]]:
    def seconds(line: str) -> float:
        return cost_of(folder, *line.split()).seconds

    segno = seconds("run segno --jobs 2")
    yield "`run segno`", f"{segno:.1f} s"
    yield "`run reference`", f"{seconds('run reference --jobs 2') / segno:.2f} of segno's time"
    yield "`run segno --suite quick`", f"{seconds('run segno --suite quick'):.1f} s"
    yield "`run --reader zxing-cpp`", f"{seconds('run --reader zxing-cpp --jobs 2'):.1f} s"
    sound, failing = (pixels_shown(folder, name) for name in ("sound", "up_to_version_3"))
    yield (
        "`run --reader` on one that refuses versions over 3",
        f"{failing / sound:.1f} times the pixels that a sound reader is shown",
    )

    full = "run", "reference", "--suite", "full", "--jobs"
    pairs = [(cost_of(folder, *full, "1"), cost_of(folder, *full, "2")) for _ in range(ROUNDS)]
    gain = statistics.median(one.seconds / two.seconds for one, two in pairs)
    megabytes = max(cost.megabytes for pair in pairs for cost in pair)
    yield (
        "`run reference --suite full`",
        f"{gain:.2f} times as fast with two jobs as with one, in {megabytes:.0f} MB",
    )

    seconds("encode https://example.com/ -o symbol.png")
    for line in "--help", "verify symbol.png":
        yield f"`{line}`", f"{statistics.median(seconds(line) for _ in range(7)):.2f} s"
    few, many = (seconds("verify" + " symbol.png" * files) for files in (200, 2000))
    yield "`verify` on 2,000 files", f"{many / few:.1f} times as long as on 200"
