"""The verdict on a matrix, and then the diagnosis of an illegal one."""

from collections.abc import Sequence

from qrconform.checks.legality import decoder_fault, legal_symbol, size_fault
from qrconform.checks.orientation import nearest_view
from qrconform.checks.stream import check_stream
from qrconform.diagnosis.matrix import diagnose_matrix
from qrconform.model.findings import Finding, has_error
from qrconform.model.inspection import Inspection
from qrconform.model.request import Request
from qrreference.decoding.information import exact_format, formats_of


def inspect(rows: Sequence[str], request: Request | None = None) -> Inspection | Finding:
    """A lone finding if the matrix is no whole symbol. The request serves only the diagnosis."""
    return as_legal_symbol(rows) or diagnosed(rows, request)


def diagnosed(rows: Sequence[str], request: Request | None) -> Inspection | Finding:
    """For an illegal matrix."""
    diagnosis = diagnose_matrix(rows, request)
    return diagnosis if diagnosis and _names_an_error(diagnosis) else _undiagnosed(rows)


def as_legal_symbol(rows: Sequence[str]) -> Inspection | None:
    legal = legal_symbol(rows)
    if legal is None:
        return None
    view, symbol = legal
    found = Inspection(
        view,
        symbol.level,
        symbol.mask,
        check_stream(symbol.segments),
        data_codewords=symbol.data_codewords,
        segments=symbol.segments,
        segment_bits=symbol.bit_stream.segments,
    )
    if view.is_upright:
        found.rows = tuple(rows)  # They need not be spelt out again.
    return found


def _names_an_error(diagnosis: Inspection | Finding) -> bool:
    return has_error(diagnosis.findings if isinstance(diagnosis, Inspection) else [diagnosis])


def _undiagnosed(rows: Sequence[str]) -> Inspection | Finding:
    view = nearest_view(rows)
    if view is None:
        return size_fault(len(rows), len(rows[0]))
    declared = exact_format(view.modules, view.version)
    level, mask = declared or next(iter(formats_of(view.version).values()))
    not_judged = ["bit stream", "payload"]
    return Inspection(view, level, mask, [decoder_fault(view)], not_judged, declared is not None)
