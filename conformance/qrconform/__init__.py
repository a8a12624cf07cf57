"""A conformance suite and verifier for QR Code, Micro QR and rMQR encoders, readers and files.

The public interface is the names here, `qrconform.testing` and `qrconform.strategies`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qrconform.errors import CannotJudgeError
    from qrconform.model.findings import Finding
    from qrconform.model.verdicts import SymbolResult, VerifyResult
    from qrconform.verifying import verify, verify_all

__version__ = "1.2.0"
__all__ = ["CannotJudgeError", "Finding", "SymbolResult", "VerifyResult", "verify", "verify_all"]

# Imported on first use, so that `qrconform --help` does not wait for the checks.
_HOMES = {
    "CannotJudgeError": "errors",
    "Finding": "model.findings",
    "SymbolResult": "model.verdicts",
    "VerifyResult": "model.verdicts",
    "verify": "verifying",
    "verify_all": "verifying",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'qrconform' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"qrconform.{_HOMES[name]}"), name)
        return globals()[name]
