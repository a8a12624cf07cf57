"""What the failing cases share, that the rest of the run does not."""

from collections.abc import Mapping, Sequence

from qrconform.model.traits import VERSION_TRAIT
from qrconform.wording import ranges
from qrreference.symbologies import VERSION_NAMED

# A trait is named only if so many cases would all have it by chance less often than this.
_CHANCE = 0.01
_FEWEST_CASES = 3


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
        return [trait for each in cases for trait in each if trait.startswith(VERSION_TRAIT)]

    failing, seen = versions(mine), set(versions(population))
    failed = set(failing)
    order = [name for name in VERSION_NAMED if f"{VERSION_TRAIT}{name}" in seen]
    names = [name for name in order if f"{VERSION_TRAIT}{name}" in failed]
    if len(failing) < len(mine) or len(names) < 2 or len(failing) < 2 * len(names):
        return {}
    is_unbroken = order.index(names[-1]) - order.index(names[0]) == len(names) - 1
    if len(names) > 3 and not (is_unbroken and isinstance(names[-1], int)):
        return {}
    return {f"versions {ranges(names, order)}": failed}
