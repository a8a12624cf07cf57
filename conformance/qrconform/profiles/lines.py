"""Payloads with one field a line.

A line too many or too few moves all that follows. So some lines are landmarks, which can be known
by their look. Between two landmarks that are the wrong distance apart, only that is reported.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from qrconform.profiles.reading import Demand, Field, Reading, matches, shown
from qrconform.wording import count

_FURTHEST_SHIFT = 16


class Line(NamedTuple):
    number: int
    """From 1, where it stands in the payload."""
    value: str

    @property
    def place(self) -> str:
        return f"line {self.number}"


class SoundLines:
    """Checks each line by itself, and keeps those with no error for the rules between fields."""

    def __init__(
        self, fields: Iterable[Field], lines: Mapping[str, Line], reading: Reading
    ) -> None:
        self._reading = reading
        self.by_name = {
            field.name: line
            for field in fields
            if (line := lines.get(field.name)) and reading.check(field, line.place, line.value)
        }

    def value(self, name: str) -> str:
        return self.by_name[name].value if name in self.by_name else ""

    def check(self, name: str, demand: Demand) -> None:
        if line := self.by_name.get(name):
            self._reading.check(Field(name, demand), line.place, line.value)


class Layout(NamedTuple):
    fields: Sequence[Field]
    fewest: int
    """The lines after these may be left out."""
    landmarks: Mapping[str, str]
    """A pattern by the name of its field."""

    def placed(self, lines: Sequence[str], reading: Reading) -> dict[str, Line]:
        """The line of each field that can be told. Faults in the number of lines are reported."""
        lines = _without_doubled_breaks(lines, self.fewest, reading)
        placed: dict[str, Line] = {}
        start = shift = 0
        for index, field in enumerate(self.fields):
            found = self._shift_of(index, lines, shift, start)
            if found is None:
                continue
            if found == shift:
                placed |= self._stretch(lines, start, index, shift)
            else:
                line = Line(index + found + 1, lines[index + found])
                _report_shift(field, line, found - shift, start + shift, reading)
            placed |= self._stretch(lines, index, index + 1, found)
            start, shift = index + 1, found
        placed |= self._stretch(lines, start, len(self.fields), shift)
        return self._without_missing(placed, lines, shift, reading)

    def _stretch(self, lines: Sequence[str], start: int, end: int, shift: int) -> dict[str, Line]:
        return {
            self.fields[index].name: Line(index + shift + 1, _at(lines, index + shift))
            for index in range(start, end)
        }

    def _shift_of(self, index: int, lines: Sequence[str], shift: int, start: int) -> int | None:
        """How far a landmark stands from its line. None if it is nowhere, or is no landmark."""
        field = self.fields[index]
        pattern, in_place = self.landmarks.get(field.name), _at(lines, index + shift)
        if pattern is None:
            return None
        if matches(pattern, in_place) or field.accepts(in_place):
            return shift

        def faults(by: int) -> int:
            rest = enumerate(self.fields[index:], index + by)
            return sum(not each.accepts(_at(lines, at)) for at, each in rest)

        nearby = range(start + shift, index + shift + _FURTHEST_SHIFT)
        shifts = [at - index for at in nearby if matches(pattern, _at(lines, at))]
        best = min(shifts, key=lambda by: (faults(by), abs(by - shift)), default=shift)
        return best if faults(best) < faults(shift) else None

    def _without_missing(
        self, placed: dict[str, Line], lines: Sequence[str], shift: int, reading: Reading
    ) -> dict[str, Line]:
        filled = max((at for at, line in enumerate(lines, 1) if line.strip()), default=0)
        if filled - shift > len(self.fields):
            reading.error(
                "line-count",
                f"the text has {filled} lines, but must have at most {len(self.fields)}",
                "look for a line break inside one of the last values",
            )
        if filled - shift >= self.fewest:
            return placed
        last = self.fields[self.fewest - 1]
        reading.error(
            "line-count",
            f"the text ends after {count(filled, 'line')}, but must go on to line {self.fewest} "
            f"({last.label})",
            "end each field with a real line break (LF or CR LF), and keep the empty fields",
        )
        # If there is one line, it is most likely all of them, with other separators.
        return {name: line for name, line in placed.items() if 1 < filled >= line.number}


def _at(lines: Sequence[str], index: int) -> str:
    return lines[index] if index < len(lines) else ""


def _without_doubled_breaks(lines: Sequence[str], fewest: int, reading: Reading) -> Sequence[str]:
    if len(lines) < 2 * fewest - 1 or any(lines[1::2]):
        return lines
    hint = "end each line with one LF or one CR LF"
    reading.error("shifted-line", "an empty line follows every line", hint)
    return lines[::2]


def _report_shift(field: Field, line: Line, extra: int, last_sound: int, reading: Reading) -> None:
    """`last_sound` is the number of the line of the landmark before, or 0."""
    lines = count(abs(extra), "line is", "lines are")
    reading.add(
        "error",
        "shifted-line",
        f"{lines} {'too many' if extra > 0 else 'missing'} "
        + (f"between lines {last_sound} and {line.number}" if last_sound else "at the start")
        + f": {shown(line.value)} ({field.label}) stands in {line.place}, "
        f"but belongs in line {line.number - extra}",
        "look for a line break inside a value, or an empty line too many"
        if extra > 0
        else "keep the line of each empty field",
        where=line.place,
    )


def check_separators(text: str, separators: Sequence[str], reading: Reading) -> None:
    if len(set(separators)) > 1 or "\r" in separators:
        reading.warn("separator", "the lines should all end in LF, or all in CR LF")
    if separators and text.rstrip(" ").endswith(separators[-1]):
        hint = "end the text with its last field that is filled in"
        reading.warn("final-separator", "the text should not end with a line break", hint)
