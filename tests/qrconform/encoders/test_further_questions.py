"""Verdicts that need more than one answer from an encoder."""

import pytest

import qrreference
from qrconform.encoders.refusals import exception_in
from runs import faults, result_of
from staged import Staged


def latin_1_only(text, level):
    return qrreference.encode(text.encode("latin-1"), level, mask=0).rows


def counts_characters(text, level):
    version = qrreference.encode("a" * len(text), level, mask=0).version
    return qrreference.encode(text, level, version, mask=0, mode="byte").rows


def warnings(result):
    return {c.finding.cause: c for c in result.causes if c.finding.severity == "warning"}


def test_an_encoder_that_honestly_has_only_iso_8859_1_passes():
    result = result_of(latin_1_only, "text/*", "utf-8/*")
    assert result.verdict == "pass"
    assert set(warnings(result)) == {"beyond-latin-1"}


def test_refusing_characters_that_it_writes_in_a_shorter_text_is_an_error_alone_too():
    (cause,) = faults(result_of(counts_characters, "text/*", "utf-8/*")).values()
    assert cause.finding.rule == "encoder.refused"
    assert "the encoder accepts" in cause.finding.hint
    for case in cause.cases[0], cause.cases[-1]:
        assert result_of(counts_characters, case).verdict == "fail"


def test_a_symbol_with_the_wrong_text_also_shows_that_the_characters_are_accepted():
    result = result_of(lambda text, level: counts_characters(text[:-1] + "?", level), "utf-8/*")
    assert "encoder.refused" in {rule for rule, _ in faults(result)}


@pytest.mark.parametrize(("refused", "verdict"), [("\0", "pass"), ("\0\0", "fail")])
def test_a_nul_excuses_only_an_encoder_that_cannot_write_one(refused, verdict):
    def encode(text, level):
        assert refused not in text
        return qrreference.encode(text, level).rows

    assert result_of(encode, "ecc/nul/15-*").verdict == verdict


def test_different_exceptions_are_different_causes():
    def encode(text, level):
        if text.startswith("-"):
            raise ValueError(f"cannot parse {text}")
        if len(text) in (17, 32):
            raise IndexError(f"no room at {len(text)}")
        return qrreference.encode(text, level).rows

    found = faults(result_of(encode, "text/number/*", "pair/[12]-L/full"))
    assert sorted(cause.split()[0] for _, cause in found) == ["IndexError", "ValueError"]


@pytest.mark.parametrize(
    "reason",
    [
        "Error: code length overflow. ({n}>152)",
        "ValueError: cannot encode {text} (qr/core.py:12 in add)",
        "KeyError: {text!r} (qr/core.py:12 in add)",
        "exited with status 1: bad input '{text}' at {n}",
    ],
)
def test_what_the_input_brings_to_a_message_makes_no_other_cause(reason):
    texts = "ab", "hello world", 'say "hi"\nagain', "-123", "z" * 500
    names = {exception_in(reason.format(text=text, n=len(text)), text) for text in texts}
    assert len(names) == 1 and None not in names


def skipping(is_skipped):
    def candidates(job):
        return [each for each in job.right.candidates() if not is_skipped(each.name, job.level)]

    encoder = Staged(candidates=candidates)
    return lambda text, level: encoder(text, level)


@pytest.mark.parametrize("levels", ["LMQH", "Q"])
def test_a_row_that_is_never_drawn_is_pointed_at(levels):
    result = result_of(skipping(lambda *row: row == (4, "Q")), "pair/[1-6]-*", levels=levels)
    (cause,) = warnings(result).values()
    assert result.verdict == "pass"
    assert "4-Q" in cause.finding.message and "48 data codewords in 2 blocks" in cause.finding.hint


@pytest.mark.parametrize("levels", ["LMQH", "Q"])
@pytest.mark.parametrize("is_skipped", [lambda v, _: v < 2, lambda v, _: v < 5, lambda v, _: v % 2])
def test_keeping_to_some_versions_is_a_choice(is_skipped, levels):
    assert not warnings(result_of(skipping(is_skipped), "pair/[1-6]-*", levels=levels))
