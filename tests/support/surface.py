"""Everything public in the installed qrconform, a fact a line. A release stores the output."""

import dataclasses
import inspect
import json
import subprocess
import sys
from importlib import import_module

import click

from qrconform.cli import COMMANDS

MODULES = "qrreference", "qrconform", "qrconform.testing", "qrconform.strategies"
SUITES = "quick", "standard", "full"


def flags():
    for name in COMMANDS:
        for parameter in import_module(f"qrconform.cli.{name}").command.params:
            if isinstance(parameter, click.Option):
                for flag in *parameter.opts, *parameter.secondary_opts:
                    yield f"flag {name} {flag}" + ("" if parameter.is_flag else " VALUE")
                    for choice in getattr(parameter.type, "choices", ()):
                        yield f"flag {name} {flag} {choice}"


def python_names():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value, full_name = getattr(module, name), f"{module.__name__}.{name}"
            yield f"name {full_name}"
            if inspect.isfunction(value):
                yield from parameters(full_name, value)
            else:
                yield from (f"name {full_name}.{each}" for each in attributes(value))


def parameters(name, function):
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        if each.kind is each.POSITIONAL_OR_KEYWORD:
            yield f"argument {name} {each.name} at {position}"
        if each.kind is not each.VAR_KEYWORD:
            default = "" if each.default is each.empty else f"={each.default!r}"
            yield f"argument {name} {each.name}{default}"


def attributes(a_class):
    fields = dataclasses.fields(a_class) if dataclasses.is_dataclass(a_class) else ()
    names = {*dir(a_class), *(field.name for field in fields)} - {*dir(Exception), *dir(tuple)}
    return sorted(name for name in names if not name.startswith("_"))


def listing(*arguments):
    command = [sys.executable, "-m", "qrconform", *arguments, "--format", "json"]
    lines = subprocess.run(command, capture_output=True, check=True).stdout.splitlines()
    return [json.loads(line) for line in lines]


def surface():
    yield from flags()
    yield from python_names()
    yield from (f"rule {rule['name']}" for rule in listing("rules")[0])
    smallest_suite = {}
    for suite in SUITES:
        for case in listing("cases", "--suite", suite):
            smallest_suite.setdefault(case["id"], suite)
    yield from (f"case {suite} {case}" for case, suite in smallest_suite.items())


if __name__ == "__main__":
    print("\n".join(surface()))
