"""A Python function as the reader: qrconform run --reader my_reader.py:read"""

import io

import zxingcpp
from PIL import Image


def read(image):
    found = zxingcpp.read_barcode(Image.open(io.BytesIO(image)), zxingcpp.BarcodeFormat.QRCode)
    return found.bytes if found else None
