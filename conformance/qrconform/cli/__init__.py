"""The command line. Each command is a module with a `command`, imported only when it is used."""

import contextlib
import signal
from collections.abc import Iterator
from importlib import import_module
from typing import Any, NoReturn

import click

import qrconform
from qrconform.cli import streams
from qrconform.cli.stale import remove_old_reports
from qrconform.errors import CannotJudgeError
from qrconform.wording import printable

COMMANDS = {
    "run": "Run the suite against an encoder or a reader.",
    "verify": "Judge symbols that already exist.",
    "fuzz": "Search for inputs on which an encoder or a reader fails.",
    "explain": "Show the ten steps from a text to its symbol.",
    "serve": "Open a page with the steps as you type, and verify for files.",
    "diff": "Say why two symbols differ, and whether each is legal.",
    "encode": "Write the reference symbol as PNG, SVG or text.",
    "compare": "Put saved JSON results side by side.",
    "cases": "List the cases of a suite.",
    "rules": "List the rules, or explain one.",
}
_ARGUMENTS = "qrconform.arguments"


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"qrconform.cli.{cmd_name}").command if cmd_name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta[_ARGUMENTS] = list(args)
        with _without_verdict(ctx):
            remove_old_reports(args)
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _without_verdict(ctx):
            return super().invoke(ctx)


@contextlib.contextmanager
def _without_verdict(ctx: click.Context) -> Iterator[None]:
    """Python and click both end with status 1 on an error, which here means "does not conform"."""
    try:
        yield
    except (SystemExit, click.exceptions.Exit, click.UsageError):
        raise
    except BaseException as error:
        # Some of this run's reports may be written already.
        with contextlib.suppress(CannotJudgeError):
            remove_old_reports(ctx.meta[_ARGUMENTS])
        is_interrupt = isinstance(error, KeyboardInterrupt)
        _give_up("interrupted" if is_interrupt else _explanation(error), 130 if is_interrupt else 2)


def _explanation(error: BaseException) -> str:
    import traceback

    from qrreference import EncodeError

    if isinstance(error, CannotJudgeError | EncodeError):
        return str(error)
    details = "".join(traceback.format_exception(error)).rstrip()
    return f"internal error, which is no verdict on what was tested; please report it\n{details}"


def _give_up(message: str, code: int) -> NoReturn:
    click.echo(f"qrconform: {printable(message, keep=chr(10))}", err=True)
    raise SystemExit(code)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(qrconform.__version__, prog_name="qrconform")
def cli() -> None:
    """Check QR Code, Micro QR and rMQR encoders, readers and files against the standards.

    Exit codes: 0 conforms, 1 does not conform, 2 could not judge.
    """


def main() -> None:
    streams.take_over()
    # A cancelled CI job must end the encoder's processes just as Ctrl-C does.
    for name in "SIGTERM", "SIGHUP", "SIGBREAK":
        with contextlib.suppress(AttributeError):
            if signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
                signal.signal(getattr(signal, name), signal.default_int_handler)
    try:
        # On Windows, click would expand the globs, $ and % in every argument, also in a text.
        cli(prog_name="qrconform", windows_expand_args=False)
    except SystemExit as ending:
        if reason := streams.lost_output():
            _give_up(f"cannot write to standard output: {reason}", int(ending.code or 2))
        raise
