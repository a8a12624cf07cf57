"""The CSS cascade, of which resvg knows too little: selectors, `!important` and variables."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

from qrconform.errors import UnreadableError
from qrconform.wording import quote

Declarations: TypeAlias = dict[str, str]

_IDLE_AT_RULES = {"charset", "font-face", "keyframes", "-webkit-keyframes", "namespace", "page"}
_ALWAYS = ("all", "screen", "only screen")
_LONGEST_VALUE = 100_000
_VARIABLE = re.compile(r"var\(", re.IGNORECASE)


class _Declaration(NamedTuple):
    name: str
    value: str
    is_important: bool


class _Rule(NamedTuple):
    declarations: tuple[_Declaration, ...]
    condition: str | None
    """Such as "@media print". A rule that has one is not applied."""


class Cascade:
    """For every element of a document: its properties, and the rules that were left out."""

    def __init__(self, root: Element, is_html: bool = False) -> None:
        self.styles: dict[Element, Declarations] = {}
        self.left_out: dict[Element, list[str]] = {}
        self.left_out_everywhere: list[str] = []
        self._matcher = cssselect2.Matcher()
        for element in root.iter():
            if str(element.tag).rpartition("}")[2] == "style":
                self._add_sheet(element)
        wrapper = cssselect2.ElementWrapper
        self._visit((wrapper.from_html_root if is_html else wrapper.from_xml_root)(root), {})

    def _add_sheet(self, sheet: Element) -> None:
        if sheet.get("type", "").lower() in ("", "text/css"):
            media = sheet.get("media", "all").strip()
            rules = tinycss2.parse_stylesheet("".join(sheet.itertext()), True, True)
            self._add_rules(rules, None if media in _ALWAYS else f"@media {media}")

    def _add_rules(self, rules: list[Any], condition: str | None) -> None:
        for rule in rules:
            if rule.type == "qualified-rule":
                self._add_rule(rule, condition)
            elif rule.type == "at-rule" and rule.lower_at_keyword not in _IDLE_AT_RULES:
                query = tinycss2.serialize(rule.prelude).strip()
                heading = f"@{rule.lower_at_keyword} {query}".strip()
                if rule.content is None:
                    self.left_out_everywhere.append(quote(heading))
                else:
                    inner = tinycss2.parse_rule_list(rule.content, True, True)
                    self._add_rules(inner, condition if query in _ALWAYS else heading)

    def _add_rule(self, rule: Any, condition: str | None) -> None:
        written = tinycss2.serialize(rule.prelude).strip()
        try:
            selectors = cssselect2.compile_selector_list(rule.prelude)
        except cssselect2.SelectorError:
            if any("::" not in each and ":-" not in each for each in written.split(",")):
                self.left_out_everywhere.append(f"the selector {quote(written)}")
            return
        contents = tinycss2.parse_blocks_contents(rule.content, True, True)
        is_nested = any(each.type in ("qualified-rule", "at-rule") for each in contents)
        if is_nested:
            self.left_out_everywhere.append(f"the rules nested in {quote(written)}")
        for selector in selectors:
            self._matcher.add_selector(selector, _Rule(_declarations(contents), condition))

    def _visit(self, wrapped: Any, inherited: Declarations) -> None:
        element = wrapped.etree_element
        declared: list[_Declaration] = []
        for _, _, pseudo_element, rule in self._matcher.match(wrapped):
            if rule.condition:
                self.left_out.setdefault(element, []).append(quote(rule.condition))
            elif not pseudo_element:
                declared += rule.declarations
        declared += _inline(element.get("style", ""))
        winners = {d.name: d.value for d in sorted(declared, key=lambda d: d.is_important)}
        own = {name: value for name, value in winners.items() if name.startswith("--")}
        variables = inherited | own if own else inherited
        if own:
            variables |= {name: _resolved(value, variables) for name, value in own.items()}
            if element.tag == "use":
                self.left_out.setdefault(element, []).append("the variables of a <use>")
        for name, value in element.items():
            if name != "style" and "var(" in value:
                winners.setdefault(name, value)
        self.styles[element] = {
            name: _resolved(value, variables) for name, value in winners.items() if name not in own
        }
        for child in wrapped.iter_children():
            self._visit(child, variables)


@lru_cache(256)
def _inline(style: str) -> tuple[_Declaration, ...]:
    return _declarations(tinycss2.parse_blocks_contents(style, True, True))


def _declarations(contents: list[Any]) -> tuple[_Declaration, ...]:
    return tuple(
        _Declaration(
            each.name if each.name.startswith("--") else each.lower_name,
            tinycss2.serialize(each.value).strip(),
            each.important,
        )
        for each in contents
        if each.type == "declaration"
    )


class _UndefinedError(Exception):
    pass


def _resolved(value: str, variables: Declarations) -> str:
    """With its variables filled in. "" if one has no value, which leaves the property unset."""
    try:
        return _filled_in(value, variables, frozenset())
    except _UndefinedError:
        return ""


def _filled_in(value: str, variables: Declarations, open_names: frozenset[str]) -> str:
    if not _VARIABLE.search(value):
        return value
    filled = "".join(_pieces(tinycss2.parse_component_value_list(value), variables, open_names))
    if len(filled) > _LONGEST_VALUE:
        raise UnreadableError(f"a CSS variable grows past the limit of {_LONGEST_VALUE} characters")
    return filled.strip()


def _pieces(
    tokens: list[Any], variables: Declarations, open_names: frozenset[str]
) -> Iterator[str]:
    for token in tokens:
        if token.type != "function":
            yield token.serialize()
        elif token.lower_name != "var":
            yield f"{token.name}({''.join(_pieces(token.arguments, variables, open_names))})"
        else:
            name, comma, fallback = tinycss2.serialize(token.arguments).partition(",")
            name = name.strip()
            if variables.get(name) and name not in open_names:
                yield _filled_in(variables[name], variables, open_names | {name})
            elif comma:
                yield _filled_in(fallback, variables, open_names)
            else:
                raise _UndefinedError
