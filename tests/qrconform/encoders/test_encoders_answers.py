"""An encoder may answer in any format that `verify` reads, and is held to the same options."""

import pytest

import qrreference
from drawings import uri
from paperwork import Placed, pdf, tiff, with_logo, with_round_eyes
from pictures import draw, flipped, saved
from qrconform import CannotJudgeError
from runs import faults, result_of

FORMATS = {
    "pdf": lambda rows: pdf([], [Placed(rows)]),
    "tiff": lambda rows: tiff(draw(rows)),
    "data uri": lambda rows: uri(saved(draw(rows))),
    "html": lambda rows: f'<img src="{uri(saved(draw(rows)))}">',
}


def broken_rules(output, lowest_level=None, **options):
    def encode(text, level):
        return output(qrreference.encode(text, lowest_level or level, version=4).rows)

    result = result_of(encode, "text/one-letter", **options)
    assert result.summary.passed + result.summary.failed == 1
    return [rule for rule, _ in faults(result)]


@pytest.mark.parametrize("name", FORMATS)
def test_any_format(name):
    assert broken_rules(FORMATS[name]) == []
    assert broken_rules(lambda rows: FORMATS[name](flipped(rows, (6, 9)))) == ["pattern.timing"]


@pytest.mark.parametrize(
    ("output", "said"),
    [
        (lambda rows: pdf([Placed(rows)], [Placed(rows)]), "several symbols"),
        (lambda rows: pdf([], []), "no symbol was found on any of its 2 pages"),
        (lambda rows: pdf([Placed(rows)])[:-200], "cut off"),
    ],
    ids=["two symbols", "none", "cut off"],
)
def test_a_document_must_hold_one_symbol(output, said):
    with pytest.raises(CannotJudgeError, match=said):
        broken_rules(output)


@pytest.mark.parametrize(
    ("output", "option", "without", "with_it"),
    [
        (lambda rows: saved(with_logo(rows)), {"max-damage": 80}, ["codewords.ecc"], []),
        (lambda rows: saved(with_round_eyes(rows)), {"allow-styled": True}, ["pattern.finder"], []),
        (list, {"exact-level": True}, [], ["request.level"]),
        (FORMATS["pdf"], {"min-module": 1.1}, [], ["request.size"]),
    ],
    ids=["max-damage", "allow-styled", "exact-level", "min-module"],
)
def test_the_options(output, option, without, with_it):
    assert broken_rules(output, "H") == without
    assert broken_rules(output, "H", **option) == with_it
