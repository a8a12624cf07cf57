"""Damage that a reader must correct: in codewords, and in format and version information."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, product

from qrconform.cases.damage import Word, destroyed, format_word, noise, some_bits, version_word
from qrconform.cases.demands import sure_errors
from qrreference.decoding.blocks import correctable_errors
from qrreference.decoding.information import CORRECTABLE_BITS
from qrreference.step4_blocks import block_lengths
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF
from qrreference.symbology import LEVELS, Version
from reader_corpus.building import (
    Fields,
    Recipe,
    case,
    full,
    modes_of,
    pairs,
    prefix,
    recipe,
    sample,
)
from reader_corpus.shapes import QUICK_PAIRS, every_pair

_PLACES = ("data", "check", "ends")
_FORMAT_MASK = 0x5412


def recipes() -> Iterator[Recipe]:
    hunts = "A codeword that is misread, which error correction hides until it is all needed."
    yield recipe("quick/capacity", hunts, _at_capacity(quick=True))
    yield recipe("standard/capacity", hunts, _at_capacity(quick=False))
    yield recipe("full/capacity", hunts, _anywhere())
    hunts = "A Reed-Solomon decoder that slips with few errors, or at one place."
    yield recipe("quick/one-error", hunts, _one_error())
    yield recipe("standard/few-errors", hunts, _few_errors())
    yield recipe("full/error-values", "A wrong entry in the tables of the field.", _error_values())
    hunts = "Format information that is not corrected, or of which one copy is ignored."
    yield recipe("quick/format", hunts, _single_format_bits())
    yield recipe("standard/format", hunts, _formats())
    yield recipe("standard/format-table", "One wrong bit in a table of format words.", _table())
    yield recipe("full/format", hunts, _all_format_damage())
    hunts = "Version information that is not corrected, or of which one copy is ignored."
    yield recipe("quick/version", hunts, _versions(VERSIONS_OF["qr"][6:7]))
    yield recipe("standard/version", hunts, _versions(VERSIONS_OF["qr"][7:]))


def damaged(name: str, version: Version, level: str, turn: int, **damage: object) -> Fields:
    modes = modes_of(version, with_kanji=False)
    fields = full(f"{prefix(version)}{name}", version, level, modes[turn % len(modes)], turn)
    return fields | {"any_mode": True, "damage": damage}


def _at_capacity(quick: bool) -> Iterator[Fields]:
    """No codeword is damaged both in `data` and in `check`, so a misread one shows in either."""
    for version, level, turn in every_pair():
        pair, errors = f"{version.name}-{level}", sure_errors(version, level)
        for number, place in enumerate(_PLACES):
            is_quick = pair in QUICK_PAIRS and place != "ends" and version.height < 100
            if errors and is_quick == quick:
                name, choice = f"capacity/{pair}/{place}", turn + 4 * (number > 0) + number // 2
                yield damaged(name, version, level, choice, errors=errors, place=place)
        if not quick and errors < (most := correctable_errors(version, level)):
            yield damaged(f"capacity/{pair}/last", version, level, turn, errors=most)
        if not quick and version.name == "M3":
            # Only digits reach into the codeword of four bits.
            digits = full(f"micro/capacity/{pair}/half-codeword", version, level, "numeric", turn)
            yield digits | {"damage": {"errors": errors, "place": "check"}}


def _anywhere() -> Iterator[Fields]:
    for version, level, turn in every_pair():
        for seed in (1, 2) if sure_errors(version, level) else ():
            name, errors = f"capacity/{version.name}-{level}/{seed}", sure_errors(version, level)
            yield damaged(name, version, level, turn + 1 + seed, errors=errors, seed=seed)


def _one_error() -> Iterator[Fields]:
    for name, level in (
        (1, "L"),
        (1, "M"),
        (1, "Q"),
        (1, "H"),
        (5, "Q"),
        ("M2", "L"),
        ("R7x43", "M"),
    ):
        version = VERSION_NAMED[name]
        capacity = version.capacities[level]
        block, data = capacity.blocks - 1, block_lengths(capacity)[-1]
        places = {"first": 0, "last-data": data - 1, "last": data + capacity.ecc_per_block - 1}
        for turn, (place, codeword) in enumerate(places.items()):
            error = [block, codeword, (0x01, 0x80, 0xFF)[turn]]
            yield damaged(
                f"one-error/{name}-{level}/{place}", version, level, turn, codewords=[error]
            )


def _few_errors() -> Iterator[Fields]:
    version = VERSION_NAMED[1]
    for codeword in range(version.capacities["M"].total_codewords):
        error = [0, codeword, noise(1, codeword)[0] or 1]
        yield damaged(f"one-error/1-M/{codeword}", version, "M", codeword, codewords=[error])
    for name, level in (2, "H"), (9, "L"):
        version = VERSION_NAMED[name]
        for errors in range(1, correctable_errors(version, level)):
            case_id = f"errors/{name}-{level}/{errors}"
            yield damaged(case_id, version, level, errors, errors=errors, seed=errors)
    # Equal changes cancel in the first syndrome, which some decoders take for the end.
    for level in LEVELS:
        errors_ = [[0, 1, 0x5A], [0, 8, 0x5A]]
        yield damaged(f"errors/1-{level}/equal", VERSION_NAMED[1], level, 0, codewords=errors_)


def _error_values() -> Iterator[Fields]:
    for value in range(1, 256):
        error = [0, value % 26, value]
        yield damaged(f"one-error/value/{value}", VERSION_NAMED[1], "M", value, codewords=[error])


def _word_damage(word: Word, *seed: object) -> Iterator[tuple[str, list[list[int]]]]:
    yield "three-bits", [some_bits(word, CORRECTABLE_BITS, *seed, copy) for copy in (0, 1)]
    yield "first-destroyed", [destroyed(word, *seed), []]
    yield "second-destroyed", [[], destroyed(word, *seed)]


def _with_format(name: str, version: Version, level: str, mask: int, wrong: object) -> Fields:
    case_id = f"format/{version.name}-{level}/{mask}/{name}"
    return damaged(case_id, version, level, mask, format=wrong)


def _single_format_bits() -> Iterator[Fields]:
    version = VERSION_NAMED[1]
    for mask, level in enumerate(LEVELS):
        yield _with_format("one-bit", version, level, mask, [[4 * mask], [14 - mask]])
        yield _with_format("first-only", version, level, mask, [[mask, 7, 14], []])
        wrong = destroyed(format_word(version), level)
        yield _with_format(
            "copy-destroyed", version, level, mask, [[wrong, []], [[], wrong]][mask % 2]
        )


def _formats() -> Iterator[Fields]:
    qr = [(VERSION_NAMED[2], level) for level in LEVELS]
    for version, level in [*qr, *list(pairs("rmqr"))[::5]]:
        for mask in version.symbology.masks:
            for name, wrong in _word_damage(format_word(version), version.name, level, mask):
                yield _with_format(name, version, level, mask, wrong)
    version = VERSION_NAMED[1]
    for level, mask in product(LEVELS, version.symbology.masks):
        bits = min(combinations(range(15), 2), key=_distance_to_rivals(version, level, mask))
        yield _with_format("two-bits", version, level, mask, [bits, bits])
    yield _with_format("bits-7-9", version, "M", 0, [[7, 9], [7, 9]])
    for mask, level in enumerate(LEVELS):
        word = format_word(version)
        wrong = [destroyed(word, level), some_bits(word, CORRECTABLE_BITS, level)]
        yield _with_format("last-copy", version, level, mask, wrong[:: -1 if mask % 2 else 1])
    # The only outside reader of Micro QR cannot witness bits that make a rival the nearer.
    for version, level in pairs("micro"):
        for mask in version.symbology.masks:
            patterns = sorted(combinations(range(15), 3), key=lambda b: noise(2, level, mask, b))
            bits = max(patterns, key=_distance_to_rivals(version, level, mask))
            yield _with_format("three-bits", version, level, mask, [bits])


def _table() -> Iterator[Fields]:
    """A wrong bit in a table is a fourth error in at least one of two cases that share no bit."""
    version = VERSION_NAMED[1]
    for level, mask in product(LEVELS, version.symbology.masks):
        bits = some_bits(format_word(version), 2 * CORRECTABLE_BITS, "table", level, mask)
        for half in 0, 1:
            yield _with_format(f"table-{half}", version, level, mask, [bits[half::2]] * 2)


def _distance_to_rivals(version: Version, level: str, mask: int) -> Callable[[Sequence[int]], int]:
    """How near wrong bits bring a word to one that is mirrored, or that lacks its XOR mask."""
    symbology = version.symbology
    words = [
        symbology.format_words(each, its_level, its_mask)[0]
        for each, its_level in pairs(symbology.name)
        for its_mask in symbology.masks
    ]
    rivals = {int(f"{word:015b}"[::-1], 2) for word in words}
    if symbology.name == "qr":
        rivals |= {word ^ _FORMAT_MASK for word in words}

    def distance(bits: Sequence[int]) -> int:
        word = symbology.format_words(version, level, mask)[0] ^ sum(1 << bit for bit in bits)
        return min((word ^ rival).bit_count() for rival in rivals)

    return distance


def _all_format_damage() -> Iterator[Fields]:
    patterns = [bits for size in (1, 2, 3) for bits in combinations(range(15), size)]
    for number, bits in enumerate(patterns):
        name, level = f"every/{'-'.join(map(str, bits))}", LEVELS[number // 8 % 4]
        yield _with_format(name, VERSION_NAMED[1], level, number % 8, [list(bits)] * 2)


def _versions(versions: Sequence[Version]) -> Iterator[Fields]:
    for version in versions:
        for name, wrong in _word_damage(version_word(version), version.name):
            yield case(
                f"version/{version.name}/{name}",
                sample("byte", 60),
                version=version.name,
                any_mode=True,
                damage={"version": wrong},
            )
