"""Each case of vectors/profiles has its one fault and no other, or none."""

import pytest

from profile_cases import CASES
from qrconform import verify
from qrconform.checks.application import check_application
from qrconform.judging.inspection import as_legal_symbol
from qrconform.model.requirements import PROFILE_NAMES
from qrconform.profiles import PROFILES

ALL = [(name, case) for name, cases in CASES.items() for case in cases]
# Nothing says that these are meant for the profile.
NOT_RECOGNISED = {("gs1", "link/no-key"), ("gs1", "link/page-after-the-key")}


def faults(findings, case):
    found = [(each.severity, each.cause) for each in findings if each.severity != "note"]
    return [(severity, cause) for severity, cause in found if cause not in case.also]


def expected(case):
    return [(each, getattr(case, each)) for each in ("error", "warning") if getattr(case, each)]


def test_every_profile_has_an_option_and_cases_with_ids_of_their_own():
    assert set(PROFILES) == set(CASES) == set(PROFILE_NAMES) - {"auto"}
    assert len({(name, case.id) for name, case in ALL}) == len(ALL)
    assert all(case.id.startswith("valid/") == (not expected(case)) for _, case in ALL)


@pytest.mark.parametrize("name", CASES)
def test_each_case_has_its_fault_alone(name):
    for case in CASES[name]:
        found = check_application(PROFILES[name], as_legal_symbol(case.rows()), None)
        assert faults(found.findings, case) == expected(case), (case.id, found.findings)


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_auto_gives_each_case_its_profile_and_its_verdict(name):
    for case in CASES[name]:
        result = verify(case.rows(), profile="auto")
        if (name, case.id) in NOT_RECOGNISED:
            assert (result.profile, result.verdict) == (None, "pass"), case.id
            continue
        assert (result.profile, result.ok) == (name, not case.error), case.id
        assert faults(result.findings, case) == expected(case), case.id
