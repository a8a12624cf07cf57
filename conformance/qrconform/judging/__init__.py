"""Putting the checks together: on one symbol, on an encoder's answer, and on existing files."""
