"""Encoders with one narrow fault each, and honest ones that must not be taken for them."""

import re

import pytest

from qrconform.cases.vectors import suite_cases
from qrconform.checks.capacity import Fit, fit_within
from qrconform.model.request import Request
from qrreference import DataTooLongError, Segment, encode
from qrreference.step2_version import bit_length
from qrreference.step3_padding import concatenate
from qrreference.symbologies import VERSIONS_OF
from runs import faults, result_of
from symbols import from_bits

SMALL = ["micro", "rmqr"]


def rules(result):
    return {rule for rule, _ in faults(result)}


def raise_on_a_final_line_feed(text):
    """As when a pattern ends in `$`, which also matches before a last line feed."""
    if text.endswith("\n") and re.match("[0-9A-Z]+$", text):
        raise KeyError("\n")
    return text


TEXT_FAULTS = [
    (lambda text: text.replace("\0", ""), "request.payload"),
    (lambda text: text.rstrip("\r\n"), "request.payload"),
    (raise_on_a_final_line_feed, "encoder.refused"),
]


@pytest.mark.parametrize("family", SMALL)
@pytest.mark.parametrize(("spoil", "rule"), TEXT_FAULTS)
def test_the_quick_texts_move_to_an_encoders_only_symbology(family, spoil, rule):
    def encoder(text, level):
        return encode(spoil(text), level, symbology=family).rows

    result = result_of(encoder, "ascii/0[0a]/*", symbologies=[family], suite="quick")
    assert rules(result) == {rule}


@pytest.mark.parametrize("family", SMALL)
@pytest.mark.parametrize(("spoil", "rule"), TEXT_FAULTS)
def test_a_fault_in_one_of_several_symbologies_is_found(family, spoil, rule):
    def encoder(text, level, symbology=None):
        return encode(spoil(text) if symbology == family else text, level, symbology=symbology).rows

    result = result_of(encoder, "*ascii/0[0a]/*", symbologies=["qr", *SMALL])
    assert rules(result) == {rule}
    assert all(case.startswith(family) for cause in faults(result).values() for case in cause.cases)


@pytest.mark.parametrize("family", SMALL)
def test_every_text_that_fits_is_asked_and_no_other(family):
    def encoder(text, level):
        return encode(text, level, symbology=family).rows

    result = result_of(encoder, "text/*", "ascii/0*", symbologies=[family], suite="quick")
    texts = {case.id: case.request.text for case in suite_cases("quick")}
    for case in result.cases:
        fits = fit_within(Request(text=texts[case.id], symbology=family)) is Fit.FITS
        assert case.outcome == ("passed" if fits else "skipped"), case.id


def cut_between_runs(text):
    """Simple and wasteful: even a lone digit gets a segment of its own."""
    runs = re.finditer("(?P<numeric>[0-9]+)|(?P<alphanumeric>[A-Z$*+./:]+)|[^0-9A-Z$*+./:]+", text)
    makers = {"numeric": Segment.numeric, "alphanumeric": Segment.alphanumeric}
    return [
        makers[run.lastgroup](run[0]) if run.lastgroup else Segment.byte(run[0].encode())
        for run in runs
    ]


def counting(miscount, family):
    """An encoder whose sum of bits is off by `miscount(segments, version)`."""

    def encoder(text, level):
        segments = cut_between_runs(text)
        for version in VERSIONS_OF[family]:
            has_modes = all(each.mode in version.stream.indicators for each in segments)
            if has_modes and level in version.capacities:
                room = version.capacities[level].data_bits
                if bit_length(segments, version.stream) + miscount(segments, version) <= room:
                    return from_bits(concatenate(segments, version)[:room], version.name, level)
        raise ValueError("too long")

    return encoder


def one_short(*versions):
    return lambda segments, version: -(len(segments) > 1 and version.name in versions)


def two_headers_each(segments, version):
    return sum(version.stream.header_length(each.mode) for each in segments[1:])


@pytest.mark.parametrize(
    ("family", "version"),
    [*(("qr", n) for n in (9, 10, 26, 27, 40)), ("micro", "M4"), ("rmqr", "R17x139")],
)
def test_a_sum_that_is_one_bit_short_only_with_several_modes(family, version):
    cases, scope = f"*mixed/{version}-M/latin/*", {"symbologies": [family]}
    assert result_of(counting(one_short(), family), cases, **scope).verdict == "pass"
    assert result_of(counting(one_short(version), family), cases, **scope).verdict == "fail"


@pytest.mark.parametrize(("family", "version"), [("qr", 40), ("micro", "M4"), ("rmqr", "R17x139")])
def test_a_sum_that_is_too_long_only_with_several_modes(family, version):
    encoder = counting(two_headers_each, family)
    result = result_of(encoder, f"*mixed/{version}-M/*", symbologies=[family])
    assert rules(result) == {"encoder.refused"}


def in_one_mode(text, level, version=None, symbology=None):
    return encode(text, level, version, None, "byte", symbology=symbology).rows


def cutting_between_runs(text, level, version=None, symbology=None):
    if not text.isascii():
        return in_one_mode(text, level, version, symbology)
    segments = cut_between_runs(text)
    return encode("", level, version, segments=segments, symbology=symbology).rows


def with_only_long_runs_of_digits(text, level, version=None, symbology=None):
    segments = [
        Segment.numeric(piece) if number % 2 else Segment.byte(piece.encode())
        for number, piece in enumerate(re.split("([0-9]{20,})", text))
        if piece
    ]
    return encode("", level, version, segments=segments, symbology=symbology).rows


@pytest.mark.parametrize(
    "encoder", [in_one_mode, cutting_between_runs, with_only_long_runs_of_digits]
)
@pytest.mark.parametrize("shard", ["1/4", pytest.param("1/1", marks=pytest.mark.slow)])
def test_an_encoder_that_mixes_modes_badly_or_not_at_all_passes(encoder, shard):
    # Such encoders lack byte mode in M2, and may not refuse what that size holds in one mode.
    cases = "mixed/*", "rmqr/mixed/*", "micro/mixed/M[34]*"
    result = result_of(encoder, *cases, symbologies=["qr", *SMALL], suite="full", shard=shard)
    assert (faults(result), result.verdict) == ({}, "pass")


@pytest.mark.parametrize(("family", "margin"), [("qr", 1), ("qr", 3), ("micro", 1), ("rmqr", 2)])
def test_a_version_that_is_picked_by_characters(family, margin):
    def encoder(text, level):
        try:
            version = encode("a" * margin * len(text), level, symbology=family).version
        except DataTooLongError:
            version = None
        return in_one_mode(text.encode(), level, version, family)

    result = result_of(encoder, "utf-8/long/*/7", "utf-8/long/*/30", symbologies=[family])
    assert rules(result) == {"encoder.refused"}


def test_an_encoder_that_has_only_iso_8859_1_passes_the_long_and_mixed_texts():
    def encoder(text, level):
        return encode(text.encode("latin-1"), level, mask=0).rows

    assert result_of(encoder, "utf-8/long/*", "mixed/*/japanese/*").verdict == "pass"


@pytest.mark.parametrize(
    ("eci", "codec"),
    [
        *((20, codec) for codec in ("shift_jis", "cp932")),
        *((28, codec) for codec in ("big5", "cp950")),
        *((29, codec) for codec in ("gb2312", "gbk")),
    ],
)
def test_any_table_will_do_but_a_character_that_it_lacks_may_not_be_replaced(eci, codec):
    def using(errors):
        def encoder(text, level, eci=None):
            return encode(text.encode(codec, errors), level, eci=eci).rows

        return result_of(encoder, f"eci/{eci}/table/*")

    assert using("strict").verdict == "pass"
    lacks_one = any(not case.symbols for case in using("strict").cases)
    assert rules(using("replace")) == ({"request.payload"} if lacks_one else set())
