"""Wrong ways to end the data."""

import re
from collections.abc import Iterator

from qrreference.bits import bits_of_bytes
from qrreference.decoding.segments import Parse
from qrreference.decoding.stream import is_well_padded
from qrreference.symbology import Version

_EC, _11 = bits_of_bytes(b"\xec"), bits_of_bytes(b"\x11")
_LIKE_PADDING = re.compile(f"0{{0,16}}(?:{_EC}|{_11})+[01]{{0,7}}")


def ends_well(bits: str, parsed: Parse, version: Version, level: str) -> bool:
    """Whether the reading reached the terminator, and the right padding follows."""
    return parsed.error is None and is_well_padded(bits, parsed.end, version, level)


def looks_like_padding(tail: str) -> bool:
    return _LIKE_PADDING.fullmatch(tail) is not None


def explain_padding(bits: str, end: int, version: Version) -> tuple[str, str] | None:
    """The cause and the hint, for data bits whose segments stop at bit `end`."""
    tail = bits[end:]
    for cause, hint, wrong_tail in wrong_tails(end, len(bits), version.stream.terminator):
        # M1 and M3 end in a half codeword, which an encoder may leave zero whatever went before.
        whole = len(tail) - len(bits) % 8
        if tail in (wrong_tail[: len(tail)], wrong_tail[: max(whole, 0)].ljust(len(tail), "0")):
            return cause, hint
    return None


def wrong_tails(end: int, capacity: int, terminator: int) -> Iterator[tuple[str, str, str]]:
    pads = (_EC + _11) * (capacity // 16 + 1)

    def zeros(terminator: int) -> str:
        return "0" * (terminator + -(end + terminator) % 8)

    aligned = zeros(terminator)
    if len(aligned) == terminator and capacity % 8 == 0:
        hint = "a whole zero byte was added although the terminator ended on a byte boundary"
        yield "extra-zero-byte", hint, aligned + "0" * 8 + pads
    yield "zero-pads", "zeros fill the space where the pad codewords EC 11 belong", "0" * capacity
    if capacity % 8:
        yield (
            "half-pad",
            "the last, 4-bit codeword is padded with 0000, not EC or 11",
            aligned + pads,
        )
    hint = "a whole zero byte was added between the terminator and the pad codewords"
    yield "extra-zero-byte", hint, aligned + "0" * 8 + pads
    hint = "the pad codewords are swapped: the first is always EC, wherever it falls"
    yield "swapped-pads", hint, aligned + pads[8:]
    for pad in _EC, _11:
        hint = "one pad codeword is repeated; EC and 11 must alternate"
        yield "repeated-pad", hint, aligned + pad * (capacity // 8)
    hint = f"the terminator of {terminator} zero bits is missing or too short"
    yield "short-terminator", hint, zeros(0) + pads
    hint = "the pad codewords follow the terminator at once, with no zeros up to a byte boundary"
    yield "unaligned-pads", hint, "0" * terminator + pads
    hint = "the bits between the terminator and the byte boundary are ones, not zeros"
    yield "ones-as-bit-padding", hint, ("0" * terminator).ljust(len(aligned), "1") + pads
