"""The check of invoices in docs/verify.md, run as it is written there."""

import json
import re
from pathlib import Path

import pytest

from paperwork import BILL, badly_padded, bill, legal
from qrconform import verify

MANUAL = (Path(__file__).parents[3] / "docs/verify.md").read_text("utf-8")
RECIPE = re.search(r"^qrconform (verify invoices/ .*)", MANUAL, re.M)[1].split()


def test_it_passes_a_sound_bill_and_fails_each_other_one(qrconform, folder):
    bills = {
        "sound": (legal(BILL), []),
        "level-q": (legal(BILL, "Q"), ["request.level"]),
        "version-26": (legal(BILL, version=26), ["request.version"]),
        "padding": (badly_padded(BILL, version=9), ["stream.padding"]),
    }
    for name, (rows, _) in bills.items():
        folder(f"invoices/{name}.pdf", bill(rows))
    done = qrconform(*RECIPE, "--format", "json")
    found = {
        Path(each["source"]).stem: [f["rule"] for f in each["findings"] if f["severity"] != "note"]
        for each in json.loads(done.stdout)["symbols"]
    }
    assert (done.returncode, found) == (1, {name: rules for name, (_, rules) in bills.items()})
    assert Path("invoices.html").exists()


@pytest.mark.slow
def test_the_cross_does_the_damage_that_the_manual_says():
    results = [verify(bill(legal("SPC", version=each)), max_damage=60) for each in range(4, 26)]
    assert all(each.ok for each in results)
    assert f"up to {max(each.damage for each in results):.0f}% damage" in MANUAL
