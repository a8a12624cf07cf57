import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qrconform import yaml_text
from qrconform.cases.selection import all_cases, select
from qrconform.cases.vectors import read_vectors
from qrconform.cases.writing import case_lines
from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError
from qrconform.model.case import Case


@pytest.mark.parametrize(
    "typed",
    ["01234567", "no", "12:30", "null", "~", "1.50", "0x1F", "1e3", "2026-01-01", "1_0", "=", ""],
)
def test_a_text_stays_as_it_was_typed(typed, folder):
    (case,) = read_vectors(
        Path(
            folder(
                "v.yaml",
                f"cases:\n- text: {typed}\n  mask: 3\n  version: 07\n  level: m\n  eci:\n",
            )
        )
    )
    assert (case.id, case.text, case.mask, case.version, case.level, case.eci) == (
        "v/1",
        typed,
        3,
        7,
        "M",
        None,
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_files_as_editors_save_them(encoding, folder):
    content = (
        "---\r\ncases:\r\n- &base {text: é, level: H}\r\n- {<<: *base, data: null, length: 3}\r\n"
    )
    cases = read_vectors(Path(folder("v.yaml", content.encode(encoding))))
    assert [(case.request.text, case.level) for case in cases] == [("é", "H"), ("ééé", "H")]


def test_json_is_yaml_too(folder):
    (case,) = read_vectors(
        Path(folder("v.json", json.dumps([{"text": "😀\\ud83d", "mask": 0, "mode": None}])))
    )
    assert (case.text, case.mask) == ("😀\\ud83d", 0)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (
            "cases:\n- {id: a, text: x}\n- {id: b, text: x, level: X}",
            "line 3: case b: field `level`",
        ),
        ("- {id: b, text: x, mask: 8}", "case b: field `mask`"),
        ("- {id: b, text: x, version: 41}", "case b: `version` must be"),
        ("- {id: b, text: x, version: 1, symbology: micro}", "case b: `version` 1 is not of"),
        ("- {id: b, txet: x}", "case b: .*`txet`"),
        ("- {id: b, text: [x]}", "case b: field `text`"),
        ("- {id: b, data: xyz}", "case b: `data` must be"),
        ("- {id: b}", "case b: .*exactly one of `text`"),
        ("- {id: b, text: x, fnc1: 7}", "case b: fnc1 is"),
        ("- {id: b, text: '', length: 3}", "case b: `length`"),
        ("- {id: b, text: x, length: 999999999}", "case b: field `length`"),
        (
            "- {id: b, segments: [{mode: numeric, text: x}]}",
            r"case b: field `segments\[0\]`: numeric",
        ),
        ("- {id: b, segments: [{mode: eci}]}", "needs `eci`"),
        ("- {id: b, text: x, expect: {matrix: ['10', '1']}}", "case b: field `expect`: the rows"),
        ("- {id: b, text: x}\n- {id: b, text: y}", "line 2: case b: field `id`"),
        ("- text: x\n  text: y", "line 2: `text` appears twice"),
        ("- text: !important x", "needs quotes"),
        ("- text: &amp", "needs quotes"),
        ("- text: *absent", "no anchor"),
        ("- just a string", "case 1"),
        ("format: 2\ncases: []", "field `format`"),
        ("- text: x\n---\n- text: y", "second YAML document"),
        ("", "field `cases`"),
        ("cases:\n\t- text: x", "line 2.*indent with spaces"),
        ("- text: @home", "line 1.*quote a value that starts with @"),
        ("- text: Note: this", "line 1.*quote a value that holds"),
        (r'- text: "C:\data"', "line 1.*written twice"),
        ("- text: '\x01'", "not YAML"),
        (b"- text: caf\xe9", "line 1 is neither UTF-8"),
        pytest.param("[" * 100_000, "nest(ed deeper|ing depth)", id="deep"),
        pytest.param(
            "a0: &a0 [x]\n"
            + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(12)),
            "more values",
            id="aliases",
        ),
    ],
)
def test_a_mistake_names_the_file_the_case_and_the_field(content, said, folder):
    with pytest.raises(CannotJudgeError, match=f"^v.yaml: .*{said}"):
        read_vectors(Path(folder("v.yaml", content)))


@given(st.text(), st.text(st.characters(categories=["L", "N", "P"]), min_size=1))
def test_a_written_case_reads_back(text, case_id):
    (entry,) = yaml_text.parse("\n".join(case_lines(Case(id=case_id, text=text))), Path("v.yaml"))
    assert entry == {"id": case_id, "text": text}


@settings(max_examples=300)
@given(
    st.lists(
        st.sampled_from(
            [
                "cases",
                "text",
                "- ",
                ": ",
                "\n",
                "  ",
                "[",
                "]",
                "{",
                "}",
                ",",
                "&a ",
                "*a",
                "<<",
                "? ",
                '"',
                "\\u",
                "expect",
                "1",
            ]
        )
    )
)
def test_any_yaml_loads_or_is_refused_by_name(tmp_path_factory, pieces):
    path = tmp_path_factory.getbasetemp() / "any.yaml"
    path.write_text("".join(pieces))
    try:
        assert all(isinstance(case, Case) for case in read_vectors(path))
    except CannotJudgeError as error:
        assert str(error).startswith(str(path))


def test_user_vectors_come_in_addition_and_may_not_reuse_an_id(folder):
    folder("mine/a.yaml", "- {id: 'odd[1]', text: x}")
    settings = settings_from(
        {"suite": "quick", "vectors": "mine", "select": ["odd[1]", "text/empty"]}
    )
    assert [case.id for case in select(all_cases(settings), settings)] == ["text/empty", "odd[1]"]
    folder("mine/b.yaml", "- {id: text/empty, text: x}")
    with pytest.raises(CannotJudgeError, match="case text/empty: field `id`"):
        all_cases(settings)


def test_shards_share_out_every_case_once():
    cases = all_cases(settings_from({"suite": "quick"}))
    shards = [select(cases, settings_from({"shard": f"{n}/3"})) for n in (1, 2, 3)]
    assert sorted(case.id for shard in shards for case in shard) == sorted(
        case.id for case in cases
    )
