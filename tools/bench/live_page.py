"""How long the live page waits for its steps, beside the rendering alone."""

import random
import statistics
import string
import threading
import time
from http.client import HTTPConnection

from qrconform.explain import as_html
from qrconform.serving.server import listening_on
from qrreference import encode

CHARACTERS, ROUNDS = 100, 31


def seconds(work, text):
    start = time.perf_counter()
    work(text)
    return time.perf_counter() - start


def rows(folder):
    with listening_on([0]) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()

        def asked(text):
            connection = HTTPConnection(*server.server_address)
            connection.request("GET", f"/steps?text={text}")
            assert text[:20] in connection.getresponse().read().decode()

        def rendered(text):
            as_html(encode(text))

        texts = (
            "".join(random.choices(string.ascii_lowercase, k=CHARACTERS)) for _ in range(ROUNDS)
        )
        pairs = [(seconds(asked, text), seconds(rendered, text[::-1])) for text in texts]
        server.shutdown()
    served, alone = map(statistics.median, zip(*pairs, strict=True))
    yield (
        f"`serve` on a text of {CHARACTERS} characters",
        f"{served * 1000:.0f} ms, {served / alone:.1f} times `explain`'s rendering, both warm",
    )
