"""Bit strings: text of "0" and "1", most significant bit first, as the article prints them."""


def bits_of(value: int, width: int) -> str:
    return f"{value:0{width}b}" if width else ""


def bits_of_bytes(data: bytes) -> str:
    return bits_of(int.from_bytes(data), 8 * len(data))


def bytes_of_bits(bits: str) -> bytes:
    """Whole bytes. Left-over bits become the high end of the last byte."""
    spare = -len(bits) % 8
    return (int(bits or "0", 2) << spare).to_bytes((len(bits) + spare) // 8)
