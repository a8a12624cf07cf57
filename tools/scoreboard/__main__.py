"""Run the standard suite on every encoder, confirm each fault, and write docs/scoreboard.md."""

import sys
from collections.abc import Iterator

from qrconform.cases.selection import all_cases
from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError
from qrconform.files import write_whole
from qrconform.model.results import RunResult
from qrconform.model.settings import Settings
from qrconform.programs.target import named_target
from qrconform.reports.compare import as_markdown
from qrconform.reports.markdown import code, escape
from qrconform.reports.phrases import encoder_name
from qrconform.running.runner import run
from qrconform.running.session import started
from regenerate import with_generated_tail
from scoreboard.confirming import confirm
from scoreboard.encoders import ENCODERS
from scoreboard.programs import ROOT


def confirmations(result: RunResult, settings: Settings) -> Iterator[str]:
    """A table row for each cause, from the smallest case that a second means can judge."""
    cases, name = {case.id: case for case in all_cases(settings)}, encoder_name(result)
    with started(named_target(settings), settings) as session:
        for cause in (cause for cause in result.causes if cause.status == "failing"):
            kind = cause.finding.rule, cause.finding.cause
            for case_id in cause.cases:
                attempt = session.attempt(cases[case_id], session.connection)
                fault = next(f for f in attempt.verdict.findings if (f.rule, f.cause) == kind)
                if evidence := confirm(fault, attempt):
                    yield f"| {escape(name)} | {code(fault.rule)} | {code(case_id)} | {evidence} |"
                    break
            else:
                sys.exit(f"no second means confirms {cause.finding.rule} in {name}")


def main() -> None:
    results, rows = [], []
    for name, encoder in ENCODERS.items():
        print(name, file=sys.stderr)
        settings = settings_from({**encoder.options, "timeout": 60})
        result = run(named_target(settings), settings)
        if result.encoder.version != encoder.release:
            sys.exit(f"{name} is pinned to {encoder.release}, not {result.encoder.version}")
        result.encoder.name = f"{result.encoder.name.split(' (')[0]} ({encoder.language})"
        results.append(result)
        rows += confirmations(result, settings)
    table = ["| Encoder | Rule | Case | Second means |", "|---|---|---|---|", *rows]
    tail = as_markdown(results) + "\n## How each error was confirmed\n\n" + "\n".join(table)
    page = ROOT / "docs/scoreboard.md"
    write_whole(page, with_generated_tail(page, "`tox -e scoreboard`", tail))


if __name__ == "__main__":
    try:
        main()
    except CannotJudgeError as error:
        sys.exit(str(error))
