"""Steps 7 and 6 backwards: take the mask off, and read the codewords along the zigzag."""

from qrreference.bits import bytes_of_bits
from qrreference.errors import DecodeError
from qrreference.grid import Modules
from qrreference.step6_placement import zigzag_route
from qrreference.step7_masks import mask_modules
from qrreference.symbology import Capacity, Version


def unmask(modules: Modules, version: Version, mask: int) -> Modules:
    return modules ^ mask_modules(version, mask)


def read_zigzag(unmasked: Modules, version: Version) -> str:
    """The placed bits: those of the codewords, and then the remainder bits."""
    return zigzag_route(version).read(unmasked)


def placed_length(capacity: Capacity) -> int:
    """The number of placed bits that belong to codewords."""
    return capacity.data_bits + 8 * capacity.blocks * capacity.ecc_per_block


def check_remainder(placed: str, capacity: Capacity) -> None:
    remainder = placed[placed_length(capacity) :]
    if "1" in remainder:
        raise DecodeError(
            "remainder", f"the bits after the last codeword are {remainder}, not zero"
        )


def read_codewords(placed: str, capacity: Capacity) -> bytes:
    """The final sequence. The 4-bit codeword of M1 and M3 becomes the high half of a byte."""
    data = placed[: capacity.data_bits]
    ecc = placed[capacity.data_bits : placed_length(capacity)]
    return bytes_of_bits(data) + bytes_of_bits(ecc)
