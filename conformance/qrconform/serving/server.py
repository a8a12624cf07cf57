"""The server of the live page. It answers only this machine's browser, on its own address."""

import select
import socket
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import TCPServer
from typing import Any
from urllib.parse import parse_qsl

from qrconform.errors import CannotJudgeError
from qrconform.loading.limits import FILE_BYTES
from qrconform.serving.forms import TOO_LARGE, steps_form, verify_form
from qrconform.serving.steps import steps_page
from qrconform.serving.uploads import report_on
from qrconform.system.process import CancelledError, Nursery
from qrconform.wording import printable
from qrreference import EncodeError

_LOOPBACK = "127.0.0.1"
_FORMS = {"/": steps_form, "/verify": verify_form}
_UPLOADS_AT_ONCE = 2
_MOST_FIELDS = 20
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _RefusalError(Exception):
    def __init__(self, status: HTTPStatus, message: str) -> None:
        super().__init__(message)
        self.status = status


class Server(ThreadingHTTPServer):
    # On Windows, reuse would let us listen on a port that another program holds.
    allow_reuse_address = sys.platform != "win32"

    def __init__(self, port: int) -> None:
        self.nursery = Nursery()
        self.drawing = threading.Lock()
        self.uploads = threading.Semaphore(_UPLOADS_AT_ONCE)
        super().__init__((_LOOPBACK, port), _Handler)

    @property
    def address(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_address[1]}/"

    @property
    def hosts(self) -> set[str]:
        port = self.server_address[1]
        suffixes = [f":{port}", ""] if port == 80 else [f":{port}"]
        return {name + suffix for name in (_LOOPBACK, "localhost") for suffix in suffixes}

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # HTTPServer would also ask the network for our name.

    def server_close(self) -> None:
        self.nursery.close()
        super().server_close()


def listening_on(ports: Sequence[int]) -> Server:
    """On the first of these that is free."""
    for port in ports:
        try:
            return Server(port)
        except OSError as error:
            reason = str(error.strerror).lower()
    raise CannotJudgeError(f"cannot listen on port {port}: {reason}; give another --port")


class _Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = 30
    """For a browser that stops in the middle of a request."""

    def handle(self) -> None:
        with suppress(ConnectionError):  # It may be gone before it has asked, or been refused.
            super().handle()

    def do_GET(self) -> None:
        try:
            self._check_sender()
            self._reply(HTTPStatus.OK, "html", self._page())
        except _RefusalError as error:
            self.send_error(error.status, str(error))
        except (CannotJudgeError, EncodeError) as error:
            self.send_error(HTTPStatus.UNPROCESSABLE_ENTITY, str(error))
        except (ConnectionError, TimeoutError, CancelledError):
            pass  # The page drops a question when it has a newer one, and Ctrl-C drops them all.
        except Exception:
            problem = "internal error, which is no verdict; qrconform's terminal has the details"
            self.send_error(HTTPStatus.INTERNAL_SERVER_ERROR, problem)
            raise

    do_POST = do_GET  # noqa: N815 (the base class looks for this name)

    def _check_sender(self) -> None:
        """Another site can make a browser ask us, under its own name or under ours."""
        hosts, origins = (self.headers.get_all(name, []) for name in ("Host", "Origin"))
        is_for_us = len(hosts) == 1 and hosts[0].lower() in self.server.hosts
        if not is_for_us or any(origin != f"http://{hosts[0].lower()}" for origin in origins):
            raise _RefusalError(HTTPStatus.FORBIDDEN, f"the page is at {self.server.address}")

    def _page(self) -> str:
        path, _, query = self.path.partition("?")
        if self.command == "GET" and path in _FORMS:
            return _FORMS[path]()
        if (self.command, path) == ("GET", "/steps"):
            with self.server.drawing:
                self._check_still_wanted()
                return steps_page(_fields_of(query))
        if (self.command, path) == ("POST", "/report"):
            with self.server.uploads:
                upload, nursery = self._upload(), self.server.nursery
                return report_on(upload, _fields_of(query), nursery, self._check_still_wanted)
        raise _RefusalError(HTTPStatus.NOT_FOUND, "there is no such page")

    def _upload(self) -> bytes:
        stated = self.headers.get("Content-Length", "")
        if not (stated.isascii() and stated.isdigit() and len(stated) < 20):
            raise _RefusalError(HTTPStatus.LENGTH_REQUIRED, "the upload does not state its length")
        if int(stated) > FILE_BYTES:
            raise _RefusalError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, TOO_LARGE)
        upload = self.rfile.read(int(stated))
        if len(upload) < int(stated):
            raise _RefusalError(HTTPStatus.BAD_REQUEST, "the upload was cut off")
        return upload

    def _check_still_wanted(self) -> None:
        is_readable = select.select([self.connection], [], [], 0)[0]
        if is_readable and not self.connection.recv(1, socket.MSG_PEEK):
            raise ConnectionAbortedError

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        """As plain text, which the page shows as it is."""
        if code == HTTPStatus.REQUEST_URI_TOO_LONG:
            message = "the text is far too long for any symbol"
        self._reply(code, "plain", printable(message or HTTPStatus(code).phrase, keep="\n"))

    def _reply(self, status: int, kind: str, text: str) -> None:
        content = text.encode()
        self.send_response(status)
        described = {"Content-Type": f"text/{kind}; charset=utf-8", "Content-Length": len(content)}
        for name, value in (_HEADERS | described).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, format: str, *args: Any) -> None:
        """An address holds the user's text, which is not for the terminal."""


def _fields_of(query: str) -> dict[str, str]:
    try:
        return dict(parse_qsl(query, True, errors="strict", max_num_fields=_MOST_FIELDS))
    except ValueError:
        raise CannotJudgeError("the address is not valid UTF-8, or has too many fields") from None
