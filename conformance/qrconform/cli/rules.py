"""`qrconform rules`."""

import textwrap
from collections.abc import Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

import click

from qrconform.cli.output import as_json
from qrconform.errors import CannotJudgeError
from qrconform.model.glossary import terms_in
from qrconform.model.rules import RULES, Rule
from qrconform.reports.markdown import escape
from qrconform.wording import quote


@click.command("rules")
@click.argument("rule", required=False)
@click.option("--format", type=click.Choice(["text", "json", "markdown"]), default="text")
def command(rule: str | None, format: str) -> None:
    """List the rules, or explain RULE and its terms. RULE may be a family, such as `stream`."""
    patterns = ["*"] if rule is None else [rule, f"{rule}.*"]
    chosen = [each for each in RULES.values() if any(fnmatchcase(each.name, p) for p in patterns)]
    if not chosen:
        near = get_close_matches(str(rule), RULES, n=1)
        advice = f"did you mean {near[0]}?" if near else "`qrconform rules` lists them"
        raise CannotJudgeError(f"there is no rule {quote(str(rule))}; {advice}")
    if format == "json":
        click.echo(as_json([{"rule": each.name, **each._asdict()} for each in chosen]))
    elif format == "markdown":
        click.echo(markdown_table(chosen))
    else:
        click.echo("\n\n".join(map(_paragraph, chosen)))
        if rule is not None and (terms := _terms_of(chosen)):
            click.echo(f"\n{terms}")


def _terms_of(rules: Sequence[Rule]) -> str:
    used = terms_in(" ".join(f"{each.broken_when} {each.effect}" for each in rules))
    lines = (
        textwrap.fill(
            f"{term.name}: {term.meaning}", 100, initial_indent="  ", subsequent_indent="    "
        )
        for term in used
    )
    return "\n".join(["Terms:", *lines]) if used else ""


def _paragraph(rule: Rule) -> str:
    sentences = rule.broken_when, f"Effect: {rule.effect}"
    body = [
        textwrap.fill(each, 100, initial_indent="  ", subsequent_indent="  ") for each in sentences
    ]
    return "\n".join([f"{rule.name}: {rule.severity} ({rule.clause})", *body])


def markdown_table(rules: Sequence[Rule]) -> str:
    rows = (
        f"| `{r.name}` | {r.severity} | {escape(r.broken_when)} | {escape(r.effect)} | {r.clause} |"
        for r in rules
    )
    return "\n".join(
        ["| Rule | Severity | Broken when | Effect | Clause |", "|---|---|---|---|---|", *rows]
    )
