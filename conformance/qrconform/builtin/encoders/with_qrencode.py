"""The qrencode program of libqrencode: QR Code and Micro QR."""

from __future__ import annotations

import subprocess
import sys

QRCONFORM = {
    "name": "qrencode",
    "version": subprocess.check_output(["qrencode", "--version"], text=True).split()[2],
    "symbologies": ["qr", "micro"],
}


def encode(
    text: str | None,
    level: str,
    version: int | str | None = None,
    mode: str | None = None,
    data: bytes | None = None,
    symbology: str = "qr",
) -> list[str]:
    content = (text or "").encode() if data is None else data
    if mode not in (None, "byte"):
        raise NotImplementedError("qrencode can only be held to byte mode")
    command = ["qrencode", "--type=ASCII", "--margin=0", f"--level={level}", "--output=-"]
    # Outside 8-bit mode the input is a C string, as its manual says.
    command += ["--8bit"] if mode or data is not None or b"\0" in content else []
    command += ["--micro"] if symbology == "micro" else []
    command += [f"--symversion={str(version).lstrip('M')}", "--strict-version"] if version else []
    done = subprocess.run(command, input=content, capture_output=True, check=False)
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode == 1:
        raise ValueError(said)
    if done.returncode:
        sys.exit(f"{said}\nqrencode died with status {done.returncode}")  # A crash is no refusal.
    return [line[::2].translate({35: "1", 32: "0"}) for line in done.stdout.decode().splitlines()]
