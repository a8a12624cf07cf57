"""What the reference chooses when it may, and what it says when it cannot."""

import pytest

from qrconform.checks.vector import outline
from qrreference import DataTooLongError, EncodeError, Segment, encode, encode_sequence


@pytest.mark.parametrize(
    ("text", "options", "segments"),
    [
        ("", {}, []),
        ("", {"mode": "byte"}, ["byte 0"]),
        ("Hello, world! 123", {}, ["byte 17"]),
        ("Hello, world! 1234", {}, ["byte 14", "numeric 4"]),
        ("§ÿ", {}, ["byte 2"]),
        ("§", {"mode": "kanji"}, ["kanji 1"]),
        ("Привет", {}, ["kanji 6"]),
        ("Привет", {"mode": "byte"}, ["eci 26", "byte 12"]),
        ("é点", {}, ["eci 26", "byte 5"]),
        ("Ā", {}, ["eci 26", "byte 2"]),
        ("点点点点点点点点", {"eci": 20}, ["eci 20", "kanji 8"]),
        ("点点点点点点点点", {"eci": 29}, ["eci 29", "byte 16"]),
        (b"\x93\x5f", {}, ["byte 2"]),
        ("A%\x1d", {"fnc1": "first", "mode": "alphanumeric"}, ["fnc1-first", "alphanumeric 4"]),
        (
            "a",
            {"fnc1": "A", "eci": 3, "part": (1, 2, 9)},
            ["structured-append 1 2 9", "eci 3", "fnc1-second 165", "byte 1"],
        ),
    ],
)
def test_the_segments_chosen(text, options, segments):
    assert outline(encode(text, **options).segments) == segments


@pytest.mark.parametrize(
    ("text", "options", "version", "level"),
    [
        ("a" * 17, {}, 1, "L"),
        ("a" * 18, {}, 2, "L"),
        ("a", {"level": "H"}, 1, "H"),
        ("12345", {"symbology": "micro"}, "M1", "L"),
        ("A", {"symbology": "micro"}, "M2", "L"),
        ("1", {"symbology": "micro", "level": "Q"}, "M4", "Q"),
        ("1", {"symbology": "rmqr"}, "R11x27", "M"),
    ],
)
def test_the_smallest_version_and_the_level_asked_for(text, options, version, level):
    symbol = encode(text, **options)
    assert (symbol.version, symbol.level) == (version, level)
    assert symbol.symbology == options.get("symbology", "qr")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (
            "a" * 18,
            {"version": 1},
            r"156 bits.* 152 \(17 characters in byte mode\); it fits version 2 at level L",
        ),
        (
            "1" * 3058,
            {"level": "H"},
            r"\(3057 characters in numeric mode\); it fits version 35 at level Q",
        ),
        ("a" * 2954, {}, "2953 characters in byte mode.*no single QR Code symbol"),
    ],
)
def test_too_much_data_is_told_what_would_fit(text, options, message):
    with pytest.raises(DataTooLongError, match=message):
        encode(text, **options)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: encode("a", level="X"), "it has L, M, Q, H"),
        (lambda: encode("1", level="H", symbology="micro"), "it has L, M, Q$"),
        (lambda: encode("a", version=41), "use 1 to 40"),
        (lambda: encode("a", version="M3", symbology="qr"), "belongs to micro"),
        (lambda: encode("a", symbology="aztec"), "use qr, micro, rmqr"),
        (lambda: encode("a", mask=8), "it has 0, 1, 2, 3, 4, 5, 6, 7"),
        (lambda: encode("a", mode="hanzi"), "use numeric"),
        (lambda: encode("1a", mode="numeric"), "cannot hold 'a'; byte mode can"),
        (lambda: encode("é", mode="alphanumeric"), "alphanumeric mode cannot hold 'é'"),
        (lambda: encode("点a", mode="kanji"), "kanji mode cannot hold 'a'"),
        (lambda: encode("한", mode="kanji"), "kanji mode cannot hold '한'"),
        (lambda: encode(b"\x82\x00", mode="kanji"), "bytes 82 00"),
        (lambda: encode(b"\x9f\xfd", mode="kanji"), "bytes 9f fd"),
        (lambda: encode(b"\xeb\xc0", mode="kanji"), "bytes eb c0"),
        (lambda: encode("\x1d%", mode="alphanumeric", fnc1="first"), "GS before"),
        (lambda: encode("a", version="M2"), "needs byte mode"),
        (lambda: encode("€", symbology="micro"), "needs the mode eci"),
        (lambda: encode("€", eci=3), "ECI 26 holds"),
        (lambda: encode("\ud800"), "cannot hold"),
        (lambda: encode("a", eci=10**6), "0 to 999999"),
        (lambda: encode("a", fnc1="7"), "two digits or one letter"),
        (lambda: encode("a", part=(2, 2, 0)), "index < total"),
        (lambda: encode("a", segments=[]), "either segments"),
        (
            lambda: encode(segments=[Segment.numeric(""), Segment.numeric("1")], version="M2"),
            "ends a Micro",
        ),
        (lambda: encode_sequence("abc", 17), "2 to 16"),
        (lambda: Segment.byte("a"), "encode the text first"),
    ],
)
def test_an_impossible_request_says_what_would_do(attempt, message):
    with pytest.raises(EncodeError, match=message):
        attempt()
