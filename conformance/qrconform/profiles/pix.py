"""Brazil's Pix: an EMVCo code with an account template of the central bank's."""

import re

from qrconform.profiles import emvco
from qrconform.profiles.profile import Content, Profile
from qrconform.profiles.reading import Field, Reading, must, should

_IDENTIFIER = "br.gov.bcb.pix"
_KEYS = (
    r"\d{11}",  # CPF
    r"[\dA-Z]{14}",  # CNPJ
    r"\+\d+",
    r"(?=.{0,77}\Z)[^A-Z@\s]+@[^A-Z@\s]+",
    r"[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}",
)
_KEY = Field(
    "key",
    should(
        "|".join(_KEYS),
        "be a CPF or CNPJ without punctuation, a phone number with +, or an e-mail address or "
        "random key in lower case",
    ),
)
_URL = Field("url", must(r"(?i)(?![a-z][a-z\d+.-]*://).*", "have no scheme such as https://"))
# These come on top of EMVCo's demands, so a value that breaks those is not held to them.
_FIELDS = {
    "53": Field("currency", should("986", "be 986, the real")),
    "54": Field("amount", should(r"\d*(\.\d{0,2})?", "have at most 2 decimals")),
    "58": Field("country", should("BR", "be BR")),
    "62.05": Field(
        "reference_label",
        should(r"\*\*\*|[A-Za-z\d]{1,25}", "be ***, or up to 25 letters and digits"),
    ),
}


def _check(content: Content, reading: Reading) -> None:
    values = emvco.check_objects(content, reading, merchant="error")
    if values is None:
        return
    faulty = {found.where for found in reading.findings}
    for id, field in _FIELDS.items():
        if id in values and f"id {id}" not in faulty:
            reading.check(field, f"id {id}", values[id])
    errors = {found.cause for found in reading.findings if found.severity == "error"}
    if "structure" not in errors:
        _check_account(values, reading)
        emvco.report_missing(["62.05"], values, "warning", reading)


def _check_account(values: dict[str, str], reading: Reading) -> None:
    def of_pix(templates: list[str]) -> list[str]:
        return [id for id in templates if values.get(f"{id}.00", "").lower() == _IDENTIFIER]

    accounts, recurring = of_pix(emvco.ACCOUNT_TEMPLATES), of_pix(emvco.FREE_TEMPLATES)
    if not accounts:
        message = f"one of ids 26 to 51 must have {_IDENTIFIER} as its object 00"
        reading.error("account", message)
        return
    targets = {f"{id}.01": _KEY for id in accounts}
    targets |= {f"{id}.25": _URL for id in accounts + recurring}
    present = [id for id in targets if id in values]
    for id in present:
        reading.fields.pop(id, None)
        reading.check(targets[id], f"id {id}", values[id])
    if not recurring and not any(values[id] for id in present):
        reading.error("account", f"id {accounts[0]} must hold a key (01) or a URL (25)")
    for id in accounts:
        if f"{id}.01" in values and f"{id}.25" in values:
            reading.warn("account", f"id {id} should hold a key (01) or a URL (25), but not both")


_NAME = re.compile(rb"(?i)bcb\W?pix")


def _recognises(content: Content) -> bool:
    names_pix = _NAME.search(content.data) is not None
    return names_pix and emvco.PROFILE.recognises(content)


PROFILE = Profile(
    "pix",
    "a Pix payment code",
    "Banco Central do Brasil, Pix API and BR Code, as its implementers quote them",
    _recognises,
    _check,
    emvco.PROFILE.symbol,
)
