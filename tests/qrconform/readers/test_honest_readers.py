"""A correct reader never fails, however modest it is."""

import zlib

import pytest

from broken_readers import headers, refuse_if
from qrconform.errors import CannotJudgeError
from qrreference import Segment
from runs import faults, result_of
from staged_reader import StagedReader

HEADERS = ("eci", "fnc1-first", "fnc1-second", "structured-append")
FEATURES = ("eci", "fnc1", "structured-append", "mirrored", "reversed")


def run(function, *cases, **options):
    return result_of(function, *cases, reader=True, **options)


def rules(result):
    return {(c.finding.rule, c.finding.severity, c.finding.cause) for c in result.causes}


class BytesOnly(StagedReader):
    def reply(self, segments):
        return super().reply(segments)["data"]


class TextOnly(StagedReader):
    def reply(self, segments):
        reply = super().reply(segments)
        return reply.get("text", reply["data"].decode("iso8859-1"))


class GuessesItsText(BytesOnly):
    def reply(self, segments):
        data = super().reply(segments)
        try:
            return data.decode()
        except UnicodeDecodeError:
            return data.decode("iso8859-1")


class LeavesOutTheIndicator(StagedReader):
    def reply(self, segments):
        return super().reply([Segment.fnc1() if s.mode == "fnc1-second" else s for s in segments])


class NoFeatures(StagedReader):
    def find(self, pixels):
        return super().find(pixels) if pixels.grey[0] else None

    def tries(self, turns):
        return turns < 4

    def reply(self, segments):
        refuse_if(any(segment.mode in HEADERS for segment in segments))
        return super().reply(segments)


@pytest.mark.parametrize("reader", [BytesOnly, TextOnly, LeavesOutTheIndicator])
def test_it_passes_even_strictly(reader):
    result = run(reader().of_matrix(), max_version=3, strict=True)
    assert (result.verdict, result.causes) == ("pass", [])
    assert result.summary.passed > 500


def test_a_guessed_character_set_is_a_warning():
    result = run(GuessesItsText().of_matrix(), "text/*", "byte/*", "eci/*", "kanji/*")
    assert result.verdict == "pass"
    assert rules(result) == {
        ("reader.charset", "warning", "declared"),
        ("reader.charset", "warning", "kanji"),
        ("reader.charset", "note", "utf-8"),
    }


def test_nothing_is_an_error_where_the_standard_is_unsure():
    class Lossy(BytesOnly):
        def reply(self, segments):
            refuse_if(not segments)
            return super().reply(segments).decode("ascii", "replace") + "!"

    assert rules(run(Lossy().of_matrix(), "unsure/*", "kanji/ebbf")) == {
        ("reader.data", "warning", "unsure"),
        ("reader.data", "note", "no-text"),
        ("reader.missed", "note", "unsure"),
    }


def test_missing_features_are_named_and_their_cases_do_not_count_as_passed():
    cases = [f"{name}/*" for name in FEATURES]
    result = run(NoFeatures().of_pixels(), "text/hello", *cases, suite="quick")
    assert (result.verdict, result.summary.passed) == ("pass", 1)
    assert result.features == dict.fromkeys(FEATURES, "unsupported")


@pytest.mark.parametrize("feature", FEATURES)
def test_a_required_feature_must_be_there(feature):
    options = {"suite": "quick", "require": feature}
    result = run(NoFeatures().of_pixels(), f"{feature}/*", **options)
    assert set(faults(result)) == {("reader.missed", f"lacks-{feature}")}
    result = run(StagedReader().of_pixels(), f"{feature}/*", **options)
    assert (result.verdict, result.features) == ("pass", {feature: "supported"})


def test_a_matrix_reader_cannot_be_required_to_mirror():
    with pytest.raises(CannotJudgeError, match="a matrix is always upright"):
        run(StagedReader().of_matrix(), suite="quick", max_version=1, require="mirrored")


def test_a_fault_in_one_feature_is_not_laid_on_another():
    class NoSecondPosition(StagedReader):
        def reply(self, segments):
            refuse_if(headers(segments, "fnc1-second") or headers(segments, "kanji"))
            return super().reply(segments)

    result = run(NoSecondPosition().of_matrix(), "fnc1/*", "eci/*")
    assert result.features == {"eci": "supported", "fnc1": "wrong"}


def test_refusing_a_character_set_that_it_does_not_know_is_a_warning():
    class KnowsTwo(StagedReader):
        def reply(self, segments):
            refuse_if(any(s.values[0] not in (3, 26) for s in headers(segments, "eci")))
            return super().reply(segments)

    result = run(KnowsTwo().of_matrix(), "eci/*")
    assert rules(result) == {("reader.missed", "warning", "unknown-eci")}


@pytest.mark.parametrize(
    "scope",
    [
        {"levels": "H", "modes": "byte", "max_version": 4},
        {"levels": "M", "modes": "numeric", "max_version": 2},
        {"levels": "L", "modes": "kanji", "max_version": 1},
        {"symbologies": "micro"},
        {"symbologies": "rmqr", "levels": "H", "modes": "alphanumeric"},
    ],
    ids=str,
)
def test_a_small_scope_is_never_left(scope):
    class Small(StagedReader):
        def reply(self, segments):
            modes = {segment.mode for segment in segments} - set(HEADERS)
            refuse_if(self.version.symbology.name != scope.get("symbologies", "qr"))
            refuse_if(self.version.number > scope.get("max_version", 40))
            refuse_if(self.level != scope.get("levels", self.level))
            refuse_if("modes" in scope and modes - {scope["modes"]})
            return super().reply(segments)

    result = run(Small().of_matrix(), suite="quick", **scope)
    assert (result.verdict, result.causes) == ("pass", [])
    assert result.summary.passed > 10


def missing(share, look):
    """A detector that misses this share of what `look` tells apart."""

    class Careless(StagedReader):
        def find(self, pixels):
            self.pixels = pixels
            return super().find(pixels)

        def read(self, rows):
            refuse_if(zlib.crc32(look(self.pixels, rows)) % 100 < share)
            return super().read(rows)

    return Careless().of_pixels()


@pytest.mark.parametrize(
    ("look", "cause"),
    [
        (lambda pixels, rows: pixels.grey, "scale"),
        (lambda _, rows: "".join(rows).encode(), "pattern"),
    ],
)
def test_the_misses_of_a_detector_are_warnings(look, cause):
    cases = "pair/[1-4]-*", "capacity/[1-4]-*", "format/2-*", "mixed/*/byte"
    result = run(missing(15, look), *cases)
    assert result.verdict == "pass"
    assert ("reader.detection", "warning", cause) in rules(result)


def test_a_poor_detector_is_not_taken_for_a_fault_of_a_mask_or_a_mode():
    cases = "pair/[1-4]-*", "mask/*", "format/2-L/*"
    result = run(missing(75, lambda _, rows: "".join(rows[::-1]).encode()), *cases)
    assert ("reader.missed", "detector") in faults(result)
    assert {cause for _, cause in faults(result)} <= {"detector", "version"}


def test_a_careless_detector_does_not_hide_a_shortfall():
    class Short(StagedReader):
        def read(self, rows):
            refuse_if(zlib.crc32("".join(rows).encode()) % 100 < 15)
            return super().read(rows)

        def limit(self, number):
            return super().limit(number) - 1

    result = run(Short().of_pixels(), "capacity/[1-4]-*")
    assert result.summary.failed > 0.8 * len(result.cases)


def test_invented_data_and_the_reserve_never_fail_a_run():
    class Trusting(StagedReader):
        def limit(self, number):
            return self.capacity.ecc_per_block // 2

        def read(self, rows):
            try:
                return super().read(rows)
            except ValueError:
                return b"guess"

    result = run(Trusting().of_matrix(), "invalid/mode*", "past-repair/1-*")
    assert result.verdict == "pass"
    assert rules(result) == {
        ("reader.invented", "warning", "invalid-stream"),
        ("reader.invented", "warning", "past-repair"),
        ("reader.invented", "note", "reserve"),
    }


@pytest.mark.slow
def test_the_reference_passes_the_full_suite_but_for_the_pictures_that_need_a_real_detector():
    result = result_of("reference", reader=True, suite="full", strict=True)
    assert (result.verdict, result.causes, result.coverage.untested) == ("pass", [], [])
    lacking = ["resampled", "tilted", "several"]
    skipped = {case.id.split("/")[0] for case in result.cases if case.outcome == "skipped"}
    assert skipped == {*lacking, "transparent"}
    supported = dict.fromkeys([*FEATURES, "small-margin"], "supported")
    assert result.features == supported | dict.fromkeys(lacking, "unsupported")


def test_passing_over_an_unknown_eci_after_a_known_one_is_a_warning():
    class StaysInUtf8(StagedReader):
        def reply(self, segments):
            reply = super().reply(segments)
            ecis = [each.values[0] for each in headers(segments, "eci")]
            refuse_if(ecis[:1] == [26] and "text" not in reply)
            return reply

    result = run(StaysInUtf8().of_matrix(), "eci/binary*")
    assert rules(result) == {("reader.missed", "warning", "unknown-eci")}


@pytest.mark.parametrize(("ignored", "cause"), [({23}, "windows-1252"), ({22, 23}, "declared")])
def test_the_runtime_is_named_only_where_windows_1252_alone_is_garbled(ignored, cause):
    class Garbles(StagedReader):
        def reply(self, segments):
            return super().reply([s for s in segments if not set(s.values) & ignored])

    assert rules(run(Garbles().of_matrix(), "eci/23")) == {("reader.charset", "warning", cause)}


@pytest.mark.parametrize(
    ("case", "text", "verdict"),
    [
        # As pyzbar 0.1.9 and zedbar 0.2.1 guess them, in Big5.
        ("eci/21", "a歔\uf83f\x80", "pass"),
        ("byte/latin-1/umlaut", "M悤ler", "pass"),
        ("byte/latin-1/umlaut", "M\ufffdler", "fail"),
        ("byte/latin-1/umlaut", "Möler", "fail"),
    ],
)
def test_a_guess_may_follow_any_common_table(case, text, verdict):
    assert run(lambda matrix: text, case).verdict == verdict


def test_text_beside_the_bytes_may_be_formatted_gs1_data_or_have_a_yen_sign():
    def read(matrix):
        reply = StagedReader().read(matrix)
        return reply | {"text": reply["text"].replace("\\", "¥").replace("0104", "(01)04")}

    assert run(read, "text/wifi", "fnc1/first/numeric").verdict == "pass"
