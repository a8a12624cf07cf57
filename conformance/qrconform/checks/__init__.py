"""The rules, one module for each family: a decoded symbol and a request give findings.

`legality` gives the verdict on the matrix itself. Nothing here guesses at a cause.
"""
