from qrconform.checks.charset import check_utf8

__all__ = ["check_utf8"]
