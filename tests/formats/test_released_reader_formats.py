"""readers-1 holds what release 1.1.0 read and wrote for readers. It is never edited."""

import hashlib
import json
from pathlib import Path

import pytest
from PIL import Image

from qrconform.cases.reader_symbol import symbol_of
from qrconform.cases.vectors import suite_cases
from qrconform.readers.presenting import picture_of

STORED = Path(__file__).parent / "readers-1"


def test_the_stored_vectors_export_to_the_stored_index_and_pictures(qrconform):
    selection = "--vectors", STORED / "vectors.yaml", "--select", "stored/*"
    assert qrconform("cases", "--reader", *selection, "--export", "pictures").returncode == 0
    then, now = (json.loads((f / "pictures/expected.json").read_bytes()) for f in (STORED, Path()))
    assert now["format"] == then["format"]
    for old, new in zip(then["cases"], now["cases"], strict=True):
        assert old.items() <= new.items()
        for name in filter(None, [old["file"], old["twin"]]):
            with Image.open(STORED / "pictures" / name) as a, Image.open(f"pictures/{name}") as b:
                assert (a.mode, a.size, a.tobytes()) == (b.mode, b.size, b.tobytes())


def digest(case):
    pixels = picture_of(symbol_of(case))
    return hashlib.sha256(b"%d %d " % (pixels.width, pixels.height) + pixels.grey).hexdigest()[:8]


@pytest.mark.parametrize(
    ("suite", "stored"), [("quick", 271), pytest.param("full", 4472, marks=pytest.mark.slow)]
)
def test_every_case_keeps_its_id_and_its_picture(suite, stored):
    digests = dict(map(str.split, (STORED / "digests.txt").read_text("utf-8").splitlines()))
    cases = [case for case in suite_cases(suite, reader=True) if case.id in digests]
    assert len(cases) == stored
    assert [case.id for case in cases if digest(case) != digests[case.id]] == []
