"""Results made by hand, for the tests of the pages and of `compare`."""

from collections import Counter

from qrconform.model.findings import finding
from qrconform.model.results import (
    CaseResult,
    Cause,
    Coverage,
    EncoderInfo,
    Exhibit,
    RunResult,
    Seen,
    StaleEntry,
    Summary,
)
from qrconform.model.verdicts import SymbolResult, VerifyResult
from qrreference import encode

MARKUP = '</script></title>"><img id=injected src=//host.invalid/ onerror=alert(1)>'

PADDING = finding(
    "stream.padding",
    "the pad codewords are wrong",
    expected="40 16 10 EC 11",
    actual="40 16 10 00 EC",
    where="codeword 3",
    hint="a zero byte was added",
)
UNDECLARED = finding("charset.undeclared", "UTF-8 with no ECI")
LARGER = finding("choice.version", "version 1 would do")


def exhibit(version=1, flipped=((9, 9), (20, 20))):
    expected = encode("a", version=version).rows
    rows = tuple(
        "".join("10"[int(module)] if (r, c) in flipped else module for c, module in enumerate(row))
        for r, row in enumerate(expected)
    )
    return Exhibit(rows, expected)


def case(name, outcome, version=1, level="L", findings=(), symbology="qr"):
    return CaseResult(
        id=name,
        outcome=outcome,
        findings=list(findings),
        input=f'"a", level {level}',
        symbols=[Seen(symbology, version, level)] if version else [],
        scans=True if version else None,
    )


def cause(found=PADDING, status="failing", cases=("text/one-letter",), **fields):
    defaults = {
        "smallest": '"a", level L, version 1',
        "symbols": len(cases),
        "scanning": len(cases),
    }
    return Cause(finding=found, status=status, cases=list(cases), **defaults | fields)


def run(cases=(), causes=(), name="sample", **fields):
    summary = Summary(**Counter(each.outcome for each in cases))
    return RunResult(
        verdict="fail" if summary.failed else "pass",
        qrconform="1.0.0",
        encoder=EncoderInfo(name=name, version="1.2", accepts=["level", "mask"]),
        summary=summary,
        causes=list(causes),
        cases=list(cases),
        **fields,
    )


def failing_run():
    cases = [
        case("text/one-letter", "failed", findings=[PADDING]),
        case("text/long", "failed", 21, "H", [PADDING]),
        case("text/utf-8", "passed", 2, "M", [UNDECLARED, LARGER]),
        case("micro/digit", "passed", "M1", symbology="micro"),
        case("rmqr/digit", "passed", "R17x139", "H", symbology="rmqr"),
        case("eci/greek", "skipped", None),
    ]
    causes = [
        cause(
            cases=["text/one-letter", "text/long"],
            shared=["only byte mode"],
            again="qrconform run sample --select text/one-letter",
            exhibit=exhibit(),
        ),
        cause(UNDECLARED, "tolerated", ["text/utf-8"]),
        cause(LARGER, "tolerated", ["text/utf-8"]),
    ]
    coverage = Coverage(tested=["3 versions"], untested=["kanji mode"], skipped={"no eci": 1})
    return run(cases, causes, coverage=coverage, mask_readings=["article"], mask_sample=40)


def _hostile_finding():
    texts = ("message", "expected", "hint", "where")
    return finding("encoder.crashed", **dict.fromkeys(texts, MARKUP), actual=MARKUP * 9)


def hostile_run():
    """Markup in every field that an encoder or a vector can fill."""
    found = _hostile_finding()
    ids = [MARKUP, "x" * 500]
    return run(
        [CaseResult(id=each, outcome="failed", findings=[found], input=MARKUP) for each in ids],
        [cause(found, cases=ids, smallest=MARKUP, shared=[MARKUP], again=MARKUP)],
        name=MARKUP,
        coverage=Coverage(skipped={MARKUP: 1}),
        stale=[StaleEntry(MARKUP, MARKUP)],
        update_baseline=MARKUP,
        stopped=MARKUP,
    )


def symbol(source, findings=(), **fields):
    defaults = {
        "symbology": "qr",
        "version": 1,
        "level": "L",
        "mask": 0,
        "text": "a",
        "scans": True,
    }
    verdict = "fail" if any(found.severity == "error" for found in findings) else "pass"
    return SymbolResult(
        source=source, verdict=verdict, findings=list(findings), **defaults | fields
    )


def verified_files():
    symbols = [
        symbol("good.png", [LARGER]),
        symbol("large.png", [PADDING], version=21, exhibit=exhibit(21)),
        symbol("my symbol.png", [PADDING], exhibit=exhibit(), scans=False),
        symbol(MARKUP, [_hostile_finding()], text=MARKUP, not_judged=["padding"]),
        SymbolResult(source="photo.jpg", verdict="unreadable", reason="no grid was found"),
    ]
    return VerifyResult(verdict="fail", symbols=symbols)


def huge_run():
    cases = [
        case(f"text/case-{number}", "failed", number % 40 + 1, "LMQH"[number // 40 % 4], [PADDING])
        for number in range(5000)
    ]
    blank = ("0" * 177,) * 177
    all_wrong = Exhibit(encode(bytes(range(256)) * 11, version=40, mask=0).rows, blank)
    ids = [each.id for each in cases]
    return run(cases, [cause(cases=ids[start:], exhibit=all_wrong) for start in range(300)])
