"""From a matrix back to its symbol: strictly, as a verifier, or with repairs, as a reader."""

from collections.abc import Sequence

from qrreference.decoding.blocks import (
    check_blocks,
    correct_blocks,
    data_bits,
    deinterleave,
)
from qrreference.decoding.codewords import check_remainder, read_codewords, read_zigzag, unmask
from qrreference.decoding.information import (
    check_version,
    read_format,
    readable_formats,
)
from qrreference.decoding.matrix import check_patterns, read_matrix
from qrreference.decoding.stream import check_padding, read_segments
from qrreference.encoder import encode
from qrreference.errors import DecodeError
from qrreference.grid import Modules
from qrreference.symbol import Symbol
from qrreference.symbology import Version


def decode(rows: Sequence[str], correct: bool = False) -> Symbol:
    """The symbol that has these rows, or a DecodeError that says at which step decoding stopped.

    The rows are upright and have no quiet zone, and "1" is dark. With `correct`, the result is
    the legal symbol that a reader would take them for. It repairs the damage that the standard
    guarantees and no more, and it ignores the fixed patterns, remainder bits and padding.
    """
    version, modules = read_matrix(rows)
    return _as_reader(modules, version) if correct else _as_verifier(modules, version)


def _as_verifier(modules: Modules, version: Version) -> Symbol:
    """A matrix is legal exactly when this returns. The step numbers are the encoder's.

    Steps 8, 9 and 2 choose a mask and a version. Every choice is legal, so they are not undone.
    """
    check_patterns(modules, version)  # Step 5
    check_version(modules, version)
    level, mask = read_format(modules, version)  # Step 7
    capacity = version.capacities[level]
    placed = read_zigzag(unmask(modules, version, mask), version)  # Step 6
    check_remainder(placed, capacity)
    blocks = deinterleave(read_codewords(placed, capacity), capacity)  # Step 4
    check_blocks(blocks)
    bits = data_bits(blocks, capacity)
    segments, end = read_segments(bits, version, level)  # Steps 3 and 1
    check_padding(bits, end, version, level)

    # The checks above say where a fault lies. This comparison is what makes a pass sure.
    symbol = encode(segments=segments, level=level, version=version.name, mask=mask)
    if symbol.modules != modules:
        raise DecodeError("encode", "encoding the segments again gives other modules")
    return symbol


def _as_reader(modules: Modules, version: Version) -> Symbol:
    """A destroyed copy of the format information may spell another word, so both are followed."""
    check_version(modules, version, correct=True)
    symbols, errors = [], []
    for level, mask in readable_formats(modules, version):
        try:
            symbols.append(_repaired(modules, version, level, mask))
        except DecodeError as error:
            errors.append(error)
    if not symbols:
        raise errors[0]
    return min(symbols, key=lambda symbol: (symbol.modules ^ modules).bit_count())


def _repaired(modules: Modules, version: Version, level: str, mask: int) -> Symbol:
    capacity = version.capacities[level]
    placed = read_zigzag(unmask(modules, version, mask), version)
    blocks = deinterleave(read_codewords(placed, capacity), capacity)
    bits = data_bits(correct_blocks(blocks, version, level), capacity)
    segments, _ = read_segments(bits, version, level)
    return encode(segments=segments, level=level, version=version.name, mask=mask)
