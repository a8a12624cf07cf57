"""A process that reads a form's fields as a line of JSON and then a file, and writes the report."""

import json
import sys
from collections.abc import Mapping

from qrconform.errors import CannotJudgeError
from qrconform.model.loaded import Rows
from qrconform.model.previews import Preview
from qrconform.reports.html.verify import render_verify
from qrconform.serving.addresses import address_of
from qrconform.serving.uploads import CANNOT_JUDGE
from qrconform.verifying.batch import judge_files
from qrconform.verifying.criteria import criteria_from
from qrconform.verifying.expectations import Expectations
from qrconform.verifying.inputs import Input


def _report(upload: bytes, fields: Mapping[str, str]) -> str:
    """The file's name is only shown, and never opened."""
    criteria = criteria_from(None, False, _options_in(fields))
    previews: list[Preview] = []
    links: dict[str, str] = {}

    def link(label: str, rows: Rows) -> None:
        links[label] = address_of(rows)

    result = judge_files(
        [Input(fields.get("name") or "the file", upload)],
        criteria,
        Expectations(criteria.requirements),
        jobs=1,
        is_shard=False,
        previews=previews,
        seconds={},
        progress=lambda done, total: None,
        on_matrix=link,
    )
    return render_verify(result, previews, links=links)


def _options_in(fields: Mapping[str, str]) -> dict[str, object]:
    options: dict[str, object] = {"allow_styled": bool(fields.get("allow-styled"))}
    if profile := fields.get("profile"):
        options["profile"] = profile
    if damage := fields.get("max-damage"):
        try:
            options["max_damage"] = float(damage)
        except ValueError:
            raise CannotJudgeError("the damage to allow must be a number from 0 to 100") from None
    return options


if __name__ == "__main__":
    stated = json.loads(sys.stdin.buffer.readline())
    try:
        sys.stdout.buffer.write(_report(sys.stdin.buffer.read(), stated).encode())
    except CannotJudgeError as error:
        sys.stdout.buffer.write(str(error).encode(errors="replace"))
        sys.exit(CANNOT_JUDGE)
