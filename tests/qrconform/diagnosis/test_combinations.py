"""Known mistakes of several stages in one symbol whose text is known."""

from itertools import combinations

import pytest

import qrconform
from broken import BROKEN
from broken_codewords import along, walk
from qrconform.reports.difference import render
from qrconform.verifying.difference import compare_symbols
from qrreference import encode
from qrreference.shapes import spell, with_bch_check
from qrreference.step5_patterns import function_patterns
from runs import faults, result_of
from staged import Staged
from symbols import found, from_codewords, only_error

ONE_OF_EACH_STAGE = [
    "pads zero",
    "first root is 2",
    "lowest bit first",
    "no mask applied",
    "format reversed",
]


def with_faults(*names, **stages):
    return Staged(**{k: v for name in names for k, v in BROKEN[name][2].stages.items()}, **stages)


@pytest.mark.parametrize(
    ("text", "level"),
    [("HelloWorld", "L"), pytest.param("two blocks of text", "H", marks=pytest.mark.slow)],
)
def test_any_three_stages(text, level):
    for names in combinations(ONE_OF_EACH_STAGE, 3):
        expected = sorted(f"{BROKEN[name][0]}:{BROKEN[name][1]}" for name in names)
        rows = with_faults(*names)(text, level)
        assert sorted(found(rows, text, level=level)) == expected
        assert "render.mirrored" not in found(rows, text, "warning")


def test_a_draft_that_is_right_as_far_as_step_6():
    rows = with_faults("no mask applied", format_words=lambda job, mask: [0, 0])("a", "M")
    assert found(rows, "a") == ["info.format:format-blank", "mask.applied:no-mask"]


def through(free, columns=None):
    def place(job, codewords):
        strips = columns or job.spec.symbology.zigzag_columns(job.spec)
        return (
            along(walk(job, free(job), strips), job, codewords) & function_patterns(job.spec).free
        )

    return place


def test_a_zigzag_that_never_reaches_column_0():
    place = through(lambda job: function_patterns(job.spec).free, [*range(20, 0, -2)])
    assert found(Staged(place=place)("a", "L"), "a") == ["codewords.order:timing-column"]


def test_a_format_area_that_is_not_reserved():
    def free(job):
        return function_patterns(job.spec).free | function_patterns(job.spec).areas["format"]

    error = only_error(Staged(place=through(free))("HelloWorld", "L"), "HelloWorld")
    assert (error.rule, "format information" in error.hint) == ("codewords.order", True)


@pytest.mark.parametrize("is_reserved", [True, False])
def test_version_information_in_version_6(is_reserved):
    top_right = [(bit // 3, 30 + bit % 3) for bit in range(18)]
    copies = [top_right, [(column, row) for row, column in top_right]]

    def free(job):
        return function_patterns(job.spec).free & ~job.grid.of(sum(copies, []) * is_reserved)  # noqa: RUF017

    def finish(job, modules):
        word = sum(spell(job.grid, with_bch_check(6, 0x1F25), copy) for copy in copies)
        return modules & ~job.grid.of(copies[0] + copies[1]) | word

    error = only_error(Staged(place=through(free), finish=finish)("a", "M", 6), "a")
    assert (error.rule, error.cause) == ("info.version", "version-too-early")


@pytest.mark.parametrize(("version", "digits"), [(1, 27), (3, 77)])
def test_a_zero_codeword_after_data_that_fits_exactly(version, digits):
    """As in GD::Barcode 1.15, it joins the codewords before they are interleaved."""
    symbol = encode("7" * digits, "Q", version, 0)
    checks = b"\0" + b"".join(block.ecc for block in symbol.blocks)[:-1]
    size = len(symbol.blocks[0].ecc)
    dealt = bytes(each for at in range(size) for each in checks[at::size])
    error = only_error(from_codewords(symbol.codewords[: -len(checks)] + dealt, version, "Q"))
    assert (error.rule, error.message) == ("stream.padding", "the stream is one codeword too long")


def test_an_odd_last_character_in_11_bits_is_no_header():
    def wide(job, segment):
        return "".join(bits.zfill(11) for _, bits in segment.groups)

    for text in "ABCDEFGHIJKLMNOPQRSTUV":
        assert found(Staged(data_bits=wide)(text, "L"), text) == ["stream.segment:last-group-width"]


def test_a_narrow_group_of_zeros_is_not_taken_for_a_short_terminator():
    def by_value(job, segment):
        if segment.mode != "numeric":
            return segment.bits
        return "".join(f"{int(g):0{3 * len(str(int(g))) + 1}b}" for g, _ in segment.groups)

    staged = Staged(data_bits=by_value)
    result = result_of(lambda text, level: staged(text, level), "text/number/zeros")
    assert list(faults(result)) == [("stream.segment", "width-by-value")]


def test_diff_names_the_earliest_step_behind_an_unknown_division():
    wrong = with_faults("pads zero", ecc=lambda job, data, count: bytes(range(count)))
    sources = [wrong("HelloWorld", "L", mask=1), encode("HelloWorld", "L", mask=1).rows]
    assert qrconform.verify(sources[0]).text is None
    shown = render(compare_symbols(sources))
    assert "They first part at step 3" in shown
    assert "To make" not in shown
