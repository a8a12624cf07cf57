"""A second means for an encoder's fault, so that nobody is accused on our word alone."""

from functools import reduce
from operator import xor

import witness
from qrconform.checks.payload import spellings
from qrconform.encoders.examiner import Attempt
from qrconform.model.case import Case
from qrconform.model.findings import Finding
from qrconform.model.trial import is_alike
from qrconform.reports.markdown import code
from qrconform.running.session import Session
from qrconform.wording import hex_bytes, quote


def confirm(kind: Finding, case: Case, session: Session) -> str | None:
    """What other programs say about the encoder's answer, if they bear the fault out."""
    attempt = session.examiner.examine(case, session.connection.ask)
    fault = next((found for found in attempt.verdict.findings if is_alike(found, kind)), None)
    if fault is None:
        return None
    if fault.rule == "encoder.refused":
        return _another_encoder_accepts(attempt)
    return (
        _reader_gets_other_data(attempt)
        or _reader_shows_other_text(fault, attempt)
        or _reader_gets_other_parity(fault, attempt)
        or _another_encoder_differs(fault, attempt)
    )


def _another_encoder_accepts(attempt: Attempt) -> str | None:
    request = attempt.request
    try:
        rows = witness.by_zint(
            request.text, request.level, request.version, symbology=request.family
        )
    except ValueError:
        return None
    read = witness.read_by_zxing(rows)
    if read and read.bytes in spellings(request):
        return "zint encodes the same request, and zxing-cpp reads that back"
    return None


def _scans(attempt: Attempt) -> list:
    return [witness.read_by_zxing(each.inspection.rows) for each in attempt.verdict.symbols]


def _reader_gets_other_data(attempt: Attempt) -> str | None:
    scans = _scans(attempt)
    if attempt.verdict.scans is None:
        return None  # A known defect: zxing-cpp would not read the legal symbol either.
    if None in scans:
        return f"zxing-cpp cannot read {'the symbol' if len(scans) == 1 else 'one of the parts'}"
    data = b"".join(scan.bytes for scan in scans)
    if data not in spellings(attempt.request):
        return f"zxing-cpp reads other data: {hex_bytes(data, 8)}"
    return None


def _reader_shows_other_text(fault: Finding, attempt: Attempt) -> str | None:
    """It must be the text that we saw too, and no guess of the reader's own."""
    if fault.rule != "request.payload" or attempt.verdict.scans is None:
        return None
    text = "".join(scan.text for scan in _scans(attempt))
    if text != attempt.request.text and text and text[:8] in (fault.actual or ""):
        return f"zxing-cpp shows other text: {code(quote(text, 12))}"
    return None


def _reader_gets_other_parity(fault: Finding, attempt: Attempt) -> str | None:
    if fault.rule != "stream.header" or not attempt.request.parts:
        return None
    parity = reduce(xor, b"".join(scan.bytes for scan in _scans(attempt)))
    written = attempt.verdict.symbols[0].segments[0].values[2]
    if parity == written:
        return None
    return f"the bytes that zxing-cpp reads XOR to {parity:02X}, and the header has {written:02X}"


def _another_encoder_differs(fault: Finding, attempt: Attempt) -> str | None:
    """Its symbol for the same choices must differ in every module that we call wrong."""
    found, request = attempt.verdict.symbols[0].inspection, attempt.request
    if not fault.modules:
        return None
    choices = found.level, found.version.name, found.mask
    if request.family == "qr":
        # With no segments to go by, plain bytes will do for a fault in the fixed patterns.
        peer, rows = "qrcodegen", witness.by_qrcodegen(found.segments or (), *choices)
    else:
        peer, rows = "zint", witness.by_zint(request.text, *choices, symbology=request.family)
    wrong = [(r, c) for r, c in fault.modules if rows[r][c] != found.rows[r][c]]
    if len(wrong) < len(fault.modules):
        return None
    if found.segments is not None and rows != found.expected_rows():
        return None
    return f"{peer}, held to the same choices, differs in each module marked wrong ({len(wrong)})"
