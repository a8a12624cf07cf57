"""Phrases about a case, by which a report can say what the failing cases share."""

from collections.abc import Iterator

from qrconform.model.request import Request
from qrconform.model.results import Seen
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF

VERSION_TRAIT = "version "


def symbol_traits(seen: Seen) -> tuple[str, ...]:
    of_choices = _choice_traits(seen.symbology, seen.version, seen.level, seen.mask)
    return (*of_choices, *(f"with {mode} segments" for mode in seen.modes))


def request_traits(request: Request, seen: Seen | None) -> tuple[str, ...]:
    """With no symbol to go by, the request's own pins stand for its choices."""
    if seen:
        traits = list(symbol_traits(seen))
    else:
        traits = list(_choice_traits(request.family, request.version, request.level, request.mask))
    traits += [f"when `{pin}` is set" for pin in request.pins if pin != "symbology"]
    if request.version is None:
        traits.append("when the encoder chooses the version")
    if request.text is not None and not request.text.isascii():
        traits.append("text outside ASCII")
    return tuple(traits)


def _choice_traits(
    symbology: str, name: int | str | None, level: str | None, mask: int | None
) -> Iterator[str]:
    yield VERSIONS_OF[symbology][0].symbology.title
    if name is not None:
        version = VERSION_NAMED[name]
        yield f"{VERSION_TRAIT}{name}"
        if capacity := version.capacities.get(level or ""):
            if capacity.data_codewords % capacity.blocks:
                yield "unequal blocks"
            yield "several blocks" if capacity.blocks > 1 else "a single block"
            if capacity.data_bits % 8:
                yield "versions with a 4-bit codeword"
            elif function_patterns(version).free.bit_count() % 8:
                yield "versions with remainder bits"
    if level is not None:
        yield f"level {level}"
    if mask is not None and symbology != "rmqr":
        yield f"mask {mask}"
