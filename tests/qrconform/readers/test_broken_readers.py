"""A case has the same verdict alone as in a suite, so each reader meets only a few."""

import pytest

import broken_readers
from broken_readers import BROKEN
from qrconform.cases.damage import Error, error_modules
from qrreference.symbologies import VERSION_NAMED
from runs import faults, result_of

EVERYTHING = "qr,micro,rmqr"


def run(function, *cases, **options):
    return result_of(function, *cases, reader=True, symbologies=EVERYTHING, **options)


def cause_of(reader, *cases):
    (cause,) = faults(run(reader().of_matrix(), *cases)).values()
    return cause


@pytest.mark.parametrize("name", BROKEN)
def test_the_standard_suite_catches_it_in_pictures(name):
    reader, rule, cause, cases, _ = BROKEN[name]
    assert (rule, cause) in faults(run(reader().of_pixels(), cases))


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in BROKEN if not BROKEN[name].needs_pixels])
def test_the_standard_suite_catches_it_in_matrices(name):
    reader, rule, cause, cases, _ = BROKEN[name]
    assert (rule, cause) in faults(run(reader().of_matrix(), cases))


def test_a_shortfall_is_traced_to_the_misread_codewords_and_their_modules():
    found = cause_of(broken_readers.LongBlocksMisdealt, "capacity/5-Q/check").finding
    assert found.message.startswith(
        "block 2 of 5-Q corrects 8 of 9; its last data codeword is misread, and in block 3 its"
    )
    assert "de-interleaving" in found.hint
    version = VERSION_NAMED[5]
    modules = error_modules([Error(2, 15, 0xFF), Error(3, 15, 0xFF)], version, "Q")
    assert list(found.modules) == version.grid.positions(modules)


def test_a_measurement_that_is_cut_off_says_so_and_keeps_the_verdict(monkeypatch):
    monkeypatch.setattr("qrconform.readers.block_limits._MOST_SECONDS", -1)
    found = cause_of(broken_readers.LongBlocksMisdealt, "capacity/5-Q/check").finding
    assert (found.rule, found.modules) == ("reader.correction", ())
    assert "the block was not measured" in found.hint


def test_one_misread_module_is_among_those_marked():
    found = cause_of(broken_readers.OneModuleInverted, "capacity/9-H/*").finding
    assert len(found.modules) == 8
    assert (20, 12) in found.modules


def test_a_misread_codeword_is_found_even_where_the_damage_falls_on_it():
    class TwoMisread(broken_readers.StagedReader):
        def blocks(self, codewords):
            wrong = {0: 1, 20: 1} if self.pair == "2-M" else {}
            return super().blocks(bytes(c ^ wrong.get(n, 0) for n, c in enumerate(codewords)))

    assert cause_of(TwoMisread, "capacity/2-M/ends").finding.message.startswith(
        "block 0 of 2-M corrects 6 of 8; its data codeword 0 and its data codeword 20 are misread"
    )


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("OneCheckCodewordMisread", "block 3 of 12-M corrects 10 of 11; its check codeword 7 is"),
        ("AtMostFiveErrors", "block 0 of 2-M corrects 5 of 8;"),
        ("AtMostFiveErrors", "no codeword is misread"),
        ("FirstCodewordNeverCorrected", "when only its data codeword 0 is wrong"),
        ("FirstSyndromeOfZeroIsFatal", "no fixed limit explains it"),
        ("NoVersion23AtL", "it reads version 23 at M, Q and H"),
        ("KanjiCountStaysNarrow", "in version 27 its count has 12 bits"),
        ("Mask4Transposed", "check the condition of mask 4"),
        ("FormatFromTheFirstCopy", "the second copy is whole"),
        ("AtMostSixteenSegments", "it also refuses just"),
        ("IndicatorNotConsumed", "8 bits of application indicator"),
        ("FailsWithAnEmptyString", "if that is how it fails, refuse instead"),
        ("HalfCodewordInTheLowBits", "the high half of a byte"),
        ("LastByteTakenForALeadByte", "it also refuses just byte C3"),
        ("OneFormatWordHasTheWrongLevel", "format word 100000011001110 gives level M and mask 5"),
        ("KeepsItsIdentifier", "take the prefix off"),
        ("HoldsAHundredBytes", "it refuses any 1024 characters in byte mode"),
        ("FormatCorrectsTwoBits", "at random, it fails on 100% of"),
        ("NoM3", "; it said: DecodeError"),
    ],
)
def test_the_message_leads_to_the_fault(name, words):
    found = cause_of(BROKEN[name].reader, BROKEN[name].cases).finding
    assert words in f"{found.message} {found.hint}"


def test_what_the_failures_share_is_said_only_where_the_cases_could_have_differed():
    cause = cause_of(broken_readers.NoM3, "micro/pair/*", "micro/mask/*")
    assert cause.shared[0] in ("only version M3", "only versions with a 4-bit codeword")
    cause = cause_of(broken_readers.ReturnsACString, "byte/*", "pair/[2-9]-*")
    assert not any("version" in trait or "level" in trait for trait in cause.shared)


def test_bare_data_is_asked_for_by_our_protocol_and_not_by_the_standard():
    for cases in "text/hello", "rmqr/eci/3":
        assert "protocol" in cause_of(broken_readers.KeepsItsIdentifier, cases).finding.clause


def test_an_exception_does_not_hide_among_other_refusals():
    result = run(
        broken_readers.RaisesOnWhatIsNotUtf8().of_matrix(), "byte/nul", "byte/ff", "kanji/889f"
    )
    assert {cause: found.cases for (_, cause), found in faults(result).items()} == {
        "data": ["byte/nul"],
        "raises-UnicodeDecodeError": ["kanji/889f", "byte/ff"],
    }
