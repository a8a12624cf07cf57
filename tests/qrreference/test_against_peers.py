"""The reference, module for module against encoders that we did not write."""

import random

import pytest
import qrcodegen
import segno

import qrreference
import witness
from corpus.building import TEXTS, capacity
from qrconform.builtin.encoders.with_qrcodegen import LEVELS
from qrreference.symbologies import VERSIONS_OF


def pairs(*symbologies):
    return [
        (v.name, level) for name in symbologies for v in VERSIONS_OF[name] for level in v.capacities
    ]


# qrcodegen is slow, so the default run has each level of the small versions and a few large ones.
LARGE = [(14, "Q"), (21, "M"), (27, "H"), (32, "L"), (40, "L")]


@pytest.mark.parametrize(
    ("version", "level"),
    [
        pytest.param(*pair, marks=() if pair[0] <= 7 or pair in LARGE else pytest.mark.slow)
        for pair in pairs("qr")
    ],
)
def test_equals_qrcodegen_on_every_mask_and_on_the_automatic_one(version, level, monkeypatch):
    noise = random.Random(f"{version}{level}")
    data = noise.randbytes(capacity("byte", version, level) - noise.randrange(5))
    candidates, score = [], qrcodegen.QrCode._get_penalty_score

    # qrcodegen finishes the symbol under each mask in order to score it, so one run shows all.
    def watched(code):
        candidates.append((witness.rows_of(code), score(code)))
        return candidates[-1][1]

    monkeypatch.setattr(qrcodegen.QrCode, "_get_penalty_score", watched)
    segments = [qrcodegen.QrSegment.make_bytes(data)]
    theirs = qrcodegen.QrCode.encode_segments(segments, LEVELS[level], version, version, -1, False)

    ours = qrreference.encode(data, level, version, mode="byte")
    assert ours.rows == witness.rows_of(theirs)
    assert [(each.rows, each.score.total) for each in ours.candidates] == candidates
    for mask, (rows, _) in enumerate(candidates):
        assert qrreference.encode(data, level, version, mask, "byte").rows == rows


@pytest.mark.parametrize(("version", "level"), pairs("micro", "rmqr"))
def test_equals_zint_in_every_mode_up_to_full_capacity(version, level):
    spec = qrreference.encode("1", level, version).spec
    for mode in spec.stream.count_widths:
        most = capacity(mode, version, level)
        for length in {1, max(most - 1, 1), most}:
            text = TEXTS[mode][:length]
            theirs = witness.by_zint(text, level, version, symbology=spec.symbology.name)
            assert qrreference.encode(text, level, version).rows == theirs, (mode, length)
        with pytest.raises(ValueError, match="too long"):
            witness.by_zint(TEXTS[mode][: most + 1], level, version, symbology=spec.symbology.name)
        with pytest.raises(qrreference.DataTooLongError):
            qrreference.encode(TEXTS[mode][: most + 1], level, version)


def test_a_sequence_equals_segnos():
    text = "ABCDEFGHIJKLMNOPQRSTUVWXYZ$%*+-."
    theirs = segno.make_sequence(text, error="M", symbol_count=4, mask=2, boost_error=False)
    ours = qrreference.encode_sequence(text, 4, "M", mask=2)
    assert [s.rows for s in ours] == [tuple("".join(map(str, r)) for r in s.matrix) for s in theirs]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("é", {}, b"\xe9"),
        ("点a", {}, b"\x93\x5fa"),
        ("é点", {}, "é点".encode()),
        (
            "A%B\x1dCDEFGHIJ\x1d\x1dKLMNOPQR\x1d%",
            {"fnc1": "first"},
            b"A%B\x1dCDEFGHIJ\x1d\x1dKLMNOPQR\x1d%",
        ),
        ("ABC", {"fnc1": "z"}, b"zABC"),
        ("ABC", {"fnc1": "07", "symbology": "rmqr"}, b"07ABC"),
        ("Ω", {"eci": 9}, b"\xd9"),
        ("ｱ点", {"eci": 20}, b"\xb1\x93\x5f"),
        ("01", {"eci": 25}, b"\x000\x001"),
    ],
)
def test_zxing_reads_the_bytes_back(text, options, expected):
    assert witness.read_by_zxing(qrreference.encode(text, **options).rows).bytes == expected
