"""A baseline: the failures that a project knows about and accepts for the time being."""

import json
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import get_args

import msgspec

from qrconform import yaml_text
from qrconform.cases.selection import matches
from qrconform.cases.writing import flow
from qrconform.errors import CannotJudgeError
from qrconform.model.results import StaleEntry, Support
from qrconform.model.rules import RULES
from qrconform.model.settings import SUITES, Feature, Settings, Suite
from qrconform.system.files import read_text, write_whole
from qrconform.wording import printable, quote

BASELINE_FORMAT = 1

_HEADING = "# Known failures. They still run: a new one fails the run, and so does a fixed one."
_COMMENT = re.compile(
    r"""^(?:[^#"'\n]|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')*?(?:^|\s)(#.*)$""", re.MULTILINE
)


class Entry(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    rule: str
    cases: list[str] = []
    """Ids or globs."""
    reason: str | None = None


class _File(msgspec.Struct, forbid_unknown_fields=True):
    format: int = BASELINE_FORMAT
    suite: Suite | None = None
    """The suite that its globs speak of."""
    features: tuple[Feature, ...] | msgspec.UnsetType = msgspec.UNSET
    """Those that a reader had. Losing one fails."""
    known: list[Entry] = []


def _is_glob(pattern: str) -> bool:
    return not set(pattern).isdisjoint("*?[")


class Baseline:
    def __init__(
        self,
        entries: list[Entry] | None = None,
        suite: Suite | None = None,
        features: tuple[Feature, ...] = (),
    ) -> None:
        self.entries, self._suite, self.features = entries or [], suite, features
        pairs = [(entry.rule, pattern) for entry in self.entries for pattern in entry.cases]
        self.globs = [(rule, pattern) for rule, pattern in pairs if _is_glob(pattern)]
        self._rules_of_case: dict[str, list[str]] = defaultdict(list)
        for rule, pattern in pairs:
            self._rules_of_case[pattern].append(rule)

    @classmethod
    def read(cls, path: Path) -> "Baseline":
        if not path.exists():
            raise CannotJudgeError(f"{path}: no such file\nhint: --update-baseline writes it")
        document = yaml_text.load(path) or yaml_text.Mapping()
        if not isinstance(document, yaml_text.Mapping) or not isinstance(
            document.get("known", []), list
        ):
            raise CannotJudgeError(f"{path}: field `known`: expected a list of `rule` and `cases`")
        yaml_text.check_format(document, BASELINE_FORMAT, path)
        header = yaml_text.convert({**document, "known": []}, _File, str(path))
        entries = []
        for number, item in enumerate(document.get("known", []), start=1):
            place = f"{path}: entry {number}"
            if isinstance(item, yaml_text.Mapping):
                place = f"{path}: line {item.line}: entry {number}"
                if isinstance(item.get("cases"), str):
                    item = {**item, "cases": [item["cases"]]}
            entries.append(yaml_text.convert(item, Entry, place))
            if not any(matches(rule, entries[-1].rule) for rule in RULES):
                problem = (
                    f"there is no rule {quote(entries[-1].rule)}; `qrconform rules` lists them"
                )
                raise CannotJudgeError(f"{place}: field `rule`: {problem}")
        return cls(entries, header.suite, header.features or ())

    def requiring_its_features(self, settings: Settings) -> Settings:
        """So the cases of a feature that is lost fail, where they would be skipped."""
        required = tuple(dict.fromkeys([*settings.require, *self.features]))
        return msgspec.structs.replace(settings, require=required) if settings.reader else settings

    def lost(self, found: Mapping[str, Support]) -> list[str]:
        return [name for name in self.features if found.get(name) == "unsupported"]

    def waives(self, rule: str, case_id: str) -> bool:
        by_glob = (rules for rules, cases in self.globs if matches(case_id, cases))
        listed = chain(self._rules_of_case.get(case_id, ()), by_glob)
        return any(matches(rule, rules) for rules in listed)

    def mentions(self, rule: str) -> bool:
        """For inputs that have no case id, a rule that is waived anywhere is waived."""
        return any(matches(rule, entry.rule) for entry in self.entries if entry.cases)

    def stale_for(self, case_id: str, broken: Collection[str]) -> list[StaleEntry]:
        """The entries that name this very case, for a rule that it did not break."""
        listed = self._rules_of_case.get(case_id, ())
        mended = [rules for rules in listed if not any(matches(rule, rules) for rule in broken)]
        return [StaleEntry(rules, case_id) for rules in mended]

    def stale(
        self, broken: Mapping[str, Collection[str]], left_out: Collection[str], suite: str
    ) -> list[StaleEntry]:
        """`broken` has the rules of each case that ran, and `left_out` the ids not selected.

        A glob is stale only if all its cases ran, since one that was left out may still fail.
        """
        stale = [entry for id_, rules in broken.items() for entry in self.stale_for(id_, rules)]
        if SUITES.index(suite) < SUITES.index(self._suite or suite):
            return stale
        for rules, pattern in self.globs:
            ran = [case_id for case_id in broken if matches(case_id, pattern)]
            is_mended = not any(matches(rule, rules) for id_ in ran for rule in broken[id_])
            is_whole = not any(matches(case_id, pattern) for case_id in left_out)
            if ran and is_mended and is_whole and pattern not in broken:
                stale.append(StaleEntry(rules, pattern))
        return stale

    def updated(
        self,
        failing: Mapping[str, Collection[str]],
        stale: list[StaleEntry],
        suite: Suite,
        found: Mapping[str, Support],
    ) -> "Baseline":
        """Without the stale entries and with the new failures. The rest stays as it was."""
        gone = {(each.rule, each.case) for each in stale}
        entries = [
            Entry(entry.rule, [c for c in entry.cases if (entry.rule, c) not in gone], entry.reason)
            for entry in self.entries
        ]
        new = defaultdict(list)
        for case_id, rules in failing.items():
            for rule in rules:
                if not self.waives(rule, case_id):
                    new[rule].append(case_id)
        for rule in sorted(new):
            # An entry with a reason speaks of its own cases only.
            entry = next((e for e in entries if e.rule == rule and e.reason is None), None)
            if entry is None:
                entries.append(entry := Entry(rule, []))
            entry.cases = sorted({*entry.cases, *new[rule]})
        widest = max(suite, self._suite or suite, key=SUITES.index)
        kept = set(self.features) - set(self.lost(found))
        features = [f for f in get_args(Feature) if f in kept or found.get(f) == "supported"]
        return Baseline([entry for entry in entries if entry.cases], widest, tuple(features))

    def write(self, path: Path) -> None:
        if path.suffix.lower() == ".json":
            features = self.features or msgspec.UNSET
            content = msgspec.to_builtins(
                _File(BASELINE_FORMAT, self._suite, features, self.entries)
            )
            write_whole(path, json.dumps(content, indent=2) + "\n")
            return
        old = read_text(path, yaml_text.LARGEST_FILE) if path.exists() else ""
        comments = [printable(each.rstrip()) for each in _COMMENT.findall(old)] or [_HEADING]
        write_whole(path, "\n".join([*comments, *self._yaml_lines()]) + "\n")

    def _yaml_lines(self) -> Iterator[str]:
        yield f"format: {BASELINE_FORMAT}"
        yield f"suite: {self._suite}"
        if self.features:
            yield f"features: {flow(self.features)}"
        yield "known:" if self.entries else "known: []"
        for entry in self.entries:
            yield f"  - rule: {flow(entry.rule)}"
            if entry.reason is not None:
                yield f"    reason: {flow(entry.reason)}"
            yield "    cases:"
            yield from (f"      - {flow(case)}" for case in entry.cases)
