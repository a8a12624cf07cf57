"""The rules on an encoder's behaviour."""

from qrconform.model.rules.rule import CONTRACT, Rule, iso

RULES = (
    Rule(
        "encoder.refused",
        "error",
        CONTRACT,
        "The encoder refused what fits as UTF-8 bytes behind an ECI header. Refusing the empty "
        "text or an exact fit in a pinned mode is a warning. So is refusing a NUL or characters "
        "outside ISO-8859-1, unless the encoder accepts them in a shorter text. Refusing what "
        "fits only in a tighter encoding is a note.",
        "The caller gets no symbol.",
    ),
    Rule(
        "encoder.overflow",
        "error",
        iso("7.4.10, Table 7"),
        "The encoder returned a symbol for data that cannot fit.",
        "The symbol is unreadable, or silently holds less than the caller gave.",
    ),
    Rule(
        "encoder.crashed",
        "error",
        CONTRACT,
        "The encoder died or exited in the middle of a case, or a command's exit status reports "
        "a fatal signal or a Windows exception. This never counts as a refusal.",
        "The caller's program dies too.",
    ),
    Rule(
        "encoder.timeout",
        "error",
        CONTRACT,
        "The encoder gave no answer within the time limit. This never counts as a refusal.",
        "The caller's program hangs.",
    ),
    Rule(
        "encoder.output",
        "error",
        CONTRACT,
        "The encoder answered with neither a symbol nor a refusal, or with a picture that proves "
        "no legal symbol, or flooded its output.",
        "The caller gets no symbol, and no error either.",
    ),
    Rule(
        "vector.mismatch",
        "error",
        iso("7.1"),
        "A stage differs from the vector, though the encoder made the same choices. A note says "
        "when it chose otherwise than the article.",
        "The same choices fix every module, so the symbol or the vector is wrong.",
    ),
)
