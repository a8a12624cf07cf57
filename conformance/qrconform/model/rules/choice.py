"""Notes on what is legal but not the best."""

from qrconform.model.rules.rule import Rule, iso

RULES = (
    Rule(
        "choice.version",
        "note",
        iso("7.1"),
        "The same segments fit a smaller version. It is a warning if the encoder never draws that "
        "version at this level though it draws those around it, as with a mistyped table row.",
        "The symbol is larger than it needs to be.",
    ),
    Rule(
        "choice.level",
        "note",
        iso("7.5.1"),
        "The level is higher than the one asked for.",
        "None: the symbol is more robust.",
    ),
    Rule(
        "choice.segments",
        "note",
        iso("7.4.7 and Annex J"),
        "Other segments would take fewer bits, or a segment is empty.",
        "The symbol may be larger than it needs to be.",
    ),
    Rule(
        "choice.mask",
        "note",
        iso("7.8.3.1"),
        "The automatic mask, or a reported penalty, is not the one that the article's reading "
        "gives (a run notes this up to version 10). With --mask-rule it is held to the reading "
        "named, as an error.",
        "Little: every mask reads, and correct encoders disagree about the best.",
        micro_clause=iso("7.8.3.2"),
    ),
)
