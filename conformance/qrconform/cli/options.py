"""Options that several commands share."""

from collections.abc import Callable
from typing import Any, TypeVar, get_args

import click

from qrconform.errors import CannotJudgeError
from qrconform.model.request import Level, Mode, Symbology, bytes_of_hex, version_name
from qrconform.model.settings import SUITES, Feature, MaskRule, Stage
from qrreference import Symbol, encode

F = TypeVar("F", bound=Callable[..., Any])


def _together(*decorators: Callable[[Any], Any]) -> Callable[[F], F]:
    def decorate(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def typed_text(argument: str) -> str:
    """In a locale that is not UTF-8, an argument arrives with its bytes escaped."""
    try:
        return argument.encode("utf-8", "surrogateescape").decode()
    except UnicodeError:
        raise CannotJudgeError("the text is not valid UTF-8; give bytes as hex") from None


def hex_argument(digits: str, option: str) -> bytes:
    try:
        return bytes_of_hex(digits, option)
    except ValueError as error:
        raise CannotJudgeError(str(error)) from None


def _choice(kind: Any) -> "click.Choice[str]":
    return click.Choice(get_args(kind), case_sensitive=False)


def pin_options(verb: str) -> Callable[[F], F]:
    return _together(
        click.option("--level", type=_choice(Level), metavar="L|M|Q|H", help=f"{verb} this level."),
        click.option(
            "--version",
            type=version_name,
            metavar="VERSION",
            help=f"{verb} this version: 1-40, M1-M4, R11x27...",
        ),
        click.option("--mask", type=click.IntRange(0, 7), metavar="0-7", help=f"{verb} this mask."),
        click.option("--mode", type=_choice(Mode), help=f"{verb} this mode."),
        click.option(
            "--eci", type=click.IntRange(0, 999_999), metavar="N", help=f"{verb} this ECI."
        ),
        click.option(
            "--fnc1", metavar="first|NN|A", help=f"{verb} FNC1, first or with this indicator."
        ),
    )


choice_options = _together(
    pin_options("Use"),
    click.option("--symbology", type=_choice(Symbology), help="Use this symbology.  [default: qr]"),
    click.option("--hex", "hex", is_flag=True, help="TEXT is bytes, written as hex digits."),
)
symbol_options = _together(click.argument("text"), choice_options)


def reference_symbol(text: str, hex: bool = False, **pins: Any) -> Symbol:
    return encode(hex_argument(text, "TEXT") if hex else typed_text(text), **pins)


requirement_options = _together(
    click.option(
        "--max-damage",
        type=float,
        metavar="PERCENT",
        help="In a picture, allow a logo or damage up to this share of the correction capacity.",
    ),
    click.option(
        "--allow-styled/--no-allow-styled",
        default=None,
        help="Allow rounded or circular finder and alignment patterns.",
    ),
    click.option(
        "--exact-level/--no-exact-level", default=None, help="Fail a level that was raised."
    ),
    click.option("--min-module", type=float, metavar="MM", help="Fail smaller modules."),
)

reader_option = click.option(
    "--reader/--no-reader", default=None, help="The program under test reads symbols."
)
shard_option = click.option("--shard", metavar="I/N", help="Only the Ith of N equal shares.")
jobs_option = click.option(
    "--jobs", "-j", type=int, metavar="N", help="Processes at once.  [default: one a core]"
)
config_option = click.option("--no-config", is_flag=True, help="Read no configuration file.")

program_options = _together(
    click.argument("encoder", required=False, metavar="[PROGRAM]"),
    reader_option,
    click.option(
        "--command",
        metavar="TEMPLATE",
        help="A program, run for each case: {text} or {input}, {level} {version} {mask} {output}.",
    ),
    click.option(
        "--adapter", metavar="COMMAND", help="A program that answers one JSON object a line."
    ),
    click.option(
        "--stage",
        type=_choice(Stage),
        help="Judge only this stage of an encoder, which answers with it and not with a symbol.",
    ),
    click.option("--python", metavar="PATH", help="The interpreter that runs a Python function."),
    click.option("--levels", multiple=True, metavar="L,M,...", help="Scope: only these levels."),
    click.option("--max-version", type=int, metavar="N", help="Scope: QR Code up to this version."),
    click.option("--modes", multiple=True, metavar="byte,...", help="Scope: only these modes."),
    click.option(
        "--symbologies", multiple=True, metavar="qr,micro,rmqr", help="Scope: these symbologies."
    ),
    click.option("--strict/--no-strict", default=None, help="Fail on warnings too."),
    click.option(
        "--mask-rule",
        metavar="NAME",
        help=f"Hold automatic masks to one reading: {', '.join(get_args(MaskRule))}.",
    ),
    requirement_options,
    click.option(
        "--require",
        multiple=True,
        metavar="eci,...",
        help=f"Fail a reader that lacks these features: {', '.join(get_args(Feature))}.",
    ),
    click.option("--baseline", metavar="FILE", help="Known failures, which do not fail the run."),
    click.option("--timeout", type=float, metavar="SECONDS", help="For each case.  [default: 15]"),
    click.option("--fail-fast/--no-fail-fast", default=None, help="Stop at the first failure."),
    jobs_option,
    config_option,
)

selection_options = _together(
    click.option("--suite", type=click.Choice(SUITES), help="[default: standard]"),
    click.option(
        "--select", multiple=True, metavar="GLOB", help="Only cases with these ids. May repeat."
    ),
    click.option(
        "--vectors", multiple=True, metavar="PATH", help="Your own vectors too. May repeat."
    ),
    shard_option,
)
