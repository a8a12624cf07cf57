"""Folders, sheets, jobs and shards: nothing is left out in silence."""

import json
from pathlib import Path

import pytest
from PIL import Image

import qrreference
from drawings import path as svg_symbol
from paperwork import TEXT, Placed, badly_padded, faults, legal, pdf, sheet, tiff, verdicts
from pictures import draw, saved, symbol
from qrconform import verify, verify_all
from symbols import report_of

GOOD, BAD = legal(), badly_padded()
JUDGED = {
    "good.png": saved(draw(GOOD)),
    "bad.jfif": saved(draw(BAD), "JPEG"),
    "bad.pdf": pdf([Placed(GOOD)], [Placed(BAD)]),
    "inner/bad.tiff": tiff(draw(BAD)),
    "inner/.hidden": saved(draw(BAD)),
    "picture.txt": saved(draw(BAD)),
    "matrix.png": "\n".join(BAD),
    "drawing": svg_symbol(),
    "empty.png": "",
    "letter.rtf": r"{\rtf1 Dear customer}",
}
SKIPPED = {
    "README.md": "# Symbols\n\nThese are made by `make`.\n\n## More\n",
    "Makefile": "########\nall:\n\tqrencode -o good.png 1\n",
    "data.json": '{"ids": [0, 1, 1, 0], "rows": 2}',
    "prices.csv": "item,price\n1,10\n0,11\n",
    "module.pyc": bytes(range(256)),
    "notes.xml": "<?xml version='1.0'?><notes/>",
    "make.sh": "".join(f"{'#' * n}\n#{' ' * n}#\necho {n}\n" for n in range(10, 20)),
    "table.py": "# The identity.\n" * 40 + str([[int(x == y) for x in range(9)] for y in range(9)]),
    "font.t1": "%!PS-AdobeFont-1.0: Sans 1.00\n",
    ".gitkeep": "",
}


@pytest.fixture
def mixed(folder):
    for name, content in (JUDGED | SKIPPED).items():
        folder(f"out/{name}", content)
    return Path("out")


def test_in_a_folder_content_decides(mixed):
    result = verify_all(mixed)
    assert [(Path(each.source).name, each.verdict) for each in result.symbols] == [
        ("bad.jfif", "fail"),
        ("bad.pdf", "pass"),
        ("bad.pdf", "fail"),
        ("drawing", "pass"),
        ("empty.png", "unreadable"),
        ("good.png", "pass"),
        (".hidden", "fail"),
        ("bad.tiff", "fail"),
        ("letter.rtf", "unreadable"),
        ("matrix.png", "fail"),
        ("picture.txt", "fail"),
    ]
    assert result.skipped == sorted(str(mixed / name) for name in SKIPPED)


@pytest.mark.parametrize("rows", [symbol("R7x43"), symbol("M1"), BAD], ids=["rmqr", "micro", "qr"])
def test_no_matrix_in_a_folder_is_skipped(rows, folder):
    def spelt(dark, light, between="\n"):
        return between.join("".join(dark if d == "1" else light for d in row) for row in rows)

    pairs = zip(rows[::2], [*rows[1::2], "0" * len(rows[0])], strict=True)
    halves = ["".join(" ▄▀█"[int(a + b, 2)] for a, b in zip(*two, strict=True)) for two in pairs]
    texts = [
        spelt("1,", "0,"),
        "\n".join(line for line in spelt("11", "00").split() for _ in range(2)),
        spelt("##", "  "),
        spelt("#", ".", "\n\n"),
        spelt("\x1b[40m  \x1b[0m", "\x1b[47m  \x1b[0m"),
        "\n".join(halves),
    ]
    for number, text in enumerate(texts):
        folder(f"out/{number}", f"My symbol:\n{text}".encode())
    assert verify_all("out").skipped == []


def test_a_file_that_is_named_is_never_skipped(mixed):
    result = verify_all([mixed / name for name in SKIPPED])
    assert [each.ok for each in result.symbols] == [False] * len(SKIPPED)


def test_a_folder_with_nothing_to_judge_does_not_pass(folder):
    folder("out/README.md", "Nothing yet.")
    assert verify_all("out").exit_code == 2


def test_links_are_followed_once_and_a_broken_one_is_unreadable(folder):
    folder("elsewhere/bad.png", saved(draw(BAD)))
    Path("out").mkdir()
    for name, target in {"a": "../elsewhere", "b": "../elsewhere", "c": ".", "d": "gone"}.items():
        Path("out", name).symlink_to(target)
    result = verify_all("out")
    assert (verdicts(result), len(result.skipped)) == (["fail", "unreadable"], 2)


@pytest.mark.slow
def test_jobs_and_shards_change_no_result(mixed, qrconform):
    def report(*flags):
        return report_of(qrconform("verify", mixed, "--format", "json", *flags))

    whole = report("--jobs", "1")
    assert report("--jobs", "3") == whole
    halves = [report("--shard", shard, "--jobs", "1") for shard in ("1/2", "2/2")]
    assert all(half["symbols"] for half in halves)
    for key in "symbols", "skipped":
        together = [each for half in halves for each in half[key]]
        assert sorted(together, key=json.dumps) == sorted(whole[key], key=json.dumps)


def test_two_jobs_keep_the_order_of_the_pages(folder, qrconform):
    folder("a.tif", tiff(draw(legal(version=20)), *(draw(legal(text)) for text in "BCD")))
    symbols = report_of(qrconform("verify", "a.tif", "--jobs", "2", "--format", "json"))["symbols"]
    assert [each["text"] for each in symbols] == [TEXT, *"BCD"]


def test_a_report_in_the_folder_is_not_judged_the_next_time(folder, qrconform):
    folder("out/good.png", saved(draw(GOOD)))
    for _ in range(2):
        done = qrconform("verify", "out", *(f"-oout/r.{kind}" for kind in ("html", "json", "md")))
        assert done.returncode == 0, done.stderr


def test_one_faulty_label_on_a_sheet():
    texts = [f"asset-{number}" for number in range(24)]
    labels = [
        badly_padded(text, version=1) if text == "asset-17" else legal(text) for text in texts
    ]
    page = sheet([draw(rows, 3) for rows in labels], 4)
    result = verify_all(page)
    assert [each.text for each in result.symbols] == texts
    assert verdicts(result) == ["pass"] * 17 + ["fail"] + ["pass"] * 6
    assert verify(page).place == "symbol 18"


@pytest.mark.parametrize(
    "second",
    [draw(BAD, dark=190), draw(BAD, dark=255, light=0), draw(BAD, 2), draw(BAD).rotate(90)],
    ids=["pale", "reversed", "small", "turned"],
)
def test_a_second_symbol_is_not_overlooked(second):
    good, bad = verify_all(sheet([draw(GOOD), second], 2)).symbols
    assert (good.verdict, faults(bad)[0]) == ("pass", "stream.padding")


def test_a_symbol_that_no_reader_reads_is_not_overlooked():
    ruined = [row[:9] + row[9:][::-1] if 9 <= y < 20 else row for y, row in enumerate(GOOD)]
    assert verdicts(verify_all(pdf([Placed(GOOD)], [Placed(ruined)]))) == ["pass", "fail"]


def test_the_text_is_asked_of_every_symbol():
    result = verify_all(pdf([Placed(GOOD)], [Placed(legal("other"))]), TEXT)
    assert [faults(each) for each in result.symbols] == [[], ["request.payload"]]


def test_the_parts_of_a_sequence_are_judged_together_across_pages():
    def pages(text):
        return [draw(part.rows) for part in qrreference.encode_sequence(text, parts=2)]

    assert verify_all(tiff(*pages("one message")), "one message").ok
    mixed_up = verify_all(tiff(pages("one message")[0], pages("another one")[1]))
    assert verdicts(mixed_up) == ["fail", "fail"]
    assert "parity" in verify(pages("one message")[0]).not_judged[0]


def test_a_lone_part_must_stand_at_its_place_in_the_text():
    first, last = (part.rows for part in qrreference.encode_sequence("abcdef", parts=2))
    assert "the rest of the payload" in verify(first, "abcdef").not_judged
    texts = "abcdef", "defabc"
    assert [verify(part, text).ok for text in texts for part in (first, last)] == [1, 1, 0, 0]


def test_no_source_is_no_pass():
    assert not verify_all([]).ok
    assert verify(Image.new("L", (50, 50))).reason == "the picture is blank"
