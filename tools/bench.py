"""The benchmark behind docs/speed.md. Every figure is a ratio to segno in the same run."""

import argparse
import os
import platform
import random
import statistics
import string
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import qrcode
import qrcodegen
import segno
import zxingcpp

import qrconform
import qrreference
from qrreference.step2_version import most_characters
from qrreference.symbologies import VERSION_NAMED

# For each version: the rounds, and the fresh payloads in each.
PLAN = {1: (15, 20), 10: (9, 4), 40: (5, 1)}


def with_qrcode(text):
    code = qrcode.QRCode(error_correction=qrcode.constants.ERROR_CORRECT_M, border=0)
    code.add_data(text)
    return code.get_matrix()


def with_zint(text):
    barcode = zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode, ec_level="M")
    return barcode.to_image(scale=1, add_quiet_zones=False)


def verified(text, rows):
    assert qrconform.verify(rows, text=text).ok


CONTESTANTS = {
    "segno": lambda text, rows: segno.make_qr(text, error="M", boost_error=False).matrix,
    "reference": lambda text, rows: qrreference.encode(text, level="M").rows,
    "`qrconform.verify`": verified,
    "zint (zxing-cpp's writer)": lambda text, rows: with_zint(text),
    "qrcode": lambda text, rows: with_qrcode(text),
    "qrcodegen": lambda text, rows: qrcodegen.QrCode.encode_text(text, qrcodegen.QrCode.Ecc.MEDIUM),
}


def seconds_each(version):
    """The median over rounds. In a round everyone gets the same payloads, which none has seen."""
    rounds, payloads = PLAN[version]
    length = most_characters("byte", VERSION_NAMED[version], "M")
    times = {name: [] for name in CONTESTANTS}
    for _ in range(rounds + 1):
        texts = ["".join(random.choices(string.ascii_lowercase, k=length)) for _ in range(payloads)]
        symbols = [qrreference.encode(text, level="M").rows for text in texts]
        for name, contestant in CONTESTANTS.items():
            start = time.perf_counter()
            for text, rows in zip(texts, symbols, strict=True):
                contestant(text, rows)
            times[name].append((time.perf_counter() - start) / payloads)
    # The first round fills caches, and is left out.
    return {name: statistics.median(each[1:]) for name, each in times.items()}


def symbols_table():
    results = {version: seconds_each(version) for version in PLAN}
    print("| Times as fast as segno | " + " | ".join(f"Version {v}" for v in PLAN) + " |")
    print("|---|---:|---:|---:|")
    for name in list(CONTESTANTS)[1:]:
        ratios = (f"{each['segno'] / each[name]:.1f}" for each in results.values())
        print(f"| {name} | {' | '.join(ratios)} |")
    own = (f"{1000 * each['segno']:.1f} ms" for each in results.values())
    print(f"| segno's own time | {' | '.join(own)} |")


def command(*arguments):
    """Wall seconds, and the peak resident megabytes of the largest single process."""
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, "-m", "qrconform", *arguments], stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    assert child.returncode in (0, 1), arguments
    return time.perf_counter() - start, usage.ru_maxrss / (
        1 << (20 if sys.platform == "darwin" else 10)
    )


def commands_table():
    print("| Command | Measured |\n|---|---|")
    two_jobs = command("run", "segno", "--jobs", "2")[0]
    print(f"| `run segno --jobs 2` | {two_jobs:.1f} s |")
    one_job = command("run", "segno", "--jobs", "1")[0]
    print(f"| `run segno --jobs 1` | {one_job / two_jobs:.2f} times as long |")
    reference = command("run", "reference", "--jobs", "2")[0]
    print(f"| `run reference --jobs 2` | {reference / two_jobs:.2f} of segno's time |")
    print(f"| `run segno --suite quick` | {command('run', 'segno', '--suite', 'quick')[0]:.1f} s |")
    megabytes = command("run", "reference", "--suite", "full")[1]
    print(f"| `run reference --suite full` | {megabytes:.0f} MB at most |")
    with tempfile.TemporaryDirectory() as folder:
        png = str(Path(folder, "symbol.png"))
        command("encode", "https://example.com/", "-o", png)
        for label, arguments in ("--help", ["--help"]), ("verify symbol.png", ["verify", png]):
            seconds = statistics.median(command(*arguments)[0] for _ in range(7))
            print(f"| `{label}` | {seconds:.2f} s |")
        few, many = (command("verify", *[png] * files)[0] for files in (200, 2000))
        print(f"| `verify` on 2,000 files | {many / few:.1f} times as long as on 200 |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--symbols-only", action="store_true", help="skip the timings of whole commands"
    )
    symbols_only = parser.parse_args().symbols_only
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    symbols_table()
    if not symbols_only:
        print()
        commands_table()
