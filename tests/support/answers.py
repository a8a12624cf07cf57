"""Judging an answer with no encoder behind it."""

import msgspec

from qrconform.encoders.answer import judge_answer
from qrconform.model.request import Request
from qrconform.model.scope import Scope
from qrconform.programs.protocol import Answer

EVERYTHING = Scope(symbologies=("qr", "micro", "rmqr"))


def judged(answer, mask_rule=None, expect=None, scope=EVERYTHING, **fields):
    verdict = judge_answer(
        answer, msgspec.convert({"level": "L", **fields}, Request), scope, mask_rule, expect
    )
    return verdict, [
        (f.severity, f.rule)
        for f in verdict.findings
        if not f.rule.startswith("choice.") or f.severity == "error" or f.cause
    ]


def answer_with(*symbols):
    return Answer(tuple(list(symbol.rows) for symbol in symbols))
