"""What the failing cases share, that the rest of the run does not."""

from collections.abc import Iterator, Mapping, Sequence

from qrconform.model.request import Request
from qrconform.model.results import Seen
from qrconform.wording import ranges
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF

# A trait is named only if so many cases would all have it by chance less often than this.
_CHANCE = 0.01
_FEWEST_CASES = 3
_VERSION = "version "


def traits_of(request: Request, seen: Seen | None) -> tuple[str, ...]:
    return tuple(_traits(request, seen))


def _traits(request: Request, seen: Seen | None) -> Iterator[str]:
    name, level = (seen.version, seen.level) if seen else (request.version, request.level)
    mask = None if request.family == "rmqr" else seen.mask if seen else request.mask
    yield VERSIONS_OF[request.family][0].symbology.title
    if name is not None:
        version = VERSION_NAMED[name]
        yield f"{_VERSION}{name}"
        if capacity := version.capacities.get(level or ""):
            if capacity.data_codewords % capacity.blocks:
                yield "unequal blocks"
            yield "several blocks" if capacity.blocks > 1 else "a single block"
            if capacity.data_bits % 8:
                yield "versions with a 4-bit codeword"
            elif function_patterns(version).free.bit_count() % 8:
                yield "versions with remainder bits"
    yield from (
        f"{what} {value}" for what, value in (("level", level), ("mask", mask)) if value is not None
    )
    yield from (f"with {mode} segments" for mode in (seen.modes if seen else ()))
    yield from (f"when `{pin}` is set" for pin in request.pins if pin != "symbology")
    if request.version is None:
        yield "when the encoder chooses the version"
    if request.text is not None and not request.text.isascii():
        yield "text outside ASCII"


def shared_traits(failing: Sequence[str], traits: Mapping[str, tuple[str, ...]]) -> list[str]:
    """Each trait narrows the cases down further than those before it."""
    population = list(traits.values())
    mine = [traits[case_id] for case_id in failing]
    common = [trait for trait in mine[0] if all(trait in each for each in mine)]
    candidates = {trait: {trait} for trait in common} | _version_range(mine, population)
    shared = []
    while candidates and len(mine) >= _FEWEST_CASES:
        sizes = {
            name: sum(not any_of.isdisjoint(each) for each in population)
            for name, any_of in candidates.items()
        }
        narrowest = min(sizes, key=sizes.__getitem__)
        if (sizes[narrowest] / len(population)) ** len(mine) >= _CHANCE:
            break
        any_of = candidates.pop(narrowest)
        population = [each for each in population if not any_of.isdisjoint(each)]
        shared.append(f"only {narrowest}")
    return shared[:3]


def _version_range(
    mine: list[tuple[str, ...]], population: list[tuple[str, ...]]
) -> dict[str, set[str]]:
    """A few versions, or an unbroken range of them. Any other set would explain nothing."""

    def versions(cases: list[tuple[str, ...]]) -> list[str]:
        return [trait for each in cases for trait in each if trait.startswith(_VERSION)]

    failing, seen = versions(mine), set(versions(population))
    failed = set(failing)
    order = [name for name in VERSION_NAMED if f"{_VERSION}{name}" in seen]
    names = [name for name in order if f"{_VERSION}{name}" in failed]
    if len(failing) < len(mine) or len(names) < 2 or len(failing) < 2 * len(names):
        return {}
    is_unbroken = order.index(names[-1]) - order.index(names[0]) == len(names) - 1
    if len(names) > 3 and not (is_unbroken and isinstance(names[-1], int)):
        return {}
    return {f"versions {ranges(names, order)}": failed}
