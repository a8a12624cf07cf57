"""A Python function as the encoder: qrconform run my_encoder.py:encode"""

import qrcode


def encode(text, level):
    code = qrcode.QRCode(error_correction=getattr(qrcode.constants, f"ERROR_CORRECT_{level}"))
    code.add_data(text)
    return code.get_matrix()
