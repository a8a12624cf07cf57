"""PyPI qrcode 2.5, which was written for Python 2 and needs three of its names."""

import qrcode

qrcode.util.basestring, qrcode.util.unicode, qrcode.util.xrange = str, (), range


def encode(text, level, version=None):
    code = qrcode.QRCode(version, getattr(qrcode, f"ERROR_CORRECT_{level}"))
    code.add_data(text.encode().decode("iso8859-1"))  # Python 2's string of bytes.
    code.make(fit=version is None)
    return code.modules
