"""Run the standard suite on every encoder, confirm each fault, and write docs/scoreboard.md."""

import sys

from qrconform.cases.selection import all_cases
from qrconform.config import settings_from
from qrconform.encoders.target import named_target
from qrconform.errors import CannotJudgeError
from qrconform.files import write_whole
from qrconform.model.results import RunResult
from qrconform.model.settings import Settings
from qrconform.reports.compare import as_markdown
from qrconform.reports.markdown import code, escape
from qrconform.reports.phrases import encoder_name
from qrconform.running.runner import run
from qrconform.running.session import started
from regenerate import with_generated_tail
from scoreboard.confirming import UnconfirmedError, confirm
from scoreboard.encoders import ENCODERS, ROOT


def confirmations(result: RunResult, settings: Settings) -> list[str]:
    """A table row for each cause, from its smallest case."""
    cases, rows = {case.id: case for case in all_cases(settings)}, []
    with started(named_target(settings), settings) as session:
        for cause in result.causes:
            if cause.status == "failing":
                attempt = session.attempt(cases[cause.cases[0]], session.connection)
                cells = (
                    escape(encoder_name(result)),
                    code(cause.finding.rule),
                    code(cause.cases[0]),
                    escape(confirm(cause.finding, attempt)),
                )
                rows.append(f"| {' | '.join(cells)} |")
    return rows


def main() -> None:
    results, rows = [], []
    for name, encoder in ENCODERS.items():
        print(name, file=sys.stderr)
        settings = settings_from({**encoder.options, "timeout": 60})
        result = run(named_target(settings), settings)
        if result.encoder.version != encoder.release:
            sys.exit(f"{name} is pinned to {encoder.release}, not {result.encoder.version}")
        result.encoder.version += f" ({encoder.language})"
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
    except UnconfirmedError as error:
        sys.exit(f"no second means confirms {error}")
