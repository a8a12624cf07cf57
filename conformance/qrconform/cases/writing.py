"""Writing cases as YAML that a person can read, and that every YAML library reads alike."""

import re
from typing import Any

import msgspec

from qrconform.model.case import Case
from qrconform.model.reader_case import ReaderCase
from qrconform.yaml_text import scalar

_SAFE_UNQUOTED = re.compile(r"(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z][\w/.-]*", re.I | re.A)


def flow(value: Any) -> str:
    """A value on one line."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_field(key, each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(flow, value)) + "]"
    if isinstance(value, str):
        return value if _SAFE_UNQUOTED.fullmatch(value) else scalar(value)
    return str(value).lower()


def _field(key: str, value: Any) -> str:
    return (
        scalar(value) if key in ("text", "data", "bits") or key.endswith("digest") else flow(value)
    )


def fields_of(case: Case | ReaderCase) -> dict[str, Any]:
    return {"id": case.id, **msgspec.to_builtins(case)}


def case_lines(case: Case | ReaderCase) -> list[str]:
    """As an item of the `cases` list."""
    lines = [f"  {key}: {_field(key, value)}" for key, value in fields_of(case).items()]
    return ["- " + lines[0].lstrip(), *lines[1:]]
