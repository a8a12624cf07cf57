"""The standard suite catches each broken encoder with the right rule, and no legal one."""

import re
from functools import cache
from itertools import islice

import pytest

import broken_data
from broken import BROKEN
from qrconform.cases.fitting import Skip, fit
from qrconform.cases.vectors import suite_cases
from qrconform.encoders.answer import judge_answer
from qrconform.model.results import EncoderInfo
from qrconform.model.scope import Scope
from qrconform.programs.encoder_messages import ENCODER
from qrconform.programs.protocol import Answer
from qrconform.programs.target import Abilities
from qrreference import Segment
from qrreference.symbologies import VERSIONS_OF
from staged import Staged

MOST_JUDGED = 6
ALSO = {
    # A wrong count may leave a legal symbol by chance, which then holds other text.
    "characters counted, not bytes": ("request.payload", "count-value"),
    # A mixed text that is too long in one segment does fit in several.
    "overflow accepted at 40-H": ("stream.segment", "version-too-small"),
}


def answer_of(encoder, request):
    try:
        result = encoder(**ENCODER.fields(request, encoder.accepts))
    except ValueError as error:
        return Answer(refused=str(error))
    return Answer(tuple(map(list, result)) if request.parts else (list(result),))


@cache
def fitted_cases(accepts, symbology):
    """Each case of the standard suite that such an encoder gets, the small ones first."""
    scope = Scope(symbologies=(symbology,))
    abilities = Abilities(
        EncoderInfo(name="", accepts=list(accepts), scope=scope), (), lambda r: None
    )
    fitted = [(case, fit(case, abilities)) for case in suite_cases("standard")]
    cases = [(case, request) for case, request in fitted if not isinstance(request, Skip)]
    return scope, sorted(cases, key=lambda pair: pair[1].size)


@cache
def sound_answer(accepts, symbology, place):
    _, cases = fitted_cases(accepts, symbology)
    return answer_of(Staged(accepts, symbology), cases[place][1])


def unusual_answers(encoder, one_in=1):
    """Those that differ from the unbroken encoder's, or all of that encoder's own."""
    scope, cases = fitted_cases(encoder.accepts, encoder.symbology)
    for place, (case, request) in list(enumerate(cases))[::one_in]:
        answer = answer_of(encoder, request)
        if not encoder.stages or answer != sound_answer(encoder.accepts, encoder.symbology, place):
            yield case, errors_of(answer, case, request, scope)


def slow_if_rare(name):
    """A fault of one large version or one option shows only after much of the suite is encoded."""
    is_rare = re.search(r"\b(9|[1-4]\d)\b", name) or BROKEN[name][2].accepts == broken_data.PINS
    return pytest.param(name, marks=[pytest.mark.slow] if is_rare else [])


def errors_of(answer, case, request, scope):
    verdict = judge_answer(answer, request, scope, expect=case.expect)
    return [found for found in verdict.findings if found.severity == "error"]


def test_there_are_at_least_forty():
    assert len(BROKEN) >= 40


@pytest.mark.parametrize("name", list(map(slow_if_rare, BROKEN)))
def test_a_broken_encoder_is_caught_with_its_rule_and_no_other(name):
    rule, cause, encoder = BROKEN[name]
    failures = ((case, errors) for case, errors in unusual_answers(encoder) if errors)
    found = [
        (error.rule, error.cause, case.id)
        for case, errors in islice(failures, MOST_JUDGED)
        for error in errors
    ]
    assert {each[0] for each in found if each[:2] != ALSO.get(name)} == {rule}, found
    assert cause is None or cause in {each[1] for each in found}, found


def tiny_segments(job, data):
    if len(data) > 200:
        return job.right.segments(data)
    return [job.right.segments(data[n : n + 1])[0] for n in range(len(data))]


def raised_level(job):
    return "H" if len(job.text) < 200 else job.level


LEGAL = {
    "plain": Staged(),
    "with every option": Staged(broken_data.PINS),
    "Micro QR": Staged(("level", "version", "mask"), "micro"),
    "rMQR": Staged(("level", "version"), "rmqr"),
    "byte mode only": Staged(choose_mode=lambda job, data: "byte"),
    "always ECI": Staged(to_bytes=lambda job, text: (26, text.encode())),
    "UTF-16": Staged(
        to_bytes=lambda job, t: (
            (25, t.encode("utf-16-be")) if len(t) < 99 else job.right.to_bytes(t)
        )
    ),
    "a fixed mask": Staged(choose_mask=lambda job, data: 0),
    "a raised level": Staged(choose_level=raised_level),
    "a larger version": Staged(
        candidates=lambda job: VERSIONS_OF["qr"][2::2] + VERSIONS_OF["qr"][-1:]
    ),
    "many tiny segments": Staged(segments=tiny_segments),
    "empty segments": Staged(
        segments=lambda job, d: [Segment.numeric("")] * (len(d) < 99) + job.right.segments(d)
    ),
    "mirrored": Staged(rows=lambda job, m: [row[::-1] for row in job.right.rows(m)]),
}


@pytest.mark.parametrize("name", LEGAL)
@pytest.mark.parametrize("one_in", [17, pytest.param(1, marks=pytest.mark.slow)])
def test_an_unusual_but_legal_encoder_passes(name, one_in):
    judged = list(unusual_answers(LEGAL[name], one_in))
    assert len(judged) > 100 // one_in
    assert [case.id for case, errors in judged if errors] == []
