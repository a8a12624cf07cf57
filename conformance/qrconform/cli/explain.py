"""`qrconform explain`."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from qrconform.cli.options import choice_options, hex_argument, reference_symbol, typed_text
from qrconform.cli.output import deliver, output_options
from qrconform.explain import as_html, as_text
from qrconform.explain.walkthrough import walkthrough_of
from qrconform.system.shell import join_command
from qrconform.wording import printable

_PICTURE_ENDINGS = (".png", ".svg", ".pdf", ".jpg", ".jpeg", ".gif")


@click.command("explain")
@click.argument("text", required=False)
@click.option("--file", metavar="FILE", help="Walk the steps of the symbol in this file.")
@choice_options
@output_options(["text", "html"])
def command(
    text: str | None, file: str | None, hex: bool, format: str, outputs: Sequence[Path], **pins: Any
) -> None:
    """Show the ten steps from TEXT to its symbol.

    With --file they are the steps of an existing symbol, and the first wrong one is marked. TEXT
    and the options then say what was asked of its encoder.

    With -o FILE.html there are pictures too, in which you can point at any module.
    """
    is_legal = True
    if file is not None:
        from qrconform.cli.verify import protect, source_of
        from qrconform.explain.existing import explain_existing

        if pins.pop("symbology"):
            raise click.UsageError("with --file the symbology is the symbol's own")
        protect(outputs, [file])
        content = None if text is None else hex_argument(text, "TEXT") if hex else typed_text(text)
        steps, is_legal = explain_existing(source_of(file), content, **pins)
    elif text is not None:
        steps = walkthrough_of(reference_symbol(text, hex, **pins))
        if _is_like_a_file(text):
            advice = printable(join_command(["qrconform", "explain", "--file", text]))
            click.echo(
                f"qrconform: this explains the name as a text; for the file: {advice}", err=True
            )
    else:
        raise click.UsageError("give TEXT, or --file FILE")
    deliver({"text": lambda: as_text(steps), "html": lambda: as_html(steps)}, format, outputs)
    raise SystemExit(0 if is_legal else 1)


def _is_like_a_file(text: str) -> bool:
    """Unlike Path's, this test takes a name of any length."""
    is_there = os.path.isfile(text)  # noqa: PTH113
    return is_there or (text.lower().endswith(_PICTURE_ENDINGS) and "://" not in text)
