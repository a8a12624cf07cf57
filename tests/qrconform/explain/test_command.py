from click.testing import CliRunner

from qrconform.cli.explain import command
from qrconform.explain import as_html, as_text
from qrreference import encode


def test_prints_the_walkthrough_and_writes_the_page(tmp_path):
    page = tmp_path / "page.html"
    outcome = CliRunner().invoke(command, ["Hello, world! 123", "--level", "L", "-o", str(page)])
    symbol = encode("Hello, world! 123", "L")
    assert (outcome.exit_code, outcome.stdout) == (0, as_text(symbol))
    assert page.read_text(encoding="utf-8") == as_html(symbol)


def test_takes_the_options_of_encode():
    outcome = CliRunner().invoke(command, ["--hex", "00ff", "--version", "M4", "--mask", "2"])
    assert outcome.stdout.startswith(r'"\x00ÿ": Micro QR, version M4, level L, mask 2')
