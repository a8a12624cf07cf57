"""--count, --per-page and --expect."""

import json
from pathlib import Path

import pytest

import qrreference
from paperwork import Placed, faults, legal, pdf, sheet, tiff
from pictures import draw, saved
from qrconform import CannotJudgeError, verify, verify_all
from qrconform.verifying.table import read_table


def page(*texts):
    return sheet([draw(legal(text), 3) for text in texts], columns=2) if texts else blank()


def blank():
    return draw(legal("x"), 3).point(lambda grey: 255)


def matrix(text):
    return "\n".join(legal(text)).encode()


def failures(result):
    return [
        (each.label, *(found.cause or found.rule for found in each.findings if found.fails(False)))
        for each in result.symbols
        if not each.ok
    ]


def test_counts_by_file_and_by_page(folder):
    name = folder("batch.tif", tiff(page("a"), page(), page("b", "c")))
    assert verify_all([name], count=3).ok
    assert failures(verify_all([name], count=2)) == [("batch.tif (whole file)", "too-many")]
    result = verify_all([name], per_page=1)
    assert failures(result) == [
        ("batch.tif (page 2)", "too-few"),
        ("batch.tif (all of page 3)", "too-many"),
    ]
    assert result.exit_code == 1


def test_a_file_with_no_symbol_fails_a_count_and_a_broken_one_stays_unreadable(folder):
    empty, broken = folder("empty.png", saved(blank(), "PNG")), folder("broken.png", b"\x89PNG\r\n")
    assert verify_all([empty]).exit_code == 2
    assert (verify_all([empty], count=1).exit_code, faults(verify(empty, count=1))) == (
        1,
        ["request.count"],
    )
    folder("table.csv", "file,text\nbroken.png,a\n")
    for options in {"count": 1}, {"per_page": 1}, {"expect": "table.csv"}:
        assert [each.verdict for each in verify_all([broken], **options).symbols] == ["unreadable"]


@pytest.mark.parametrize("options", [{"count": 0}, {"per_page": -1}, {"profile": "swiss"}])
def test_a_senseless_option_is_refused(options):
    with pytest.raises(CannotJudgeError, match="option `"):
        verify(legal(), **options)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("1,a\n2,b\n2,c", []),
        (",c\n,a\n2,b", []),
        ("1,b\n2,a\n2,c", [("page 1", "request.payload"), ("page 2, symbol 1", "request.payload")]),
        ("1,a\n2,b", [("page 2, symbol 2", "unlisted")]),
        (",a\n,a\n,b\n,c", [("whole file", "missing")]),
        (",a\n,b\n,c\n3,d", [("page 3", "missing")]),
    ],
    ids=["by page", "anywhere", "swapped", "not listed", "listed twice", "lost page"],
)
def test_the_table_is_matched_with_the_symbols(folder, rows, expected):
    folder("out/batch.tif", tiff(page("a"), page("b", "c")))
    folder("out/table.csv", "file,page,text\nbatch.tif," + rows.replace("\n", "\nbatch.tif,"))
    result = verify_all(["out"], expect=Path("out/table.csv"))
    assert failures(result) == [(f"{Path('out/batch.tif')} ({at})", why) for at, why in expected]


def test_a_swapped_symbol_is_traced_to_its_row(folder):
    folder("a.txt", matrix("for b"))
    folder("b.txt", matrix("for a"))
    folder("table.csv", "file,text\na.txt,for a\nb.txt,for b\n")
    first, _ = verify_all([], expect="table.csv").symbols
    assert first.findings[0].hint == "line 3 of the table lists its text for b.txt"
    assert (first.findings[0].expected, first.findings[0].actual) == ('"for a"', '"for b"')


def test_an_expected_text_does_not_save_an_illegal_symbol(folder):
    rows = list(legal("a"))
    rows[-1] = rows[-1][:-1] + "10"[int(rows[-1][-1])]
    folder("a.txt", "\n".join(rows))
    folder("table.csv", "file,text\na.txt,a\n")
    assert faults(verify("a.txt", expect="table.csv")) == ["codewords.ecc"]


def test_line_breaks_and_undeclared_character_sets_are_matched(folder):
    folder("a.txt", "\n".join(qrreference.encode("ü\r\nb".encode()).rows))
    folder("table.csv", 'file,text\na.txt,"ü\nb"\n')
    result = verify("a.txt", expect="table.csv")
    assert result.ok
    assert "line-breaks" in [found.cause for found in result.findings]


@pytest.mark.parametrize(
    "content",
    [
        'file,page,text\r\nin/a.png,2,"Zürich, a;b\r\nc"\r\n'.encode("utf-8-sig"),
        "sep=;\nBatch 7;;\n;;\nText;FILE ;Page;Customer\n\n"
        '"Zürich, a;b\r\nc";in/a.png;2,0;Ana\n;;;\n'.encode(),
        'File\tPage\tText\r\nin\\a.png\t2\t"Zürich, a;b\r\nc"\r\n'.encode("utf-16"),
        '"file", "page", "text"\rin/a.png, 02, "Zürich, a;b\r\nc"'.encode("cp1252"),
    ],
    ids=["Excel", "title and other columns", "Unicode text", "typed"],
)
def test_a_table_is_read_as_spreadsheets_save_it(folder, content):
    (row,) = read_table(Path(folder("t/table.csv", content)))
    assert row[1:] == (Path("t/in/a.png"), 2, "Zürich, a;b\r\nc")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"a.png,a\n", "no line names the columns"),
        (b"file,text\n", "lists no symbol"),
        (b"file,text,text\n", "line 1: there are two columns `text`"),
        (b"file,text\na.png,a,b\n", "line 2: it has more cells"),
        (b'file,text\na.png,"a\nb"\nb.png,"b\n', "line 4: .* quotation marks"),
        (b"file,text\n,a\n", "line 2: it needs a file and a text"),
        (b"file,page,text\na.png,0,a\n", 'line 2: the page is "0"'),
        (b"PK\x03\x04", "save its sheet as CSV"),
    ],
)
def test_a_faulty_table_is_refused(folder, content, message):
    with pytest.raises(CannotJudgeError, match=f"table.csv: .*{message}"):
        verify(legal(), expect=folder("table.csv", content))


@pytest.mark.slow
def test_shards_and_jobs_find_the_faults_of_the_whole(folder, qrconform):
    folder("out/a.pdf", pdf([Placed(legal("a1"))], [], [Placed(legal("a3"))]))
    folder("out/b.txt", matrix("b"))
    folder("out/extra.txt", matrix("e"))
    folder(
        "t.csv",
        "file,page,text\nout/a.pdf,1,a1\nout/a.pdf,2,a2\nout/a.pdf,3,a3\nout/b.txt,,b\nout/lost.png,,c",
    )
    folder("qrconform.toml", 'expect = "t.csv"\nprofile = "auto"\n')

    def found(*options):
        symbols = json.loads(qrconform("verify", "out", "--format", "json", *options).stdout)
        return [(Path(s["source"]).name, s["place"], s["verdict"]) for s in symbols["symbols"]]

    whole = found("--jobs", 1)
    assert [each[:2] for each in whole if each[2] != "pass"] == [
        ("a.pdf", "page 2"),
        ("extra.txt", None),
        ("lost.png", None),
    ]
    assert found("--jobs", 2) == whole
    assert sorted(found("--shard", "1/2") + found("--shard", "2/2")) == sorted(whole)
    assert "is an input" in qrconform("verify", "-o", "out/b.txt").stderr
    assert "only `verify` takes profile and expect" in qrconform("cases", "--suite", "quick").stderr
