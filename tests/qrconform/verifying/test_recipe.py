"""The check of invoices in docs/verify.md, run as it is written there."""

import json
import re
from pathlib import Path

import pytest

from paperwork import badly_padded, bill, legal, pdf
from profile_cases import case
from qrconform import verify

DOCS = Path(__file__).parents[3] / "docs"
MANUAL, PROFILES = ((DOCS / name).read_text("utf-8") for name in ("verify.md", "profiles.md"))
RECIPE = re.search(r"^qrconform (verify invoices/ .*)", MANUAL, re.M)[1].split()
BILL = case("swiss-qr-bill", "valid/qr-reference").text.replace("ü", "ue")


def test_it_passes_a_sound_bill_and_fails_each_other_one(qrconform, folder):
    bills = {
        "sound": (legal(BILL, mode="byte"), []),
        "level-q": (legal(BILL, "Q", mode="byte"), ["profile.symbol"]),
        "version-26": (legal(BILL, version=26, mode="byte"), ["profile.symbol"]),
        "padding": (badly_padded(BILL, version=8), ["stream.padding"]),
    }
    for name, (rows, _) in bills.items():
        folder(f"invoices/{name}.pdf", bill(rows))
    folder("invoices/lost.pdf", pdf([]))
    done = qrconform(*RECIPE, "--format", "json")
    found = {
        Path(each["source"]).stem: [f["rule"] for f in each["findings"] if f["severity"] != "note"]
        for each in json.loads(done.stdout)["symbols"]
    }
    expected = {name: rules for name, (_, rules) in bills.items()} | {"lost": ["request.count"]}
    assert (done.returncode, found) == (1, expected)
    assert Path("invoices.html").exists()


@pytest.mark.slow
def test_the_cross_does_the_damage_that_the_manual_says():
    results = [verify(bill(legal("SPC", version=each)), max_damage=60) for each in range(4, 26)]
    assert all(each.ok for each in results)
    assert f"up to {max(each.damage for each in results):.0f}% damage" in PROFILES
