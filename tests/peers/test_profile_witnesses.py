"""The cases of vectors/profiles, put to other projects' validators.

A witness must accept each valid case and refuse each one with an error, apart from the differences
that are listed. Validators may go either way on a warning. Most take fields and no payload, so they
are asked only about the groups of cases that they can see.
"""

import re
from collections.abc import Callable
from decimal import Decimal
from fnmatch import fnmatchcase
from typing import NamedTuple

import pytest

from applications import from_node
from profile_cases import CASES
from qrconform.profiles import countries, gs1_elements

pytestmark = pytest.mark.peers
GS = "\x1d"


def lines_of(text):
    """By their numbers."""
    return dict(enumerate(text.splitlines() + [""] * 34, 1))


def in_python(accepts):
    def witness(texts):
        return [refusal_by(accepts, text) is None for text in texts]

    return witness


def refusal_by(accepts, text):
    try:
        accepts(text)
    except ImportError:
        raise
    except Exception as refusal:  # Each library has exceptions of its own.
        return refusal
    return None


def in_node(function, prepared=str):
    return lambda texts: ["value" in each for each in from_node(function, [*map(prepared, texts)])]


def chqr(text):
    from chqr import Creditor, QRBill, UltimateDebtor

    line = lines_of(text)

    def party(kind, at):
        return kind(*(line[at + n] for n in (1, 4, 5, 6)), line[at + 2], line[at + 3])

    QRBill(
        account=line[4],
        creditor=party(Creditor, 5),
        currency=line[20],
        amount=Decimal(line[19]) if line[19] else None,
        reference_type=line[28],
        reference=line[29] or None,
        additional_information=line[30] or None,
        debtor=party(UltimateDebtor, 21) if line[21] else None,
        billing_information=line[32] or None,
        alternative_procedures=[line[n] for n in (33, 34) if line[n]],
    )


def stdnum_on_a_bill(text):
    from stdnum import iban, iso11649
    from stdnum.ch import esr

    line = lines_of(text)
    iban.validate(line[4])
    if line[28] != "NON":
        (esr if line[28] == "QRR" else iso11649).validate(line[29])


def stdnum_on_a_transfer(text):
    from stdnum import bic, iban

    line = lines_of(text)
    iban.validate(line[7])
    if line[5]:
        bic.validate(line[5])


def py_epc_qr(text):
    from py_epc_qr.transaction import epc_qr

    line = lines_of(text)
    amount = line[8].removeprefix("EUR") or 1
    epc_qr(line[2], line[3], line[5], line[6], line[7], amount, *(line[n] for n in range(9, 13)))


def transfer(text):
    line = lines_of(text)
    names = "purposeCode", "structuredReference", "unstructuredReference", "information"
    fields = {"bic": line[5]} | {name: line[n] for n, name in enumerate(names, 9)}
    number = re.fullmatch(r"EUR(-?\d+\.?\d*)", line[8])
    amount = float(number[1]) if number else line[8] or None
    return {"name": line[6], "iban": line[7], "amount": amount} | {
        name: value for name, value in fields.items() if value
    }


def biip(text):
    from biip.gs1_digital_link_uris import GS1DigitalLinkURI
    from biip.gs1_messages import GS1Message

    parser = GS1DigitalLinkURI if text.lower().startswith("http") else GS1Message
    for each in parser.parse(text).element_strings:
        assert not (each.gtin_error or each.sscc_error or each.gln_error)


def for_bwip_js(text):
    """It takes identifiers in brackets, which are found here from the lengths of GS1's table."""
    if text.lower().startswith("http"):
        return {"bcid": "gs1dlqrcode", "text": text}
    element = r"(00)(.{0,18})|(0[1-3])(.{0,14})|(1[1-7])(.{0,6})|(31..)(.{0,6})|(41.)(.{0,13})"
    element += r"|(80..|2[3-5].|4..|..)(.*)"
    found = [each for stretch in text.split(GS) for each in re.finditer(element, stretch)]
    pairs = [[part for part in each.groups() if part is not None] for each in found]
    escaped = [(ai, value.replace("(", "^040")) for ai, value in pairs]
    return {"bcid": "gs1qrcode", "parse": True, "text": "".join(f"({a}){v}" for a, v in escaped)}


class Witness(NamedTuple):
    profile: str
    accepts: Callable
    groups: str
    differences: dict[str, str]
    """For each reason, globs of the cases that it explains."""


GS1_VALUES = "valid check-digit gtin value date link"
WITNESSES = {
    "chqr": Witness(
        "swiss-qr-bill",
        in_python(chqr),
        "valid account creditor amount currency debtor reference",
        {
            "it tidies its input": "account/spaces",
            "it takes a number": "amount/arabic-digits amount/space amount/too-long",
            "it writes the type itself": "creditor/no-address-type",
            "it does not check this": "reference/none-but-filled",
        },
    ),
    "stdnum on bills": Witness(
        "swiss-qr-bill",
        in_python(stdnum_on_a_bill),
        "valid account reference",
        {
            "it tidies its input": "account/spaces reference/qr-short",
            "it sees one number alone": "account/german reference/none-* reference/qr-*iban*",
        },
    ),
    "stdnum on transfers": Witness(
        "epc",
        in_python(stdnum_on_a_transfer),
        "valid bic iban",
        {
            "it sees one number alone": "bic/missing-in-version-1",
            "it demands letters in the first four places": "valid/digits-in-bic",
        },
    ),
    "py-epc-qr": Witness(
        "epc",
        in_python(py_epc_qr),
        "valid header name iban amount text",
        {
            "it writes these itself": "header/tag header/identification amount/no-currency",
            "it does not check this": "iban/check-digits text/beside-a-reference",
            "it demands a text": "valid/other-reference valid/rf-reference valid/seven-lines",
            "it refuses signs in a name": "valid/iso-8859-15",
        },
    ),
    "sepa-payment-qr-code": Witness(
        "epc",
        in_node("sepa-payment-qr-code", transfer),
        "valid name iban amount purpose reference text note",
        {"it rounds the amount": "amount/three-decimals"},
    ),
    "emvqr": Witness(
        "emvco",
        in_node("emvqr"),
        "valid crc structure",
        {
            "it lets a value overrun": "structure/length-too-large structure/lengths-in-bytes",
            "it takes ids 02 to 25 for templates": "valid/plain-account",
        },
    ),
    "promptparse": Witness(
        "emvco",
        in_node("promptparse"),
        "valid crc",
        {"its CRC is wrong for Chinese text": "valid/other-language"},
    ),
    "emv-qrcps": Witness(
        "emvco",
        in_node("emv-qrcps"),
        "valid missing",
        {"its test of these cannot fail": "missing/country missing/currency"},
    ),
    "pix-utils": Witness(
        "pix",
        in_node("pix-utils"),
        "valid crc account missing",
        {"it does not check this": "account/misspelt-identifier missing/category"},
    ),
    "biip": Witness(
        "gs1",
        in_python(biip),
        GS1_VALUES,
        {
            "it checks only some keys": "check-digit/25? check-digit/402 check-digit/80??",
            "it does not check this": "link/235-with-batch link/payment-* value/empty-count",
        },
    ),
    "bwip-js": Witness("gs1", in_node("bwip-js", for_bwip_js), GS1_VALUES, {}),
    "digital-link.js": Witness(
        "gs1",
        in_node("digital-link.js"),
        "link",
        {
            "it does not check dates": "link/date-in-the-query",
            "it refuses capitals, a fragment and key 415": "valid/link-capitals "
            "valid/link-other-parameters valid/link-payment",
        },
    ),
}


@pytest.mark.parametrize("name", WITNESSES)
def test_a_witness_agrees_but_for_the_differences_listed(name):
    profile, accepts, groups, differences = WITNESSES[name]
    cases = [each for each in CASES[profile] if not each.warning and is_in(each, groups.split())]
    verdicts = accepts([each.text for each in cases])
    differing = {c.id for c, ok in zip(cases, verdicts, strict=True) if ok == bool(c.error)}
    listed = {c.id for c in cases for globs in differences.values() if matches(c, globs.split())}
    assert differing == listed, " ".join(sorted(differing))
    assert {bool(each.error) for each in cases if each.id not in differing} == {False, True}


def is_in(case, groups):
    return matches(case, [f"{group}/*" for group in groups] + [f"valid/{g}-*" for g in groups])


def matches(case, globs):
    return any(fnmatchcase(case.id, glob) for glob in globs)


def test_the_countries_are_those_of_iso3166_and_stdnum():
    import iso3166
    from stdnum import numdb

    assert set(iso3166.countries_by_alpha2) - {"XK"} == countries.COUNTRIES
    for country, length in countries.IBAN_LENGTHS.items():
        parts = re.findall(r"(\d+)!", numdb.get("iban").info(country)[0][1]["bban"])
        assert 4 + sum(map(int, parts)) == length, country


def test_bwip_js_knows_the_same_partners_and_excluded_pairs():
    keys = {"00": "095212340000000013", "255": "9521234000013", "8010": "95212", "421": "276A"}
    keys |= dict.fromkeys(("01", "02", "03"), "09521234543213")
    keys |= dict.fromkeys(("8006", "8026"), "095212345432130102")
    keys |= dict.fromkeys(("414", "415"), "9521234000013")
    keys |= dict.fromkeys(("8017", "8018"), "952123400000000017")

    def refusals(groups):
        def value(ai):
            return keys.get(ai) or ("12" if ai == "20" else "271231")

        texts = ["".join(f"({ai}){value(ai)}" for ai in group) for group in groups]
        answers = from_node("bwip-js", [{"bcid": "gs1qrcode", "text": text} for text in texts])
        return [each.get("refusal", "") for each in answers]

    partners = gs1_elements._PARTNERS
    for ai, refusal in zip(partners, refusals([ai] for ai in partners), strict=True):
        named = set(re.findall(r"\d+", refusal.partition("missing")[2].partition(":")[2]))
        assert "GS1missingAIs" in refusal
        assert named - {ai, "00"} == set(partners[ai]), (ai, refusal)
    for refusal in refusals(gs1_elements._EXCLUDED_PAIRS):
        assert "GS1exclusiveAIs" in refusal
