"""A QR Code, Micro QR and rMQR encoder and decoder that are written to be read.

Start at `encoder.encode` and `decoding.decoder.decode`. The names exported here are the public
interface; the step modules are there to read and may change between releases.
"""

from qrreference.decoding.decoder import decode
from qrreference.encoder import encode
from qrreference.errors import DataTooLongError, DecodeError, EncodeError
from qrreference.segment import Segment
from qrreference.sequence import encode_sequence
from qrreference.symbol import Symbol

__all__ = [
    "DataTooLongError",
    "DecodeError",
    "EncodeError",
    "Segment",
    "Symbol",
    "decode",
    "encode",
    "encode_sequence",
]
