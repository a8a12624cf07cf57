"""The zint program: all three symbologies."""

from __future__ import annotations

import re
import subprocess
import sys
import tempfile
from pathlib import Path

QRCONFORM = {
    "name": "zint",
    "version": subprocess.check_output(["zint", "--version"], text=True).split()[2],
    "symbologies": ["qr", "micro", "rmqr"],
}

BARCODES = {"qr": "QRCODE", "micro": "MICROQR", "rmqr": "RMQR"}
WIDTHS = (27, 43, 59, 77, 99, 139)
RMQR_SIZES = [f"R{h}x{w}" for h in range(7, 18, 2) for w in WIDTHS if w > 27 or h in (11, 13)]
WARNINGS, ERRORS = range(1, 5), range(5, 20)  # Its exit statuses.


def encode(
    text: str | None,
    level: str,
    version: int | str | None = None,
    mask: int | None = None,
    data: bytes | None = None,
    eci: int | None = None,
    symbology: str = "qr",
) -> list[str]:
    if eci in (0, 1, 2):
        raise NotImplementedError("zint does not write ECIs below 3")
    number = (
        RMQR_SIZES.index(str(version)) + 1 if version in RMQR_SIZES else str(version).lstrip("M")
    )
    command = ["zint", "--dump", f"--barcode={BARCODES[symbology]}"]
    command += [f"--secure={'LMQH'.index(level) + 1}"]
    command += [f"--vers={number}"] if version else []
    command += [] if mask is None or symbology == "rmqr" else [f"--mask={mask}"]
    command += [] if eci is None else [f"--eci={eci}"]
    command += [] if data is None else ["--binary"]
    content = (text or "").encode() if data is None else data
    # In a file, since on Windows zint reads its standard input as text, which changes some bytes.
    with tempfile.TemporaryDirectory(prefix="qrconform-") as folder:
        Path(folder, "input").write_bytes(content)
        command += [f"--input={Path(folder, 'input')}"]
        done = subprocess.run(command, capture_output=True, check=False)
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode in ERRORS:
        raise ValueError(said)
    if done.returncode not in (0, *WARNINGS):
        sys.exit(f"{said}\nzint died with status {done.returncode}")  # A crash is no refusal.
    # Each row is in hex, padded to a whole digit. The top row always ends in a dark module.
    lines = [re.sub(r"\s", "", line) for line in done.stdout.decode().splitlines()]
    rows = [f"{int(line, 16):0{4 * len(line)}b}" for line in lines]
    return [row[: len(rows[0].rstrip("0"))] for row in rows]
