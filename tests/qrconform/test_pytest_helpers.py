import pytest
import segno

from qrconform import CannotJudgeError
from qrconform.testing import assert_conforms
from qrreference import encode

TEST = """
import segno
from qrconform.testing import conformance_tests

def encode(text, level):
    return segno.make_qr(text, error=level).matrix

test_qr = conformance_tests(%s, suite="quick", select=["text/one-*", "text/url", "data/nul"], %s)
"""


@pytest.mark.parametrize("encoder", ["encode", "'test_it.py:encode'"])
def test_one_test_a_case(encoder, pytester):
    pytester.makepyfile(test_it=TEST % (encoder, ""))
    result = pytester.runpytest_subprocess("-p", "no:hypothesispytest")
    result.assert_outcomes(passed=2, failed=2, skipped=1)
    result.stdout.fnmatch_lines(
        ["*test_qr[[]text/one-letter[]]*", "*again: qrconform run test_it.py:encode*"]
    )


def test_inside_a_class(pytester):
    source = TEST.replace("test_qr =", "class TestQr:\n    test_qr =")
    pytester.makepyfile(test_it=source % ("encode", ""))
    result = pytester.runpytest_subprocess("-p", "no:hypothesispytest")
    result.assert_outcomes(passed=2, failed=2, skipped=1)


@pytest.mark.parametrize(
    ("cases", "outcomes"),
    [
        ("text/one-letter, text/url", {"passed": 2, "xfailed": 2}),
        ("text/one-letter, text/url, text/one-digit", {"passed": 1, "xfailed": 2, "failed": 1}),
        ("'text/one-*', text/url", {"passed": 3, "xfailed": 2}),
        ("text/one-letter, text/url, 'text/one-d*'", {"passed": 2, "xfailed": 2, "failed": 1}),
    ],
)
def test_a_baseline_under_xdist(cases, outcomes, pytester):
    pytester.makefile(".yaml", known=f"known: [{{rule: stream.padding, cases: [{cases}]}}]")
    pytester.makepyfile(test_it=TEST % ("encode", "baseline='known.yaml'"))
    pytester.runpytest_subprocess("-n2", "-p", "no:hypothesispytest").assert_outcomes(
        skipped=1, **outcomes
    )


@pytest.mark.parametrize("reruns", ["0", "1"])
def test_a_wiring_mistake_is_said_once_and_no_rerun_hides_it(reruns, pytester):
    pytester.makepyfile(test_it=TEST % ("lambda text: None", ""))
    result = pytester.runpytest_subprocess("-p", "no:hypothesispytest", "--reruns", reruns)
    result.assert_outcomes(failed=1, skipped=4)


@pytest.mark.parametrize(
    ("options", "arguments"),
    [("modes='kanji'", []), ("modes='kanji'", ["-n2", "--reruns", "1"]), ("", ["-k", "nul"])],
)
def test_skipping_every_case_is_no_pass(options, arguments, pytester):
    pytester.makepyfile(test_it=TEST % ("encode", options))
    result = pytester.runpytest_subprocess("-p", "no:hypothesispytest", *arguments)
    assert result.ret == pytest.ExitCode.TESTS_FAILED
    result.stdout.fnmatch_lines(["*nothing was run: every case was skipped*"])


def test_assert_conforms_on_a_symbol_and_on_an_encoder():
    assert_conforms(encode("a").rows, text="a")
    assert_conforms("qrcodegen", select="article/*")
    for subject, options in (
        (segno.make_qr("a").matrix, {"text": "a"}),
        ("segno", {"text": "a"}),
        (lambda text: segno.make_qr(text).matrix, {"select": "text/one-*"}),
    ):
        with pytest.raises(AssertionError, match=r"error stream\.padding"):
            assert_conforms(subject, **options)
    with pytest.raises(AssertionError, match="unreadable"):
        assert_conforms("absent.png")
    with pytest.raises(CannotJudgeError, match="does not accept `mask`"):
        assert_conforms(lambda text: encode(text).rows, "a", mask=1)
