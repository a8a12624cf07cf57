import json

import msgspec
import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

import sample_results as samples
from qrconform.cli.compare import command, load_result
from qrconform.errors import CannotJudgeError
from qrconform.reports import compare

FORMATS = [compare.as_text, compare.as_markdown, compare.as_html]


def markdown_rows(results):
    """Each row of each table, as the text that a reader sees."""
    rows = []
    for token in MarkdownIt().enable("table").parse(compare.as_markdown(results)):
        if token.type == "tr_open":
            rows.append([])
        elif token.type == "inline" and token.level > 1:
            parts = [part for part in token.children if part.content not in ("<code>", "</code>")]
            assert {part.type for part in parts} <= {"text", "code_inline"}
            rows[-1].append("".join(part.content for part in parts))
    return rows


@pytest.mark.parametrize("render", FORMATS)
def test_every_format_gives_the_facts(render):
    shown = " ".join(render([samples.failing_run(), samples.run(name="clean")]).split())
    facts = ["sample", "clean", "levels L, M, Q, H", "text, level, mask", "article", "a zero byte"]
    assert [fact for fact in facts if fact not in shown] == []
    assert shown.index("stream.padding") < shown.index("charset.undeclared")
    assert "choice.version" not in shown


def test_markdown_has_an_encoder_to_a_row_in_the_order_given():
    rows = markdown_rows([samples.failing_run(), samples.run(name="clean")])
    assert rows[1:3] == [
        ["sample 1.2", "fail", "3", "2", "0", "1", "stream.padding", "charset.undeclared"],
        ["clean 1.2", "pass", "0", "0", "0", "0", "none", "none"],
    ]
    smallest, found = (
        '"a", level L, version 1',
        "the pad codewords are wrong; a zero byte was added",
    )
    assert ["sample 1.2", "stream.padding", "2", smallest, found, "yes"] in rows


def test_what_a_baseline_waives_is_counted_in():
    causes = [
        samples.cause(cases=["a"]),
        samples.cause(status="known", cases=["b", "c"], scanning=0),
    ]
    *_, breach = markdown_rows([samples.run(causes=causes)])
    assert (breach[2], breach[-1]) == ("3", "1 of 3")


def test_two_runs_of_one_encoder_are_told_apart():
    rows = markdown_rows([samples.run(), samples.run()])
    assert [row[0] for row in rows[1:3]] == ["sample 1.2 (1)", "sample 1.2 (2)"]


def test_names_and_inputs_stay_text():
    name = "[b]a|b*c*<i>\x1b\n`"
    result = samples.run(causes=[samples.cause(smallest="`|` <b>")], name=name)
    rows = markdown_rows([result])
    assert rows[1][0] == r"[b]a|b*c*<i>\x1b\n` 1.2"
    assert rows[-1][3] == "`|` <b>"
    assert rows[1][0] in compare.as_text([result])
    assert "<i>" not in compare.as_html([result])


def test_the_command_reads_saved_results_and_exits_0_though_they_fail(tmp_path):
    saved, page = tmp_path / "result.json", tmp_path / "page.html"
    saved.write_bytes(msgspec.json.encode(samples.failing_run()))
    outcome = CliRunner().invoke(command, [str(saved), "--format", "markdown", "-o", str(page)])
    assert outcome.exit_code == 0
    assert outcome.stdout == compare.as_markdown([samples.failing_run()])
    assert page.read_text(encoding="utf-8") == compare.as_html([samples.failing_run()])


def readers_run():
    features = {"mirrored": "supported", "fnc1": "wrong", "eci": "supported"}
    return samples.run(causes=[samples.cause()], reader=True, features=features)


@pytest.mark.parametrize("render", FORMATS)
def test_readers_show_their_features_and_nothing_of_encoders(render):
    shown = render([readers_run()])
    assert "Reader" in shown and "eci, mirrored;" in shown
    assert [word for word in ("ncoder", "Mask rule", "zxing-cpp") if word in shown] == []


def test_a_reader_is_not_compared_with_an_encoder(qrconform, folder):
    folder("r.json", msgspec.json.encode(readers_run()))
    folder("e.json", msgspec.json.encode(samples.run()))
    done = qrconform("compare", "e.json", "r.json")
    assert done.returncode == 2
    assert "r.json is a run of a reader, and e.json of an encoder" in done.stderr


def test_a_minimal_result_is_compared_from_its_cases(tmp_path):
    found = {"rule": "info.format", "severity": "error", "message": "a wrong bit", "clause": "7.9"}
    minimal = {
        "schema": 1,
        "verdict": "fail",
        "encoder": {"name": "other"},
        "summary": {"passed": 0, "failed": 1, "known": 1, "skipped": 0},
        "cases": [
            {"id": "article/a", "outcome": "failed", "findings": [found, found]},
            {"id": "article/b", "outcome": "known", "findings": [found]},
        ],
    }
    (tmp_path / "minimal.json").write_text(json.dumps(minimal), encoding="utf-16")
    rows = markdown_rows([load_result(tmp_path / "minimal.json")])
    assert ["other", *["not recorded"] * 4] in rows
    assert rows[-1] == ["other", "info.format", "2", "article/a", "a wrong bit", "not tried"]


BAD_FILES = {
    "empty": (b"", "empty"),
    "not json": (b"verdict: pass", "not valid JSON"),
    "not text": (b"\x89PNG\r\n", "neither UTF-8 nor UTF-16"),
    "truncated": (msgspec.json.encode(samples.failing_run())[:-40], "truncated"),
    "nested": (b'{"schema": 1, "x": ' + b"[" * 200_000, "nested too deeply"),
    "a list": (b"[]", "not the JSON report of a run"),
    "no schema": (b"{}", "missing required field `schema`"),
    "verify": (msgspec.json.encode(samples.verified_files()), "`verify`"),
    "newer": (b'{"schema": 2, "cases": 7}', "schema 2"),
    "wrong type": (b'{"schema": 1, "verdict": 3}', r"\$.verdict"),
}


@pytest.mark.parametrize(("content", "cause"), BAD_FILES.values(), ids=BAD_FILES)
def test_a_bad_file_is_refused_by_name(tmp_path, content, cause):
    (tmp_path / "bad.json").write_bytes(content)
    with pytest.raises(CannotJudgeError, match=f"bad.json: .*{cause}"):
        load_result(tmp_path / "bad.json")
