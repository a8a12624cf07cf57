"""From a specimen to its faults, by the first answer and by as many more as it takes."""

from msgspec.structs import replace

from qrconform.cases.demands import Demand, demand_of
from qrconform.cases.specimen import Specimen
from qrconform.checks.payload import text_of
from qrconform.model.findings import finding
from qrconform.readers.answers import charset_finding, is_refusal, is_right
from qrconform.readers.fillers import with_other_data
from qrconform.readers.interview import Fault, Interview, with_other_masks
from qrconform.readers.misses import why_missed
from qrconform.readers.presenting import USUAL, Presentation
from qrconform.readers.shortfalls import why_uncorrected
from qrconform.readers.wrong_data import why_empty, wrong_data
from qrconform.wording import count, hex_bytes, quote
from qrreference.decoding.blocks import correctable_errors


def faults_of(specimen: Specimen, interview: Interview, thorough: bool) -> list[Fault]:
    demand = demand_of(specimen)
    if demand.kind in ("invalid", "past-repair"):
        return _of_unreadable(specimen, demand, interview)
    answered = (p for p in interview.presentations if not is_refusal(interview.answer(specimen, p)))
    presentation = next(answered, None)
    if presentation is not None:
        return _of_answered(specimen, demand, interview, presentation)
    if demand.kind == "unsure":
        rule = "reader.correction" if specimen.is_damaged else "reader.missed"
        message = f"it refuses {demand.why}, which the standard may not ask it to read"
        return [Fault(finding(rule, message, severity="note", cause="unsure"), specimen)]
    if specimen.is_damaged:
        return _of_refused_damage(specimen, interview, thorough)
    return [Fault(why_missed(specimen, interview, thorough), specimen)]


def _of_answered(
    specimen: Specimen, demand: Demand, interview: Interview, presentation: Presentation
) -> list[Fault]:
    answer = interview.answer(specimen, presentation)
    if not is_right(answer, specimen):
        if demand.kind == "unsure" and answer.data is None and text_of(specimen.pieces) is None:
            message = f"it gives only text for {demand.why}, so its bytes cannot be judged"
            return [
                Fault(finding("reader.data", message, severity="note", cause="no-text"), specimen)
            ]
        found = wrong_data(answer, specimen)
        if found.cause == "empty":
            found = why_empty(found, specimen, interview)
        elif specimen.is_damaged and interview.reads(specimen.clean, presentation):
            message = (
                f"it reads the clean symbol, but gives other data with {specimen.describe_damage()}"
            )
            found = replace(found, message=message, hint=None, cause="miscorrected")
        if demand.kind == "unsure":
            hint = f"the standard may not ask a reader for {demand.why}"
            found = replace(found, severity="warning", hint=hint, cause="unsure")
        return [Fault(found, specimen, presentation)]
    faults = []
    if presentation != USUAL:
        message = (
            f"it misses the symbol at {USUAL.describe()}, but reads it at {presentation.describe()}"
        )
        faults.append(Fault(finding("reader.detection", message, cause="scale"), specimen))
    if demand.kind == "required" and (garbled := charset_finding(answer, specimen)):
        faults.append(Fault(garbled, specimen, presentation))
    return faults


def _of_refused_damage(specimen: Specimen, interview: Interview, thorough: bool) -> list[Fault]:
    if presentation := interview.reading(specimen.clean):
        return [why_uncorrected(specimen, interview, presentation, thorough)]
    faults = faults_of(specimen.clean, interview, thorough)
    if any(fault.finding.rule != "reader.detection" for fault in faults):
        return faults
    # The detector misses the twin, so the damage is tried on a symbol that it finds.
    if any(specimen.wrong_format):
        others = list(with_other_data(specimen, interview.scope))
    else:
        others = with_other_masks(specimen)
    found = next((other for other in others if interview.reading(other.clean)), None)
    further = faults_of(found, interview, thorough) if found else []
    return faults + [fault for fault in further if fault.finding.severity == "error"]


def _of_unreadable(specimen: Specimen, demand: Demand, interview: Interview) -> list[Fault]:
    answer = interview.answer(specimen)
    if not (answer.data or answer.text):
        return []
    given = hex_bytes(answer.data, 12) if answer.data else quote(answer.text or "")
    if demand.kind == "invalid":
        message = f"it returns {given} for an invalid bit stream: {demand.why}"
        found = finding("reader.invented", message, cause="invalid-stream")
    elif not is_right(answer, specimen):
        if not interview.reads(specimen.clean) and not is_refusal(interview.answer(specimen.clean)):
            return faults_of(specimen.clean, interview, thorough=False)
        message = f"it returns other data, {given}, for damage past repair: {demand.why}"
        found = finding("reader.invented", message, cause="past-repair")
    elif _needs_the_reserve(specimen):
        message = (
            f"it corrects {count(specimen.most_errors, 'error')} where {demand.why}, with check "
            "codewords that are kept against misreading"
        )
        found = finding("reader.invented", message, severity="note", cause="reserve")
    else:
        return []
    return [Fault(found, specimen)]


def _needs_the_reserve(specimen: Specimen) -> bool:
    guarantee = correctable_errors(specimen.version, specimen.level)
    return guarantee < specimen.most_errors <= specimen.capacity.ecc_per_block // 2
