"""What a reader's function is given, and what it may return."""

import ast
import base64
import io
import sys
from pathlib import Path
from types import SimpleNamespace

import cv2
import numpy as np
import pytest
import zxingcpp
from PIL import Image

import qrreference
from qrconform.errors import CannotJudgeError
from qrconform.model.shown import Pixels
from qrconform.programs import functions
from qrconform.programs.in_process import InProcess
from qrconform.programs.reader_messages import READER

ROWS = qrreference.encode("ab").rows
GREY = np.pad([[255 * (cell == "0") for cell in row] for row in ROWS], 4, constant_values=255)
GREY = GREY.repeat(3, 0).repeat(3, 1).astype("uint8")
PIXELS = Pixels(*GREY.shape, GREY.tobytes())


def answer_of(read):
    reader = InProcess(read, READER)
    return reader.ask(ROWS if reader.greet().accepts == ["matrix"] else PIXELS)


def scan(picture):
    return zxingcpp.read_barcodes(picture)[0].bytes


def grey(width, height, data):
    return Image.frombytes("L", (width, height), data)


@pytest.mark.parametrize(
    "read",
    [
        lambda image: scan(Image.open(io.BytesIO(image))),
        lambda image: scan(cv2.imdecode(np.frombuffer(image, "uint8"), cv2.IMREAD_GRAYSCALE)),
        lambda image: scan(image),
        lambda image: scan(image.convert("RGB")),
        lambda image: cv2.QRCodeDetector().detectAndDecodeBytes(image)[0],
        lambda image: scan(Image.open(image)),
        lambda image: scan(Image.open(io.BytesIO(image.read_bytes()))),
        lambda *, image: scan(Image.open(io.BytesIO(image))),
        lambda pixels: scan(grey(*pixels)),
        lambda pixels: scan(grey(pixels.width, pixels.height, pixels.grey)),
        lambda pixels: scan(grey(pixels["width"], pixels["height"], pixels["grey"])),
        lambda pixels: scan(grey(*GREY.shape, base64.b64decode(pixels["grey"]))),
        lambda pixels: scan(pixels),
        lambda matrix: qrreference.decode(matrix).segments[0].data,
        lambda matrix: scan(np.pad(1 - np.array(matrix), 4, constant_values=1).astype("B") * 255),
    ],
)
def test_the_likely_uses_of_each_form_work(read):
    assert answer_of(read).data == b"ab"


def test_an_annotation_picks_the_type_for_a_function_that_hides_its_errors():
    def by_class(image: Image.Image):
        return isinstance(image, Image.Image) and "yes"

    def by_name(image: "Path"):
        return isinstance(image, Path) and "yes"

    def numbers(matrix: list[list[int]]):
        return matrix[0][0] == 1 and "yes"

    assert [answer_of(read).text for read in (by_class, by_name, numbers)] == ["yes"] * 3


def test_the_type_that_worked_is_kept_and_a_refusal_gives_the_readers_own_reason():
    given = []

    def read(image):
        given.append(image)
        if image.convert("L") and len(given) != 7:
            raise LookupError("no symbol")

    reader = InProcess(read, READER)
    reasons = [reader.ask(PIXELS).refused.split(" (")[0] for _ in range(3)]
    assert reasons == [
        "LookupError: no symbol",
        "the function returned None",
        "LookupError: no symbol",
    ]
    assert len(given) == 5 + 2 + 1
    assert not given[4].exists()


@pytest.mark.parametrize(
    ("result", "data", "text"),
    [
        (b"\xe9", b"\xe9", None),
        (bytearray(b"a"), b"a", None),
        (memoryview(b"a"), b"a", None),
        ([97, 98], b"ab", None),
        (np.array([97], "uint8"), b"a", None),
        (b"", b"", None),
        ("é", None, "é"),
        ("", None, ""),
        ((b"\xe9", "é"), b"\xe9", "é"),
        (("é", b"\xe9"), b"\xe9", "é"),
        ((b"a", None), b"a", None),
        ({"data": b"\xe9", "text": "é", "corners": object()}, b"\xe9", "é"),
        ({"data": "e9"}, b"\xe9", None),
        ([b"a"], b"a", None),
        ([SimpleNamespace(data=b"a")], b"a", None),
    ],
)
def test_what_a_function_may_return(result, data, text):
    answer = answer_of(lambda matrix: result)
    assert (answer.data, answer.text, answer.refused, answer.failure) == (data, text, None, None)


def test_a_librarys_own_result():
    answer = answer_of(lambda pixels: zxingcpp.read_barcodes(pixels))
    assert (answer.data, answer.text) == (b"ab", "ab")


@pytest.mark.parametrize("result", [None, False, [], (None, None), {"refused": KeyError("x")}])
def test_the_ways_to_refuse(result):
    answer = answer_of(lambda matrix: result)
    assert answer.refused
    assert (answer.data, answer.text, answer.failure) == (None, None, None)


@pytest.mark.parametrize(
    "result",
    [7, True, [300], [b"a", 1], ("a", 1), {}, {"text": b"a"}, {"data": "zz"}],
)
def test_anything_else_is_no_answer(result):
    assert answer_of(lambda matrix: result).failure.rule == "reader.output"


@pytest.mark.parametrize("result", [["a", "b"], ("a", "b"), ["", "a", "b"]])
def test_several_results_all_come_through(result):
    answer = answer_of(lambda matrix: result)
    assert [each.text for each in (answer, *answer.others)] == ["a", "b"]


@pytest.mark.parametrize(
    ("read", "said"),
    [
        (lambda picture: None, "image, pixels or matrix, not `picture`"),
        (lambda: None, "must take the symbol"),
        (lambda image, level: None, "needs `level`"),
        (lambda text, level: None, "leave out --reader"),
    ],
)
def test_a_function_that_cannot_be_called(read, said):
    with pytest.raises(CannotJudgeError, match=said):
        answer_of(read)


def test_they_need_only_the_standard_library_of_python_3_8():
    for file in Path(functions.__file__).parent.glob("*.py"):
        nodes = list(ast.walk(ast.parse(file.read_bytes(), feature_version=(3, 8))))
        names = [name.name for n in nodes if isinstance(n, ast.Import) for name in n.names]
        names += [n.module for n in nodes if isinstance(n, ast.ImportFrom) and not n.level]
        assert set(names) <= sys.stdlib_module_names
