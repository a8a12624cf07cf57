"""From a symbol to its faults, by the first answer and by as many more as it takes."""

import dataclasses

from msgspec.structs import replace

from qrconform.cases.demands import Demand, demand_of
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.checks.payload import text_of
from qrconform.model.findings import Finding, finding, rank
from qrconform.model.reader_picture import USUAL, Picture
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import (
    charset_finding,
    describe_given,
    gives_data,
    has_wrong_text,
    is_refusal,
    is_right,
    symbol_read,
)
from qrconform.readers.asking import AskedReader, Fault, with_other_masks
from qrconform.readers.broad_causes import broad_cause, by_format_word
from qrconform.readers.ecis import is_the_runtimes
from qrconform.readers.exceptions import by_its_exception
from qrconform.readers.fillers import with_other_data
from qrconform.readers.misses import why_missed
from qrconform.readers.picture_misses import why_picture_missed
from qrconform.readers.shortfalls import established_shortfall, why_uncorrected
from qrconform.readers.wrong_data import why_empty, wrong_data, wrong_text
from qrconform.wording import count
from qrreference.decoding.blocks import correctable_errors


def faults_of(symbol: ReaderSymbol, reader: AskedReader, thorough: bool) -> list[Fault]:
    demand = demand_of(symbol)
    if not demand.has_data:
        return _of_unreadable(symbol, demand, reader)
    if demand.kind == "required" and is_refusal(reader.answer(symbol)):
        if found := broad_cause(symbol, reader, thorough):
            return [by_its_exception(Fault(found, symbol), reader)]
        if fault := established_shortfall(symbol, reader, thorough):
            return [fault]
    answered = (p for p in reader.presentations if not is_refusal(reader.answer(symbol, p)))
    presentation = next(answered, None)
    if presentation is not None:
        return _of_answered(symbol, demand, reader, presentation)
    if demand.kind == "unsure":
        rule = "reader.correction" if symbol.is_damaged else "reader.missed"
        message = f"it refuses {demand.why}, which the standard may not ask it to read"
        return [Fault(finding(rule, message, severity="note", cause="unsure"), symbol)]
    if symbol.picture:
        twin = dataclasses.replace(symbol, picture=None)
        if reader.reading(twin):
            return [Fault(why_picture_missed(symbol, reader), symbol)]
        return faults_of(twin, reader, thorough)
    if symbol.is_damaged:
        return _of_refused_damage(symbol, reader, thorough)
    return [by_its_exception(Fault(why_missed(symbol, reader, thorough), symbol), reader)]


def _of_answered(
    symbol: ReaderSymbol, demand: Demand, reader: AskedReader, presentation: Picture
) -> list[Fault]:
    answer = reader.answer(symbol, presentation)
    if not is_right(answer, symbol):
        return [Fault(_of_wrong(symbol, demand, reader, presentation), symbol, presentation)]
    faults = []
    if presentation != USUAL:
        message = (
            f"it misses the symbol at {USUAL.describe_scale()}, but reads it at "
            f"{presentation.describe_scale()}"
        )
        faults.append(Fault(finding("reader.detection", message, cause="scale"), symbol))
    of_texts = (_of_text(each, symbol, demand, reader) for each in (answer, *answer.others))
    if found := min(filter(None, of_texts), key=rank, default=None):
        faults.append(Fault(found, symbol, presentation))
    return faults


def _of_wrong(
    symbol: ReaderSymbol, demand: Demand, reader: AskedReader, presentation: Picture
) -> Finding:
    answer = reader.answer(symbol, presentation)
    if demand.kind == "unsure" and answer.data is None and text_of(symbol.pieces) is None:
        message = f"it gives only text for {demand.why}, so its bytes cannot be judged"
        return finding("reader.data", message, severity="note", cause="no-text")
    found = wrong_data(answer, symbol, reader)
    if demand.kind == "unsure":
        return _as_unsure(found, demand)
    if (word := by_format_word(symbol, reader)) is not None:
        return replace(found, hint=word.hint, cause=word.cause)
    if found.cause == "empty":
        return why_empty(found, symbol, reader)
    if symbol.is_damaged and reader.reads(symbol.clean, presentation):
        message = f"it reads the clean symbol, but gives other data with {symbol.describe_damage()}"
        return replace(found, message=message, hint=None, cause="miscorrected")
    return found


def _of_text(
    answer: Answer, symbol: ReaderSymbol, demand: Demand, reader: AskedReader
) -> Finding | None:
    """For an answer whose bytes are right."""
    read = symbol_read(answer, symbol)
    if read and has_wrong_text(answer, read):
        found = wrong_text(answer, read)
        return found if demand.kind == "required" else _as_unsure(found, demand)
    if read is None or demand.kind != "required" or not (garbled := charset_finding(answer, read)):
        return None
    if is_the_runtimes(read, answer.text or "", reader):
        hint = (
            "it takes windows-1252 for ISO-8859-1; under Node 20 the runtime's TextDecoder does "
            "that, and not the library"
        )
        return replace(garbled, hint=hint, cause="windows-1252")
    return garbled


def _as_unsure(found: Finding, demand: Demand) -> Finding:
    hint = f"the standard may not ask a reader for {demand.why}"
    return replace(found, severity="warning", hint=hint, cause="unsure")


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
    if not gives_data(answer):
        return []
    given = describe_given(answer)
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
