"""The bundled cases: that they are sound, that they cover what is promised, and who agrees."""

import io
import json
from functools import cache
from importlib.resources import files
from itertools import product
from pathlib import Path

import jsonschema
import pytest
import yaml
import zxingcpp
from PIL import Image

from qrconform.cases.damage import codeword_order
from qrconform.cases.demands import check_case, demand_of
from qrconform.cases.reader_symbol import symbol_of
from qrconform.cases.vectors import suite_cases
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import is_right
from qrconform.readers.presenting import picture_of
from qrreference.decoding.blocks import correctable_errors
from qrreference.segment import DATA_MODES
from qrreference.symbologies import VERSIONS_OF

FOLDER = files("qrvectors") / "readers"
PAIRS = [(v, level) for family in VERSIONS_OF.values() for v in family for level in v.capacities]
SUITES = ["quick", pytest.param("full", marks=pytest.mark.slow)]


@cache
def symbols(suite):
    cases = suite_cases(suite, reader=True)
    return {case.id: symbol_of(case) for case in cases if not case.no_symbol}


def required(suite):
    return {i: each for i, each in symbols(suite).items() if demand_of(each).kind == "required"}


@pytest.mark.parametrize("suite", SUITES)
def test_no_two_cases_share_an_id(suite):
    ids = [case.id for case in suite_cases(suite, reader=True)]
    assert len(set(ids)) == len(ids)


@pytest.mark.parametrize("suite", SUITES)
def test_each_case_states_what_its_symbol_holds(suite):
    for case in suite_cases(suite, reader=True):
        assert case.expect and case.hunts
        check_case(case)


@pytest.mark.parametrize("suite", ["quick", "standard", SUITES[-1]])
def test_the_manual_counts_the_cases(suite):
    page = (Path(__file__).parents[3] / "docs/readers.md").read_text(encoding="utf-8")
    assert f"| `{suite}` | {len(suite_cases(suite, reader=True))} |" in page


def test_the_files_mean_the_same_to_any_yaml_library_and_fit_the_schema():
    validator = jsonschema.Draft202012Validator(json.loads((FOLDER / "schema.json").read_bytes()))
    for name in "headers", "invalid", "format", "one-error", "edges", "pictures", "no-symbol":
        validator.validate(yaml.safe_load((FOLDER / f"quick/{name}.yaml").read_bytes()))
    assert not validator.is_valid({"reader": True, "cases": [{"text": "a", "turn": 45}]})


def test_standard_has_every_pair_clean_and_with_every_block_at_its_limit():
    clean, at_limit = set(), set()
    for each in symbols("standard").values():
        limit = correctable_errors(each.version, each.level)
        if not each.is_damaged:
            clean.add((each.version, each.level))
        if each.most_errors == limit and len(each.errors) == limit * each.capacity.blocks:
            at_limit.add((each.version, each.level))
    assert clean == at_limit == set(PAIRS)


def test_standard_has_every_mask_and_mode_in_every_version():
    found = {
        (each.version, trait)
        for each in required("standard").values()
        for trait in (each.mask, *each.modes)
    }
    assert found >= set(product(VERSIONS_OF["qr"], [*range(8), *DATA_MODES]))


def test_standard_has_every_cut_terminator():
    found = {(s.version.stream.terminator, s.spare_bits) for s in required("standard").values()}
    assert found >= {(length, spare) for length in (3, 4, 5, 7, 9) for spare in range(length)}


def test_no_codeword_is_hidden_under_the_damage_of_both_data_and_check():
    for version, level in PAIRS:
        capacity, limit = version.capacities[level], correctable_errors(version, level)
        for block in 0, capacity.blocks - 1:
            data, check = (codeword_order(block, w, capacity)[:limit] for w in ("data", "check"))
            assert set(data).isdisjoint(check)


def test_standard_shows_any_one_wrong_bit_in_a_table_of_format_words():
    """Such a bit and three others are too many, in each copy."""
    shown = {
        (each.level, each.mask, bit)
        for each in required("standard").values()
        if each.version.symbology.name == "qr" and [*map(len, each.wrong_format)] == [3, 3]
        for bit in set(range(15)).difference(*each.wrong_format)
    }
    assert len(shown) == 32 * 15


def zxing_cpp_answers(pixels):
    with Image.open(io.BytesIO(pixels.as_png())) as png:
        on_white = Image.alpha_composite(Image.new("RGBA", png.size, "white"), png.convert("RGBA"))
    image = on_white.convert("L")
    for is_pure in True, False:
        for found in zxingcpp.read_barcodes(image, zxingcpp.QRCode, is_pure=is_pure):
            yield Answer(data=found.bytes)


def unwitnessed(suite):
    return {
        case_id: each
        for case_id, each in required(suite).items()
        if not any(is_right(answer, each) for answer in zxing_cpp_answers(picture_of(each)))
    }


def test_zxing_cpp_witnesses_every_required_case_of_the_quick_suite():
    assert list(unwitnessed("quick")) == []


@pytest.mark.peers
def test_a_reader_of_another_project_witnesses_every_required_case():
    """zxing-cpp has faults of its own, and zbar and BoofCV read what it does not."""
    from runs import result_of
    from scoreboard.readers import READERS

    left = set(unwitnessed("full"))
    for name in "zbar", "boofcv":
        result = result_of(None, *left, suite="full", **READERS[name].options)
        left -= {case.id for case in result.cases if case.outcome == "passed" and not case.findings}
    assert sorted(left) == []


@pytest.mark.peers
@pytest.mark.parametrize("name", ["zxing-cpp", "zbar"])
def test_two_readers_of_other_projects_read_every_ordinary_picture(name):
    from runs import result_of

    result = result_of(name, "picture/*", reader=True, suite="full", strict=True, jobs=1)
    assert result.summary.passed == len(result.cases) > 100
