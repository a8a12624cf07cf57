"""Simpler forms of a reader's case, for the last pass of shrinking."""

from collections.abc import Iterator

import msgspec

from qrconform.cases.demands import demand_of, sure_errors
from qrconform.cases.reader_symbol import ReaderSymbol, symbol_of
from qrconform.fuzzing.trimming import Fields, shorter
from qrconform.model.reader_case import ReaderCase
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF


def simpler(fields: Fields) -> Iterator[Fields]:
    """Only such as a reader must read, so that a fault cannot shrink into an excuse."""
    if "no_symbol" in fields:
        yield from ({"no_symbol": each} for each in _emptier(fields["no_symbol"]))
        return
    for candidate in _candidates(fields):
        try:
            if demand_of(_symbol(candidate)).kind == "required":
                yield candidate
        except ValueError:
            continue


def _symbol(fields: Fields) -> ReaderSymbol:
    return symbol_of(msgspec.convert(fields, ReaderCase))


def _candidates(fields: Fields) -> Iterator[Fields]:
    for name in "picture", "reversed", "mirrored", "turn", "damage":
        if name in fields:
            yield _without(fields, name)
    for name in fields.get("picture", ()):
        yield fields | {"picture": _without(fields["picture"], name)}
    yield from (fields | {"segments": each} for each in _simpler_segments(fields["segments"]))
    yield from _in_smaller_versions(fields)
    if "damage" in fields:
        yield from (fields | {"damage": each} for each in _less_damage(fields) if each)
    if fields["mask"]:
        yield fields | {"mask": 0}


def _emptier(picture: Fields) -> Iterator[Fields]:
    yield from (_without(picture, name) for name in ("noise", "grey") if name in picture)
    finders = picture["finders"]
    for place in range(len(finders)):
        yield picture | {"finders": finders[:place] + finders[place + 1 :]}
    for side in "width", "height":
        if picture[side] > 1:
            yield picture | {side: picture[side] // 2}


def _without(fields: Fields, *names: str) -> Fields:
    return {name: value for name, value in fields.items() if name not in names}


def _simpler_segments(segments: list[Fields]) -> Iterator[list[Fields]]:
    for place in range(len(segments)):
        yield segments[:place] + segments[place + 1 :]
    for place, segment in enumerate(segments):
        if segment.keys() & {"text", "data"}:
            for each in _simpler_contents(segment):
                yield [*segments[:place], each, *segments[place + 1 :]]


def _simpler_contents(segment: Fields) -> Iterator[Fields]:
    plain = {"numeric": "1", "alphanumeric": "A", "byte": "a", "kanji": "点"}[segment["mode"]]
    if segment.get("text") != plain:
        yield {"mode": segment["mode"], "text": plain}
        yield from shorter(segment)


def _in_smaller_versions(fields: Fields) -> Iterator[Fields]:
    """Damage that was at the limit stays at the limit."""
    version, level = VERSION_NAMED[fields["version"]], fields["level"]
    family, damage = VERSIONS_OF[version.symbology.name], fields.get("damage", {})
    for smaller in family[: family.index(version)]:
        if level not in smaller.capacities:
            continue
        candidate = fields | {"version": smaller.name}
        if "errors" in damage:
            most = sure_errors(smaller, level)
            is_at_limit = damage["errors"] == sure_errors(version, level)
            errors = most if is_at_limit else min(damage["errors"], most)
            candidate["damage"] = damage | {"errors": errors}
        yield candidate


def _less_damage(fields: Fields) -> Iterator[Fields]:
    damage = fields["damage"]
    if "errors" in damage:
        yield _without(damage, "errors", "place", "seed", "block")
        if damage["errors"] > 1:
            yield from (damage | {"errors": fewer} for fewer in (1, damage["errors"] - 1))
        blocks = _symbol(fields).capacity.blocks
        if "block" not in damage and blocks > 1:
            # The first and the last stand for the short and the long blocks.
            yield from (damage | {"block": n} for n in (0, blocks - 1, *range(1, blocks - 1)))
    for word in "format", "version":
        if word not in damage:
            continue
        yield _without(damage, word)
        copies = damage[word]
        for place, bits in enumerate(copies):
            for fewer in [[b for b in bits if b != dropped] for dropped in bits]:
                yield damage | {word: [*copies[:place], fewer, *copies[place + 1 :]]}
