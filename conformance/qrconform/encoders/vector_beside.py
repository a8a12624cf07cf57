"""Where a symbol's codewords cannot be read, the vector's are the best there is to show."""

from msgspec.structs import replace

from qrconform.model.case import Expectation
from qrconform.model.findings import Finding, with_codeword_diff
from qrconform.model.inspection import Inspection


def with_vector(found: Finding, symbol: Inspection, expect: Expectation) -> Finding:
    codewords = expect.codewords or (
        " ".join([expect.data, *expect.ecc])
        if expect.data and expect.ecc and not expect.ecc[1:]
        else None
    )
    is_unread = found.rule == "codewords.ecc" and found.expected is None
    if not (codewords and is_unread and _is_comparable(symbol, expect)):
        return found
    message = f"{found.message}; the expected codewords are the vector's"
    found = replace(found, message=message)
    return with_codeword_diff(found, bytes.fromhex(codewords), symbol.codewords, "placed codeword")


def vector_rows(symbol: Inspection, expect: Expectation) -> tuple[str, ...] | None:
    """Under the symbol's own mask, if that is known and the vector has it."""
    if not _is_comparable(symbol, expect):
        return None
    by_mask = {row.mask: row.matrix for row in expect.masks}
    own = by_mask.get(symbol.mask) if symbol.choice_is_known else None
    return own or expect.matrix or by_mask.get(expect.mask or 0)


def _is_comparable(symbol: Inspection, expect: Expectation) -> bool:
    is_other_level = symbol.choice_is_known and expect.level not in (None, symbol.level)
    is_unread = symbol.data_codewords is None
    return is_unread and expect.version == symbol.version.name and not is_other_level
