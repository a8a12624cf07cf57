"""No payload makes a profile raise or work long, and no ordinary text is taken for one."""

import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from profile_cases import CASES, valid_text
from qrconform.profiles import PROFILES, Content, recognised

MOST_BYTES = 7089
CALLS_A_BYTE = 400
PIECES = [
    "\n",
    "\r",
    "\x1d",
    ";",
    "\\",
    ":",
    "/",
    "%",
    "%41",
    " ",
    "0",
    "99",
    "6304",
    "é",
    "٣",
    "²",
]


def content(data, fnc1=None):
    return Content(data, data.decode("utf-8", "replace"), fnc1)


def causes(name, text):
    return [found.cause for found in PROFILES[name].read(content(text.encode())).findings]


@st.composite
def spoilt(draw, name):
    data = draw(st.sampled_from(CASES[name])).data
    junk = st.sampled_from([piece.encode() for piece in PIECES]) | st.binary(max_size=3)
    for _ in range(draw(st.integers(1, 3))):
        at, cut = draw(st.integers(0, len(data))), draw(st.integers(0, 4))
        data = data[:at] + draw(junk) * draw(st.sampled_from([0, 1, 1, 40])) + data[at + cut :]
    return data


@pytest.mark.parametrize("examples", [60, pytest.param(600, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", PROFILES)
def test_no_payload_makes_a_profile_raise(name, examples):
    @settings(max_examples=examples)
    @given(spoilt(name) | st.binary(max_size=40), st.sampled_from([None, "first"]))
    def check(data, fnc1):
        recognised(content(data, fnc1))
        reading = PROFILES[name].read(content(data, fnc1))
        assert all(found.message.isprintable() and found.cause for found in reading.findings)

    check()


def long_payloads(name):
    """At the length of the largest symbol, in the shapes that would make a pattern backtrack."""
    valid = valid_text(name)
    starts = "", valid[: len(valid) // 2], valid, "https://example.com/01/09521234543213"
    for start in starts:
        for piece in *PIECES, "/01/000000000000", "/10", "2600", "7256" + "%41%41" * 14 + "#\x1d":
            yield (start + piece * MOST_BYTES).encode()[:MOST_BYTES]


@pytest.mark.slow
@pytest.mark.parametrize("name", PROFILES)
def test_the_work_is_in_proportion_to_the_payload(name):
    calls = 0

    def counter(*_):
        nonlocal calls
        calls += 1

    PROFILES[name].read(content(valid_text(name).encode(), "first"))  # Loads what it needs.
    for data in long_payloads(name):
        for fnc1 in {None, "first" if name == "gs1" else None}:
            calls, before = 0, sys.getprofile()
            sys.setprofile(counter)
            try:
                PROFILES[name].recognises(content(data, fnc1))
                PROFILES[name].read(content(data, fnc1))
            finally:
                sys.setprofile(before)
            assert 0 < calls < CALLS_A_BYTE * len(data), data[:80]


@pytest.mark.parametrize(
    "text",
    [
        "https://example.com/2024/01/20240115103000",
        "https://example.com/01/news",
        "https://example.com/error/401/12345",
        "WiFi: guest, password: sesame",
        "SPC 1234",
        "BCD\nbinary-coded decimal",
        "00020112345678901234",
        "0112345678901234",
        "Pay CH8130123000098765432\nEPD",
        "",
    ],
)
def test_an_ordinary_text_is_not_taken_for_a_profile(text):
    assert recognised(content(text.encode())) is None


@pytest.mark.parametrize("name", ["swiss-qr-bill", "epc"])
def test_a_line_too_many_or_too_few_before_the_last_landmark_is_one_fault(name):
    lines = valid_text(name).split("\n")
    for at in range(1, 30 if name == "swiss-qr-bill" else 6):
        assert causes(name, "\n".join([*lines[:at], "x", *lines[at:]])) == ["shifted-line"], at
        if not lines[at]:
            assert causes(name, "\n".join(lines[:at] + lines[at + 1 :])) == ["shifted-line"], at


def test_every_faulty_field_is_reported_also_beside_a_shifted_line():
    bill = valid_text("swiss-qr-bill").replace("CH81", "CH82").replace("120.50", "120,50")
    assert causes("swiss-qr-bill", bill) == ["account", "amount"]
    shifted = bill.replace("Seeweg", "Postfach\nSeeweg")
    assert causes("swiss-qr-bill", shifted) == ["shifted-line", "account", "amount"]
    link = "https://example.com/01/09521234543214/10/A%20B?17=271301"
    assert causes("gs1", link) == ["01", "10", "17"]
