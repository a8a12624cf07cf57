"""The steps of a symbol that exists, with its own choices and with its faults."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from qrconform.diagnosis.intent import request_as_placed
from qrconform.errors import CannotJudgeError, UnreadableError
from qrconform.explain.parts import Fault, Step
from qrconform.explain.walkthrough import Walkthrough, walkthrough_of
from qrconform.judging.symbol import judge_symbol
from qrconform.model.findings import Finding
from qrconform.model.inspection import Inspection
from qrconform.model.request import Request
from qrconform.model.steps import step_of
from qrconform.model.verdicts import SymbolResult
from qrconform.reports import phrases
from qrconform.sampling.single import load
from qrconform.verifying import verify
from qrconform.wording import printable
from qrreference import EncodeError, Symbol, encode


class Explained(NamedTuple):
    walkthrough: Walkthrough
    is_legal: bool


def explain_existing(source: object, content: str | bytes | None = None, **pins: Any) -> Explained:
    """For one symbol in any form that `verify` takes, and what it was meant to hold if known."""
    result, found = _judged(source, content, pins)
    remarks = []
    if content is None and found and found.segments is None and (guess := request_as_placed(found)):
        content = guess.content
        result, found = _judged(source, content, pins)
        remarks.append(
            "Its data is taken as it is placed, since the check codewords do not bear it out."
        )
    errors = [each for each in result.findings if each.severity == "error"]
    if symbol := _legal_twin(found, content):
        walkthrough = walkthrough_of(symbol, "is the symbol's own")
        remarks += [
            "The values and pictures are those of the legal symbol with its choices."
        ] * bool(errors)
    else:
        titles = [step.title for step in walkthrough_of(encode()).steps]
        version = f"version {result.version}" if result.version else "no version"
        walkthrough = Walkthrough(
            "Unknown data", version, [Step(each, []) for each in titles], None
        )
        advice = "; give its text too" * (content is None)
        remarks.append(f"The steps have no values, since its data cannot be read{advice}.")
    return Explained(_marked(walkthrough, errors, remarks), result.ok)


def _judged(
    source: object, content: str | bytes | None, pins: dict[str, Any]
) -> tuple[SymbolResult, Inspection | None]:
    text, data = (None, content) if isinstance(content, bytes) else (content, None)
    result = verify(source, text, data=data, **pins)
    try:
        if result.verdict == "unreadable":
            raise UnreadableError(result.reason)
        request = Request(text=text, data=None if data is None else data.hex(), **pins)
        return result, judge_symbol(load(source), request).inspection
    except UnreadableError as error:
        raise CannotJudgeError(f"{printable(result.source)}: {error}") from None


def _legal_twin(found: Inspection | None, content: str | bytes | None) -> Symbol | None:
    if found is None:
        return None
    choices = found.level, found.version.name, found.mask
    with suppress(EncodeError):
        if found.segments is not None:
            return encode("", *choices, segments=found.segments)
    with suppress(EncodeError):
        if content is not None:
            return encode(content, *choices)
    return None


def _marked(walkthrough: Walkthrough, errors: Sequence[Finding], remarks: list[str]) -> Walkthrough:
    """Each error goes to its step. Those of no step, as in a picture's rendering, come first."""
    numbers = [_step_of(each) for each in errors]
    first = min((number for number in numbers if number is not None), default=None)
    steps = list(walkthrough.steps)
    for number, step in enumerate(steps):
        faults = [_fault(each) for each, n in zip(errors, numbers, strict=True) if n == number]
        mark = "the first wrong step" if number == first else "wrong too" if faults else None
        steps[number] = Step(step.title, [*faults, *step.parts], mark)
    verdict = "No step is wrong." if not errors else "No step is known to be wrong."
    if first is not None:
        verdict = f"The first wrong step is step {first}: {steps[first].title}."
    others = [
        f"{each.rule}: {printable(each.message)}"
        + (f"; {printable(each.hint)}" if each.hint else "")
        for each, number in zip(errors, numbers, strict=True)
        if number is None
    ]
    return walkthrough._replace(steps=steps, remarks=[verdict, *others, *remarks])


def _step_of(found: Finding) -> int | None:
    """Codewords that cannot be read, or that a logo covers, point at no step."""
    is_unread = found.rule == "codewords.ecc" and found.expected is None and found.cause is None
    return None if is_unread or found.cause == "covered" else step_of(found.rule, found.cause)


def _fault(found: Finding) -> Fault:
    return Fault(phrases.title(found), list(phrases.details(found)))
