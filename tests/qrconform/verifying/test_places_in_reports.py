"""Each report says which symbol of a page is at fault, and where."""

import base64
import io
import json
import re
from itertools import accumulate
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from PIL import Image

from paperwork import legal, sheet, tiff
from pictures import draw, flipped
from qrconform.cli.verify import command

WRONG = 12, 15
PLACE = "labels.tif (page 2, symbol 4)"
POSITION = "it lies 73% across the page and 71% down"


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    """On a blank page, and a sheet whose last label is turned and has one wrong module."""
    folder = tmp_path_factory.mktemp("reports")
    labels = [draw(legal(text)) for text in "ABC"] + [draw(flipped(legal("D"), WRONG)).rotate(90)]
    (folder / "labels.tif").write_bytes(tiff(Image.new("L", (40, 40)), sheet(labels, 2)))
    kinds = "txt", "json", "xml", "md", "html"
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        done = CliRunner().invoke(command, ["labels.tif", "-j1", *(f"-or.{k}" for k in kinds)])
    assert done.exit_code == 1
    return {kind: (folder / f"r.{kind}").read_text("utf-8") for kind in kinds}


@pytest.mark.parametrize("kind", ["txt", "xml", "md"])
def test_in_words(kind, reports):
    for words in PLACE, POSITION, "no symbol on page 1":
        assert words in reports[kind]


def test_json_has_the_box(reports):
    last = json.loads(reports["json"])["symbols"][-1]
    assert (last["page"], last["box"], last["page_size"]) == (2, [142, 156, 226, 240], [252, 280])


def test_junit_has_times(reports):
    assert float(ElementTree.fromstring(reports["xml"]).attrib["time"]) > 0


def test_html_frames_each_symbol(reports):
    spots = re.findall(r'spot is-(\w+)".*?<rect x="(\d+)" y="(\d+)"', reports["html"], re.S)
    corners = [("fail", 137, 151), ("pass", 11, 11), ("pass", 11, 151), ("pass", 137, 11)]
    assert sorted((verdict, int(x), int(y)) for verdict, x, y in spots) == corners


def test_html_outlines_the_wrong_module_on_the_users_picture(reports):
    view = re.search(r'class="close-view">.*?</svg>', reports["html"], re.S)[0]
    picture = Image.open(io.BytesIO(base64.b64decode(re.search('base64,([^"]*)', view)[1])))
    steps = list(map(int, re.findall(r"-?\d+", re.search(r'is-wrong" d="([^"]*)', view)[1])))
    units = int(re.search(r'viewBox="0 0 (\d+)', view)[1]) / picture.width
    xs, ys = ([at / units for at in accumulate(steps[axis::2])] for axis in (0, 1))
    left, top, right, _ = (
        picture.point(lambda grey: 255 - grey).crop(_above_caption(picture)).getbbox()
    )
    pitch = (right - left) / 21
    outlined = [
        (edge - start) / pitch
        for at, start in ((xs, left), (ys, top))
        for edge in (min(at), max(at))
    ]
    # A quarter turn to the left takes row 12, column 15 to row 5, column 12.
    assert outlined == pytest.approx([12, 13, 5, 6], abs=0.1)


def _above_caption(picture):
    return 0, 0, picture.width, picture.height * 9 // 10
