"""segno 0.1.8 with its defaults, under which it raises the level."""

import segno


def encode(text, level):
    return segno.make(text, error=level, micro=False).matrix
