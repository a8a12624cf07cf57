"""The two pages that the browser loads. Each is a form, with room for the answer below it."""

from collections.abc import Mapping
from functools import cache
from typing import get_args

from qrconform.loading.limits import FILE_BYTES
from qrconform.model.request import Level, Mode
from qrconform.model.requirements import PROFILE_NAMES
from qrconform.reports.html.page import render_live_page, source_of
from qrconform.system.files import MEGABYTE
from qrreference.symbologies import VERSIONS_OF

TOO_LARGE = (
    f"the file is larger than the limit of {FILE_BYTES // MEGABYTE} MB; "
    "`qrconform verify` takes larger PDFs"
)


@cache
def steps_form() -> str:
    families = VERSIONS_OF.items()
    context = {
        "levels": get_args(Level),
        "modes": get_args(Mode),
        "masks": VERSIONS_OF["qr"][0].symbology.masks,
        "families": [(name, versions[0].symbology.title, versions) for name, versions in families],
    }
    # The walkthrough's own script runs again for each new walkthrough.
    script = f"function enliven() {{\n{source_of('qrconform.explain', 'explain.js')}}}\n"
    return _form("steps", context, source_of("qrconform.explain", "explain.css"), script)


@cache
def verify_form() -> str:
    context = {"profiles": PROFILE_NAMES, "largest": FILE_BYTES, "too_large": TOO_LARGE}
    return _form("verify", context, source_of("qrconform.reports.html", "report.css"))


def _form(name: str, context: Mapping[str, object], css: str, script: str = "") -> str:
    css += source_of(__package__, "live.css")
    script += source_of(__package__, "live.js") + source_of(__package__, f"{name}_form.js")
    return render_live_page(
        __package__, f"{name}_form.html", context, css, f'"use strict";\n{script}'
    )
