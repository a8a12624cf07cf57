"""What other projects' generators make passes its profile."""

import io
from base64 import b64decode

import pytest
import segno.helpers

import qrreference
from applications import from_node
from paperwork import faults
from qrconform import verify

pytestmark = pytest.mark.peers
QR_IBAN, IBAN = "CH8130123000098765432", "CH5900123000098765432"
REFERENCE = "000000000000000000000123457"
# From a small symbol to a large one, under crosses that meet the alignment patterns differently.
MESSAGES = ["", "é" * 60, "€" * 140]


def made(function, inputs):
    return [each["value"] for each in from_node(function, inputs)]


def causes(result):
    return {each.cause or each.rule for each in result.findings if each.severity != "note"}


def fields_from_segno(code, profile):
    """segno 1.6.6 pads a byte segment wrongly, which no profile excuses. All else must pass."""
    result = verify(code.matrix, profile=profile)
    assert causes(result) <= {"extra-zero-byte"}
    padded_right = qrreference.encode(bytes.fromhex(result.data), result.level, result.version)
    assert verify(padded_right.rows, profile=profile, strict=True).ok
    return result.fields


@pytest.mark.parametrize("message", MESSAGES, ids=len)
def test_the_bills_of_qrbill(message):
    from qrbill import QRBill

    party = {"name": "Beispiel AG", "street": "Seeweg", "pcode": "8000", "city": "Zürich"}
    bill = QRBill(
        QR_IBAN, party, amount="120.50", reference_number=REFERENCE, additional_information=message
    )
    file = io.StringIO()
    bill.as_svg(file, full_page=bool(message))
    result = verify(file.getvalue(), profile="swiss-qr-bill", count=1)
    assert (result.verdict, result.fields["creditor_town"]) == ("pass", "Zürich")
    assert (causes(result), result.not_judged) == ({"mode"}, [])  # It mixes modes.


@pytest.mark.parametrize("format", ["pdf", "svg"])
def test_the_bills_of_swissqrbill(format):
    party = {"name": "Beispiel AG", "address": "Seeweg", "zip": 8000, "city": "Zürich"}
    party["country"] = "CH"
    common = {"currency": "CHF", "amount": 120.5, "creditor": party | {"account": IBAN}}
    bills = [common | {"message": each} | ({"debtor": party} if each else {}) for each in MESSAGES]
    for file in made(f"swissqrbill {format}", bills):
        result = verify(b64decode(file), profile="swiss-qr-bill", count=1)
        assert (result.verdict, result.fields["amount"]) == ("pass", "120.50")
        assert causes(result) <= {"version"}  # It never goes below version 10.
        assert (result.width_mm, result.not_judged) == (46, [])


@pytest.mark.parametrize(
    "name", ["Beispiel GmbH", "Bäcker", "Łódź", "София", "Αθήνα", "Œuvre €", "例"]
)
def test_the_transfers_of_segno(name):
    code = segno.helpers.make_epc_qr(name, "DE21123456780000012345", 12.5, text="Rechnung 7")
    assert fields_from_segno(code, "epc")["name"] == name


@pytest.mark.parametrize("network", ["Guest", 'a;b,c:d"e\\f', "Café", "n" * 32])
def test_the_networks_of_segno(network):
    code = segno.helpers.make_wifi(network, "correct;horse", "WPA")
    assert fields_from_segno(code, "wifi")["network"] == network


def test_the_codes_of_bwip_js():
    gtin = "09521234543213"
    strings = [
        f"(01){gtin}",
        f"(01){gtin}(10)AB%1(17)271231(21)x/9",
        f"(01){gtin}(3103)001250(21)7",
    ]
    links = [f"https://example.com/01/{gtin}/10/AB1?17=271231", f"HTTPS://EXAMPLE.COM/01/{gtin}"]
    options = [{"bcid": "gs1qrcode", "text": text} for text in strings]
    options += [{"bcid": "gs1dlqrcode", "text": text} for text in links]
    for svg in made("bwip-js", options):
        result = verify(svg, profile="auto")
        assert (result.verdict, faults(result), result.fields["01"]) == ("pass", [], gtin)


def test_the_payloads_of_promptparse_and_pix_utils():
    merchant = {"merchantName": "Loja Demo", "merchantCity": "Recife"}
    static = merchant | {"pixKey": "pix@example.com", "transactionAmount": 10.5}
    pix = made("pix-utils code", [static, merchant | {"url": "pix.example.com/qr/v2/42"}])
    (thai,) = made("promptparse code", [{"type": "MSISDN", "target": "0800000000", "amount": 7}])
    results = [
        verify(qrreference.encode(t, mode="byte").rows, profile="auto") for t in (*pix, thai)
    ]
    assert [(each.verdict, each.profile, causes(each)) for each in results] == [
        ("pass", "pix", set()),
        ("pass", "pix", set()),
        ("pass", "emvco", {"merchant-category", "merchant-name", "merchant-city"}),
    ]
