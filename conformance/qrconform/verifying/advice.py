"""What the owner of a file should hear, though no standard says it."""

from collections.abc import Iterator

from msgspec.structs import replace

from qrconform.checks.application import content_of
from qrconform.judging.content import has_payload
from qrconform.judging.symbol import Judgement
from qrconform.model.findings import Finding, finding
from qrconform.model.verdicts import SymbolResult
from qrconform.profiles import recognised
from qrconform.verifying.criteria import Criteria

FINEST_MODULE_MM = 0.2
"""A little over two dots of a printer with 300 dpi."""


def check_use(result: SymbolResult, criteria: Criteria) -> Iterator[Finding]:
    """Whoever states a text or a size has thought of that already."""
    if result.data == "" and not has_payload(criteria.request):
        hint = "the program that made it was probably given an empty value"
        yield finding("request.empty", "the symbol holds nothing", hint=hint)
    size = result.module_mm
    if size and round(size, 2) < FINEST_MODULE_MM and criteria.requirements.min_module is None:
        yield finding(
            "render.module-size",
            f"the modules are {size:.2g} mm wide, which is too fine for ordinary printers",
            expected=f"{FINEST_MODULE_MM:g} mm or more",
            actual=f"{size:.2g} mm",
            hint="draw the symbol larger, or shorten its text; --min-module sets your own limit",
            cause="too-fine",
        )


def suggest_profile(result: SymbolResult, judged: Judgement) -> None:
    """No verdict changes, but a hint that the application would overrule is taken back."""
    profile = None if judged.segments is None else recognised(content_of(judged.segments))
    if profile is None:
        return
    result.suggested_profile = profile.name
    hint = f"{profile.title} has its own rule for this, which its profile applies instead"
    result.findings = [
        replace(found, hint=hint) if profile.overrules(found) else found
        for found in result.findings
    ]
