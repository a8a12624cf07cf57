"""Any rendered output to a module matrix. Bad input raises UnreadableError and nothing else."""

from qrconform.loading.loaded import Loaded, Picture
from qrconform.loading.single import load, load_bytes, load_rows, load_text

__all__ = ["Loaded", "Picture", "load", "load_bytes", "load_rows", "load_text"]
