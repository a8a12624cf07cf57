"""A symbol that is held to an application's profile too."""

from functools import partial

from msgspec.structs import replace

from qrconform.checks.application import check_application, content_of
from qrconform.checks.printing import cover_of
from qrconform.judging.symbol import Judgement
from qrconform.model.loaded import Loaded
from qrconform.model.requirements import Requirements
from qrconform.profiles import PROFILES, Profile, recognised


def judge_with_profile(
    loaded: Loaded, requirements: Requirements, judge: partial[Judgement]
) -> Judgement:
    """`judge` applies the standard. A profile adds findings to it, and may allow for its logo."""
    if requirements.profile is None:
        return judge(requirements=requirements)
    profile = PROFILES.get(requirements.profile)
    judged = None
    if profile is None:
        judged = judge(requirements=requirements)
        profile = None if judged.segments is None else recognised(content_of(judged.segments))
        if profile is None:
            return judged
    allowing = _with_allowance(requirements, profile, loaded)
    if judged is None or allowing != requirements:
        judged = judge(requirements=allowing)
    if judged.inspection and judged.segments is not None:
        judged.application = check_application(profile, judged.inspection, judged.loaded.picture)
        judged.findings += judged.application.findings
        judged.not_judged += judged.application.not_judged
    else:
        judged.not_judged.append(f"profile {profile.name}")
    return judged


def _with_allowance(requirements: Requirements, profile: Profile, loaded: Loaded) -> Requirements:
    printing = profile.symbol.printing
    if printing is None or loaded.picture is None or loaded.obstacle:
        return requirements
    return replace(requirements, central_cover=cover_of(loaded.picture, printing))
