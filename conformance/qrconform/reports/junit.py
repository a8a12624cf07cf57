"""JUnit XML: one test a case or symbol, within the schema of Jenkins' xUnit."""

from collections.abc import Mapping, Sequence
from xml.etree import ElementTree

from qrconform.model.findings import Finding
from qrconform.model.results import RunResult
from qrconform.model.verdicts import VerifyResult
from qrconform.reports import phrases, plain, symbol_text
from qrconform.wording import count, printable


def render(result: RunResult | VerifyResult, seconds: Mapping[str, float] | None = None) -> str:
    """`seconds` is for symbols, by their labels. The cases of a run have their own."""
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite")
    if isinstance(result, RunResult):
        _add_run(suite, result)
    else:
        _add_symbols(suite, result, seconds or {})
    for element in root.iter():
        # Jenkins and GitLab obey [[ATTACHMENT|file]], wherever the words came from.
        element.text = element.text and element.text.replace("[[", r"[\u005b")
    if isinstance(result, RunResult):
        _attach_pictures(suite, result)
    tests = suite.findall("testcase")
    for element in root, suite:
        element.set("tests", str(len(tests)))
        element.set("failures", str(len(suite.findall("testcase/failure"))))
        element.set("errors", str(len(suite.findall("testcase/error"))))
        element.set("time", _time(sum(float(test.attrib["time"]) for test in tests)))
    suite.set("skipped", str(len(suite.findall("testcase/skipped"))))
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def _add_run(suite: ElementTree.Element, result: RunResult) -> None:
    suite.set("name", f"qrconform {phrases.encoder_name(result)}")
    properties = ElementTree.SubElement(suite, "properties")
    for label, fact in [*phrases.origins(result), *phrases.run_facts(result)]:
        ElementTree.SubElement(properties, "property", name=label, value=printable(fact))
    for case in result.cases:
        test = _test(suite, f"qrconform.{case.id.partition('/')[0]}", case.id, case.seconds)
        failing = [found for found in case.findings if found.fails(result.strict)]
        if case.outcome == "failed":
            _add_failure(test, failing, case.input)
        elif case.outcome == "known":
            rules = ", ".join(found.rule for found in failing)
            ElementTree.SubElement(test, "skipped", message=f"known failure: {rules}")
        elif case.outcome == "skipped":
            ElementTree.SubElement(test, "skipped", message=printable(case.reason or ""))
    if result.seed is not None:
        _add_search(suite, result)
    for cause in result.causes:
        if cause.finding.cause == "too-often" and cause.status == "failing":
            _add_failure(_test(suite, "qrconform", "misses"), [cause.finding], cause.smallest)
    if result.stale or result.lost_features or result.stopped:
        lines = list(phrases.gate_lines(result))
        test = _test(suite, "qrconform", "whole run" if result.stopped else "baseline")
        ElementTree.SubElement(test, "failure", message=lines[0]).text = "\n".join(lines)


def _attach_pictures(suite: ElementTree.Element, result: RunResult) -> None:
    """Jenkins and GitLab show a file that is named in this way beside the failure."""
    pictures = {
        printable(cause.cases[0]): printable(cause.picture_file)
        for cause in result.causes
        if cause.picture_file and cause.status == "failing"
    }
    for test in suite.iter("testcase"):
        if picture := pictures.get(test.attrib["name"]):
            ElementTree.SubElement(test, "system-out").text = f"[[ATTACHMENT|{picture}]]"


def _add_search(suite: ElementTree.Element, result: RunResult) -> None:
    """The cases of `fuzz` are only its faults, and a report with no test is taken for a mistake."""
    if result.verdict == "pass":
        test = _test(suite, "qrconform", "fuzz")
        passed = count(result.summary.passed, "input")
        ElementTree.SubElement(test, "system-out").text = f"{passed} passed, seed {result.seed}"


def _add_symbols(
    suite: ElementTree.Element, result: VerifyResult, seconds: Mapping[str, float]
) -> None:
    suite.set("name", "qrconform verify")
    for symbol in result.symbols:
        test = _test(suite, "qrconform.verify", symbol.label, seconds.get(symbol.label, 0))
        if symbol.verdict == "fail":
            failing = [found for found in symbol.findings if found.severity != "note"]
            facts = symbol_text.symbol_line(symbol), symbol_text.position_of(symbol)
            _add_failure(test, failing, f"{plain.summary(symbol)} {'; '.join(filter(None, facts))}")
        elif symbol.verdict == "unreadable":
            error = ElementTree.SubElement(test, "error", message=printable(symbol.reason or ""))
            error.text = "\n".join(symbol_text.symbol_lines(symbol, with_drawing=False))
        elif len(lines := list(symbol_text.symbol_lines(symbol, with_drawing=False))) > 1:
            ElementTree.SubElement(test, "system-out").text = "\n".join(lines)
    for name in result.skipped:
        test = _test(suite, "qrconform.verify", name)
        ElementTree.SubElement(test, "skipped", message=symbol_text.WHY_SKIPPED)
    if lines := list(symbol_text.empty_page_lines(result)):
        ElementTree.SubElement(suite, "system-out").text = "\n".join(lines)


def _test(
    suite: ElementTree.Element, group: str, name: str, seconds: float = 0
) -> ElementTree.Element:
    return ElementTree.SubElement(
        suite, "testcase", classname=printable(group), name=printable(name), time=_time(seconds)
    )


def _time(seconds: float) -> str:
    return f"{seconds:.3f}"


def _add_failure(test: ElementTree.Element, findings: Sequence[Finding], subject: str) -> None:
    first = findings[0]
    message = f"{first.rule}: {printable(first.message)}"
    failure = ElementTree.SubElement(test, "failure", type=first.rule, message=message)
    failure.text = "\n".join(map(printable, [subject, *phrases.in_full(findings)]))
