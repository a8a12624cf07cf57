"""JSON is read alike with libyaml and without."""

import json
from pathlib import Path

import pytest
import yaml

from qrconform import yaml_text
from qrconform.errors import CannotJudgeError

CASES = [{"text": "😀\t/"}, {"text": "\x7f\x85 \u2028\ufeff\uffff"}, {"text": "\\ud83d\\ude00"}]


@pytest.fixture(autouse=True, params=["BaseLoader", "CBaseLoader"])
def parser(request, monkeypatch):
    if not hasattr(yaml, request.param):
        pytest.skip("PyYAML was built without libyaml")
    monkeypatch.setattr(yaml_text, "_PARSER", getattr(yaml, request.param))


@pytest.mark.parametrize("ensure_ascii", [True, False])
@pytest.mark.parametrize("separators", [(",", ":"), (",\t", "\t:\t")])
def test_json_keeps_its_values_and_lines(ensure_ascii, separators):
    text = json.dumps(CASES, indent="\t", ensure_ascii=ensure_ascii, separators=separators)
    loaded = yaml_text.parse(text, Path("v.json"))
    assert loaded == CASES
    assert [case.line for case in loaded] == [2, 5, 8]


def test_a_tab_in_yaml_stays():
    assert yaml_text.parse("text: 'a\tb'", Path("v.yaml")) == {"text": "a\tb"}


def test_half_a_character_is_refused():
    with pytest.raises(CannotJudgeError, match=r"v\.json: line 2: found invalid Unicode"):
        yaml_text.parse('[\n{"text": "\\ud83d"}]', Path("v.json"))
