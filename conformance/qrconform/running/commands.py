"""The commands that a report suggests. Each means the same with or without a configuration file."""

from collections.abc import Sequence
from pathlib import Path

from msgspec.structs import replace

from qrconform.config import has_stored_settings
from qrconform.model.findings import Finding
from qrconform.model.settings import Settings


def command_for(settings: Settings, *extra: str, verb: str = "run") -> str:
    """Every setting is spelt out, so a file could only add to them or undo a default."""
    no_config = ["--no-config"] if has_stored_settings(Path()) else []
    return settings.command_line(*extra, *no_config, verb=verb)


def failing_on(found: Finding, settings: Settings) -> Settings:
    """Settings under which the finding is neither waived nor tolerated."""
    is_strict = settings.strict or found.severity == "warning"
    return replace(settings, baseline=None, strict=is_strict, fail_fast=False)


def again_command(settings: Settings, found: Finding, case_ids: Sequence[str]) -> str:
    """Several cases run in one job, since the later ones need what the earlier ones leave."""
    jobs = None if len(case_ids) == 1 else 1
    alone = replace(settings, select=tuple(case_ids), shard="1/1", jobs=jobs)
    return command_for(failing_on(found, alone))


def update_command(settings: Settings) -> str:
    whole = replace(settings, shard="1/1", jobs=None, fail_fast=False)
    return command_for(whole, "--update-baseline")
