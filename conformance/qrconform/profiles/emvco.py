"""EMVCo's merchant-presented payment codes.

A payload is a run of objects, each an id and a length of 2 digits and then a value. The value of a
template is such a run again. Here "62.05" is object 05 in template 62.
"""

import re
from codecs import BOM_UTF8
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from qrconform.model.rules import Severity
from qrconform.profiles.check_digits import emvco_crc
from qrconform.profiles.profile import Content, Profile, SymbolDemands, two_of
from qrconform.profiles.reading import (
    DECIMAL,
    Field,
    Reading,
    at_most,
    matches,
    must,
    number_in,
    should,
    shown,
)
from qrconform.wording import listed
from qrreference.charsets import UTF8_ECI


def _ids(first: int, last: int) -> list[str]:
    return [f"{number:02}" for number in range(first, last + 1)]


ACCOUNT_TEMPLATES, FREE_TEMPLATES = _ids(26, 51), _ids(80, 99)
_MERCHANT = ("52", "59", "60")
_ACCOUNTS, _RESERVED = _ids(2, 51), _ids(65, 79)
_TEMPLATES = (*ACCOUNT_TEMPLATES, "62", "64", *FREE_TEMPLATES)
_HEADER_LENGTH = 4
_ENDING = re.compile(r"6304([!-~]{0,4}\s*)\Z", re.ASCII)
_MOST_CHARACTERS = 512

_AMOUNT = "be a number such as 12.50, with no comma, sign or space"
_ASCII = should("[ -~]*", "hold only the letters, digits and signs of ASCII")
_ADDITIONAL_DATA = (
    "bill_number",
    "mobile_number",
    "store_label",
    "loyalty_number",
    "reference_label",
    "customer_label",
    "terminal_label",
    "purpose",
)


def _is_percentage(value: str) -> bool:
    return Decimal("0.01") <= (number_in(value) or 0) <= Decimal("99.99")


_FIELDS = {
    "00": Field("format_indicator", must("01", "be 01")),
    "01": Field("initiation_method", must("1[12]", "be 11 (static) or 12 (dynamic)")),
    "52": Field("merchant_category", must(r"\d{4}", "be 4 digits")),
    "53": Field("currency", must(r"\d{3}", "be the 3 digits of ISO 4217, such as 840")),
    "54": Field("amount", must(DECIMAL, _AMOUNT), at_most(13), should(Decimal, "not be zero")),
    "55": Field("tip_indicator", should("0[123]", "be 01, 02 or 03")),
    "56": Field("fixed_fee", should(DECIMAL, _AMOUNT), at_most(13, "warning")),
    "57": Field("percentage_fee", should(_is_percentage, "be from 0.01 to 99.99")),
    "58": Field("country", must("[A-Za-z]{2}", "be a country code of 2 letters")),
    "59": Field("merchant_name", at_most(25, "warning"), _ASCII),
    "60": Field("merchant_city", at_most(15, "warning"), _ASCII),
    "61": Field("postal_code", at_most(10, "warning")),
    **{
        f"62.{id}": Field(name, at_most(25, "warning"))
        for id, name in zip(_ids(1, 8), _ADDITIONAL_DATA, strict=True)
    },
    "63": Field("crc"),
    "64.00": Field("language", should("..", "be a language code of 2 letters")),
    "64.01": Field("merchant_name_in_that_language"),
    **{
        f"{id}.00": Field(f"{id}.00", at_most(32, "warning"))
        for id in (*ACCOUNT_TEMPLATES, *FREE_TEMPLATES)
    },
}
_FEE_OF_INDICATOR = {"02": "56", "03": "57"}


class _Run(NamedTuple):
    objects: list[tuple[str, str]]
    rest: str
    """From where it is no run of objects."""


def _run_of(text: str) -> _Run:
    objects, at = [], 0
    while matches(r"\d{4}", header := text[at : at + _HEADER_LENGTH]):
        end = at + _HEADER_LENGTH + int(header[2:])
        if end > len(text):
            break
        objects.append((header[:2], text[at + _HEADER_LENGTH : end]))
        at = end
    return _Run(objects, text[at:])


def _run_by_bytes(text: str) -> _Run:
    """As an encoder meant it that took the lengths in bytes of UTF-8."""
    objects, rest = _run_of(text.encode().decode("latin-1"))
    decoded = [(id, value.encode("latin-1").decode("utf-8", "replace")) for id, value in objects]
    return _Run(decoded, rest)


def check_objects(content: Content, reading: Reading, merchant: Severity) -> dict[str, str] | None:
    """The value of each object by its id, or None if the payload does not divide into objects.

    A template that does not divide is there, but its objects are not.
    `merchant` is the severity of a missing category, name or city.
    """
    text = reading.decode(content.data)
    ending = _ENDING.search(text)
    body = text[: ending.start()] if ending else text
    values = _values_in(body, "", reading)
    if values is not None:
        _check_presence(values, merchant, reading)
    if ending and "63" in (values or ()):
        reading.warn("repeated-id", "id 63 (crc) should stand once, at the end")
    if ending:
        _check_crc(content.data, ending[1], reading)
    else:
        reading.error("crc", "the text must end with id 63 (crc): 6304 and 4 hex digits")
    if len(text) > _MOST_CHARACTERS:
        message = f"the text has {len(text)} characters, but should have at most {_MOST_CHARACTERS}"
        reading.warn("length", message)
    if reading.is_decoded and not body.isascii() and UTF8_ECI not in content.ecis:
        message = "the text is not all ASCII, so the symbol should declare UTF-8 with ECI 26"
        reading.add("warning", "eci", message, rule="profile.symbol")
    return values


def _check_crc(data: bytes, crc: str, reading: Reading) -> None:
    """It covers every byte before it, but for a byte order mark, which is a fault of its own."""
    covered = data.removeprefix(BOM_UTF8).removesuffix(crc.encode())
    right = emvco_crc(covered)
    demands = (
        must(".{0,4}", f"be {right}, with nothing after it"),
        must(r"(?i)[\dA-F]{4}", f"be {right}: always 4 hex digits, with any leading zeros"),
        must(f"(?i){right}", f"be {right}, the CRC of all that comes before it, 6304 included"),
        should(right, "be in capitals"),
    )
    reading.check(Field("crc", *demands), "id 63", crc)


def _values_in(text: str, template: str, reading: Reading) -> dict[str, str] | None:
    """Of a run and of the templates in it. `template` is empty for the payload itself."""
    severity: Severity = "warning" if template in FREE_TEMPLATES else "error"
    run = _run_of(text)
    if run.rest and not (by_bytes := _run_by_bytes(text)).rest:
        run = by_bytes
        if not any(found.cause == "length-in-bytes" for found in reading.findings):
            message = "the lengths count bytes, but must count characters"
            reading.add(severity, "length-in-bytes", message, "take each length before encoding")
    prefix = f"{template}." if template else ""
    objects = [(prefix + id, value) for id, value in run.objects]
    if run.rest:
        _report_break(objects, run.rest, template, severity, reading)
        objects = objects[:-1]
    elif not template and [id for id, _ in objects[:1]] != ["00"]:
        reading.error("format_indicator", "the text must start with id 00 (format): 000201")
    values: dict[str, str] = {}
    for id, value in objects:
        values[id] = value
        if id in _TEMPLATES:
            values |= _template(id, value, reading)
        else:
            reading.check(_field(id), f"id {id}", value)
    _check_ids(objects, reading)
    return None if run.rest else values


def _template(id: str, text: str, reading: Reading) -> dict[str, str]:
    values = _values_in(text, id, reading)
    if values is None:
        return {}
    needed = {"62": (), "64": ("00", "01")}.get(id, ("00",))
    report_missing((f"{id}.{each}" for each in needed), values, "warning", reading)
    return values


def _field(id: str) -> Field:
    return _FIELDS.get(id) or Field(id)


def _report_break(
    objects: list[tuple[str, str]], rest: str, template: str, severity: Severity, reading: Reading
) -> None:
    """A wrong length shows only in what follows it."""
    what = f"the value of id {template}" if template else "the text"
    is_cut = matches(r"\d{4}.*", rest)
    problem = "is shorter than its length says" if is_cut else "starts with no id and length"
    before = [f"id {id} gives {shown(value)}" for id, value in objects[-2:]]
    hint = f"check the lengths up to there: {listed(before)}" if before else None
    reading.add(
        severity,
        "structure",
        f"{what} must be a run of objects, each an id, a length and a value, "
        f"but {shown(rest)} {problem}",
        hint,
    )


def _check_ids(objects: list[tuple[str, str]], reading: Reading) -> None:
    for id, times in Counter(id for id, _ in objects).items():
        if times > 1:
            reading.warn("repeated-id", f"id {id} should stand once, but stands {times} times")
        if id in _RESERVED:
            reading.warn("reserved-id", f"id {id} should not be used: 65 to 79 are reserved")
    for id in dict.fromkeys(id for id, value in objects if not value):
        if _field(id).unmet("") is None:
            reading.warn("empty-object", f"id {id} has length 00, but should be left out")


def _check_presence(values: dict[str, str], merchant: Severity, reading: Reading) -> None:
    if not any(id in values for id in _ACCOUNTS):
        reading.error("account", "one of ids 02 to 51 must hold the merchant's account")
    report_missing(("53", "58"), values, "error", reading)
    report_missing(_MERCHANT, values, merchant, reading)
    if fee := _FEE_OF_INDICATOR.get(values.get("55", "")):
        report_missing([fee], values, "warning", reading)


def report_missing(
    needed: Iterable[str], values: dict[str, str], severity: Severity, reading: Reading
) -> None:
    verb = "must" if severity == "error" else "should"
    for id in needed:
        if id not in values:
            field = _field(id)
            message = f"{field.at(f'id {id}')} is missing, but {verb} be there"
            reading.add(severity, field.name, message, where=f"id {id}")


def _check(content: Content, reading: Reading) -> None:
    check_objects(content, reading, merchant="warning")


PROFILE = Profile(
    "emvco",
    "an EMVCo payment code",
    "EMV QR Code Specification, Merchant-Presented Mode, as its implementers quote it",
    two_of(rb"\A\W{0,8}00020\d{5}", rb"5802[A-Z]{2}", rb"6304[\dA-F]{0,4}\s*\Z"),
    _check,
    SymbolDemands(byte_mode=True),
)
