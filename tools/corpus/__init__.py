"""The recipes of the derived vector files. `python tools/regenerate.py` writes them."""
