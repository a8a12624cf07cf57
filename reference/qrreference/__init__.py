"""A QR Code, Micro QR and rMQR encoder that is written to be read.

Start at `encoder.encode`. The names exported here are the public interface; the step modules
are there to read and may change between releases.
"""

from qrreference.encoder import encode
from qrreference.errors import DataTooLongError, EncodeError
from qrreference.segment import Segment
from qrreference.sequence import encode_sequence
from qrreference.symbol import Symbol

__all__ = ["DataTooLongError", "EncodeError", "Segment", "Symbol", "encode", "encode_sequence"]
