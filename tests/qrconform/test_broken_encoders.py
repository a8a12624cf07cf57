"""The standard suite catches each broken encoder with the right rule, and no legal one."""

from functools import cache

import pytest

import broken_data
from broken import BROKEN
from qrconform.cases.fitting import Skip, fit
from qrconform.cases.vectors import suite_cases
from qrconform.judging.answer import judge_answer
from qrconform.model.results import EncoderInfo
from qrconform.model.scope import Scope
from qrconform.programs.encoder_messages import ENCODER
from qrconform.programs.protocol import Answer
from qrconform.programs.target import Abilities
from qrreference import Segment
from qrreference.symbologies import VERSIONS_OF
from staged import Staged

MOST_JUDGED = 12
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
def sound_answers(accepts, symbology):
    """Each case of the standard suite that such an encoder gets, with the unbroken answer."""
    scope = Scope(symbologies=(symbology,))
    abilities = Abilities(
        EncoderInfo(name="", accepts=list(accepts), scope=scope), (), lambda r: None
    )
    fitted = [(case, fit(case, abilities)) for case in suite_cases("standard")]
    sound = Staged(accepts, symbology)
    return scope, [(c, r, answer_of(sound, r)) for c, r in fitted if not isinstance(r, Skip)]


def errors_of(answer, case, request, scope):
    verdict = judge_answer(answer, request, scope, expect=case.expect)
    return [found for found in verdict.findings if found.severity == "error"]


def test_there_are_at_least_forty():
    assert len(BROKEN) >= 40


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_encoder_is_caught_with_its_rule_and_no_other(name):
    rule, cause, encoder = BROKEN[name]
    scope, cases = sound_answers(encoder.accepts, encoder.symbology)
    found, judged = [], 0
    for case, request, sound in cases:
        # What the unbroken encoder also answers is shown to pass by the test below.
        if (answer := answer_of(encoder, request)) != sound:
            errors = errors_of(answer, case, request, scope)
            found += [(error.rule, error.cause, case.id) for error in errors]
            if (judged := judged + bool(errors)) == MOST_JUDGED:
                break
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
def test_an_unusual_but_legal_encoder_passes(name):
    encoder = LEGAL[name]
    scope, cases = sound_answers(encoder.accepts, encoder.symbology)
    answers = [
        (answer_of(encoder, request), sound, case, request) for case, request, sound in cases
    ]
    unusual = [each for each in answers if each[0] != each[1] or not encoder.stages]
    assert len(unusual) > 100
    for answer, _, case, request in unusual:
        assert not errors_of(answer, case, request, scope), case.id
