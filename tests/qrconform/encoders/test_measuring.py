"""Mistakes that no catalogue holds, several at a time: each stage is named, and no other."""

import math
import random
import sys
from pathlib import Path

import pytest

import first_drafts
from first_drafts import draft, is_told_right, random_drafts, stages_blamed
from qrconform.encoders import measuring
from qrconform.reports import html, text
from qrconform.running import runner
from runs import faults, result_of
from staged import Staged

ONE_BLOCK = "article/*", "text/one-*"


@pytest.fixture(autouse=True)
def no_time_limit(monkeypatch):
    """A busy machine must not change what is found."""
    monkeypatch.setattr(measuring, "_SECONDS_FOR_CALLS", math.inf)


def counted(encoder):
    def encode(text, level):
        encode.calls += 1
        return encoder(text, level)

    encode.calls = 0
    return encode


def test_each_faulty_stage_comes_in_the_articles_order_with_what_was_measured():
    result = result_of(
        draft("only below the finders", "one column at a time", "pads FF"), *ONE_BLOCK
    )
    padding, order, mask = faults(result).values()
    assert [each.finding.rule for each in (padding, order, mask)] == [
        "stream.padding",
        "codewords.order",
        "mask.applied",
    ]
    # Twelve modules go up column 20, so bit 14 is the third on the way down column 19.
    assert order.finding.message.startswith(
        "bit 14 of the final sequence lies at row 11, column 19, and belongs at row 13, column 20"
    )
    assert all(row < 9 for row, _ in mask.finding.modules)
    assert order.measuring.sound == ["Reed-Solomon", "the format information"]
    assert "found sound: Reed-Solomon and the format information" in text.render(result)
    page = html.render(result)
    for caption in "The measured path", "The zigzag", "The measured mask", "The declared mask":
        assert caption in page


@pytest.mark.parametrize(
    "names",
    [
        pytest.param(("adds as integers", "row by row", "no check bits"), marks=pytest.mark.slow),
        ("always mask 0", "starts from FF"),
        ("on the bit number", "bytes lowest bit first"),
    ],
    ids=", ".join,
)
def test_with_one_block(names):
    expected = {first_drafts.STAGE_OF[name] for name in names}
    assert stages_blamed(result_of(draft(*names), *ONE_BLOCK)) == expected


def test_blocks_that_change_places_are_not_taken_for_a_bad_stream():
    result = result_of(draft("blocks dealt last first"), "pair/3-H/*")
    assert stages_blamed(result) == {"placement"}
    assert "split and interleaved" in result.causes[0].finding.hint


@pytest.mark.slow
def test_nine_in_ten_first_drafts():
    assert sum(map(is_told_right, random_drafts(20, "for the tests"))) >= 18


@pytest.mark.slow
@pytest.mark.parametrize("way", ["command", "adapter"])
def test_through_other_processes(way, folder):
    support = str(Path(first_drafts.__file__).parent)
    folder(
        "program.py",
        f"""
        import json, sys
        sys.path.insert(0, {support!r})
        from staged import Staged
        from broken_codewords import along, zigzag
        encode = Staged(place=lambda job, words: along(sorted(zigzag(job.spec)), job, words))
        if sys.argv[1:]:
            sys.exit(print(*encode(*sys.argv[1:]), sep="\\n"))
        for request in map(json.loads, sys.stdin):
            reply = {{"protocol": 1, "accepts": ["level"]}}
            if "id" in request:
                reply = {{"id": request["id"], "matrix": encode(request["text"], request["level"])}}
            print(json.dumps(reply), flush=True)
        """,
    )
    line = f'"{sys.executable}" program.py' + " {text} {level}" * (way == "command")
    assert stages_blamed(result_of(None, "article/*", jobs=1, **{way: line})) == {"placement"}


def test_damage_to_one_symbol_is_put_down_to_no_stage():
    staged = Staged(finish=lambda job, modules: modules ^ job.grid.at(20, 20) * (job.text == "a"))
    (cause,) = faults(result_of(lambda text, level: staged(text, level), "text/one-*")).values()
    assert cause.finding.hint == "the one wrong module is at row 20, column 20"


def test_a_format_word_with_another_level_is_no_witness_against_the_mask():
    def words(job, mask):
        return job.spec.symbology.format_words(job.spec, "H", mask ^ 1)

    staged = Staged(format_words=words, **first_drafts.MISTAKES["placement"]["row by row"])
    result = result_of(lambda text, level: staged(text, level), "text/one-letter")
    assert stages_blamed(result) == {"placement", "format"}


def test_a_sound_encoder_is_asked_nothing_further():
    encoder = counted(Staged())
    result = result_of(encoder, *ONE_BLOCK)
    assert (result.verdict, encoder.calls) == ("pass", len(result.cases) + 1)  # And the smoke test.


def test_it_changes_no_outcome(monkeypatch):
    def outcomes():
        result = result_of(draft("row by row", "pads FF"), *ONE_BLOCK)
        return [(case.outcome, case.findings) for case in result.cases], faults(result)

    with_measuring, _ = outcomes()
    monkeypatch.setattr(runner, "measured", lambda causes, *rest: causes)
    without, causes = outcomes()
    assert with_measuring == without
    (unread,) = causes.values()
    assert unread.finding.message.startswith("the codewords could not be read")
    assert "the placement, the mask" in unread.finding.hint
    assert (unread.cases[0], unread.finding.expected[:8]) == ("article/hello-world", "40 A4 86")
    assert unread.exhibit.expected not in (None, unread.exhibit.rows)


def test_random_masks_make_it_give_up():
    chooser, stages = random.Random(1), first_drafts.MISTAKES["placement"]["row by row"]
    staged = Staged(**stages, choose_mask=lambda job, data: chooser.randrange(8))
    result = result_of(lambda text, level: staged(text, level), *ONE_BLOCK)
    assert "gave up, since one request gave two symbols" in text.render(result)
    assert result.summary.failed == len(result.cases)


@pytest.mark.parametrize(
    ("limit", "value", "reason"),
    [("MOST_CALLS", 10, "more than 10 further calls"), ("_SECONDS_FOR_CALLS", -1, "too long")],
)
def test_its_limits(limit, value, reason, monkeypatch):
    monkeypatch.setattr(measuring, limit, value)
    encoder = counted(draft("row by row"))
    (cause,) = faults(result_of(encoder, "text/one-letter")).values()
    assert reason in cause.measuring.gave_up
    assert encoder.calls <= 2 + 10


def test_a_baseline_that_lists_the_unread_codewords_still_holds(folder):
    def known(*rules):
        entries = "".join(f"- {{rule: {rule}, cases: [text/one-letter]}}\n" for rule in rules)
        staged = Staged(
            inverted=lambda job, mask: 0, ecc=lambda job, d, n: job.right.ecc(d, n)[::-1]
        )
        baseline = folder("known.yaml", f"known:\n{entries}")
        return result_of(
            lambda text, level: staged(text, level), "text/one-letter", baseline=baseline
        )

    assert known("codewords.ecc").verdict == "pass"  # As release 1.1.0 wrote it.
    assert known("codewords.ecc", "mask.applied").verdict == "pass"
    assert known("mask.applied").verdict == "fail"
