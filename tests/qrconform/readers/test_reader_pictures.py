"""How pictures are drawn, who gets which, and what the optional kinds ask."""

import io

import pytest
import zxingcpp
from PIL import Image, ImageOps

from qrconform.cases.reader_symbol import symbol_of
from qrconform.errors import CannotJudgeError
from qrconform.model.reader_case import ReaderCase
from qrconform.model.reader_picture import NoSymbol, Picture
from qrconform.readers.presenting import picture_of, picture_without_symbol
from runs import faults, result_of
from staged_reader import StagedReader

OPTIONAL = ("small-margin", "resampled", "tilted", "several")


def run(function, *cases, **options):
    return result_of(function, *cases, reader=True, **options)


def drawn(**picture):
    pixels = picture_of(symbol_of(ReaderCase(text="a", picture=Picture(**picture))))
    return Image.open(io.BytesIO(pixels.as_png()))


def scan(pixels):
    image = memoryview(pixels.grey).cast("B", (pixels.height, pixels.width))
    return [found.bytes for found in zxingcpp.read_barcodes(image, zxingcpp.QRCode)]


def test_the_margins_the_scale_and_the_greys_are_those_of_the_case():
    image = drawn(scale=2, margin=(1, 2, 3, 5), odd=True, dark=10, light=255)
    assert image.size == (2 * (5 + 21 + 2) + 1, 2 * (1 + 21 + 3) + 1)
    assert ImageOps.invert(image).getbbox() == (10, 2, 52, 44)
    assert {grey for _, grey in image.getcolors()} == {10, 255}


@pytest.mark.parametrize("tilt", [10, 125, -45])
def test_a_tilt_is_clockwise(tilt):
    found = zxingcpp.read_barcode(drawn(scale=6, tilt=tilt))
    assert abs(found.rotation - tilt) <= 1


def test_a_transparent_picture_is_black_to_whoever_ignores_its_alpha():
    image = drawn(transparent=True)
    assert image.convert("L").getextrema() == (0, 0)
    assert ImageOps.invert(image.getchannel("A")).tobytes() == drawn().tobytes()


def test_finders_lie_where_a_symbol_has_them():
    pixels = picture_without_symbol(NoSymbol(width=116, height=116, finders=((72, 16),)))
    corner = (68, 12, 104, 48)
    alone = Image.frombytes("L", (116, 116), pixels.grey)
    assert alone.crop(corner).tobytes() == drawn().crop(corner).tobytes()


@pytest.mark.parametrize("feature", OPTIONAL)
def test_an_optional_kind_may_be_lacking_unless_it_is_required(feature):
    def only_plain(pixels):
        is_plain = len(set(pixels.grey)) == 2 and set(pixels.grey[: 12 * pixels.width]) == {255}
        found = scan(pixels)
        return found if is_plain and len(found) == 1 else None

    cases = f"{feature}/*", "text/hello"
    result = run(only_plain, *cases, suite="quick")
    assert (result.verdict, result.features) == ("pass", {feature: "unsupported"})
    result = run(only_plain, *cases, suite="quick", require=feature)
    assert set(faults(result)) == {("reader.missed", f"lacks-{feature}")}
    result = run(scan, *cases, suite="quick", require=feature, strict=True)
    assert (result.verdict, result.features) == ("pass", {feature: "supported"})


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (lambda found: found[-1], None),
        (b"\n".join, None),
        (b"".join, "several"),
        (lambda found: [*found, b"more"], "extra-result"),
    ],
)
def test_of_several_symbols_any_will_do_but_nothing_else(reply, cause):
    result = run(lambda pixels: reply(scan(pixels)), "several/*/short")
    assert [cause for _, cause in faults(result)] == [cause] * bool(cause)
    assert result.summary.passed == 2 * (cause is None)


def test_only_a_reader_that_asks_gets_a_transparent_image(monkeypatch):
    modes = set()

    def ignores_alpha(image: Image.Image):
        modes.add(image.mode)
        return zxingcpp.read_barcode(image.convert("L"))

    cases = "transparent/black/short", "text/hello"
    assert (run(ignores_alpha, *cases).features, modes) == ({}, {"L"})
    result = run(ignores_alpha, *cases, require="transparent")
    assert set(faults(result)) == {("reader.missed", "lacks-transparent")}
    monkeypatch.setitem(globals(), "QRCONFORM", {"accepts": ["transparent"]})
    assert run(ignores_alpha, *cases).features == {"transparent": "unsupported"}
    with pytest.raises(CannotJudgeError, match="only an image can be transparent"):
        run(scan, *cases)


def test_a_reader_of_matrices_gets_no_picture():
    result = run(
        StagedReader().of_matrix(), "picture/*", "no-symbol/*", "text/hello", suite="quick"
    )
    assert (result.summary.passed, list(result.coverage.skipped)) == (1, ["a matrix is no picture"])


def test_one_unlucky_picture_is_a_warning_and_no_pass():
    unlucky = picture_without_symbol(NoSymbol(width=116, height=116, noise=0))

    def read(pixels):
        if pixels.grey == unlucky.grey:
            return b"4711"
        return None if pixels.width == 120 else scan(pixels)

    cases = "no-symbol/noise/modules-0", "picture/wide/slightly/short", "text/hello"
    result = run(read, *cases)
    assert (result.verdict, result.summary.passed, result.summary.skipped) == ("pass", 1, 2)
    assert {cause.finding.rule for cause in result.causes} == {
        "reader.invented",
        "reader.detection",
    }
