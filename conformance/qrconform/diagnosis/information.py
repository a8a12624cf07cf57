"""The format and version information."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from qrconform.diagnosis import model1
from qrconform.model.findings import Finding, finding
from qrconform.wording import count
from qrreference.bits import bits_of
from qrreference.decoding.information import exact_format, formats_of
from qrreference.grid import Modules, Position
from qrreference.shapes import with_bch_check
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD, format_modules
from qrreference.symbologies import VERSIONS_OF, micro, model2
from qrreference.symbology import Version

Choice: TypeAlias = tuple[str, int]
"""A level and a mask."""
_Mistake: TypeAlias = tuple[str | None, str, list[int]]
"""A cause, a hint, and the word that each copy would then have."""

_FORMAT_XOR = {"qr": model2.FORMAT_XOR, "micro": micro.FORMAT_XOR}
_OTHER_XORS = {
    "QR Code": model2.FORMAT_XOR,
    "Micro QR": micro.FORMAT_XOR,
    "Model 1": model1.FORMAT_XOR,
}
_CHECK_BITS = 10


def _format_distance(modules: Modules, version: Version, choice: Choice) -> int:
    actual = modules & function_patterns(version).areas["format"]
    return (actual ^ format_modules(version, *choice)).bit_count()


def _nearest_choices(modules: Modules, version: Version) -> list[Choice]:
    choices = formats_of(version).values()
    return sorted(choices, key=lambda choice: _format_distance(modules, version, choice))


def likely_choices(modules: Modules, version: Version) -> list[Choice]:
    """The nearest first, but before them any whose word was drawn with a known mistake."""
    actual = [_word(modules, version, copy) for copy in version.symbology.format_positions(version)]

    def is_unexplained(choice: Choice) -> bool:
        return all(words != actual for _, _, words in _format_mistakes(version, choice))

    return sorted(_nearest_choices(modules, version), key=is_unexplained)


def named_masks(modules: Modules, version: Version) -> list[int]:
    """Those that the format information names, with a known mistake or none. Failing that, all."""
    if declared := exact_format(modules, version):
        return [declared.mask]
    actual = [_word(modules, version, copy) for copy in version.symbology.format_positions(version)]
    nearest = _nearest_choices(modules, version)
    named = [
        choice[1]
        for choice in nearest
        if any(words == actual for _, _, words in _format_mistakes(version, choice))
    ]
    return list(dict.fromkeys(named or [mask for _, mask in nearest]))


def check_format(modules: Modules, version: Version, choice: Choice) -> Iterator[Finding]:
    symbology = version.symbology
    wrong = modules & function_patterns(version).areas["format"] ^ format_modules(version, *choice)
    if not wrong:
        return
    copies = symbology.format_positions(version)
    width = len(copies[0])
    expected = symbology.format_words(version, *choice)
    actual = [_word(modules, version, copy) for copy in copies]
    mistakes = list(_format_mistakes(version, choice))
    for other in VERSIONS_OF[symbology.name] if symbology.name != "qr" else [version]:
        for level in other.capacities:
            for mask in symbology.masks:
                hint = (
                    f"the format word is that of {other.name}-{level} with mask {mask}, but the "
                    f"codewords are those of {version.name}-{choice[0]} with mask {choice[1]}"
                )
                if symbology.name == "qr" and level != choice[0]:
                    hint += "; the level bits are L 01, M 00, Q 11, H 10"
                words = list(symbology.format_words(other, level, mask))
                mistakes.append(("other-format-word", hint, words))
    mistakes += _rare_format_mistakes(version, choice, actual)
    subject = f"the format information for level {choice[0]} and mask {choice[1]}"
    yield _finding("info.format", subject, version, wrong, width, expected, actual, mistakes)


def check_version(modules: Modules, version: Version) -> Iterator[Finding]:
    patterns = function_patterns(version)
    wrong = (modules ^ patterns.dark) & patterns.areas.get("version", 0)
    if not wrong:
        return
    copies = model2.version_positions(version)
    expected = [_word(patterns.dark, version, copy) for copy in copies]
    actual = [_word(modules, version, copy) for copy in copies]
    mistakes = list(_common_mistakes(expected, 18, "version"))
    for number in range(1, 42):
        word = with_bch_check(number, model2.VERSION_GENERATOR)
        mistakes.append(("other-version-word", f"it is the word of version {number}", [word] * 2))
    subject = f"the version information for version {version.name}"
    yield _finding("info.version", subject, version, wrong, 18, expected, actual, mistakes)


def _word(modules: Modules, version: Version, positions: Sequence[Position]) -> int:
    return sum(1 << bit for bit, at in enumerate(positions) if modules & version.grid.at(*at))


def _format_mistakes(version: Version, choice: Choice) -> Iterator[_Mistake]:
    words = version.symbology.format_words(version, *choice)
    width = len(version.symbology.format_positions(version)[0])
    yield from _common_mistakes(words, width, "format")
    if xor := _FORMAT_XOR.get(version.symbology.name):
        hint = f"the format bits are not XORed with {bits_of(xor, width)}"
        yield "format-not-xored", hint, [word ^ xor for word in words]


def _rare_format_mistakes(
    version: Version, choice: Choice, actual: Sequence[int]
) -> Iterator[_Mistake]:
    """These fit too many words to say which level and mask were meant."""
    symbology = version.symbology
    words, copies = symbology.format_words(version, *choice), symbology.format_positions(version)
    width = len(copies[0])
    pattern = version.grid.tile(MASK_CONDITIONS[symbology.masks[choice[1]]], MASK_PERIOD)
    masked = [
        word ^ _word(pattern, version, copy) for word, copy in zip(words, copies, strict=True)
    ]
    yield "format-masked", "the data mask was applied to the format bits too", masked
    hint = "the bits are all one place out"
    yield "format-shifted", hint, [word >> 1 for word in words]
    yield "format-shifted", hint, [word << 1 & (1 << width) - 1 for word in words]
    if symbology.name == "rmqr":
        yield "format-other-xor", "each copy has the XOR mask of the other", list(words[::-1])
        return
    right = _FORMAT_XOR[symbology.name]
    for name, xor in _OTHER_XORS.items():
        hint = f"the XOR mask is that of {name}; it must be {bits_of(right, width)}"
        yield "format-other-xor", hint, [word ^ right ^ xor for word in words]
    differences = {word ^ drawn for word, drawn in zip(words, actual, strict=True)}
    if len(differences) == 1 and max(differences) < 1 << _CHECK_BITS and len(copies) == 2:
        hint = "both copies have the right level and mask bits, and the same wrong check bits"
        yield None, hint, list(actual)


def _common_mistakes(words: Sequence[int], width: int, name: str) -> Iterator[_Mistake]:
    backwards = [int(bits_of(word, width)[::-1], 2) for word in words]
    yield f"{name}-reversed", f"the {name} bits are in reversed order", backwards
    yield f"{name}-inverted", f"the {name} bits are inverted", [w ^ (1 << width) - 1 for w in words]
    yield f"{name}-blank", f"the {name} bits were never drawn", [0] * len(words)


def _finding(
    rule: str,
    subject: str,
    version: Version,
    wrong: Modules,
    width: int,
    expected: Sequence[int],
    actual: Sequence[int],
    mistakes: Sequence[_Mistake],
) -> Finding:
    bad = [copy for copy, word in enumerate(actual) if word != expected[copy]]
    place = "both copies" if len(bad) == 2 else f"the {('first', 'second')[bad[0]]} copy"
    cause, hint = next(
        (
            (cause, hint)
            for cause, hint, words in mistakes
            if all(words[copy] == actual[copy] for copy in bad)
        ),
        (None, None),
    )
    if hint is None and len(actual) == 2:
        hint = _what_the_copies_show(*(a ^ b for a, b in zip(expected, actual, strict=True)))
    return finding(
        rule,
        f"{subject} has {count(wrong.bit_count(), 'wrong bit')}"
        + (f" in {place}" if len(actual) == 2 else ""),
        expected=bits_of(expected[bad[0]], width),
        actual=bits_of(actual[bad[0]], width),
        modules=version.grid.positions(wrong),
        hint=hint,
        cause=cause,
    )


def _what_the_copies_show(wrong_in_first: int, wrong_in_second: int) -> str | None:
    if wrong_in_first == wrong_in_second:
        return "both copies are wrong alike, so look at the word itself"
    if not wrong_in_first or not wrong_in_second:
        return "the other copy is right, so look at where this one is drawn, or what covers it"
    return None
