"""Hypothesis strategies that aim at the edges where encoders go wrong.

@given(strategies.texts(), strategies.levels())
def test_encoder(text, level): ...
"""

from collections.abc import Sequence
from typing import Any

from hypothesis import strategies as st

from qrconform.fuzzing import generating
from qrconform.model.scope import Scope
from qrreference import Symbol
from qrreference.symbologies import VERSIONS_OF

__all__ = ["levels", "masks", "requests", "symbols", "texts", "versions"]


def texts(max_size: int = 300) -> st.SearchStrategy[str]:
    """Mode switches, near misses, repeats, other scripts, and lengths at capacity boundaries.

    Any text of up to the default size fits a QR Code at every level.
    """
    return generating.texts().map(lambda text: text[:max_size])


def levels(symbology: str = "qr") -> st.SearchStrategy[str]:
    return st.sampled_from(list(VERSIONS_OF[symbology][-1].capacities))


def versions(symbology: str = "qr") -> st.SearchStrategy[int | str]:
    """Mostly small ones, and those beside a change of count width."""
    return generating.versions(symbology).map(lambda version: version.name)


def masks(symbology: str = "qr") -> st.SearchStrategy[int]:
    return st.sampled_from(list(VERSIONS_OF[symbology][0].symbology.masks))


def requests(
    accepts: Sequence[str] = ("level",), **scope: Any
) -> st.SearchStrategy[dict[str, Any]]:
    """Requests as the protocol has them: `text`, and some of the fields in `accepts`.

    `scope` takes `levels`, `max_version`, `modes` and `symbologies`. Some requests do not fit.
    """
    return generating.requests(accepts, Scope(**scope))


def symbols(symbology: str = "qr") -> st.SearchStrategy[Symbol]:
    """Legal symbols from the reference, with any segments, version, level and mask."""
    return generating.symbols(symbology)
