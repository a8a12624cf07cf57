"""State that is carried between calls is named, and every `again:` command fails."""

import shlex

import pytest

from symbols import report_of

ENCODERS = """
    import itertools, random, qrreference
    cache, buffer, calls = {}, [""], itertools.count(1)

    def caches_by_text(text, level):
        return cache.setdefault(text, qrreference.encode(text, level).rows)

    def keeps_the_last_data(text, level):
        buffer[0] = text + buffer[0][len(text) :]
        return qrreference.encode(buffer[0], level).rows

    def fails_on_odd_calls(text, level):
        return qrreference.encode(text + "!" * (next(calls) % 2), level).rows

    def tires(text, level):
        return qrreference.encode(text + "!" * (next(calls) > 20), level).rows

    def trims(text, level):
        return qrreference.encode(text.strip().encode(), level).rows
"""
LEVELS = """
    cases:
      - {id: mine/low, text: cached, level: L}
      - {id: mine/same-size, text: others, level: L}
      - {id: mine/between, text: a, level: L}
      - {id: mine/high, text: cached, level: H}
"""


@pytest.fixture
def causes_of(qrconform, folder):
    """Runs an encoder, and holds each `again:` command to its promise."""
    folder("mine.py", ENCODERS)
    folder("levels.yaml", LEVELS)

    def run(name, *arguments, verb="run"):
        report = report_of(qrconform(verb, f"mine.py:{name}", *arguments, "--format", "json"))
        causes = [cause for cause in report["causes"] if cause["finding"]["severity"] != "note"]
        assert causes
        for cause in causes:
            again = qrconform(*shlex.split(cause["again"])[1:])
            assert again.returncode == 1, (cause["again"], again.stdout, again.stderr)
            assert cause["finding"]["rule"] in again.stdout
        return causes, report

    return run


def test_a_cache_is_traced_to_the_call_that_filled_it(causes_of):
    options = "--suite", "quick", "--vectors", "levels.yaml", "--select", "mine/*", "--jobs", 1
    (cause,), report = causes_of("caches_by_text", *options)
    assert (cause["finding"]["rule"], cause["finding"]["cause"]) == (
        "request.level",
        "earlier-calls",
    )
    assert "but not after mine/low" in cause["finding"]["hint"]
    assert "--select mine/low --select mine/high --jobs 1" in cause["again"]
    assert report["cases"][-1]["findings"][0]["cause"] == "earlier-calls"


def test_the_smoke_tests_text_is_explained(causes_of):
    (cause,), _ = causes_of("keeps_the_last_data", "--suite", "quick", "--select", "text/one-*")
    assert cause["finding"]["cause"] == "earlier-calls"
    assert "smoke test" in cause["finding"]["hint"]


@pytest.mark.parametrize("name", ["fails_on_odd_calls", "tires"])
def test_state_that_counts_calls(name, causes_of):
    causes, _ = causes_of(name, "--suite", "quick", "--select", "padding/1-L/num*", "--jobs", 1)
    assert {c["finding"]["cause"] == "earlier-calls" for c in causes} == {name == "tires"}


@pytest.mark.slow
def test_in_a_search(causes_of):
    causes, _ = causes_of("tires", "--seed", 1, "--inputs", 30, "--save", "f.yaml", verb="fuzz")
    assert "earlier-calls" in {cause["finding"]["cause"] for cause in causes}


@pytest.mark.slow
def test_a_configuration_file_cannot_change_what_again_means(causes_of, folder):
    folder("known.yaml", "known: [{rule: '*', cases: ['*']}]")
    folder("qrconform.toml", 'suite = "quick"\nbaseline = "known.yaml"\nshard = "2/2"')
    selection = "--select", "text/space/*", "--select", "utf-8/two*", "--shard", "1/1"
    causes, _ = causes_of("trims", "--suite", "standard", *selection)
    assert {cause["finding"]["cause"] for cause in causes} == {"trimmed", "bare-utf-8"}
