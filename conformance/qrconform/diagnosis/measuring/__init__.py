"""Measuring an encoder: its stages apart from each other, from the symbols of random texts.

From data bits to modules an encoder is affine over GF(2), so each stage can be told from the rest:

1. `signatures` finds the module of each bit of the text, whatever the mask.
2. `bits` looks for the check bits too, which are there only if Reed-Solomon is sound.
3. `masks` takes what is left over at those modules as the mask, which the format must then name.
4. `reading` undoes the measured placement and mask, and so reads the stream of any symbol.
"""
