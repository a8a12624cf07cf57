"""The last resort for an unreadable symbol: guess its codewords from the request."""

from collections.abc import Iterator

from qrconform.checks.payload import spellings
from qrconform.model.request import Request
from qrreference import EncodeError, Symbol, encode
from qrreference.symbology import Version


def likely_symbols(request: Request, version: Version, level: str, mask: int) -> Iterator[Symbol]:
    """What the usual choices of character set and segments would have given."""
    attempts = [(request.content, request.eci)]
    attempts += [(data, eci) for data in spellings(request) for eci in {request.eci, 26}]
    for content, eci in attempts:
        for mode in [request.mode] if request.mode else [None, "byte", "alphanumeric"]:
            try:
                yield encode(
                    content,
                    level,
                    version.name,
                    mask,
                    mode,
                    eci=eci,
                    fnc1=request.fnc1,
                    segments=request.explicit_segments,
                )
            except EncodeError:
                continue
