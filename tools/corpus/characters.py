"""QR Code cases that are about single characters and character sets."""

from collections.abc import Iterator
from itertools import product

from corpus.building import TEXTS, Fields, Recipe, capacity, filled, with_expectation
from qrreference.charsets import CODEC_OF_ECI, is_kanji
from qrreference.segment import ALPHANUMERICS, DIGITS
from qrreference.symbology import LEVELS

_LOOK_ALIKES = "²³¹¼٣۳३৩๓３①Ⅳ𝟑ＡÀÉΑАıſK\u00a0\u3000＄％＊＋－−–．／："
_SAMPLES = (
    "Grüße",
    "Łódź",
    "Ģirts",
    "Привет",
    "مرحبا",
    "Γειά",
    "שלום",
    "สวัสดี",
    "€uro",
    "中文",
    "한글",
    "ｶﾅ",
)
# Under each ECI, characters on which the common tables of its character set disagree.
_DISPUTED = {
    20: "\u301c\uff5e\u2016\u2212",
    28: "\uff5e\u223c\u2027\u2022",
    29: "\u00b7\u30fb\u2014\u2015",
    32: "\u1e3f\ue7c7\ufe10\u9fb4",
}


def _in_context(name: str, character: str) -> Iterator[tuple[str, str]]:
    yield f"{name}/alone", character
    for context, left, right, members in (
        ("digits", "314159", "265358", DIGITS),
        ("capitals", "QUICK", "BROWN", ALPHANUMERICS),
    ):
        if character not in members.decode():
            yield f"{name}/before-{context}", character + left + right
            yield f"{name}/inside-{context}", left + character + right
            yield f"{name}/after-{context}", left + right + character


def _at_every_level(texts: Iterator[tuple[str, str]]) -> Iterator[Fields]:
    """Many small symbols at all levels bring out every format word, whoever picks the mask."""
    for number, (case_id, text) in enumerate(texts):
        yield {"id": case_id, "text": text, "level": LEVELS[number % 4], "any_level": True}


def ascii_texts() -> Iterator[tuple[str, str]]:
    for code in range(0x80):
        yield from _in_context(f"ascii/{code:02x}", chr(code))


def other_texts() -> Iterator[tuple[str, str]]:
    for code in range(0x80, 0x100):
        yield f"latin-1/{code:02x}", chr(code)
    for character in _LOOK_ALIKES:
        for case_id, text in _in_context(f"look-alike/{ord(character):04x}", character):
            if "/alone" in case_id or "/inside" in case_id:
                yield case_id, text


def value_tables() -> Iterator[Fields]:
    alphabet = ALPHANUMERICS.decode()
    for start in range(0, 1000, 250):
        text = "".join(f"{value:03}" for value in range(start, start + 250))
        yield {"id": f"values/numeric/{start}", "text": text}
    for start in range(0, 45, 9):
        text = "".join(
            first + second for first, second in product(alphabet[start : start + 9], alphabet)
        )
        yield {"id": f"values/alphanumeric/{start}", "text": text}
    for value, character in enumerate(alphabet):
        yield {"id": f"values/alphanumeric-last/{value}", "text": "QRSTUVWX" + character}
    kanji = sorted(
        filter(is_kanji, map(chr, range(0x100, 0x10000))), key=lambda c: c.encode("sjis")
    )
    for start in range(0, len(kanji), 400):
        text = "".join(kanji[start : start + 400])
        yield {"id": f"values/kanji/{text[0].encode('sjis').hex()}", "text": text}
    yield {"id": "values/latin-1", "text": "".join(map(chr, range(1, 0x100)))}
    yield {"id": "values/bytes", "data": bytes(range(0x100)).hex()}


def character_sets() -> Iterator[Fields]:
    for eci, codec in CODEC_OF_ECI.items():
        held = [text for text in _SAMPLES if text.encode(codec, "ignore").decode(codec) == text]
        if eci >= 3:
            fields = {"id": f"eci/{eci}", "text": " ".join(held) or "plain", "level": "M"}
            yield with_expectation({**fields, "any_level": True, "eci": eci})
    for eci in 0, 127, 128, 899, 16383, 16384, 811799, 999999:
        fields = {"id": f"eci/designator/{eci}", "data": "6162636465", "level": "M", "eci": eci}
        yield with_expectation(fields)
    # A header of 12, 20 or 28 bits takes the room of 1, 2 or 3 bytes, with the 4 spare bits.
    for (eci, cost), version in product({26: 1, 899: 2, 16384: 3}.items(), (1, 9)):
        most = capacity("byte", version, "M") - cost
        for name, length in ("full", most), ("one-more", most + 1):
            fields = {
                "id": f"eci/capacity/{eci}/{version}-M/{name}",
                "data": "71726364",
                "length": length,
            }
            yield with_expectation({**fields, "level": "M", "eci": eci})
    for name, character in ("two-byte", "ő"), ("three-byte", "अ"), ("four-byte", "😀"):
        for version in 1, 2, 9:
            most = capacity("byte", version, "L") // len(character.encode())
            for length in most - 1, most, most + 1:
                yield {
                    "id": f"utf-8/{name}/{length}",
                    "text": character,
                    "length": length,
                    "level": "L",
                }
    for length in 15, 16, 17:
        yield {
            "id": f"utf-8/header-tips-over/{length}",
            "text": "ő" + "a" * (length - 2),
            "level": "L",
        }


def long_texts() -> Iterator[Fields]:
    """A version that is picked by characters is too small, even with a generous margin."""
    wide = {"latin-1": "é", "two-byte": "ő", "three-byte": "अ", "kanji": "漢", "four-byte": "😀"}
    for (name, character), length in product(wide.items(), (7, 30, 100, 280)):
        yield {"id": f"utf-8/long/{name}/{length}", "text": character, "length": length}
    for version, level in (2, "M"), (5, "Q"), (10, "H"):
        text = "ő" + TEXTS["byte"][: capacity("byte", version, level) - 1]
        yield {"id": f"utf-8/long/one-wide/{version}-{level}", "text": text, "level": level}
    # The first fills version 40 behind its ECI. The second fits in no character set.
    for length in 984, 1500:
        fields = {"id": f"utf-8/long/three-byte/{length}", "text": "अ", "length": length}
        yield {**fields, "level": "L"}


def disputed_characters() -> Iterator[Fields]:
    for eci, characters in _DISPUTED.items():
        for character in characters:
            yield {"id": f"eci/{eci}/table/{ord(character):04x}", "text": character, "eci": eci}


def pinned_modes() -> Iterator[Fields]:
    held = {"numeric": 1, "alphanumeric": 2, "byte": 3}
    for mode, widest in held.items():
        for kind in list(held)[:widest]:
            yield filled(f"mode/{mode}/holding-{kind}", kind, 14, level="M", mode=mode)
    yield filled("mode/kanji/holding-kanji", "kanji", 5, level="M", mode="kanji")


def recipes() -> list[Recipe]:
    near_miss = "A near miss taken for a digit or an alphanumeric character; a shifted value table."
    return [
        Recipe("quick/ascii.yaml", near_miss, _at_every_level(ascii_texts())),
        Recipe("quick/modes.yaml", "A pinned mode that is ignored.", pinned_modes()),
        Recipe("standard/characters.yaml", near_miss, _at_every_level(other_texts())),
        Recipe("standard/values.yaml", "One wrong value in a mode's table.", value_tables()),
        Recipe(
            "standard/charsets.yaml",
            "One character set declared and another used; a wrong ECI designator; a header or "
            "the extra bytes of UTF-8 left out of the sum.",
            character_sets(),
        ),
        Recipe(
            "standard/long-texts.yaml",
            "A version that is picked by the number of characters, and not of bytes.",
            long_texts(),
        ),
        Recipe(
            "standard/charset-tables.yaml",
            "A character that the encoder's table lacks, and that is replaced without a word.",
            disputed_characters(),
        ),
    ]
