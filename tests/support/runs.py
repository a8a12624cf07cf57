"""Whole runs, without the command line."""

from qrconform.config import settings_from
from qrconform.programs.target import named_target
from qrconform.running.runner import run


def result_of(encoder=None, *select, **options):
    settings = settings_from({"encoder": encoder, "select": select, **options})
    return run(named_target(settings), settings)


def faults(result):
    """The causes that fail a run, by rule and diagnosis."""
    return {(c.finding.rule, c.finding.cause): c for c in result.causes if c.status == "failing"}
