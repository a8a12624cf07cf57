"""The page for a run."""

from qrconform.model.results import RunResult
from qrconform.reports import phrases
from qrconform.reports.html.cards import cards_for
from qrconform.reports.html.page import render_page
from qrconform.reports.html.version_grid import UNREAD_LEVEL, version_grid
from qrconform.wording import shorten


def render_run(result: RunResult) -> str:
    cards = cards_for(result.causes)
    context = {
        "result": result,
        "encoder": shorten(phrases.encoder_name(result), 200),
        "facts": phrases.run_facts(result),
        "cards": cards,
        "causes": len(result.causes),
        "noun": "case",
        "details": {case.id: case.input for case in result.cases},
        "grid": version_grid(result.cases, cards),
        "unread_level": UNREAD_LEVEL,
        "off_grid": sum(case.outcome == "failed" and not case.symbols for case in result.cases),
    }
    return render_page(__package__, "run.html", context, "report.css")
