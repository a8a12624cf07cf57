"""The report on a run, or on verified files, as one page."""

from qrconform.model.results import RunResult
from qrconform.model.verdicts import VerifyResult
from qrconform.reports.html.run import render_run
from qrconform.reports.html.verify import render_verify


def render(result: RunResult | VerifyResult) -> str:
    return render_run(result) if isinstance(result, RunResult) else render_verify(result)
