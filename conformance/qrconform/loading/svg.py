"""SVG to a matrix, by way of a picture.

A few hundred bytes of SVG can keep a renderer busy for hours or fill the memory, through nested
references, patterns, masks, filters or dashes. So it runs in a process of its own, within limits.
"""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.images import decode_image, image_format
from qrconform.loading.loaded import Loaded
from qrconform.loading.sampling import sample
from qrconform.loading.svg_markup import SMALLEST_SIDE, Markup, self_contained
from qrconform.wording import printable, shorten

_FINEST_PITCH = 2
"""In pixels. Below it the rendering may have dropped whole rows of modules."""


def load_svg(text: str) -> Loaded:
    loaded = sample(decode_image(_render(self_contained(text))))
    if loaded.picture and loaded.picture.lattice.pitch < _FINEST_PITCH:
        raise UnreadableError("the symbol is too small a part of the SVG's canvas")
    return loaded


def _render(markup: Markup) -> bytes:
    package = find_spec("resvg_py")
    if package is None or package.origin is None:
        raise UnreadableError("reading SVG needs the package resvg-py")
    arguments = (
        Path(__file__).with_name("svg_renderer.py"),
        Path(package.origin).parent.parent,
        limits.SVG_MEMORY_BYTES,
        0 if markup.has_size else SMALLEST_SIDE,
    )
    try:
        done = subprocess.run(
            [sys.executable, "-I", "-S", *map(str, arguments)],
            input=markup.text.encode(),
            capture_output=True,
            timeout=limits.SVG_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise UnreadableError(
            f"the SVG takes longer than the limit of {limits.SVG_SECONDS} s to draw"
        ) from None
    except OSError as error:
        raise UnreadableError(f"the SVG renderer did not start ({error})") from None
    if done.returncode or not image_format(done.stdout):
        raise UnreadableError(f"the SVG cannot be drawn ({_complaint(done.stderr)})")
    return done.stdout


def _complaint(errors: bytes) -> str:
    if b"memory allocation" in errors or b"MemoryError" in errors:
        return "it needs too much memory"
    lines = errors.decode(errors="replace").strip().splitlines() or ["the renderer stopped"]
    return printable(shorten(lines[-1].removeprefix("ValueError: "), 100))
