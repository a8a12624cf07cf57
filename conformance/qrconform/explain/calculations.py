"""The two divisions of an encoder, worked out: Reed-Solomon's, and the format information's."""

from itertools import accumulate

from qrconform.diagnosis.long_division import division_steps
from qrconform.explain.parts import Listing, Part, Table
from qrconform.wording import hex_bytes
from qrreference import Symbol
from qrreference.bits import bits_of
from qrreference.reed_solomon import FIELD_POLYNOMIAL, generator_polynomial, multiply
from qrreference.symbologies import micro, model2, rmqr

_EXPONENT = {
    power: exponent for exponent, power in enumerate(accumulate([2] * 254, multiply, initial=1))
}
# For each symbology: what its data bits say, the generator, and the XOR mask of the first copy.
_FORMATS = {
    "qr": (
        "2 bits for the level (L 01, M 00, Q 11, H 10) and 3 for the mask",
        model2.FORMAT_GENERATOR,
        model2.FORMAT_XOR,
    ),
    "micro": (
        "3 bits for the version with its level and 2 for the mask",
        model2.FORMAT_GENERATOR,
        micro.FORMAT_XOR,
    ),
    "rmqr": (
        "1 bit for the level (M 0, H 1) and 5 for the version",
        rmqr.FORMAT_GENERATOR,
        rmqr.FORMAT_XORS[0],
    ),
}


def reed_solomon_division(symbol: Symbol) -> list[Part]:
    """That of the first block."""
    data, degree = symbol.blocks[0].data, len(symbol.blocks[0].ecc)
    generator = generator_polynomial(degree)
    rows = [
        [number, f"{codeword:02X}", f"{step.factor:02X}", hex_bytes(step.remainder)]
        for number, (codeword, step) in enumerate(
            zip(data, division_steps(data, degree), strict=True), 1
        )
    ]
    return [
        "The ECC is the remainder of a division by the generator polynomial, "
        f"(x - 2^0)(x - 2^1) ... (x - 2^{degree - 1}). Its numbers are bytes: adding and "
        f"subtracting are both XOR, and a product is reduced by 0x{FIELD_POLYNOMIAL:X}.",
        Listing("Generator polynomial, highest power first", hex_bytes(generator)),
        Listing("The same as powers of 2", " ".join(str(_EXPONENT[each]) for each in generator)),
        "The remainder starts as zeros. In each step, the factor is the next data codeword XOR "
        "the remainder's first byte. That byte is dropped and a zero is added at the end. Then "
        "the generator, without its leading 01, is multiplied by the factor and subtracted.",
        Table("Division of block 0", ["Step", "Data", "Factor", "Remainder"], "nccc", rows),
    ]


def format_calculation(symbol: Symbol) -> list[Part]:
    """That of the first copy."""
    meaning, generator, xor = _FORMATS[symbol.symbology]
    spec, degree = symbol.spec, generator.bit_length() - 1
    width = len(spec.symbology.format_positions(spec)[0])
    word = spec.symbology.format_words(spec, symbol.level, symbol.mask)[0]
    dividend = rest = (word ^ xor) >> degree << degree
    lines = [(f"Data bits, and {degree} zeros", dividend)]
    while rest.bit_length() > degree:
        shifted = generator << rest.bit_length() - generator.bit_length()
        rest ^= shifted
        lines += [("XOR the generator", shifted), ("leaves", rest)]
    lines += [
        ("Data bits, and the remainder", dividend | rest),
        ("XOR", xor),
        ("Format bits", word),
    ]
    return [
        f"The format information starts with {meaning}. Its other {degree} bits are the remainder "
        f"of a division by {generator:b}: put that under the highest 1 and XOR, until at most "
        f"{degree} bits are left. A last XOR keeps the word from being all zeros.",
        Table(
            f"Format bits for level {symbol.level} and mask {symbol.mask}",
            ["Line", "Bits"],
            "wc",
            [[name, bits_of(value, width)] for name, value in lines],
        ),
    ]
