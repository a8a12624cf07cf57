"""Whole runs, without the command line."""

from qrconform.config import settings_from
from qrconform.programs.target import function_target, named_target, role_in
from qrconform.running.runner import run


def result_of(program=None, *selected, **options):
    """A function is called in this process, and a name is one that `qrconform run` takes."""
    options = {"select": selected, **options}
    if callable(program):
        settings = settings_from(options)
        return run(function_target(program, role_in(settings)), settings)
    settings = settings_from({"encoder": program, **options})
    return run(named_target(settings), settings)


def faults(result):
    """The causes that fail a run, by rule and diagnosis."""
    return {(c.finding.rule, c.finding.cause): c for c in result.causes if c.status == "failing"}
