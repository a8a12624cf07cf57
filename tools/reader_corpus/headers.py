"""ECI, FNC1 and structured append."""

from collections.abc import Iterator

from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import DATA_MODES
from reader_corpus.building import Fields, Recipe, case, recipe, sample, segment

# Letters from many scripts. Each character set gets those of them that it has.
_LETTERS = "éßÐõČőĝėŵșŒ€ЖяΩλشאกİ日本あ한😀"
_BINARY_ECI = 899


def eci(number: int) -> Fields:
    return {"mode": "eci", "eci": number}


def fnc1(indicator: str = "first") -> Fields:
    return {"mode": "fnc1", "fnc1": indicator}


def part(index: int, total: int, parity: int) -> Fields:
    return {"mode": "structured-append", "index": index, "total": total, "parity": parity}


def _in_charset(number: int, text: str | None = None) -> list[Fields]:
    codec = CODEC_OF_ECI[number]
    text = text or "a" + _LETTERS.encode(codec, "ignore").decode(codec)[-8:]
    return [eci(number), segment("byte", text.encode(codec))]


def recipes() -> Iterator[Recipe]:
    yield recipe("quick/headers", "A header that is not consumed, or not obeyed.", _plain())
    yield recipe("standard/eci", "A designator or a character set that is misread.", _ecis())
    yield recipe("standard/fnc1", "The escapes of FNC1, and its application indicator.", _fnc1())
    yield recipe("standard/structured-append", "A header of the wrong length.", _parts())


def _plain() -> Iterator[Fields]:
    for number in 3, 26:
        yield case(f"eci/{number}", *_in_charset(number))
    for mode in DATA_MODES[:2]:
        for length in 2, 3:
            text = {"numeric": "123", "alphanumeric": "ABC"}[mode][:length]
            yield case(f"eci/{mode}/{length}", eci(26), segment(mode, text))
    yield case("eci/binary", eci(_BINARY_ECI), segment("byte", b"\0\x80\xff"))
    yield case("fnc1/first/numeric", fnc1(), segment("numeric", "0104912345123459"))
    yield case("fnc1/first/separator", fnc1(), segment("alphanumeric", "A%B"))
    yield case("fnc1/second/01", fnc1("01"), segment("byte", "a"))
    yield case("structured-append/0-of-2", part(0, 2, 1), segment("byte", "first"))


def _ecis() -> Iterator[Fields]:
    for number in sorted(CODEC_OF_ECI.keys() - {3, 26}):
        yield case(f"eci/{number}", *_in_charset(number))
    for number in 127, 128, 16383, 16384, 999999:
        yield case(f"eci/designator/{number}", eci(number), segment("byte", "abc"))
    yield case("eci/kanji", eci(20), sample("kanji", 3))
    cyrillic = [segment("byte", b"\xb6"), segment("numeric", "123"), segment("byte", b"\xcf")]
    yield case("eci/over-segments", eci(7), *cyrillic)
    yield case("eci/after-data", segment("byte", b"\xe9"), *_in_charset(26, "é"))
    yield case("eci/two", *_in_charset(9, "Ωλ"), *_in_charset(7, "Жя"))
    unknown = eci(_BINARY_ECI), segment("byte", b"w\xfe")
    yield case("eci/binary-second", eci(26), segment("numeric", "7"), *unknown)
    yield case("eci/back-again", *_in_charset(26, "é"), *_in_charset(3, "é"), *_in_charset(26, "€"))
    yield case("eci/backslash", eci(26), segment("byte", "a\\b\\\\c"))
    yield case("eci/long-text", eci(26), segment("byte", "é€😀" * 40))
    for version in 10, 27:
        yield case(f"eci/version-{version}", *_in_charset(26), version=version)
    for number in 3, 26, _BINARY_ECI:
        yield case(f"rmqr/eci/{number}", eci(number), segment("byte", "abc"), symbology="rmqr")


def _fnc1() -> Iterator[Fields]:
    escapes = {
        "percent": [segment("alphanumeric", "A%%B")],
        "percent-then-separator": [segment("alphanumeric", "A%%%B")],
        "two-percents": [segment("alphanumeric", "1%%%%")],
        "last": [segment("alphanumeric", "AB%")],
        "several": [segment("alphanumeric", "10A%21B%30")],
        "byte": [segment("byte", b"a%b%%c\x1dd")],
        "two-segments": [segment("alphanumeric", "A%"), segment("alphanumeric", "%B")],
        "after-byte": [segment("byte", "a%"), segment("alphanumeric", "B%C")],
        "after-numeric": [segment("numeric", "0104912345123459"), segment("alphanumeric", "10A%3")],
    }
    for name, segments in escapes.items():
        yield case(f"fnc1/first/{name}", fnc1(), *segments)
    yield case("fnc1/first/kanji", fnc1(), sample("kanji", 2))
    for indicator in "00", "37", "99", "A", "Z":
        yield case(f"fnc1/second/{indicator}", fnc1(indicator), segment("byte", "text"))
    for indicator in "a", "z":
        yield case(f"fnc1/second/small-{indicator}", fnc1(indicator), segment("numeric", "123"))
    yield case("fnc1/second/escapes", fnc1("37"), segment("alphanumeric", "A%B%%C"))
    yield case("fnc1/after-eci", eci(26), fnc1(), segment("byte", "10é"))
    for name, indicator in ("first", "first"), ("second", "37"):
        data = segment("alphanumeric", "A%B")
        yield case(f"rmqr/fnc1/{name}", fnc1(indicator), data, symbology="rmqr")


def _parts() -> Iterator[Fields]:
    """No two are of one sequence, so that a reader that collects parts has none to join."""
    for number, (index, total, parity) in enumerate([(1, 2, 0), (7, 9, 133), (15, 16, 255)]):
        data = sample(DATA_MODES[number], 5)
        yield case(f"structured-append/{index}-of-{total}", part(index, total, parity), data)
    yield case("structured-append/0-of-16", part(0, 16, 2), sample("kanji", 2))
    yield case("structured-append/eci", part(1, 3, 3), *_in_charset(26))
    yield case("structured-append/fnc1", part(0, 3, 4), fnc1(), segment("numeric", "0112"))
    yield case("structured-append/0-of-1", part(0, 1, ord("a")), segment("byte", "a"))
