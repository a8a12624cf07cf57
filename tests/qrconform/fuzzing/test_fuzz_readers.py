from collections import Counter
from pathlib import Path

import msgspec
import pytest

import qrreference
from qrconform.cases.demands import demand_of, sure_errors
from qrconform.cases.reader_symbol import symbol_of
from qrconform.cases.vectors import read_vectors
from qrconform.fuzzing import reader_inputs, reader_trimming
from qrconform.fuzzing.drawing import caches_in, draw
from qrconform.fuzzing.trimming import trim
from qrconform.model.reader_case import ReaderCase
from qrconform.model.scope import Scope
from symbols import report_of

TWO_FAULTS = """
    import qrreference
    QRCONFORM = {"max_version": 6}
    def read(matrix):
        symbol = qrreference.decode(matrix, correct=True)
        if symbol.version == 5 and symbol.rows != tuple(matrix):
            return None
        return b"".join(each.data for each in symbol.segments).replace(b"\\0", b"?")
"""


def made(fields):
    return symbol_of(msgspec.convert(fields, ReaderCase))


def drawn(tmp_path, number, accepts=("image", "transparent"), **scope):
    with caches_in(str(tmp_path)):
        inputs = draw(reader_inputs.cases(Scope(**scope), accepts), "seed", number)
    return [made(fields) for fields in inputs if "no_symbol" not in fields]


def test_every_input_must_be_read_and_they_vary(tmp_path):
    symbols = drawn(tmp_path, 500, symbologies=("qr", "micro", "rmqr"))
    assert {demand_of(each) for each in symbols} == {("required", "")}
    seen = Counter(mode for each in symbols for mode in (*each.modes, *each.features))
    assert len(seen) == 16, seen
    assert len({each.picture for each in symbols}) > 30
    at_limit = [s for s in symbols if 0 < s.most_errors == sure_errors(s.version, s.level)]
    assert len(at_limit) > 60
    assert sum(each.spare_bits < 4 for each in symbols) > 30
    assert any(len(bits) > 3 for each in symbols for bits in each.wrong_format)
    assert any(any(each.wrong_version) for each in symbols)
    for each in symbols[:60]:
        assert qrreference.decode(each.rows, correct=True).segments == each.segments


@pytest.mark.parametrize(
    "scope",
    [
        {"levels": ("H",), "max_version": 2, "modes": ("kanji",)},
        {"levels": ("Q",), "modes": ("byte",), "symbologies": ("rmqr", "micro")},
        {"modes": ("numeric", "alphanumeric"), "max_version": 1},
    ],
)
def test_inputs_keep_to_the_scope(tmp_path, scope):
    stated = Scope(**scope)
    for each in drawn(tmp_path, 60, accepts=["matrix"], **scope):
        family = each.version.symbology.name
        assert family in stated.symbologies and each.version in stated.versions(family)
        assert each.level in stated.levels and each.is_upright and not each.picture
        assert {segment.mode for segment in each.segments if segment.data} <= set(stated.modes)


def test_trimming_keeps_damage_at_the_limit_while_the_symbol_shrinks():
    def misreads_the_last_block(fields):
        symbol = made(fields)
        last, limit = symbol.capacity.blocks - 1, sure_errors(symbol.version, symbol.level)
        return last > 0 and sum(error.block == last for error in symbol.errors) == limit

    fields = {
        "segments": [{"mode": "eci", "eci": 26}, {"mode": "numeric", "text": "8" * 200}],
        "version": 20,
        "level": "Q",
        "mask": 5,
        "turn": 90,
        "damage": {"errors": 15, "place": "check", "seed": 3, "format": [[1], [2, 3]]},
    }
    assert trim(fields, misreads_the_last_block, reader_trimming.simpler) == {
        "segments": [{"mode": "numeric", "text": "1"}],
        "version": 3,
        "level": "Q",
        "mask": 0,
        "damage": {"errors": 9, "place": "check", "seed": 3, "block": 1},
    }


@pytest.mark.slow
def test_faults_are_shrunk_and_saved_and_run_replays_them(qrconform, folder):
    folder("mine.py", TWO_FAULTS)
    reader = "--reader", "mine.py:read"
    done = qrconform("fuzz", *reader, "--seed", 1, "--inputs", 200, "--save", "faults.yaml")
    assert done.returncode == 1
    saved = [symbol_of(case) for case in read_vectors(Path("faults.yaml"), reader=True)]
    assert (1, b"\0") in {(each.version.name, each.data) for each in saved}
    corrected = next(each for each in saved if each.errors)
    assert (corrected.version.name, len(corrected.data)) == (5, 1)
    selected = "--vectors", "faults.yaml", "--select", "fuzz/*"
    replay = report_of(qrconform("run", *reader, *selected, "--format", "json"))
    assert replay["summary"]["failed"] == len(replay["cases"]) >= 2


@pytest.mark.slow
def test_faults_of_the_picture_shrink_to_their_kind(qrconform, folder):
    reader = """
        import os
        from qrconform.builtin.readers import with_reference
        QRCONFORM = {"max_version": 2}
        def read(pixels):
            if pixels.height < 9:
                os._exit(3)
            return with_reference.read(pixels) if 0 in pixels.grey else None
    """
    folder("mine.py", reader)
    search = "--seed", 1, "--inputs", 120, "--save", "faults.yaml", "-j", 1
    assert qrconform("fuzz", "--reader", "mine.py:read", *search).returncode == 1
    saved = read_vectors(Path("faults.yaml"), reader=True)
    assert [(c.no_symbol.width, c.no_symbol.height) for c in saved if c.no_symbol] == [(1, 1)]
    assert [list(msgspec.to_builtins(c.picture)) for c in saved if c.picture] == [["dark"]]


@pytest.mark.slow
def test_it_finds_nothing_in_the_reference_with_any_number_of_jobs(qrconform):
    search = "fuzz", "--reader", "reference", "--max-version", 8, "--seed", 2, "--inputs", 220
    one, two = (report_of(qrconform(*search, "-j", jobs, "--format", "json")) for jobs in (1, 2))
    assert (one["verdict"], one["causes"]) == ("pass", [])
    assert all(reason.startswith("the reader lacks") for reason in one["coverage"]["skipped"])
    assert one["summary"]["passed"] > 200
    assert one == two


def test_a_file_of_encoders_cases_is_left_alone(qrconform, folder):
    folder("faults.yaml", "cases:\n- {id: old, text: kept}\n")
    done = qrconform("fuzz", "--reader", "reference", "--inputs", 1, "--save", "faults.yaml")
    assert done.returncode == 2 and "faults.yaml: its cases are for encoders" in done.stderr


@pytest.mark.parametrize("direction", [["--reader"], []])
def test_a_scope_without_any_symbol_is_refused(qrconform, direction):
    scope = "--symbologies", "rmqr", "--levels", "L"
    done = qrconform("fuzz", *direction, "reference", "--inputs", 1, *scope)
    assert done.returncode == 2 and "the scope holds no symbol" in done.stderr
