"""A legal symbol against what was asked for."""

import pytest

import qrconform
from qrconform.checks import scanning
from qrreference import Segment, encode, encode_sequence
from symbols import flipped, found, only_error


def holding(*segments):
    made = [
        Segment.eci(s) if isinstance(s, int) else Segment.byte(s) if isinstance(s, bytes) else s
        for s in segments
    ]
    return encode(segments=made).rows


@pytest.mark.parametrize(
    ("text", "segments"),
    [
        ("é", [b"\xe9"]),
        ("é", [26, b"\xc3", b"\xa9"]),
        ("é€Ω", [b"\xe9", 17, b"\xa4", 9, b"\xd9"]),
        ("é点", [b"\xe9", Segment.kanji("点")]),
        ("ｱ点¥", [20, b"\xb1", Segment.kanji("点"), b"\\"]),
        ("\\～", [Segment.kanji(b"\x81\x5f\x81\x60")]),
        ("a～", [20, b"a\x81\x60"]),
        ("a～", [b"a", Segment.kanji(b"\x81\x60")]),
        ("①", [20, b"\x87\x40"]),
        ("A\x1dB%%", [Segment.fnc1(), Segment.alphanumeric("A%B%%"), b"%"]),
        ("A%B%%", [Segment.alphanumeric("A%B%%")]),
    ],
)
def test_the_many_legal_ways_to_write_a_text(text, segments):
    result = qrconform.verify(holding(*segments), text, strict=True)
    assert (result.ok, result.text) == (True, text)


@pytest.mark.parametrize(
    ("text", "segments", "warning"),
    [
        ("é", ["é".encode()], "charset.undeclared:bare-utf-8"),
        ("é点", ["é".encode(), Segment.kanji("点")], "charset.undeclared:bare-utf-8"),
        ("ぁあ", [Segment.kanji("ぁあ".encode())], "charset.undeclared:bare-utf-8"),
        ("ぁあ", [26, Segment.kanji("ぁあ".encode())], "charset.kanji"),
        ("éé", [Segment.kanji(b"\xe9\xe9")], "charset.kanji"),
        ("éé", [3, Segment.kanji(b"\xe9\xe9")], "charset.kanji"),
        ("plain", [899, b"plain"], "request.header:binary-eci"),
        ("点", [b"\x93\x5f"], "charset.undeclared:bare-shift-jis"),
        ("¥", [b"\\"], "charset.undeclared:bare-shift-jis"),
        (None, ["é".encode()], "charset.undeclared:bare-utf-8"),
        ("\ufeffa", [b"a"], "request.payload:dropped-bom"),
    ],
)
def test_warnings(text, segments, warning):
    rows = holding(*segments)
    assert found(rows, text) == []
    assert warning in found(rows, text, "warning")


@pytest.mark.parametrize(
    ("eci", "asked", "severity"),
    [
        (999999, {"text": "é"}, "error"),
        (14, {"text": "é"}, "error"),
        (899, {"text": "é"}, "warning"),
        (999999, {"data": b"\xe9"}, "warning"),
        (899, {"data": b"\xe9"}, None),
        (3, {"text": "é"}, None),
        (999999, {"text": "é", "eci": 999999}, None),
    ],
)
def test_an_eci_that_names_no_character_set(eci, asked, severity):
    findings = qrconform.verify(holding(eci, b"\xe9"), **asked).findings
    assert [(f.rule, f.severity) for f in findings if f.fails(True)] == (
        [("request.header", severity)] if severity else []
    )


def test_a_byte_order_mark_excuses_no_other_difference():
    assert not qrconform.verify(holding(b"xyz"), "\ufeffabc").ok


def test_an_eci_that_governs_nothing_is_harmless():
    assert qrconform.verify(holding(999999, 3, b"\xe9"), "é", strict=True).ok


@pytest.mark.parametrize("text", ["ああ", None])
def test_utf_8_in_kanji_mode_is_not_cured_by_an_eci(text):
    result = qrconform.verify(holding(Segment.kanji("ああ".encode())), text)
    hints = {found.rule: found.hint for found in result.findings}
    assert hints["charset.kanji"].startswith("use byte mode")
    assert "put ECI" not in hints["charset.undeclared"]
    assert (result.ok, result.text) == (True, "ああ")
    assert text is None or result.scans is False


@pytest.mark.parametrize(
    ("eci", "code", "characters", "other"),
    [
        (32, "A8BC", "\u1e3f\ue7c7", "m"),
        (32, "A6D9", "\ufe10\ue78d", ","),
        (29, "A1A4", "·・", "•"),
        (28, "A1E3", "～∼", "~"),
        (20, "8160", "〜～", "~"),
    ],
)
def test_a_code_stands_for_what_any_common_table_gives_it(eci, code, characters, other):
    rows = holding(eci, b"a" + bytes.fromhex(code))
    assert [found(rows, "a" + character) for character in characters] == [[], []]
    assert not qrconform.verify(rows, "a" + other).ok


def test_bytes_have_no_character_set():
    assert qrconform.verify(holding("é".encode()), data="é".encode(), strict=True).ok
    assert qrconform.verify(holding(), data=b"").ok
    assert (
        found(holding(b"ab"), data=b"ac") == found(holding(b"a"), data=b"") == ["request.payload"]
    )


@pytest.mark.parametrize(
    ("text", "segments", "cause"),
    [
        ("abc", [b"abd"], None),
        ("", [b"a"], None),
        ("点＼", [Segment.kanji("点"), b"\\"], "normalised"),
        ("abc", [b"ab"], "truncated"),
        ("abc", [b"abc\n"], "added-newline"),
        ("abc", [b"abc\0"], "added-nul"),
        ("é", [3, "é".encode()], "wrong-charset"),
        ("é", [26, b"\xe9"], "wrong-charset"),
        ("€", [b"\x80"], "wrong-charset"),
        ("é", [26, "Ã©".encode()], "double-encoded"),
        ("é€", [b"\xe9?"], "replaced"),
        ("٣", [Segment.numeric("3")], "foreign-digits"),
        ("点", [26, Segment.kanji("点")], "kanji-behind-other-eci"),
    ],
)
def test_other_text_fails(text, segments, cause):
    assert found(holding(*segments), text) == [
        f"request.payload:{cause}" if cause else "request.payload"
    ]


PINNED = encode("ABC", "Q", 3, 5, "byte", eci=26, fnc1="37").rows


def test_pins_that_are_honoured():
    pins = {"level": "Q", "version": 3, "mask": 5, "mode": "byte", "eci": 26, "fnc1": "37"}
    assert qrconform.verify(PINNED, "ABC", **pins).findings == []
    assert qrconform.verify(PINNED, "37ABC").ok


@pytest.mark.parametrize(
    ("pin", "rule"),
    [
        ({"level": "H"}, "request.level"),
        ({"version": 2}, "request.version"),
        ({"mask": 0}, "request.mask"),
        ({"mode": "alphanumeric"}, "request.mode"),
        ({"eci": 3}, "request.header"),
        ({"fnc1": "first"}, "request.header"),
    ],
)
def test_pins_that_are_not(pin, rule):
    assert found(PINNED, "ABC", **pin) == [rule]


def test_free_choices_are_notes():
    assert found(PINNED, "ABC", "note", level="M") == [
        "choice.version",
        "choice.level",
        "choice.segments",
        "choice.mask",
    ]
    assert found(encode("ABC", "M").rows, "ABC", "note", level="M") == []
    assert found(holding(b"", b"a"), "a", "note") == ["choice.segments:empty-segment"]


def test_any_best_micro_mask_will_do():
    """Annex I scores 72, 136, 136 and 68."""
    notes = [found(encode("01234567", "L", "M2", mask).rows, severity="note") for mask in range(4)]
    assert notes == [["choice.mask"], [], [], ["choice.mask"]]


@pytest.mark.parametrize(("misread", "severity"), [(None, "warning"), ("b", "error")])
def test_the_round_trip_can_fail(misread, severity, monkeypatch):
    read = misread and scanning.read_matrix(encode(misread).rows)
    monkeypatch.setattr(scanning, "read_matrix", lambda rows: read)
    result = qrconform.verify(encode("a").rows)
    assert [(f.rule, f.severity) for f in result.findings] == [("roundtrip.decode", severity)]
    assert result.scans is False


def test_a_wrong_option_is_an_error_and_not_a_verdict():
    with pytest.raises(TypeError, match="colour"):
        qrconform.verify(PINNED, colour="red")
    with pytest.raises(qrconform.CannotJudgeError, match="level"):
        qrconform.verify(PINNED, level="X")


def sequence_errors(symbols, text=None):
    result = qrconform.verify_all([getattr(symbol, "rows", symbol) for symbol in symbols], text)
    return {
        f.cause or f.rule for symbol in result.symbols for f in symbol.findings if f.fails(True)
    }


def test_a_sequence_is_judged_whole_in_any_order_and_beside_another():
    parts, others = encode_sequence("é€ and more", 3), encode_sequence("another", 3)
    assert sequence_errors(parts[::-1], "é€ and more") == set()
    assert sequence_errors([*parts, *others]) == set()
    assert sequence_errors(parts, "é€ and less") == {"request.payload"}


def test_one_part_alone_cannot_show_its_parity():
    lone = encode("ab", part=(0, 2, 0xFF))
    assert "parity" in " ".join(qrconform.verify(lone.rows, "abcd").not_judged)
    assert sequence_errors([lone], "abcd") == set()
    assert sequence_errors([lone], "xyz") == {"request.payload"}
    assert sequence_errors([lone]) == set()
    assert sequence_errors([encode("Ω", eci=9, part=(0, 2, 0))], "ΩΩ") == set()
    assert sequence_errors([encode(b"\xc3", eci=26, part=(0, 2, 0))], "é") == set()


@pytest.mark.parametrize(
    ("parities", "causes"),
    [
        ((4, 4), set()),
        ((5, 5), {"stream.header"}),
        ((4, 5), {"stream.header"}),
        ((3, 7), {"parity-of-part"}),
    ],
)
def test_parity(parities, causes):
    parts = [encode(text, part=(n, 2, parities[n])) for n, text in enumerate(["ab", "cd"])]
    assert sequence_errors(parts) == causes


@pytest.mark.parametrize("parity", [0x1D, 0x25])
def test_parity_under_fnc1_may_count_the_separator_either_way(parity):
    parts = [
        encode(t, mode="alphanumeric", fnc1="first", part=(n, 2, parity))
        for n, t in enumerate(["A\x1d", "A"])
    ]
    assert sequence_errors(parts) == set()


def test_an_eci_that_is_not_repeated():
    parts = [encode(b"\xd9", eci=9, part=(0, 2, 0)), encode(b"\xd9", part=(1, 2, 0))]
    assert sequence_errors(parts, "ΩΩ") == {"eci-not-repeated"}
    assert sequence_errors(parts, "ΩÙ") == set()


def test_independent_faults_are_each_reported():
    rows = flipped(encode("abc", version=7).rows, (0, 0), (6, 10), (8, 2), (44, 44), (22, 22))
    assert found(rows, "abd") == [
        "pattern.finder",
        "pattern.timing",
        "pattern.alignment",
        "info.format",
        "codewords.ecc",
        "request.payload",
    ]


@pytest.mark.parametrize(
    ("version", "side", "share"),
    [(3, 7, "%"), (7, 11, "%"), (7, 25, "over 100%"), (14, 45, "over 100%")],
)
def test_a_logo_is_damaged_codewords_and_nothing_else(version, side, share):
    rows = [list(row) for row in encode("a logo sits on me", "H", version).rows]
    start = (len(rows) - side) // 2
    for row in rows[start : start + side]:
        row[start : start + side] = "0" * side
    (error,) = [
        f for f in qrconform.verify(["".join(row) for row in rows]).findings if f.fails(False)
    ]
    assert error.rule == "codewords.ecc"
    assert f"{share} of" in error.message
    assert "correction capacity" in error.message


@pytest.mark.parametrize(
    ("segment", "text", "warnings"),
    [
        ("テスト".encode("shift_jis"), "テスト", ["charset.undeclared:bare-shift-jis"]),
        ("入場券".encode("shift_jis"), "入場券", ["charset.undeclared:bare-shift-jis"]),
        ("入場".encode("shift_jis"), "\x93ü\x8fê", []),  # Too little to go by.
        (b"\xc4\xd6\xdc\xdf", "ÄÖÜß", []),  # These are half-width kana too.
        (Segment.kanji("点"), "点", []),
        (Segment.kanji(b"\xe3\x81\x82\x61"), "縺Ｂ", []),  # So is "あa" in UTF-8.
    ],
)
def test_with_no_text_given_undeclared_bytes_are_taken_for_what_is_likely(segment, text, warnings):
    assert qrconform.verify(holding(segment)).text == text
    assert found(holding(segment), severity="warning") == warnings


def test_one_character_that_straddles_a_kanji_segment_is_taken_for_utf_8():
    rows = holding(Segment.kanji(b"\xe3\x81"), b"\x82")
    assert qrconform.verify(rows).text == "あ"
    assert "charset.kanji" in found(rows, severity="warning")


def test_kanji_mode_may_pack_other_bytes_if_that_was_asked_for():
    packed = Segment.kanji("ぁあ".encode())
    assert found(holding(26, packed), "ぁあ", "warning", mode="kanji", eci=26) == []
    assert "charset.kanji" in found(holding(packed), "ぁあ", "warning", mode="kanji")


@pytest.mark.parametrize(("data", "has_hint"), [(b"caf\xe9", True), (b"\xc3\xa9\xc3", False)])
def test_only_bytes_that_look_like_other_text_are_told_to_declare_it(data, has_hint):
    error = only_error(holding(26, data))
    assert (error.cause, bool(error.hint)) == ("invalid-utf-8", has_hint)
