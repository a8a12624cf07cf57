"""A symbol as a picture file."""

import io
import re
from collections.abc import Sequence

from qrconform.reports.art import with_margin


def as_png(rows: Sequence[str], quiet_zone: int, scale: int) -> bytes:
    from PIL import Image

    padded = with_margin(rows, quiet_zone)
    size = len(padded[0]), len(padded)
    grey = "".join(padded).encode().translate(bytes.maketrans(b"01", b"\xff\x00"))
    image = Image.frombytes("L", size, grey).convert("1")
    file = io.BytesIO()
    image.resize((size[0] * scale, size[1] * scale), Image.Resampling.NEAREST).save(file, "PNG")
    return file.getvalue()


def as_svg(rows: Sequence[str], quiet_zone: int, scale: int) -> str:
    padded = with_margin(rows, quiet_zone)
    width, height = len(padded[0]), len(padded)
    path = "".join(
        f"M{run.start()} {y}h{len(run[0])}v1h-{len(run[0])}z"
        for y, row in enumerate(padded)
        for run in re.finditer("1+", row)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * scale}" '
        f'height="{height * scale}" '
        f'viewBox="0 0 {width} {height}" shape-rendering="crispEdges">'
        f'<rect width="{width}" height="{height}" fill="#fff"/><path d="{path}"/></svg>\n'
    )
