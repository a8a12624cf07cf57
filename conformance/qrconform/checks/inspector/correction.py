"""Error correction, which serves only to show which modules are wrong."""

import threading
from collections.abc import Sequence
from functools import cache
from typing import Any

from qrconform.checks.codewords import is_intact
from qrreference.step4_blocks import Block

# reedsolo keeps its field tables in module globals.
_LOCK = threading.Lock()


def corrected(blocks: Sequence[Block]) -> list[Block] | None:
    """The nearest intact blocks, or None if any block is damaged past repair."""
    import reedsolo

    repaired = []
    for block in blocks:
        if not is_intact(block):
            try:
                with _LOCK:
                    whole = bytes(_codec(len(block.ecc)).decode(block.data + block.ecc)[1])
            except (reedsolo.ReedSolomonError, ZeroDivisionError):
                return None
            block = Block(whole[: len(block.data)], whole[len(block.data) :])
        repaired.append(block)
    return repaired


@cache
def _codec(check_codewords: int) -> Any:
    import reedsolo

    return reedsolo.RSCodec(check_codewords)


def wrong_codewords(actual: Block, repaired: Block) -> int:
    return sum(a != b for a, b in zip(b"".join(actual), b"".join(repaired), strict=True))
