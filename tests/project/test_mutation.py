"""The mutation tool fails on each survivor that its page does not explain."""

import re
from pathlib import Path

from mutation import PAGE, PARTS, Change, change_of, explained_changes, faults
from mutation_wording import rewordings

HEAD = "--- a.py\n+++ a.py\n@@ -1,3 +1,3 @@\n def f():\n"
ONE, OTHER = Change("decoding.a.f", "n = 2"), Change("decoding.a.f", "n = 3")


def test_a_mutant_is_named_by_its_function_and_its_new_line():
    diff = HEAD + "-    n = 1  # Why.\n+    n = 2  # Why."
    assert change_of("qrreference.decoding.a.x_f__mutmut_7", diff) == ONE
    method = change_of("qrreference.decoding.a.xǁ_Readerǁ_eci__mutmut_1", HEAD + "-    width,")
    assert method == ("decoding.a._Reader._eci", "without width,")


def test_a_row_needs_a_reason_and_belongs_to_one_part():
    page = (
        "| `decoding.a.f` | `n = 2` | It cancels. |\n"
        "| `decoding.a.f` | `n = 3` |  |\n"
        "| `checks.a.f` | `n = 4` | It cancels. |\n"
    )
    assert explained_changes(page, [Path("src/qrreference/decoding/a.py")]) == {ONE}
    assert explained_changes(PAGE.read_text("utf-8"), PARTS["decoder"].modules)


def test_only_the_wording_of_messages_is_left_out():
    def module(*bodies):
        names = ["orig", *range(1, len(bodies))]
        return "".join(
            f"def x_f__mutmut_{name}():\n    {body}\n"
            for name, body in zip(names, bodies, strict=True)
        )

    mutants = module(
        'return finding("a.b", f"{n} wrong", hint="do so", cause="c") or "pass"',
        'return finding("a.b", None, hint="DO SO", cause="c") or "pass"',
        'return finding("A.B", f"{n} wrong", hint="do so", cause="c") or "pass"',
        'return finding("a.b", f"{n} wrong", hint="do so") or "pass"',
        'return finding("a.b", f"{n} wrong", hint="do so", cause="c") or "PASS"',
    )
    assert list(rewordings(mutants)) == ["x_f__mutmut_1"]


def test_every_function_that_the_architecture_names_for_audit_is_mutated():
    page = PAGE.with_name("architecture.md").read_text("utf-8")
    named = set(re.findall(r"\| `(\w+\.\w+)\.\w+` \|$", page, re.MULTILINE))
    assert named == {f"{path.parent.name}.{path.stem}" for path in PARTS["verdicts"].modules}


def test_each_survivor_needs_a_row_of_its_own():
    assert faults([ONE], {ONE}, is_whole=True) == []
    assert faults([ONE, OTHER], {ONE}, is_whole=False) == ["unexplained: decoding.a.f: n = 3"]
    assert faults([ONE, ONE], {ONE}, is_whole=False) == ["unexplained: decoding.a.f: n = 2"]


def test_a_whole_run_finds_a_row_that_is_out_of_date():
    assert faults([], {ONE}, is_whole=True) == ["no longer survives: decoding.a.f: n = 2"]
    assert faults([], {ONE}, is_whole=False) == []
