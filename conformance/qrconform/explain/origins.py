"""Where each module comes from: what the page needs to answer the reader's pointer."""

from collections.abc import Iterator
from itertools import accumulate, groupby
from string import ascii_lowercase

from qrconform.explain.characters import groups_of
from qrconform.explain.matrix_steps import PATTERN_NAMES
from qrreference import Symbol
from qrreference.step3_padding import segment_fields
from qrreference.step4_blocks import Block, interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import placed_bits


def origins_of(symbol: Symbol) -> dict[str, object]:
    spec = symbol.spec
    lengths = [len(block.data) for block in symbol.blocks]
    return {
        "mask": symbol.mask,
        "patternNames": dict(zip(ascii_lowercase, PATTERN_NAMES.values(), strict=False)),
        "modules": _module_letters(symbol),
        "formatPositions": spec.symbology.format_positions(spec),
        "codewords": symbol.codewords.hex().upper(),
        "blocks": list(block_numbers(symbol)),
        "places": list(_places_in_block(symbol)),
        "blockStarts": [0, *accumulate(lengths)],
        "dataBits": spec.capacities[symbol.level].data_bits,
        "fields": list(_fields(symbol)),
    }


def block_numbers(symbol: Symbol) -> bytes:
    """The block of each codeword of the final sequence, found by interleaving labels."""
    return interleave(
        [
            Block(bytes([number]) * len(block.data), bytes([number]) * len(block.ecc))
            for number, block in enumerate(symbol.blocks)
        ]
    )


def _places_in_block(symbol: Symbol) -> bytes:
    return interleave([Block(*(bytes(range(len(part))) for part in b)) for b in symbol.blocks])


def codeword_numbers(symbol: Symbol) -> list[int]:
    """The codeword of each bit along the zigzag, short of the remainder bits."""
    capacity = symbol.spec.capacities[symbol.level]
    ecc_bits = len(placed_bits(symbol.codewords, capacity)) - capacity.data_bits
    data = [bit // 8 for bit in range(capacity.data_bits)]
    return data + [capacity.data_codewords + bit // 8 for bit in range(ecc_bits)]


def _module_letters(symbol: Symbol) -> list[str]:
    """Rows with a letter for each pattern and "z" for the zigzag, in capitals where dark."""
    areas = function_patterns(symbol.spec).areas
    letters = {
        position: letter
        for letter, kind in zip(ascii_lowercase, PATTERN_NAMES, strict=False)
        for position in symbol.spec.grid.positions(areas.get(kind, 0))
    }

    def letter(row: int, column: int, module: str) -> str:
        found = letters.get((row, column), "z")
        return found.upper() if module == "1" else found

    return [
        "".join(letter(row, column, module) for column, module in enumerate(modules))
        for row, modules in enumerate(symbol.rows)
    ]


def _fields(symbol: Symbol) -> Iterator[tuple[object, ...]]:
    """The stream in order. Each field has its bits and name, and data also its characters."""
    groups = {n: list(each) for n, each in groupby(groups_of(symbol.segments), lambda g: g.segment)}
    for number, segment in enumerate(symbol.segments):
        name = f"segment {number} ({segment.mode})"
        indicator, length, data = segment_fields(segment, symbol.spec.stream)
        characters = [
            (len("".join(group.bits)), group.places, group.shown)
            for group in groups.get(number, ())
        ]
        yield len(indicator), f"The mode indicator of {name}"
        yield len(length), f"The count of {name}, {segment.count}"
        yield (len(data), name, characters) if characters else (len(data), f"The value of {name}")
    yield len(symbol.bit_stream.terminator), "The terminator"
    yield len(symbol.bit_stream.bit_padding), "Bit padding"
    yield len(symbol.bit_stream.byte_padding), "Byte padding"
