"""From a symbol to its faults, by the first answer and by as many more as it takes."""

from msgspec.structs import replace

from qrconform.cases.demands import Demand, demand_of
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.checks.payload import text_of
from qrconform.model.findings import finding
from qrconform.readers.answers import charset_finding, is_refusal, is_right
from qrconform.readers.asking import AskedReader, Fault, with_other_masks
from qrconform.readers.fillers import with_other_data
from qrconform.readers.misses import why_missed
from qrconform.readers.presenting import USUAL, Presentation
from qrconform.readers.shortfalls import why_uncorrected
from qrconform.readers.wrong_data import why_empty, wrong_data
from qrconform.wording import count, hex_bytes, quote
from qrreference.decoding.blocks import correctable_errors


def faults_of(symbol: ReaderSymbol, reader: AskedReader, thorough: bool) -> list[Fault]:
    demand = demand_of(symbol)
    if demand.kind in ("invalid", "past-repair"):
        return _of_unreadable(symbol, demand, reader)
    answered = (p for p in reader.presentations if not is_refusal(reader.answer(symbol, p)))
    presentation = next(answered, None)
    if presentation is not None:
        return _of_answered(symbol, demand, reader, presentation)
    if demand.kind == "unsure":
        rule = "reader.correction" if symbol.is_damaged else "reader.missed"
        message = f"it refuses {demand.why}, which the standard may not ask it to read"
        return [Fault(finding(rule, message, severity="note", cause="unsure"), symbol)]
    if symbol.is_damaged:
        return _of_refused_damage(symbol, reader, thorough)
    return [Fault(why_missed(symbol, reader, thorough), symbol)]


def _of_answered(
    symbol: ReaderSymbol, demand: Demand, reader: AskedReader, presentation: Presentation
) -> list[Fault]:
    answer = reader.answer(symbol, presentation)
    if not is_right(answer, symbol):
        if demand.kind == "unsure" and answer.data is None and text_of(symbol.pieces) is None:
            message = f"it gives only text for {demand.why}, so its bytes cannot be judged"
            return [
                Fault(finding("reader.data", message, severity="note", cause="no-text"), symbol)
            ]
        found = wrong_data(answer, symbol)
        if found.cause == "empty":
            found = why_empty(found, symbol, reader)
        elif symbol.is_damaged and reader.reads(symbol.clean, presentation):
            message = (
                f"it reads the clean symbol, but gives other data with {symbol.describe_damage()}"
            )
            found = replace(found, message=message, hint=None, cause="miscorrected")
        if demand.kind == "unsure":
            hint = f"the standard may not ask a reader for {demand.why}"
            found = replace(found, severity="warning", hint=hint, cause="unsure")
        return [Fault(found, symbol, presentation)]
    faults = []
    if presentation != USUAL:
        message = (
            f"it misses the symbol at {USUAL.describe()}, but reads it at {presentation.describe()}"
        )
        faults.append(Fault(finding("reader.detection", message, cause="scale"), symbol))
    if demand.kind == "required" and (garbled := charset_finding(answer, symbol)):
        faults.append(Fault(garbled, symbol, presentation))
    return faults


def _of_refused_damage(symbol: ReaderSymbol, reader: AskedReader, thorough: bool) -> list[Fault]:
    if presentation := reader.reading(symbol.clean):
        return [why_uncorrected(symbol, reader, presentation, thorough)]
    faults = faults_of(symbol.clean, reader, thorough)
    if any(fault.finding.rule != "reader.detection" for fault in faults):
        return faults
    # The detector misses the twin, so the damage is tried on a symbol that it finds.
    if any(symbol.wrong_format):
        others = list(with_other_data(symbol, reader.scope))
    else:
        others = with_other_masks(symbol)
    found = next((other for other in others if reader.reading(other.clean)), None)
    further = faults_of(found, reader, thorough) if found else []
    return faults + [fault for fault in further if fault.finding.severity == "error"]


def _of_unreadable(symbol: ReaderSymbol, demand: Demand, reader: AskedReader) -> list[Fault]:
    answer = reader.answer(symbol)
    if not (answer.data or answer.text):
        return []
    given = hex_bytes(answer.data, 12) if answer.data else quote(answer.text or "")
    if demand.kind == "invalid":
        message = f"it returns {given} for an invalid bit stream: {demand.why}"
        found = finding("reader.invented", message, cause="invalid-stream")
    elif not is_right(answer, symbol):
        if not reader.reads(symbol.clean) and not is_refusal(reader.answer(symbol.clean)):
            return faults_of(symbol.clean, reader, thorough=False)
        message = f"it returns other data, {given}, for damage past repair: {demand.why}"
        found = finding("reader.invented", message, cause="past-repair")
    elif _needs_the_reserve(symbol):
        message = (
            f"it corrects {count(symbol.most_errors, 'error')} where {demand.why}, with check "
            "codewords that are kept against misreading"
        )
        found = finding("reader.invented", message, severity="note", cause="reserve")
    else:
        return []
    return [Fault(found, symbol)]


def _needs_the_reserve(symbol: ReaderSymbol) -> bool:
    guarantee = correctable_errors(symbol.version, symbol.level)
    return guarantee < symbol.most_errors <= symbol.capacity.ecc_per_block // 2
