"""What the four modes can hold, where their counts widen, and how the data ends."""

from collections.abc import Iterator
from itertools import product

import msgspec

from corpus.building import capacity
from qrconform.model.reader_case import ReaderSegment
from qrreference.charsets import kanji_code
from qrreference.segment import ALPHANUMERICS, DATA_MODES, data_bit_length
from qrreference.step2_version import bit_length
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF
from qrreference.symbology import Version
from reader_corpus.building import (
    Fields,
    Recipe,
    case,
    full,
    modes_of,
    prefix,
    recipe,
    sample,
    segment,
)

_ALPHANUMERICS = ALPHANUMERICS.decode()
_TEXTS = {
    "hello": "Hello, world!",
    "url": "https://example.com/a?b=c&d=%20#e",
    "wifi": "WIFI:T:WPA;S:name;P:a\\;b;;",
    "card": "BEGIN:VCARD\r\nFN:A B\r\nEND:VCARD\r\n",
    "latin-1": "Grüße, déjà vu",
    "japanese": "日本語のテキスト",
    "euro": "€ 123456789",
    "emoji": "ok 😀",
}
_EUROPEAN = {
    "accent": "thé vert",
    "umlaut": "Müller",
    "street": "Hauptstraße 5, Köln",
    "tilde": "mañana",
    "signs": "£5 à 20°",
    "nordic": "blåbærsyltetøy",
}
_BYTES = {
    "nul": b"\0",
    "nul-inside": b"a\0b",
    "nul-last": b"ab\0\0",
    "ff": b"\xff" * 5,
    "like-padding": b"a\xec\x11\xec\x11",
    "spaces": b" a ",
    "line-feed": b"a\n",
    "line-ends": b"a\r\nb\rc\n\n",
    "backslashes": b"\\000026\\\\~",
    "percent": b"%a%%b\x1d",
    **{f"ends-in-{lead:02x}": b"caf" + bytes([lead]) for lead in (0xC3, 0xE9, 0xF0)},
    "bare-utf-8": "déjà".encode(),
    "bare-shift-jis": "日本語".encode("shift_jis"),
    "latin-1-like-katakana": "ÄÖÜ".encode("iso8859-1"),
}


def recipes() -> Iterator[Recipe]:
    yield recipe("quick/texts", "Trouble with what symbols usually hold.", _texts())
    yield recipe(
        "quick/edges", "A slip at the ends of a mode's range, or in a last group.", _edges()
    )
    yield recipe("standard/values", "A wrong entry in a table of characters.", _values())
    yield recipe("full/values", "One wrong pair of characters, or one wrong kanji.", _all_values())
    hunts = "A count of the wrong width, or one that overflows."
    yield recipe("quick/counts", hunts, _short_counts([9, 10, 26, 27]))
    yield recipe("standard/counts", hunts, _counts())
    hunts = "A reader that needs the whole terminator, or reads on past it."
    yield recipe("quick/terminators", hunts, _terminators([(1, "M")]))
    others: list[tuple[int | str, str]] = [
        (2, "L"),
        (2, "Q"),
        (2, "H"),
        (10, "M"),
        ("R7x43", "M"),
        ("R11x27", "H"),
    ]
    micro = [(v.name, level) for v in VERSIONS_OF["micro"] for level in v.capacities]
    yield recipe("standard/terminators", hunts, _terminators([*others, *micro]))
    hunts = "A guess of the character set that loses text, or that spoils the next segment."
    yield recipe("standard/undeclared", hunts, _undeclared())
    hunts = "State that one segment leaves for the next."
    yield recipe("quick/mixtures", hunts, _two_modes())
    yield recipe("standard/mixtures", hunts, _mixtures())


def _texts() -> Iterator[Fields]:
    for name, text in _TEXTS.items():
        yield {"id": f"text/{name}", "text": text}
    for name, data in _BYTES.items():
        yield case(f"byte/{name}", segment("byte", data))


def _undeclared() -> Iterator[Fields]:
    """European text as most encoders write it, with no ECI, and bytes that are no text."""
    for name, text in _EUROPEAN.items():
        for charset in "utf-8", "latin-1":
            yield case(f"byte/{charset}/{name}", segment("byte", text.encode(charset)))
    starts = {
        "c1": b"b\x85 \xfe",
        "c1-first": b"\x81 \xfc",
        "lead-byte": b"b\x9f",
        "high": b"\xfe\xff",
    }
    for (name, data), mode in product(starts.items(), DATA_MODES):
        yield case(f"mixed/after-{name}/{mode}", segment("byte", data), sample(mode, 3))
    for name, data in starts.items():
        yield case(f"mixed/before-{name}", sample("numeric", 3), segment("byte", data))


def _edges() -> Iterator[Fields]:
    for digits in "0", "9", "00", "07", "99", "000", "007", "999", "0000", "1009", "00000", "99999":
        yield case(f"numeric/{digits}", segment("numeric", digits))
    names = {"zero": "0", "colon": ":", "zeros": "00", "colons": "::", "odd": "AC-42"}
    for name, text in (names | {"percent": "%A%%B", "spaces": " A "}).items():
        yield case(f"alphanumeric/{name}", segment("alphanumeric", text))
    for code in "8140", "889f", "935f", "9ffc", "e040", "e4aa", "eaa4":
        yield case(f"kanji/{code}", segment("kanji", bytes.fromhex(code)))


def _kanji() -> list[bytes]:
    codes = [kanji_code(value).to_bytes(2) for value in range(1 << 13)]
    return [
        code for code in codes if code.decode("shift_jis", "ignore").encode("shift_jis") == code
    ]


def _values() -> Iterator[Fields]:
    for start in range(0, 1000, 50):
        digits = "".join(f"{number:03}" for number in range(start, start + 50))
        yield case(f"numeric/groups/{start}", segment("numeric", digits))
    for start in range(0, 100, 10):
        tails = (segment("numeric", f"{number:02}") for number in range(start, start + 10))
        yield case(f"numeric/last-two/{start}", *tails)
    yield case("numeric/last-one", *(segment("numeric", digit) for digit in "0123456789"))
    yield case("alphanumeric/table", segment("alphanumeric", _ALPHANUMERICS * 2))
    for start in range(0, 45, 9):
        tails = (segment("alphanumeric", each) for each in _ALPHANUMERICS[start : start + 9])
        yield case(f"alphanumeric/last-one/{start}", *tails)
    for start in range(0, 256, 32):
        yield case(f"byte/from-{start:02x}", segment("byte", bytes(range(start, start + 32))))
    yield case("byte/all", segment("byte", bytes(range(256))))
    kanji = _kanji()
    rows = [[code for code in kanji if code[0] == lead] for lead in range(256)]
    ends = [row[0] + row[-1] for row in rows if row]
    for start in range(0, len(ends), 10):
        yield case(f"kanji/rows/{start}", segment("kanji", b"".join(ends[start : start + 10])))
    for lead in 0x89, 0xE0:
        for half, codes in enumerate([rows[lead][:94], rows[lead][94:]]):
            yield case(f"kanji/row-{lead:02x}/{half}", segment("kanji", b"".join(codes)))
    yield case("kanji/ebbf", segment("kanji", b"\xeb\xbf"))


def _all_values() -> Iterator[Fields]:
    for number, first in enumerate(_ALPHANUMERICS):
        text = "".join(first + second for second in _ALPHANUMERICS)
        yield case(f"alphanumeric/pairs/{number}", segment("alphanumeric", text))
    kanji = _kanji()
    for start in range(0, len(kanji), 200):
        text = b"".join(kanji[start : start + 200]).decode("shift_jis")
        yield case(f"kanji/all/{start}", segment("kanji", text))


def _short_counts(names: list[int | str]) -> Iterator[Fields]:
    for version in (VERSION_NAMED[name] for name in names):
        for mode in modes_of(version):
            case_id = f"{prefix(version)}count/{version.name}/{mode}"
            yield case(case_id, sample(mode, 2), version=version.name)


def _counts() -> Iterator[Fields]:
    small = [version.name for name in ("micro", "rmqr") for version in VERSIONS_OF[name]]
    yield from _short_counts([1, 40, *small])
    for number, mode in product((9, 10, 26, 27, 40), DATA_MODES):
        yield full(f"count/{number}/{mode}/most", VERSION_NAMED[number], "L", mode, number)
    for mode, length in product(DATA_MODES, (127, 128, 255, 256, 1023, 1024)):
        yield case(f"count/{mode}/{length}", sample(mode, length))


def _terminators(pairs: list[tuple[int | str, str]]) -> Iterator[Fields]:
    for name, level in pairs:
        version = VERSION_NAMED[name]
        for spare in range(version.stream.terminator + 5):
            if segments := leaving(spare, version, level):
                case_id = f"{prefix(version)}terminator/{name}-{level}/{spare}"
                yield case(case_id, *segments, version=name, level=level)


def leaving(spare: int, version: Version, level: str) -> list[Fields] | None:
    """One segment or two that leave so many bits. The modes take turns to come last."""
    modes = modes_of(version, with_kanji=False)
    modes = modes[spare % len(modes) :] + modes[: spare % len(modes)]
    heads = [[], *([sample(mode, length)] for length in range(1, 7) for mode in modes)]
    for last, head in product(modes, heads):
        written = [msgspec.convert(each, ReaderSegment).to_segment() for each in head]
        room = version.capacities[level].data_bits - spare - bit_length(written, version.stream)
        for length in range(1, capacity(last, version.name, level) + 1):
            if version.stream.header_length(last) + data_bit_length(last, length) == room:
                return [*head, sample(last, length)]
    return None


def _two_modes() -> Iterator[Fields]:
    for first, second in product(DATA_MODES, repeat=2):
        yield case(f"mixed/{first}/{second}", sample(first, 1), sample(second, 2))


def _mixtures() -> Iterator[Fields]:
    for name in 2, 10, 27, "M4", "R13x77":
        version = VERSION_NAMED[name]
        for turn in range(4):
            segments = (sample(DATA_MODES[(turn + n) % 4], 1 + (turn + n) % 2) for n in range(4))
            yield case(f"{prefix(version)}mixed/{name}/{turn}", *segments, version=name)
    plain = DATA_MODES[:3]
    for first, second in product(plain[:2], plain):
        for length in 2, 3, 4:
            segments = (sample(first, length), sample(second, length))
            yield case(f"mixed/{first}-{length}/{second}", *segments)
    yield case("mixed/many", *(sample(plain[n % 3], 1 + n % 5) for n in range(70)))
    yield case("mixed/many-bytes", *(segment("byte", chr(97 + n % 26)) for n in range(40)))
    yield case("mixed/latin-1", segment("byte", b"caf\xe9 "), segment("numeric", "123456"))
