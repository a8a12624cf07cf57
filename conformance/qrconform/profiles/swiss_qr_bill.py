"""The Swiss QR-bill. The sections are those of SIX's Implementation Guidelines 2.3."""

import re
from decimal import Decimal

from qrconform.profiles.check_digits import passes_mod_97, passes_recursive_mod_10
from qrconform.profiles.countries import COUNTRIES
from qrconform.profiles.lines import Layout, Line, SoundLines, check_separators
from qrconform.profiles.profile import Content, Printing, Profile, SymbolDemands, two_of
from qrconform.profiles.reading import (
    DECIMAL,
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
from qrconform.wording import quote
from qrreference.charsets import UTF8_ECI

_MOST_CHARACTERS = 997
_LONGEST_INFORMATION = 140
_LARGEST_AMOUNT = Decimal("999999999.99")
_SEPARATOR = re.compile("\r\n|\r|\n")
_FORBIDDEN_CHARACTER = re.compile("[^\x20-\x7e\xa0-\u017f\u0218-\u021b\u20ac]")  # 4.1.1
_IBAN = r"(?i)(CH|LI)\d{7}[A-Z\d]{12}"
_QR_IBAN = r".{4}3[01].*"
_NOTICES = (  # 4.4. The last is new in edition 2.4.
    "DO NOT USE FOR PAYMENT",
    "NICHT ZUR ZAHLUNG VERWENDEN",
    "NE PAS UTILISER POUR LE PAIEMENT",
    "NON UTILIZZARE PER IL PAGAMENTO",
    "BETG DUVRAR PER IL PAJAMENT",
)

_UNPADDED = should(lambda value: value == value.strip(" "), "have no blanks at its ends")


def _text(name: str, longest: int, *demands: Demand) -> Field:
    return Field(name, at_most(longest), *demands, _UNPADDED)


def _address(party: str) -> list[Field]:
    return [
        Field(
            f"{party}_address_type",
            must("[^K]*", "be S: combined address lines ended in November 2025"),
            must("S", "be S"),
        ),
        _text(f"{party}_name", 70, FILLED),
        _text(f"{party}_street", 70),
        _text(f"{party}_building_number", 16),
        _text(f"{party}_postcode", 16, FILLED),
        _text(f"{party}_town", 35, FILLED),
        Field(
            f"{party}_country",
            must("[A-Za-z]{2}", "be a country code of 2 letters, such as CH"),
            should(COUNTRIES.__contains__, "be a country code of ISO 3166-1, in capitals"),
        ),
    ]


def _unused(fields: list[Field]) -> list[Field]:
    empty = must(" *", "be empty: these lines are reserved"), should("", "hold no blanks")
    return [Field(field.name, *empty) for field in fields]


_CREDITOR, _DEBTOR = _address("creditor"), _address("debtor")
_RESERVED, _NO_DEBTOR = _unused(_address("ultimate_creditor")), _unused(_DEBTOR)
_HEAD = [  # 4.2.2
    Field("qr_type", must("SPC", "be SPC")),
    Field("version", must(r"02\d\d", "be 0200"), should("0200", "be 0200")),
    Field("coding", must("1", "be 1")),
    Field(
        "account",
        must(_IBAN, "be an IBAN of 21 characters that starts with CH or LI, without spaces"),
        must(passes_mod_97, "have the right check digits: look for a typing error"),
        should(str.isupper, "be in capitals"),
    ),
]
_PAYMENT = [
    Field(
        "amount",
        must(f"({DECIMAL})?", "be empty or a number such as 1234.50, with no comma, sign or space"),
        at_most(12),
        must(lambda value: Decimal(value or 0) <= _LARGEST_AMOUNT, "be at most 999999999.99"),
        should(r"((0|[1-9]\d*)\.\d\d)?", "have exactly 2 decimals and no leading zeros"),
    ),
    Field("currency", must("CHF|EUR", "be CHF or EUR")),
]
_TAIL = [
    Field("reference_type", must("QRR|SCOR|NON", "be QRR, SCOR or NON")),
    Field("reference"),
    _text("message", _LONGEST_INFORMATION),
    Field("trailer", must("EPD", "be EPD")),
    _text(
        "billing_information",
        _LONGEST_INFORMATION,
        should("(//...*)?", "start with // and 2 characters, such as //S1"),
    ),
    _text("alternative_procedure_1", 100),
    _text("alternative_procedure_2", 100),
]
_REFERENCES = {  # 2.12
    "QRR": Field(
        "reference",
        must(r"\d{27}", "be 27 digits without spaces, for type QRR"),
        must(passes_recursive_mod_10, "end in the right check digit: look for a typing error"),
        should(int, "not be all zeros"),
    ),
    "SCOR": Field(
        "reference",
        must(r"(?i)RF\d\d[A-Z\d]{1,21}", "be RF, 2 digits and up to 21 letters or digits"),
        must(passes_mod_97, "have the right check digits: look for a typing error"),
    ),
    "NON": Field("reference", must("", "be empty, for type NON")),
}
# The debtor may be left out, so its demands are chosen when its lines are known.
_ANY_DEBTOR = [Field(field.name) for field in _DEBTOR]
_LAYOUT = Layout(
    [*_HEAD, *_CREDITOR, *_RESERVED, *_PAYMENT, *_ANY_DEBTOR, *_TAIL],
    fewest=31,
    landmarks={
        "qr_type": "SPC",
        "account": r"(?i)(CH|LI)\d\d[A-Z\d ]{15,}",
        "creditor_country": "[A-Z]{2}",
        "currency": "CHF|EUR",
        "reference_type": "QRR|SCOR|NON",
        "trailer": "EPD",
    },
)


def _check(content: Content, reading: Reading) -> None:
    text = reading.decode(content.data)
    if len(text) > _MOST_CHARACTERS:
        message = f"the text has {len(text)} characters, but must have at most {_MOST_CHARACTERS}"
        reading.error("length", message)
    check_separators(text, _SEPARATOR.findall(text), reading)
    lines = _LAYOUT.placed(_SEPARATOR.split(text), reading)
    values = {name: line.value for name, line in lines.items()}
    sound = SoundLines(_fields_for(values), lines, reading)
    if reading.is_decoded:
        for name, line in sound.by_name.items():
            _check_characters(Field(name), line, reading)
    _check_between_fields(sound)
    if others := content.ecis - {UTF8_ECI}:
        message = f"the symbol declares ECI {min(others)}, but should have ECI 26 or none"
        reading.add("warning", "eci", message, rule="profile.symbol")


def _fields_for(values: dict[str, str]) -> list[Field]:
    """What would only repeat another field's fault is left out."""

    def filled(fields: list[Field]) -> list[Field]:
        return [field for field in fields if values.get(field.name, "").strip(" ")]

    def address(fields: list[Field]) -> list[Field]:
        kind, name, street, *_, country = fields
        return [kind, name, street, country] if values.get(kind.name) == "K" else fields

    reference_type, any_reference, *rest = _TAIL
    return [
        *_HEAD,
        *address(_CREDITOR),
        *(filled(_RESERVED)[:1] or _RESERVED),
        *_PAYMENT,
        *(address(_DEBTOR) if filled(_DEBTOR) else _NO_DEBTOR),
        reference_type,
        _REFERENCES.get(values.get("reference_type", ""), any_reference),
        *rest,
    ]


def _check_characters(field: Field, line: Line, reading: Reading) -> None:
    if found := _FORBIDDEN_CHARACTER.search(line.value):
        reading.add(
            "error",
            "character",
            f"{field.at(line.place)} holds {quote(found[0])} (U+{ord(found[0]):04X}), "
            "but must hold only Latin letters, digits and plain punctuation",
            "replace it; typographic quotes and dashes, tabs and separate accents are not allowed",
            where=line.place,
        )


def _check_between_fields(lines: SoundLines) -> None:
    value, check = lines.value, lines.check
    if matches(_QR_IBAN, value("account")):
        check("reference_type", must("QRR", "be QRR, because the account is a QR-IBAN"))
    elif value("account"):
        check("reference_type", must("SCOR|NON", "be SCOR or NON: the account is no QR-IBAN"))
    if value("reference_type") == "QRR":
        check("currency", should("CHF", "be CHF with a QR reference, from edition 2.4 on"))
    if number_in(value("amount")) == 0 and not any(each in value("message") for each in _NOTICES):
        check("amount", should("", f"be empty, unless the message says {_NOTICES[0]}"))
    room = _LONGEST_INFORMATION - len(value("message"))
    words = f"have at most {room} characters: it shares {_LONGEST_INFORMATION} with the message"
    check("billing_information", must(lambda information: len(information) <= room, words))


PROFILE = Profile(
    "swiss-qr-bill",
    "a Swiss QR-bill",
    "SIX, Swiss Implementation Guidelines for the QR-bill 2.3",
    two_of(
        rb"\A\W{0,8}SPC\W",
        rb"\A.{0,12}(\W|\\n)0[12]00(\W|\\[rn]){1,4}1\b",
        rb"[\r\n]1[\r\n]{1,4}(CH|LI)\d\d",
        rb"[\r\n]EPD([\r\n]|\Z)",
    ),
    _check,
    SymbolDemands(  # 6.1 to 6.4
        level="M",
        max_version=25,
        max_version_holds=996,
        smallest_version=True,
        byte_mode=True,
        printing=Printing(width=46, tolerance=1, cross=7, margin=5),
    ),
)
