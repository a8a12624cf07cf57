"""What a run covered, counted from the symbols that came back."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from qrconform.model.results import Coverage, Seen
from qrconform.wording import listed, ranges
from qrreference.segment import DATA_MODES, ECI, FNC1_FIRST, FNC1_SECOND, STRUCTURED_APPEND
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import LEVELS

_HEADERS = (ECI, FNC1_FIRST, FNC1_SECOND, STRUCTURED_APPEND)
_MIXED, _RENDERED = "mixed modes", "rendered images"


def coverage_of(symbols: Collection[Seen], skips: Counter[str]) -> Coverage:
    levels, masks = defaultdict(set), defaultdict(set)
    for symbol in symbols:
        levels[symbol.version].add(symbol.level)
        masks[symbol.symbology].add(symbol.mask)
    found = {feature for symbol in symbols for feature in _features(symbol)}
    coverage = Coverage(
        pairs={
            str(version.name): [level for level in LEVELS if level in levels[version.name]]
            for family in VERSIONS_OF.values()
            for version in family
            if version.name in levels
        },
        masks={
            name: [mask for mask in range(8) if mask in masks[name]]
            for name in VERSIONS_OF
            if name in masks
        },
        modes=[mode for mode in DATA_MODES if mode in found],
        features=[feature for feature in (*_HEADERS, _MIXED, _RENDERED) if feature in found],
        skipped=dict(skips.most_common()),
    )
    for name in VERSIONS_OF:
        _describe_symbology(name, coverage)
    coverage.tested += [f"modes {', '.join(coverage.modes)}"] * bool(
        coverage.modes
    ) + coverage.features
    coverage.untested += [f"{mode} mode" for mode in DATA_MODES if mode not in found]
    coverage.untested += [each for each in (*_HEADERS, _MIXED, _RENDERED) if each not in found]
    return coverage


def _features(symbol: Seen) -> Iterator[str]:
    yield from symbol.modes
    if len(set(symbol.modes) & set(DATA_MODES)) > 1:
        yield _MIXED
    if symbol.rendered:
        yield _RENDERED


def _describe_symbology(name: str, coverage: Coverage) -> None:
    family, masks = VERSIONS_OF[name], coverage.masks.get(name)
    symbology = family[0].symbology
    if masks is None:
        coverage.untested.append(symbology.title)
        return
    pairs = [(version.name, level) for version in family for level in version.capacities]
    missing = [(v, level) for v, level in pairs if level not in coverage.pairs.get(str(v), ())]
    coverage.tested.append(
        f"{symbology.title} in {len(pairs) - len(missing)} of {len(pairs)} version and level pairs "
        f"and {len(masks)} of {len(symbology.masks)} masks"
    )
    by_versions = defaultdict(list)
    for level in LEVELS:
        names = [version for version, its_level in missing if its_level == level]
        if names:
            is_short = name != "rmqr" or len(names) < 4
            by_versions[
                ranges(names, [v.name for v in family]) if is_short else f"{len(names)} sizes"
            ].append(level)
    coverage.untested += [
        f"{symbology.title} {versions} at {listed(levels)}"
        for versions, levels in by_versions.items()
    ]
    if unseen := [mask for mask in symbology.masks if mask not in masks]:
        coverage.untested.append(f"{symbology.title} masks {ranges(unseen)}")
