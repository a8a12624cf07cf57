"""From the fields of an address to a walkthrough."""

from collections.abc import Mapping

from qrconform.errors import CannotJudgeError
from qrconform.explain import as_html
from qrconform.explain.existing import explain_existing
from qrconform.model.request import version_name
from qrconform.serving.addresses import matrix_in
from qrconform.wording import quote
from qrreference import encode


def steps_page(fields: Mapping[str, str]) -> str:
    """Raises EncodeError or CannotJudgeError, with the message that `explain` gives."""
    if "matrix" in fields:
        return as_html(explain_existing(matrix_in(fields["matrix"])).walkthrough)
    level, version, mask, mode, symbology = (
        fields.get(name) or None for name in ("level", "version", "mask", "mode", "symbology")
    )
    if mask and mask not in list("01234567"):
        raise CannotJudgeError(f"there is no mask {quote(mask)}; use 0 to 7")
    try:
        pins = (
            level and level.upper(),
            version and version_name(version),
            int(mask) if mask else None,
        )
    except ValueError as error:
        raise CannotJudgeError(str(error)) from None
    symbol = encode(fields.get("text", ""), *pins, mode, symbology=symbology)
    return as_html(symbol)
