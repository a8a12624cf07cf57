"""Choosing the cases of a run."""

from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path

from qrconform.cases.vectors import AnyCase, suite_cases, user_cases
from qrconform.errors import CannotJudgeError
from qrconform.model.settings import Settings
from qrconform.wording import quote


def matches(case_id: str, pattern: str) -> bool:
    return case_id == pattern or fnmatchcase(case_id, pattern)


def all_cases(settings: Settings) -> list[AnyCase]:
    """The suite and the user's vectors, before --select and --shard."""
    cases = suite_cases(settings.suite, settings.reader)
    for path in dict.fromkeys(map(Path, settings.vectors)):
        cases += user_cases([path], settings.reader)
        ((case_id, uses),) = Counter(case.id for case in cases).most_common(1)
        if uses > 1:
            raise CannotJudgeError(f"{path}: case {case_id}: field `id`: another file has this id")
    return cases


def select(cases: Sequence[AnyCase], settings: Settings) -> list[AnyCase]:
    chosen = list(cases)
    if settings.select:
        for pattern in settings.select:
            if not any(matches(case.id, pattern) for case in cases):
                raise CannotJudgeError(_no_match(pattern, cases, settings))
        chosen = [case for case in cases if any(matches(case.id, p) for p in settings.select)]
    index, total = settings.shard_numbers
    if index > len(chosen):
        raise CannotJudgeError(f"shard {settings.shard} of {len(chosen)} cases is empty")
    return chosen[index - 1 :: total]


def _no_match(pattern: str, cases: Sequence[AnyCase], settings: Settings) -> str:
    suite = settings.suite
    message = f"no case of the {suite} suite matches {quote(pattern, 80)}"
    if any(matches(case.id, pattern) for case in suite_cases("full", settings.reader)):
        return f"{message}; add --suite full"
    ids = [case.id for case in cases]
    near = get_close_matches(pattern, [*ids, *{each.split("/")[0] + "/*" for each in ids}], n=1)
    listing = f"`qrconform cases{' --reader' * settings.reader}` lists them"
    return f"{message}; " + (f"did you mean {near[0]}?" if near else listing)
