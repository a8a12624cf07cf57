"""The sums that guard account and article numbers. Each takes only ASCII letters and digits."""

from binascii import crc_hqx

_CARRIES = (0, 9, 4, 6, 8, 2, 7, 1, 3, 5)


def passes_mod_97(number: str) -> bool:
    """ISO 7064, as in an IBAN or an RF reference. A to Z count as 10 to 35."""
    digits = "".join(str(int(character, 36)) for character in number[4:] + number[:4])
    return int(digits) % 97 == 1


def passes_recursive_mod_10(digits: str) -> bool:
    """As in a Swiss QR reference."""
    carry = 0
    for digit in digits[:-1]:
        carry = _CARRIES[(carry + int(digit)) % 10]
    return int(digits[-1]) == -carry % 10


def gs1_check_digit(digits: str) -> str:
    """The digit that belongs after these."""
    weighted = (int(digit) * (1 if at % 2 else 3) for at, digit in enumerate(reversed(digits)))
    return str(-sum(weighted) % 10)


def emvco_crc(data: bytes) -> str:
    return f"{crc_hqx(data, 0xFFFF):04X}"
