"""The SEPA credit transfer, also sold as GiroCode. The sections are those of EPC069-12 3.1."""

import codecs
import re
from decimal import Decimal

from qrconform.profiles.check_digits import passes_mod_97
from qrconform.profiles.countries import EEA, IBAN_LENGTHS
from qrconform.profiles.lines import Layout, SoundLines, check_separators
from qrconform.profiles.profile import Content, Profile, SymbolDemands, two_of
from qrconform.profiles.reading import (
    FILLED,
    Demand,
    Field,
    Reading,
    at_most,
    matches,
    must,
    number_in,
    should,
)
from qrreference.charsets import CODEC_OF_ECI

_MOST_BYTES = 331
_HEADER_LINES = 4
_LARGEST_AMOUNT = Decimal("999999999.99")
_SEPARATOR = re.compile("\r?\n")
_CHARSETS = {
    "1": "utf-8",
    "2": "iso-8859-1",
    "3": "iso-8859-2",
    "4": "iso-8859-4",
    "5": "iso-8859-5",
    "6": "iso-8859-7",
    "7": "iso-8859-10",
    "8": "iso-8859-15",
}


def _compact(value: str) -> str:
    return value.replace(" ", "")


def _apart_from_spaces(demand: Demand) -> Demand:
    return demand._replace(test=lambda value: demand.is_met(_compact(value)))


def _euros(amount: str) -> Decimal:
    return number_in(_compact(amount).removeprefix("EUR")) or Decimal(0)


def _has_its_countrys_length(iban: str) -> bool:
    return len(iban) == IBAN_LENGTHS.get(iban[:2], len(iban))


def _is_sound_if_rf(reference: str) -> bool:
    compact = _compact(reference)
    is_well_formed = matches(r"RF\d\d[A-Za-z\d]{1,21}", compact)
    return not compact.startswith("RF") or (is_well_formed and passes_mod_97(compact))


_TIDY = should(r"[A-Z\d]*", "be in capitals, without spaces")
_LAYOUT = Layout(
    [  # 2.2
        Field("service_tag", must("BCD", "be BCD")),
        Field("version", must("00[12]", "be 001 or 002")),
        Field("character_set", must("[1-8]", "be 1 for UTF-8, or 2 to 8 for a part of ISO 8859")),
        Field("identification", must("SCT|INST", "be SCT"), should("SCT", "be SCT")),
        Field(
            "bic",
            _apart_from_spaces(
                must(
                    r"(?i)([A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}([A-Z\d]{3})?)?",
                    "be 8 or 11 letters and digits, with a country code in places 5 and 6",
                )
            ),
            _TIDY,
        ),
        Field("name", FILLED, at_most(70)),
        Field(
            "iban",
            _apart_from_spaces(
                must(r"(?i)[A-Z]{2}\d\d[A-Z\d]{1,30}", "be 2 letters, 2 digits and an account")
            ),
            _apart_from_spaces(
                must(passes_mod_97, "have the right check digits: look for a typing error")
            ),
            _TIDY,
            should(_has_its_countrys_length, "have the length of its country's IBANs"),
        ),
        Field(
            "amount",
            _apart_from_spaces(
                must(
                    r"(EUR(\d+(\.\d{0,2})?|\.\d\d?)?)?",
                    "be EUR and a number with at most one point and 2 decimals, such as EUR1234.50",
                )
            ),
            must(lambda amount: _euros(amount) <= _LARGEST_AMOUNT, "be at most EUR999999999.99"),
            should("[^ ]*", "have no spaces"),
            should(lambda amount: not amount or _euros(amount), "be empty, or EUR0.01 or more"),
        ),
        Field("purpose", at_most(4)),
        Field(
            "reference",
            at_most(35),
            should(_is_sound_if_rf, "have the right check digits, since it starts with RF"),
        ),
        Field("text", at_most(140)),
        Field("note", at_most(70)),
    ],
    fewest=7,
    landmarks={
        "service_tag": "BCD",
        "identification": "SCT|INST",
        "iban": r"(?i)(?!RF)[A-Z]{2}\d\d[A-Z\d ]{11,}",
    },
)


def _check(content: Content, reading: Reading) -> None:
    codec = _declared_codec(content.data)
    text = reading.decode(content.data, codec) if codec else content.text.removeprefix("\ufeff")
    if len(content.data) > _MOST_BYTES:
        message = f"the text has {len(content.data)} bytes, but must have at most {_MOST_BYTES}"
        reading.error("length", message, "shorten the name, the text or the note")
    check_separators(text, _SEPARATOR.findall(text), reading)
    lines = _LAYOUT.placed(_SEPARATOR.split(text), reading)
    _check_between_fields(SoundLines(_LAYOUT.fields, lines, reading))
    if codec:
        _check_charset(content, codec, reading)


def _declared_codec(data: bytes) -> str | None:
    """It is the line of one digit in the header, even if the lines before it are faulty."""
    lines = data.decode("ascii", "replace").split()[:_HEADER_LINES]
    return next((_CHARSETS.get(line) for line in lines if matches(r"\d", line)), None)


def _check_between_fields(lines: SoundLines) -> None:
    country = _compact(lines.value("iban"))[:2].upper()
    if lines.value("version") == "001":
        lines.check("bic", must(_compact, "be filled in, in version 001"))
    elif country and country not in EEA:
        lines.check("bic", should(_compact, "be filled in, for an account outside the EEA"))
    if _compact(lines.value("reference")):
        lines.check("text", must(" *", "be empty, because there is a structured reference"))


def _check_charset(content: Content, codec: str, reading: Reading) -> None:
    name = codecs.lookup(codec).name
    for eci in sorted(content.ecis):
        if eci not in CODEC_OF_ECI or codecs.lookup(CODEC_OF_ECI[eci]).name != name:
            message = f"the symbol declares ECI {eci}, but line 3 says {codec.upper()}"
            reading.add("warning", "eci", message, rule="profile.symbol")
    as_utf8 = content.data.decode("utf-8", "replace")
    if codec != "utf-8" and not as_utf8.isascii() and "\ufffd" not in as_utf8:
        message = f"line 3 says {codec.upper()}, but the bytes look like UTF-8, whose number is 1"
        reading.add("note", "charset", message)


PROFILE = Profile(
    "epc",
    "a SEPA payment code",
    "EPC069-12, version 3.1",
    two_of(
        rb"\A\W{0,8}BCD\W",
        rb"\A.{0,12}(\W|\\n)00[12](\W|\\[rn]){1,4}[1-8]\b",
        rb"\A.{0,24}[\r\n](SCT|INST)[\r\n]",
    ),
    _check,
    SymbolDemands(level="M", max_version=13),  # 2.1
)
