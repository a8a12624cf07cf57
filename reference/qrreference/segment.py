"""A segment: a stretch of data in one mode, or a header (ISO/IEC 18004:2015, 7.4)."""

from dataclasses import dataclass, field
from functools import cache

from qrreference.bits import bits_of, bits_of_bytes
from qrreference.charsets import is_kanji, kanji_value
from qrreference.errors import EncodeError

NUMERIC, ALPHANUMERIC, BYTE, KANJI = DATA_MODES = ("numeric", "alphanumeric", "byte", "kanji")
ECI, STRUCTURED_APPEND = "eci", "structured-append"
FNC1_FIRST, FNC1_SECOND = "fnc1-first", "fnc1-second"

DIGITS = b"0123456789"
ALPHANUMERICS = DIGITS + b"ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:"
LARGEST_ECI = 999_999
MOST_PARTS = 16

# Characters are packed in groups. These are the bits that a group of 0, 1, 2 ... of them takes.
GROUP_BITS = {NUMERIC: (0, 4, 7, 10), ALPHANUMERIC: (0, 6, 11), BYTE: (0, 8), KANJI: (0, 13)}
_GROUP_BYTES = {NUMERIC: 3, ALPHANUMERIC: 2, BYTE: 1, KANJI: 2}


def data_bit_length(mode: str, count: int) -> int:
    """The bits that `count` characters take, without mode indicator and count."""
    sizes = GROUP_BITS[mode]
    whole_groups, rest = divmod(count, len(sizes) - 1)
    return whole_groups * sizes[-1] + sizes[rest]


@dataclass(frozen=True, slots=True)
class Segment:
    """Make one with the class methods, which check their input."""

    mode: str
    data: bytes = b""
    """The characters as written: Shift JIS in kanji mode, and with `%` escapes under FNC1."""
    values: tuple[int, ...] = ()
    """A header's numbers, in the order of its class method's arguments."""
    spare_bytes: int = field(default=0, repr=False)
    """How many bytes longer an ECI designator is than its number needs."""

    @classmethod
    def numeric(cls, digits: str | bytes) -> "Segment":
        return cls(NUMERIC, _only(digits, DIGITS, NUMERIC))

    @classmethod
    def alphanumeric(cls, text: str | bytes) -> "Segment":
        return cls(ALPHANUMERIC, _only(text, ALPHANUMERICS, ALPHANUMERIC))

    @classmethod
    def byte(cls, data: bytes) -> "Segment":
        if isinstance(data, str):
            raise EncodeError("a byte segment takes bytes: encode the text first")
        return cls(BYTE, bytes(data))

    @classmethod
    def kanji(cls, text: str | bytes) -> "Segment":
        """From text, or from its Shift JIS bytes."""
        if isinstance(text, str):
            for character in text:
                if not is_kanji(character):
                    raise EncodeError(f"kanji mode cannot hold {character!r}; byte mode can")
            text = text.encode("shift_jis")
        for pair in _groups(KANJI, text):
            if kanji_value(int.from_bytes(pair)) is None:
                raise EncodeError(f"kanji mode cannot hold bytes {pair.hex(' ')}; byte mode can")
        return cls(KANJI, bytes(text))

    @classmethod
    def eci(cls, number: int, length: int | None = None) -> "Segment":
        """`length` is the bytes of the designator. The fewest are preferred; up to 3 are legal."""
        if not 0 <= number <= LARGEST_ECI:
            raise EncodeError(f"there is no ECI {number}; they run from 0 to {LARGEST_ECI}")
        fewest = _fewest_designator_bytes(number)
        if length is None:
            length = fewest
        if not fewest <= length <= 3:
            raise EncodeError(f"the designator of ECI {number} cannot have {length} bytes")
        return cls(ECI, values=(number,), spare_bytes=length - fewest)

    @classmethod
    def fnc1(cls, indicator: str = "first") -> "Segment":
        """In first position, or in second with an application indicator: "00"-"99" or a letter."""
        if indicator == "first":
            return cls(FNC1_FIRST)
        if isinstance(indicator, str) and indicator.isascii():
            if len(indicator) == 2 and indicator.isdigit():
                return cls(FNC1_SECOND, values=(int(indicator),))
            if len(indicator) == 1 and indicator.isalpha():
                return cls(FNC1_SECOND, values=(ord(indicator) + 100,))
        raise EncodeError(f'fnc1 is "first", two digits or one letter, not {indicator!r}')

    @classmethod
    def structured_append(cls, index: int, total: int, parity: int) -> "Segment":
        """The header of part `index`, counted from 0, of `total` (ISO/IEC 18004:2015, 8)."""
        if not (0 <= index < total <= MOST_PARTS and 0 <= parity <= 0xFF):
            raise EncodeError(
                f"structured append needs 0 <= index < total <= {MOST_PARTS} and a parity byte, "
                f"not index {index}, total {total}, parity {parity}"
            )
        return cls(STRUCTURED_APPEND, values=(index, total, parity))

    @property
    def count(self) -> int:
        """The number in the character count field."""
        return len(self.data) // 2 if self.mode == KANJI else len(self.data)

    @property
    def bit_length(self) -> int:
        """The length of `bits`, found without packing the data."""
        return data_bit_length(self.mode, self.count) if self.data else len(self.bits)

    @property
    def bits(self) -> str:
        """What follows the mode indicator and the count."""
        if self.mode == BYTE:
            return bits_of_bytes(self.data)
        if self.mode in DATA_MODES:
            return "".join([_pack(self.mode, group) for group in _groups(self.mode, self.data)])
        if self.mode == ECI:
            return _eci_designator(self.values[0], self.spare_bytes)
        if self.mode == STRUCTURED_APPEND:
            index, total, parity = self.values
            return bits_of(index, 4) + bits_of(total - 1, 4) + bits_of(parity, 8)
        return "".join(bits_of(indicator, 8) for indicator in self.values)

    @property
    def groups(self) -> list[tuple[bytes, str]]:
        """Each group of characters that is packed together, with its bits."""
        return [(group, _pack(self.mode, group)) for group in _groups(self.mode, self.data)]


def _groups(mode: str, data: bytes) -> list[bytes]:
    size = _GROUP_BYTES.get(mode, 1)
    return [data[start : start + size] for start in range(0, len(data), size)]


@cache
def _pack(mode: str, group: bytes) -> str:
    """The bits of one group (7.4.3 to 7.4.6)."""
    if mode == NUMERIC:
        return bits_of(int(group), GROUP_BITS[mode][len(group)])
    if mode == ALPHANUMERIC:
        return bits_of(_base_45(group), GROUP_BITS[mode][len(group)])
    if mode == KANJI:
        return bits_of(kanji_value(int.from_bytes(group)) or 0, 13)
    return bits_of_bytes(group)


def _base_45(group: bytes) -> int:
    value = 0
    for character in group:
        value = value * 45 + ALPHANUMERICS.index(character)
    return value


def _fewest_designator_bytes(number: int) -> int:
    return 1 if number < 1 << 7 else 2 if number < 1 << 14 else 3


def _eci_designator(number: int, spare_bytes: int) -> str:
    """Table 4: each byte of the designator holds one bit of the prefix and seven of the number."""
    length = _fewest_designator_bytes(number) + spare_bytes
    return ("0", "10", "110")[length - 1] + bits_of(number, 7 * length)


def _only(text: str | bytes, allowed: bytes, mode: str) -> bytes:
    data = text.encode("utf-8", "surrogatepass") if isinstance(text, str) else bytes(text)
    if strangers := data.translate(None, allowed):
        stranger = strangers.decode("utf-8", "replace")[0]
        raise EncodeError(f"{mode} mode cannot hold {stranger!r}; byte mode can")
    return data
