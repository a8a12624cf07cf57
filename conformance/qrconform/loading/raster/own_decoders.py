"""Two formats that encoders write in ways that Pillow does not read."""

import re

from PIL import Image, ImageColor

from qrconform.errors import UnreadableError
from qrconform.loading.raster.images import check_size, decoding
from qrconform.wording import quote

_PAM_MODES = {1: "L", 2: "LA", 3: "RGB", 4: "RGBA"}
_COMMENT_OR_STRING = re.compile(r'/\*.*?\*/|"([^"\n]+)"', re.DOTALL)
_XPM_COLOUR = re.compile(r"(?:^|\s)(c|g|g4|m)\s+(.+?)(?=\s+(?:c|g|g4|m|s)\s|\s*$)")


def read_pam(data: bytes) -> Image.Image:
    """Pillow lacks this member of the Netpbm family, which segno writes."""
    header, _, pixels = data.partition(b"ENDHDR\n")
    fields = dict(re.findall(rb"^(\w+)[ \t]+(\d{1,9})\s", header, re.MULTILINE))
    with decoding():
        width, height, depth, white = (
            int(fields[name]) for name in (b"WIDTH", b"HEIGHT", b"DEPTH", b"MAXVAL")
        )
        check_size(width, height)
        if white > 255:
            pixels, white = pixels[::2], white >> 8
        levels = bytes(min(255, level * 255 // white) for level in range(256))
        return Image.frombytes(_PAM_MODES[depth], (width, height), pixels.translate(levels))


def read_xpm(data: bytes) -> Image.Image:
    """Pillow stops at qrencode's comments, and at a colour that is given by name."""
    strings = [each for each in _COMMENT_OR_STRING.findall(data.decode("latin-1")) if each]
    with decoding():
        width, height, colours, step = map(int, strings[0].split()[:4])
        check_size(width, height)
        palette = {line[:step]: _xpm_colour(line[step:]) for line in strings[1 : 1 + colours]}
        pixels = b"".join(
            b"".join(palette[row[at : at + step]] for at in range(0, width * step, step))
            for row in strings[1 + colours : 1 + colours + height]
        )
        return Image.frombytes("RGBA", (width, height), pixels)


def _xpm_colour(definition: str) -> bytes:
    """For a colour screen if the file has one, or else for a grey or a monochrome one."""
    name = min(_XPM_COLOUR.findall(definition))[1].lower().replace(" ", "")
    if name == "none":
        return bytes(4)
    if grey := re.fullmatch(r"gr[ae]y(\d+)", name):
        name = f"rgb({grey[1]}%, {grey[1]}%, {grey[1]}%)"
    elif len(name) == len("#rrrrggggbbbb") and name[0] == "#":
        name = f"#{name[1:3]}{name[5:7]}{name[9:11]}"
    try:
        return bytes((*ImageColor.getrgb(name)[:3], 255))
    except ValueError:
        raise UnreadableError(f"the XPM has the unknown colour {quote(name)}") from None
