"""Everything public in the installed qrconform, a fact a line. A release stores what is new."""

import dataclasses
import inspect
import json
import subprocess
import sys
import typing
from importlib import import_module
from pathlib import Path

import click
import msgspec
import yaml

import qrconform
from qrconform.cli import COMMANDS
from qrconform.model.results import RunResult
from qrconform.model.settings import Settings
from qrconform.model.verdicts import DiffResult, VerifyResult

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


def keywords():
    """Those that `verify` takes as **options."""
    (options,) = typing.get_args(typing.get_type_hints(qrconform.verify)["options"])
    yield from (f"keyword qrconform.verify {name}" for name in options.__annotations__)


def stored_fields():
    """Of the JSON results, by their paths, and of the configuration."""
    for command, result in ("run", RunResult), ("verify", VerifyResult), ("diff", DiffResult):
        paths = field_paths(msgspec.inspect.type_info(result))
        yield from (f"field {command} {path}" for path in paths)
    yield from (f"key {name}" for name in Settings.__struct_encode_fields__)


def field_paths(kind):
    for field in getattr(kind, "fields", ()):
        yield field.encode_name
        yield from (f"{field.encode_name}.{path}" for path in field_paths(field.type))
    for inner in *getattr(kind, "types", ()), getattr(kind, "item_type", None):
        if inner is not None:
            yield from field_paths(inner)


def gate_names():
    root = Path(qrconform.__file__).parents[2]
    action = yaml.safe_load((root / "action.yml").read_bytes())
    yield from (f"action {part} {name}" for part in ("inputs", "outputs") for name in action[part])
    hooks = yaml.safe_load((root / ".pre-commit-hooks.yaml").read_bytes())
    yield from (f"hook {hook['id']}" for hook in hooks)


def case_ids(kind, *flags):
    smallest_suite = {}
    for suite in SUITES:
        for case in listing("cases", *flags, "--suite", suite):
            smallest_suite.setdefault(case["id"], suite)
    yield from (f"{kind} {suite} {case}" for case, suite in smallest_suite.items())


def surface():
    yield from flags()
    yield from python_names()
    yield from keywords()
    yield from stored_fields()
    yield from gate_names()
    yield from (f"rule {rule['name']}" for rule in listing("rules")[0])
    yield from case_ids("case")
    yield from case_ids("reader-case", "--reader")


if __name__ == "__main__":
    print("\n".join(surface()))
