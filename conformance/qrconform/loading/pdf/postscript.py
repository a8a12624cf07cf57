"""EPS and PostScript, which Ghostscript turns into PDF."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.pdf import PdfFile
from qrconform.system.confinement import OUT_OF_TIME, PATIENCE, bind_child
from qrconform.system.files import read_limited
from qrconform.wording import printable, shorten

_PROGRAMS = "gs", "gswin64c", "gswin32c"
_OPTIONS = (
    *("-dSAFER", "-P-", "-q", "-dBATCH", "-dNOPAUSE", "-sDEVICE=pdfwrite", "-dEPSCrop"),
    "-dAutoRotatePages=/None",
    # Embedded pictures keep every pixel.
    *("-dAutoFilterColorImages=false", "-dColorImageFilter=/FlateEncode"),
    *("-dAutoFilterGrayImages=false", "-dGrayImageFilter=/FlateEncode"),
)


def open_postscript(data: bytes, seconds: float) -> PdfFile:
    # Safe mode leaves the folder for temporary files open to a document, so it gets an empty one.
    with tempfile.TemporaryDirectory(prefix="qrconform-") as name:
        folder = Path(name)
        (folder / "in.ps").write_bytes(data)
        status = _run_ghostscript(folder, seconds)
        if status == OUT_OF_TIME:
            raise UnreadableError(_too_slow(seconds))
        if status:
            raise UnreadableError(f"the PostScript cannot be drawn ({_complaint(folder / 'log')})")
        return PdfFile(read_limited(folder / "out.pdf", limits.FILE_BYTES))


def _run_ghostscript(folder: Path, seconds: float) -> int:
    program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    if program is None:
        raise UnreadableError(
            "EPS and PostScript need Ghostscript; install it, or save the symbol as PDF or SVG"
        )
    # GS_OPTIONS could turn safe mode off.
    environment = {name: value for name, value in os.environ.items() if name != "GS_OPTIONS"}
    with (folder / "log").open("wb") as log:
        try:
            return subprocess.run(
                [program, *_OPTIONS, "-sOutputFile=out.pdf", "in.ps"],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                cwd=folder,
                env=environment | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(folder)),
                preexec_fn=bind_child(seconds, limits.FILE_BYTES),
                timeout=PATIENCE * seconds / 2,
                check=False,
            ).returncode
        except subprocess.TimeoutExpired:
            raise UnreadableError(_too_slow(seconds)) from None


def _too_slow(seconds: float) -> str:
    return f"the PostScript takes longer than the limit of {seconds:g} s to draw"


def _complaint(log: Path) -> str:
    with log.open(encoding="utf-8", errors="replace") as file:
        errors = [line for line in file.read(10_000).splitlines() if line.startswith("Error: ")]
    return printable(shorten(errors[0], 100)) if errors else "Ghostscript stopped"
