"""The command line. Each command is a module with a `command`, imported only when it is used."""

import contextlib
import io
import signal
import sys
from importlib import import_module
from typing import Any, NoReturn

import click

import qrconform
from qrconform.errors import CannotJudgeError

COMMANDS = {
    "run": "Run the suite against an encoder.",
    "verify": "Judge symbols that already exist.",
    "fuzz": "Search for inputs on which an encoder fails.",
    "explain": "Show the ten steps from a text to its symbol.",
    "diff": "Say why two symbols differ, and whether each is legal.",
    "encode": "Write the reference symbol as PNG, SVG or text.",
    "compare": "Put saved JSON results side by side.",
    "cases": "List the cases of a suite.",
    "rules": "List the rules, or explain one.",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"qrconform.cli.{cmd_name}").command if cmd_name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            _give_up("interrupted", 130)
        except CannotJudgeError as error:
            _give_up(str(error), 2)
        except ValueError as error:
            from qrreference import EncodeError

            if not isinstance(error, EncodeError):
                raise
            _give_up(str(error), 2)


def _give_up(message: str, code: int) -> NoReturn:
    from qrconform.wording import printable

    click.echo(f"qrconform: {printable(message, keep=chr(10))}", err=True)
    raise click.exceptions.Exit(code)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(qrconform.__version__, prog_name="qrconform")
def cli() -> None:
    """Check QR Code, Micro QR and rMQR encoders against the standards.

    Exit codes: 0 conforms, 1 does not conform, 2 could not judge.
    """


def main() -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Files and pipes get UTF-8 whatever the locale. A terminal gets what it can show.
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    # A cancelled CI job must end the encoder's processes just as Ctrl-C does.
    for name in "SIGTERM", "SIGHUP":
        with contextlib.suppress(AttributeError):
            if signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
                signal.signal(getattr(signal, name), signal.default_int_handler)
    cli(prog_name="qrconform")
