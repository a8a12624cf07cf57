"""YAML in which every scalar stays the text that was typed, read within limits.

YAML 1.1 would turn `01234567`, `no` and `12:30` into numbers and booleans. Here they stay
strings, and the schema that is applied afterwards converts the fields that really are numbers.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import yaml

from qrconform.errors import CannotJudgeError
from qrconform.system.files import MEGABYTE, read_text
from qrconform.wording import printable, shorten

LARGEST_FILE = 32 * MEGABYTE
DEEPEST_NESTING = 32
MOST_VALUES = 2_000_000

_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_SURROGATE_PAIR = re.compile(r"(?<!\\)((?:\\\\)*)\\u(d[89ab]\w\w)\\u(d[c-f]\w\w)", re.IGNORECASE)
_SURROGATE = re.compile("[\ud800-\udfff]")
# JSON lets these stand in a string. YAML refuses them, or takes them for the end of a line.
_RAW_ONLY_IN_JSON = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")

_ADVICE = {
    "cannot start any token": "indent with spaces, and quote a value that starts with @, % or `",
    "mapping values are not allowed": "check the indentation, and quote a value that holds ': '",
    "unknown escape": "inside double quotes a backslash is written twice",
}

T = TypeVar("T")


class Mapping(dict[str, Any]):
    line = 0


def load(path: Path) -> Any:
    return parse(read_text(path, LARGEST_FILE), path)


def parse(text: str, path: Path) -> Any:
    text = _json_as_yaml(text)
    try:
        try:
            return _Builder(text).document()
        except yaml.scanner.ScannerError:
            # JSON writes a character above U+FFFF as two escapes, which libyaml refuses.
            return _Builder(_SURROGATE_PAIR.sub(_one_escape, text)).document()
    except yaml.MarkedYAMLError as error:
        line = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        advice = "".join(f"; {fix}" for sign, fix in _ADVICE.items() if sign in str(error.problem))
        raise CannotJudgeError(f"{path}: {line}{error.problem}{advice}") from None
    except (yaml.YAMLError, ValueError) as error:
        raise CannotJudgeError(f"{path}: not YAML: {str(error).splitlines()[0]}") from None


def _json_as_yaml(text: str) -> str:
    """JSON is nearly YAML. This mends the rest, and keeps each value on its line."""
    if "\t" not in text and not _RAW_ONLY_IN_JSON.search(text):
        return text
    try:
        json.loads(text, parse_int=str)
    except (ValueError, RecursionError):
        return text
    # In JSON a tab can stand only between values.
    return _RAW_ONLY_IN_JSON.sub(lambda raw: f"\\u{ord(raw[0]):04x}", text.replace("\t", " "))


def _one_escape(match: re.Match[str]) -> str:
    character = bytes.fromhex(match[2] + match[3]).decode("utf-16-be")
    return f"{match[1]}\\U{ord(character):08x}"


def convert(value: Any, kind: type[T], place: str) -> T:
    """Apply a schema. `place` names the file, and the entry within it."""
    try:
        return msgspec.convert(value, kind, strict=False)
    except msgspec.ValidationError as error:
        problem, _, field = str(error).partition(" - at `$")
        problem = problem.replace("Invalid enum value", "Invalid value").replace("Object", "It")
        where = f"field `{field.lstrip('.')}: " if field else ""
        message = shorten(f"{where}{problem[0].lower()}{problem[1:]}", 300)
        raise CannotJudgeError(f"{place}: {printable(message)}") from None


def check_format(document: Mapping, newest: int, path: Path) -> None:
    found = str(document.get("format", newest))
    if found not in map(str, range(1, newest + 1)):
        raise CannotJudgeError(
            f"{path}: field `format`: this release reads formats up to {newest}, "
            f"not {printable(shorten(found, 20))}"
        )


def scalar(text: str) -> str:
    """The text in double quotes, in ASCII wherever a character would not show."""
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{printable(escaped)}"'


class _Builder:
    def __init__(self, text: str) -> None:
        self._events: Iterator[Any] = yaml.parse(text, Loader=_PARSER)
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0

    def document(self) -> Any:
        documents = []
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                documents.append(self._value(event, depth=0))
                if any(documents[:-1]) and documents[-1]:
                    raise _problem("a second YAML document starts here", event)
        return next(filter(None, documents), None)

    def _value(self, event: Any, depth: int) -> Any:
        before = self._values
        if depth > DEEPEST_NESTING:
            raise _problem(f"nested deeper than the limit of {DEEPEST_NESTING} levels", event)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise _problem(f"no anchor is named {printable(str(event.anchor))}", event)
            value, size = self._anchors[event.anchor]
            self._count(size, event)
            return value
        if event.tag and not event.tag.startswith("tag:yaml.org,2002:"):
            raise _problem("a value that starts with ! needs quotes", event)
        self._count(1, event)
        if isinstance(event, yaml.ScalarEvent):
            value = _whole_characters(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(item, depth + 1) for item in self._until_end()]
        else:
            value = self._mapping(event, depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = value, self._values - before
        return value

    def _mapping(self, start: Any, depth: int) -> Mapping:
        mapping, merged = Mapping(), Mapping()
        mapping.line = start.start_mark.line + 1
        for key_event in self._until_end():
            key, event = self._value(key_event, depth), next(self._events)
            value = self._value(event, depth)
            if not isinstance(key, str):
                raise _problem("a key must be plain text", key_event)
            if key in mapping:
                raise _problem(f"`{printable(shorten(key, 40))}` appears twice", key_event)
            is_bare = isinstance(event, yaml.ScalarEvent) and not event.style
            if key == "<<" and isinstance(value, dict):
                merged.update(value)
            elif key == "text" and is_bare and event.anchor and not value:
                raise _problem("a `text` that starts with & needs quotes", event)
            elif key in ("text", "id") or not (is_bare and value in _NULLS):
                mapping[key] = value
        mapping.update({key: value for key, value in merged.items() if key not in mapping})
        return mapping

    def _until_end(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _count(self, values: int, event: Any) -> None:
        self._values += values
        if self._values > MOST_VALUES:
            raise _problem(f"more values than the limit of {MOST_VALUES:,}", event)


def _whole_characters(event: Any) -> str:
    """Without libyaml, the two escapes of a character above U+FFFF arrive as two halves."""
    value: str = event.value
    if value.isascii() or not _SURROGATE.search(value):
        return value
    try:
        return value.encode("utf-16", "surrogatepass").decode("utf-16")
    except UnicodeDecodeError:
        raise _problem("found invalid Unicode character escape code", event) from None


def _problem(problem: str, event: Any) -> yaml.MarkedYAMLError:
    return yaml.MarkedYAMLError(problem=problem, problem_mark=event.start_mark)
