import pytest

from qrconform.explain.origins import codeword_numbers, origins_of
from qrreference import encode

SYMBOLS = [
    encode("Grüße 😀 0123456789012 ABCDEFGHIJKL", "Q", 5),
    encode("AB%CD\x1dEF", fnc1="first"),
    encode("123", version="M1"),
    encode("点茗 123456", "H", "R13x99"),
]


@pytest.mark.parametrize("symbol", SYMBOLS, ids=lambda symbol: str(symbol.version))
def test_each_codeword_is_traced_to_its_place_in_its_block(symbol):
    origins, data = origins_of(symbol), len(symbol.data_codewords)
    traced = [
        symbol.blocks[block][number >= data][place]
        for number, (block, place) in enumerate(
            zip(origins["blocks"], origins["places"], strict=True)
        )
    ]
    assert bytes(traced) == symbol.codewords


@pytest.mark.parametrize("symbol", SYMBOLS, ids=lambda symbol: str(symbol.version))
def test_the_fields_cover_the_stream_exactly(symbol):
    fields = origins_of(symbol)["fields"]
    assert sum(field[0] for field in fields) == len(symbol.bit_stream.bits)
    for length, _, groups in (field for field in fields if len(field) == 3):
        assert sum(group[0] for group in groups) == length


def test_the_last_data_codeword_of_m1_has_four_bits():
    numbers = codeword_numbers(encode("1", version="M1"))
    assert [numbers.count(codeword) for codeword in range(5)] == [8, 8, 4, 8, 8]
