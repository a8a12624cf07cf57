"""`qrconform serve`."""

import contextlib

import click

DEFAULT_PORT = 8004


@click.command("serve")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help=f"Listen here; 0 is any free port.  [default: {DEFAULT_PORT}, or else any]",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(port: int | None, no_browser: bool) -> None:
    """Open a page on which the steps follow as you type, and files can be verified.

    It listens on this machine only, and keeps nothing. Ctrl-C ends it.
    """
    import threading
    import webbrowser

    from qrconform.serving.server import listening_on

    # The same port each time keeps bookmarks working.
    with listening_on([DEFAULT_PORT, 0] if port is None else [port]) as server:
        click.echo(server.address)
        click.echo("qrconform: the page is at that address until you press Ctrl-C", err=True)
        if not no_browser:
            # A browser that runs in the terminal would not return until it was closed.
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        with contextlib.suppress(KeyboardInterrupt):
            server.serve_forever()
