"""The bundled vectors: current, small, loadable by anyone, and confirmed by other encoders."""

import json
import re
from collections import Counter

import jsonschema
import pytest
import yaml
from msgspec.structs import replace

import qrconform
import regenerate
import witness
from qrconform.cases.vectors import read_vectors, suite_cases
from qrconform.checks import vector
from qrconform.judging.inspection import inspect
from qrconform.model.request import version_name
from qrconform.model.settings import SUITES
from qrreference import Segment, decode
from qrreference.charsets import CODEC_OF_ECI

VECTORS = regenerate.ROOT / "vectors"
FILES = sorted(path for suite in SUITES for path in (VECTORS / suite).glob("*.yaml"))
DERIVED = [
    path for path in FILES if "confirm every expected value" in path.read_text("utf-8")[:300]
]


def named(path):
    return str(path.relative_to(VECTORS))


def slow_in_full(paths):
    return [
        pytest.param(p, marks=pytest.mark.slow) if p.parent.name == "full" else p for p in paths
    ]


@pytest.mark.slow
def test_the_derived_files_are_current():
    stale = [p for p, text in regenerate.derived_files().items() if p.read_text("utf-8") != text]
    assert not stale, "run python tools/regenerate.py"


def test_they_take_under_two_megabytes():
    assert sum(path.stat().st_size for path in FILES) < 2_000_000


def test_every_case_has_its_own_id_a_source_and_a_quarry():
    cases = suite_cases("full")
    assert max(Counter(case.id for case in cases).values()) == 1
    assert all(case.source and case.hunts for case in cases)


@pytest.mark.parametrize("path", slow_in_full(FILES), ids=named)
def test_an_ordinary_yaml_library_reads_the_same_and_the_schema_agrees(path):
    document = yaml.load(path.read_text("utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    jsonschema.validate(document, json.loads((VECTORS / "schema.json").read_text("utf-8")))
    assert [(c["id"], c.get("text")) for c in document["cases"]] == [
        (c.id, c.text) for c in read_vectors(path)
    ]


def segments_of(request, outline):
    """The payload, cut as the vector says, with none of the reference's segmentation."""
    rest, segments = request.content, []
    if isinstance(rest, str):
        rest = rest.encode(CODEC_OF_ECI.get(request.eci, "shift_jis"))
    for mode, number in map(str.split, outline):
        if mode == "eci":
            segments.append(Segment(mode, values=(int(number),)))
        else:
            size = int(number) * (2 if mode == "kanji" else 1)
            segments, rest = [*segments, Segment(mode, rest[:size])], rest[size:]
    assert not rest
    return segments


def by_zint(request):
    data = request.content if request.data is not None else None
    options = {"data": data, "eci": request.eci, "symbology": request.family}
    return witness.by_zint(request.text, request.level, request.version, request.mask, **options)


@pytest.mark.parametrize("path", slow_in_full(DERIVED), ids=named)
def test_another_encoder_confirms_each_expected_value(path):
    for case in (case for case in read_vectors(path) if case.expect):
        request, expect = case.request, case.expect
        if expect.refused:
            with pytest.raises(ValueError, match="too long"):
                by_zint(request)
            continue
        is_for_zint = request.eci is None or 3 <= request.eci < 31
        comparison = vector.compare(inspect(by_zint(request)), expect) if is_for_zint else None
        if not (comparison and comparison.matched):
            assert request.family == "qr", case.id
            segments = segments_of(request, expect.segments)
            rows = witness.by_qrcodegen(segments, expect.level, request.version, expect.mask or 0)
            assert qrconform.verify(rows).ok, case.id
            comparison = vector.compare(inspect(rows), expect)
        assert comparison.matched, case.id
        assert not comparison.findings, case.id


@pytest.mark.parametrize("suite", ["standard", "full"])
def test_zint_confirms_that_the_mixed_texts_fill_their_versions_to_the_bit(suite):
    """zint also finds the shortest segments."""
    for case in read_vectors(VECTORS / suite / "mixtures.yaml"):
        version = version_name(re.search(r"mixed/(\w+)-", case.id)[1])
        request = replace(case.request, version=version)
        if case.id.endswith("/one-bit-more"):
            with pytest.raises(ValueError, match="too long"):
                by_zint(request)
        else:
            symbol = decode(by_zint(request))
            assert len({segment.mode for segment in symbol.segments}) > 1, case.id
            is_full = symbol.bit_stream.segments == symbol.bit_stream.bits
            assert is_full or not case.id.endswith("/full"), case.id
