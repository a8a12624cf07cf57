"""Every rule, defined once. `qrconform rules` and docs/rules.md are made from this table."""

from qrconform.model.rules import choice, encoder, profile, reader, render, request, symbol
from qrconform.model.rules.rule import SEVERITIES, Rule, Severity

__all__ = ["RULES", "SEVERITIES", "Rule", "Severity"]

_FAMILIES = (symbol, request, profile, encoder, render, choice, reader)
RULES: dict[str, Rule] = {rule.name: rule for family in _FAMILIES for rule in family.RULES}
