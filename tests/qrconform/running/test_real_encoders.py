"""The built-in encoders from PyPI. Their whole standard runs are under the mark `peers`."""

import pytest

from runs import faults, result_of


@pytest.mark.parametrize(
    ("encoder", "reading"),
    [pytest.param("qrcodegen", "article", marks=pytest.mark.slow), ("qrcode", "pyqr83")],
)
def test_a_correct_encoder_passes_and_its_reading_is_named(encoder, reading):
    result = result_of(encoder, suite="quick")
    assert (result.verdict, result.mask_readings) == ("pass", [reading])


@pytest.mark.slow
def test_zxing_cpp_passes_the_full_suite_in_all_three_symbologies():
    result = result_of("zxing-cpp", suite="full")
    assert (result.verdict, result.mask_readings) == ("pass", ["zint"])
    assert sum(map(len, result.coverage.pairs.values())) == 160 + 8 + 64


def test_segno():
    result = result_of("segno", "article/*", "text/*", "mask-reading/*", "sequence/*", "micro/*")
    found = faults(result)
    assert result.mask_readings == ["segno"]
    assert found["stream.padding", "extra-zero-byte"].cases[0] == "text/one-letter"
    assert found["stream.padding", "extra-zero-byte"].finding.actual.startswith("40 16 10 00 EC 11")
    assert "micro/text/one-letter" in found["stream.padding", "zero-pads"].cases
    assert found["stream.header", "parity-of-other-bytes"].finding.expected == "69 69"
    assert "sequence/1-H/bytes-overflow" in found["encoder.overflow", None].cases


@pytest.mark.slow
def test_opencv():
    found = faults(
        result_of(
            "opencv",
            "pair/[1-8]-?/pinned",
            "pair/2[0-2]-Q/*",
            "pair/21-L/*",
            "text/script/*",
            "text/word/*",
        )
    )
    assert set(found) == {("codewords.remainder", None), ("pattern.alignment", "alignment-moved")}
    assert "pair/3-M/pinned" in found["codewords.remainder", None].cases
    moved = found["pattern.alignment", "alignment-moved"]
    assert moved.finding.hint == "an alignment centre is at 92 where 94 belongs"
    assert moved.shared[0] == "only version 21"
    later_stages_are_measured = moved.measuring and moved.measuring.sound
    assert later_stages_are_measured or "could not be judged" in moved.finding.message


def test_rmqrcode():
    found = faults(result_of("rmqrcode", "rmqr/*/one-digit"))
    assert set(found) == {
        ("codewords.order", "dropped-tail"),
        ("codewords.ecc", "block-split"),
        ("encoder.refused", "KeyError (rmqrcode.py:897)"),
    }
    assert "rmqr/R9x77-H/one-digit" in found["codewords.order", "dropped-tail"].cases
    assert found["codewords.order", "dropped-tail"].shared[0] == "only unequal blocks"
    assert found["codewords.ecc", "block-split"].cases == ["rmqr/R13x27-M/one-digit"]
    assert found["encoder.refused", "KeyError (rmqrcode.py:897)"].cases == [
        "rmqr/R17x43-M/one-digit"
    ]
    assert sum(len(cause.cases) for cause in found.values()) == 23
