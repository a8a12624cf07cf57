"""The rules of an application, which apply with --profile."""

from qrconform.model.rules.rule import Rule

_CLAUSE = "the profile's specification"

RULES = (
    Rule(
        "profile.payload",
        "error",
        _CLAUSE,
        "With --profile, a field breaks the application's syntax, or the text is in the wrong "
        "character set. What is unsure, or is accepted by maintained software, is a warning.",
        "The symbol scans, but the bank, till or phone refuses what it holds.",
    ),
    Rule(
        "profile.symbol",
        "error",
        _CLAUSE,
        "With --profile, the level or the version is not one that the application allows. Its "
        "demands on size, margin, logo, mode and ECI are warnings.",
        "Those who check the application's rules refuse the symbol, though it may scan.",
    ),
)
