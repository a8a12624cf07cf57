"""From a matrix back to its symbol: strictly, as a verifier, or with repairs, as a reader."""

from collections.abc import Sequence
from contextlib import suppress

from qrreference.decoding.blocks import check_blocks, correct_blocks, data_bits, deinterleave
from qrreference.decoding.codewords import check_remainder, read_codewords, read_zigzag, unmask
from qrreference.decoding.information import check_version, read_format, readable_formats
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


def _read(modules: Modules, version: Version, level: str, mask: int, correct: bool) -> Symbol:
    """The encoder's steps backwards, and then forwards again: the result is always legal.

    Steps 9, 8 and 2 choose a mask and a version. Every choice is legal, so they are not undone.
    """
    capacity = version.capacities[level]
    unmasked = unmask(modules, version, mask)  # Step 7
    codewords = read_codewords(read_zigzag(unmasked, version), capacity)  # Steps 6 and 5
    blocks = deinterleave(codewords, capacity)  # Step 4
    if correct:
        blocks = correct_blocks(blocks, version, level)
    segments, _ = read_segments(data_bits(blocks, capacity), version, level)  # Steps 3, 1 and 0
    return encode(segments=segments, level=level, version=version.name, mask=mask)


def _as_verifier(modules: Modules, version: Version) -> Symbol:
    """A matrix is legal exactly when what is read from it encodes to the same modules."""
    with suppress(DecodeError):
        level, mask = read_format(modules, version)
        symbol = _read(modules, version, level, mask, correct=False)
        if symbol.modules == modules:
            return symbol
    _check_each_step(modules, version)
    raise DecodeError("encode", "encoding the segments again gives other modules")


def _check_each_step(modules: Modules, version: Version) -> None:
    """The verdict is in. These checks only name the outermost step that is wrong."""
    check_patterns(modules, version)
    check_version(modules, version)
    level, mask = read_format(modules, version)
    capacity = version.capacities[level]
    placed = read_zigzag(unmask(modules, version, mask), version)
    check_remainder(placed, capacity)
    blocks = deinterleave(read_codewords(placed, capacity), capacity)
    check_blocks(blocks)
    bits = data_bits(blocks, capacity)
    _, end = read_segments(bits, version, level)
    check_padding(bits, end, version, level)


def _as_reader(modules: Modules, version: Version) -> Symbol:
    """A destroyed copy of the format information may spell another word, so both are followed."""
    check_version(modules, version, correct=True)
    symbols, errors = [], []
    for level, mask in readable_formats(modules, version):
        try:
            symbols.append(_read(modules, version, level, mask, correct=True))
        except DecodeError as error:
            errors.append(error)
    if not symbols:
        raise errors[0]
    return min(symbols, key=lambda symbol: (symbol.modules ^ modules).bit_count())
