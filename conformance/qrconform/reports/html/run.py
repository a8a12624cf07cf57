"""The page for a run."""

from qrconform.model.results import RunResult
from qrconform.reports.html.cards import cards_for
from qrconform.reports.html.page import render_page
from qrconform.reports.html.version_grid import UNREAD_LEVEL, version_grid


def render_run(result: RunResult) -> str:
    cards = cards_for(result.causes)
    context = {
        "result": result,
        "cards": cards,
        "causes": len(result.causes),
        "noun": "case",
        "details": {case.id: case.input for case in result.cases},
        "grid": version_grid(result.cases, cards),
        "unread_level": UNREAD_LEVEL,
        "off_grid": sum(case.outcome == "failed" and not case.symbols for case in result.cases),
    }
    return render_page(__package__, "run.html", context, styles=["report.css"])
