"""The step of the article at which each rule is broken."""

_STEP_OF_RULE = {
    "request.payload": 0,
    "request.mode": 1,
    "request.header": 1,
    "stream.segment": 1,
    "stream.header": 1,
    "request.version": 2,
    "request.level": 2,
    "symbol.size": 2,
    "stream.padding": 3,
    "codewords.ecc": 4,
    "info.version": 5,
    "codewords.order": 6,
    "codewords.remainder": 6,
    "mask.applied": 7,
    "info.format": 7,
    "request.mask": 9,
}
_PATTERNS = 5
_BLOCKS = 4
_CAUSES_IN_THE_BLOCKS = (
    "not-interleaved",
    "long-blocks-first",
    "whole-blocks-interleaved",
    "ecc-first",
    "dropped-tail",
    "block-split",
)


def step_of(rule: str, cause: str | None) -> int | None:
    """None for a rule that no step of an encoder's answers for."""
    if rule == "codewords.order" and cause in _CAUSES_IN_THE_BLOCKS:
        return _BLOCKS
    return _PATTERNS if rule.startswith("pattern.") else _STEP_OF_RULE.get(rule)
