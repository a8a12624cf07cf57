"""Readers that log the size of each picture: a sound one, and one that stops at version 3."""

import os
from pathlib import Path

from qrconform.builtin.readers import with_reference

_LARGEST_SIDE = 17 + 4 * 3


def sound(pixels):
    with Path(os.environ["PIXEL_LOG"]).open("a", encoding="ascii") as log:
        print(len(pixels.grey), file=log)
    return with_reference.read(pixels)


def up_to_version_3(pixels):
    reply = sound(pixels)
    symbols = filter(with_reference.has_its_finders, with_reference.orientations(pixels))
    return None if len(next(symbols, ())) > _LARGEST_SIDE else reply
