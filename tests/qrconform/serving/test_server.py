import html
import re
import socket
import subprocess
import time
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest

from live import served
from paperwork import Placed, legal, pdf
from qrconform.reports.images import as_png
from qrconform.serving.addresses import address_of, matrix_in
from qrconform.serving.server import listening_on
from qrreference import encode


@pytest.fixture(scope="module")
def server():
    with served() as (address, process):
        yield urlsplit(address).port, process.pid


@pytest.fixture
def ask(server):
    def ask(path, upload=None, **headers):
        connection = HTTPConnection("127.0.0.1", server[0], timeout=120)
        connection.request("GET" if upload is None else "POST", path, upload, headers)
        with connection.getresponse() as response:
            return response.status, response.read().decode()

    return ask


def test_it_listens_on_the_loopback_address_and_says_when_a_port_is_taken(server, qrconform):
    with listening_on([server[0], 0]) as second:
        assert second.socket.getsockname()[0] == "127.0.0.1"
    done = qrconform("serve", "--port", server[0], "--no-browser")
    assert (done.returncode, f"cannot listen on port {server[0]}" in done.stderr) == (2, True)


def test_the_steps_are_those_of_explain(ask, qrconform):
    fields = {"level": "Q", "version": "2", "mask": "5", "mode": "byte", "symbology": "qr"}
    flags = [f"--{name}={value}" for name, value in fields.items()]
    by_command = qrconform("explain", "1 + 1 & é", *flags, "--format", "html").stdout
    assert ask("/steps?" + urlencode(fields | {"text": "1 + 1 & é"})) == (200, by_command)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.invalid:{port}"},
        {"Host": "127.0.0.1.example.invalid:{port}"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://example.invalid"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_another_host_or_origin_is_refused(headers, ask, server):
    headers = {name: value.format(port=server[0]) for name, value in headers.items()}
    assert [ask("/", **headers)[0], ask("/report", b"", **headers)[0]] == [403, 403]
    own = f"localhost:{server[0]}"
    assert ask("/", Host=own, Origin=f"http://{own}")[0] == 200


@pytest.mark.parametrize(
    ("path", "status", "said"),
    [
        ("/steps?text=a&mask=x", 422, "no mask"),
        ("/steps?text=a&level=X", 422, "no level"),
        ("/steps?text=a&mode=x", 422, "mode"),
        ("/steps?text=a&symbology=x", 422, "no symbology"),
        ("/steps?text=%FF", 422, "not valid UTF-8"),
        ("/steps?text=" + "a" * 3000, 422, "2953"),
        ("/steps?text=" + "a" * 65_530, 414, "too long"),
        ("/steps?matrix=21.21.AAAA", 422, "holds no symbol"),
        ("/steps?matrix=x", 422, "holds no symbol"),
        ("/report", 404, "no such page"),
        ("/../pyproject.toml", 404, "no such page"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_request_gets_a_message(path, status, said, ask):
    answer = ask(path)
    assert (answer[0], said in answer[1].replace(",", "")) == (status, True), answer


def test_a_report_links_each_symbol_to_its_modules(ask):
    symbols = [legal("one"), legal("two")]
    status, report = ask("/report?name=both.pdf", pdf(*([Placed(rows)] for rows in symbols)))
    links = dict.fromkeys(re.findall(r'href="/\?matrix=([^"]+)"', report))
    assert (status, [matrix_in(link) for link in links]) == (200, [tuple(s) for s in symbols])


@pytest.mark.parametrize("version", [1, 40, "M1", "R7x139"])
def test_an_address_holds_any_symbol(version, ask):
    rows = encode("1", version=version).rows
    assert matrix_in(address_of(rows).partition("=")[2]) == rows
    status, steps = ask("/steps" + address_of(rows)[1:])
    assert (status, f"version {version}," in steps) == (200, True)


def test_no_path_in_a_request_is_opened(ask, folder):
    path = Path(folder("secret.png", as_png(encode("the secret").rows, 4, 4))).resolve()
    status, report = ask("/report?" + urlencode({"name": path}), bytes(path))
    assert (status, "unreadable" in report, "the secret" in report) == (200, True, False)


def test_the_options_and_limits_of_verify_hold(ask):
    status, said = ask("/report?profile=nonsense", b"a")
    assert (status, "swiss-qr-bill" in html.unescape(said)) == (422, True)
    assert ask("/report?max-damage=101", b"a")[0] == 422
    status, said = ask("/report", b"", **{"Content-Length": str(1 << 30)})
    assert (status, "limit of 200 MB" in said) == (413, True)


@pytest.mark.slow
def test_a_job_ends_when_the_page_no_longer_waits_for_it(server):
    port, pid = server
    upload = pdf(*[[Placed(legal())]] * 1500)

    def has_job():
        listing = subprocess.run(["ps", "-Ao", "ppid=,args="], capture_output=True, text=True)
        return bool(re.search(rf"^ *{pid} .*upload_job", listing.stdout, re.MULTILINE))

    with socket.create_connection(("127.0.0.1", port)) as browser:
        head = f"POST /report HTTP/1.1\nHost: localhost:{port}\nContent-Length: {len(upload)}\n\n"
        browser.sendall(head.encode() + upload)
        assert any(has_job() or time.sleep(0.05) for _ in range(400))
    assert any(not has_job() or time.sleep(0.05) for _ in range(200))
