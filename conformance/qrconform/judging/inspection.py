"""The verdict on a matrix, and the diagnosis of an illegal one."""

from qrconform.checks.inspector.inspection import inspect

__all__ = ["inspect"]
