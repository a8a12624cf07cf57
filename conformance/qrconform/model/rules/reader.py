"""The rules on a reader."""

from qrconform.model.rules.rule import CONTRACT, Rule

RULES = (
    Rule(
        "reader.crashed",
        "error",
        CONTRACT,
        "The reader died or exited in the middle of a case, even on an invalid symbol.",
        "A picture can end the caller's program.",
    ),
    Rule(
        "reader.timeout",
        "error",
        CONTRACT,
        "The reader gave no answer within the time limit, even on an invalid symbol.",
        "A picture can hang the caller's program.",
    ),
    Rule(
        "reader.output",
        "error",
        CONTRACT,
        "The reader answered with neither data nor a refusal, or flooded its output.",
        "The caller gets no data, and no error either.",
    ),
)
