"""From one stage's answer to a symbol: the later steps are done right on the encoder's behalf.

So a stage is proved as a symbol is, by the reference decoder, and a fault can only be its own.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from qrconform.diagnosis.codewords import final_sequence, intact_data
from qrconform.diagnosis.stream import is_sound
from qrconform.encoders.answer import load_output
from qrconform.errors import UnreadableError
from qrconform.model.findings import Finding, finding
from qrconform.model.request import Request
from qrconform.model.scope import Scope
from qrconform.programs.protocol import Answer
from qrconform.programs.stage_messages import HINTS
from qrconform.wording import count, hex_bytes
from qrreference.bits import bits_of_bytes
from qrreference.decoding.codewords import read_zigzag
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place
from qrreference.step7_masks import finish
from qrreference.symbologies import VERSION_OF_SIZE, VERSIONS_OF
from qrreference.symbology import LEVELS, Capacity, Version

_NOUNS = {"data": "data codeword", "codewords": "codeword"}
_HINTS = {
    "data": "the terminator, zero bits and pad codewords fill the version exactly",
    "codewords": "the data codewords fill the version, and each block adds its check codewords",
}


class _Candidate(NamedTuple):
    version: Version
    level: str
    unmasked: Modules


def finished(stage: str, answer: Answer, request: Request, scope: Scope) -> Answer:
    """A refusal or a failure stays as it is."""
    levels = _likely_levels(request, scope)
    if stage == "unmasked":
        candidates = list(_from_matrix(answer, levels))
    elif answer.data is None:
        return answer
    else:
        candidates = list(_from_codewords(stage, answer.data, request, levels))
        if fault := _misfit(stage, answer.data, candidates, request, levels[0]):
            return Answer(failure=fault)
    if not candidates:
        return _without_a_matrix(answer)
    version, level, unmasked = max(candidates, key=_soundness)
    masks = list(version.symbology.masks)
    mask = request.mask if request.mask in masks else masks[0]
    rows = version.grid.rows(finish(unmasked, version, level, mask))
    return replace(answer, outputs=(list(rows),), data=None, penalties=None)


def _without_a_matrix(answer: Answer) -> Answer:
    if not answer.outputs:
        return answer
    message = "the answer is no matrix of 0 and 1 with the size of a version"
    return Answer(failure=finding("encoder.output", message, hint=HINTS["unmasked"]))


def _likely_levels(request: Request, scope: Scope) -> list[str]:
    """The one asked for, and then the higher ones, to which an encoder is free to go."""
    first = LEVELS.index(request.level or scope.levels[0])
    return [*LEVELS[first:], *reversed(LEVELS[:first])]


def _soundness(candidate: _Candidate) -> bool:
    version, level, unmasked = candidate
    data = intact_data(read_zigzag(unmasked, version), version.capacities[level])
    return data is not None and is_sound(data, version, level)


def _from_matrix(answer: Answer, levels: Sequence[str]) -> Iterator[_Candidate]:
    """A picture will not do: with no format information, its modules cannot be proved."""
    rows: Sequence[str] = ()
    with suppress(UnreadableError):
        loaded = load_output(answer.outputs[0]) if len(answer.outputs) == 1 else None
        rows = loaded.rows if loaded and not loaded.picture else ()
    if rows and (version := VERSION_OF_SIZE.get((len(rows), len(rows[0])))):
        patterns = function_patterns(version)
        information = patterns.areas["format"] | patterns.areas.get("version", 0)
        unmasked = version.grid.from_rows(rows) & ~information | patterns.dark & information
        yield from (
            _Candidate(version, each, unmasked) for each in levels if each in version.capacities
        )


def _size(stage: str, capacity: Capacity) -> int:
    return capacity.data_codewords if stage == "data" else capacity.total_codewords


def _from_codewords(
    stage: str, codewords: bytes, request: Request, levels: Sequence[str]
) -> Iterator[_Candidate]:
    versions = sorted(VERSIONS_OF[request.family], key=lambda each: each.name != request.version)
    for level in levels:
        for version in versions:
            capacity = version.capacities.get(level)
            if capacity and _size(stage, capacity) == len(codewords):
                sequence = final_sequence(codewords, capacity) if stage == "data" else codewords
                placed = place(sequence, version, level)
                yield _Candidate(version, level, function_patterns(version).dark | placed)


def _misfit(
    stage: str, codewords: bytes, candidates: list[_Candidate], request: Request, level: str
) -> Finding | None:
    """A number of codewords that is right only at another level must also be sound there."""
    if any(each.level == level or _soundness(each) for each in candidates):
        version, level, _ = max(candidates, key=_soundness)
        capacity = version.capacities[level]
        if "1" not in bits_of_bytes(codewords)[capacity.data_bits : 8 * capacity.data_codewords]:
            return None
        message = f"the last data codeword of {version.name} has 4 bits, so its low half must be 0"
        return finding("stream.padding", message)
    family = [each for each in VERSIONS_OF[request.family] if level in each.capacities]
    sizes = {each.name: _size(stage, each.capacities[level]) for each in family}
    nearest = min(sizes, key=lambda name: abs(sizes[name] - len(codewords)), default=None)
    other = "codewords" if stage == "data" else "data"
    hint = _HINTS[stage]
    if any(_size(other, each.capacities[level]) == len(codewords) for each in family):
        hint += f"; for what was returned, --stage {other} may be meant"
    return finding(
        "stream.padding" if stage == "data" else "codewords.ecc",
        f"no version has {count(len(codewords), _NOUNS[stage])} at level {level}",
        expected=nearest and f"{sizes[nearest]}, say, as version {nearest} has",
        actual=f"{len(codewords)}: {hex_bytes(codewords, 24)}",
        hint=hint,
        cause="codeword-count",
    )
