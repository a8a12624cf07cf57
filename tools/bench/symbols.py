"""One symbol, made or judged. Every figure is a ratio to segno in the same run."""

import random
import statistics
import string
import time

import qrcode
import qrcodegen
import segno
import zxingcpp

import qrconform
import qrreference
from qrreference.step2_version import most_characters
from qrreference.symbologies import VERSION_NAMED

# For each version: the rounds, and the fresh payloads in each.
PLAN = {1: (15, 20), 10: (9, 4), 40: (5, 1)}


def with_qrcode(text):
    code = qrcode.QRCode(error_correction=qrcode.constants.ERROR_CORRECT_M, border=0)
    code.add_data(text)
    return code.get_matrix()


def with_zint(text):
    barcode = zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode, ec_level="M")
    return barcode.to_image(scale=1, add_quiet_zones=False)


def verified(text, rows):
    assert qrconform.verify(rows, text=text).ok


CONTESTANTS = {
    "segno": lambda text, rows: segno.make_qr(text, error="M", boost_error=False).matrix,
    "reference": lambda text, rows: qrreference.encode(text, level="M").rows,
    "`qrconform.verify`": verified,
    "zint (zxing-cpp's writer)": lambda text, rows: with_zint(text),
    "qrcode": lambda text, rows: with_qrcode(text),
    "qrcodegen": lambda text, rows: qrcodegen.QrCode.encode_text(text, qrcodegen.QrCode.Ecc.MEDIUM),
}


def seconds_each(version):
    """The median over rounds. In a round everyone gets the same payloads, which none has seen."""
    rounds, payloads = PLAN[version]
    length = most_characters("byte", VERSION_NAMED[version], "M")
    times = {name: [] for name in CONTESTANTS}
    for _ in range(rounds + 1):
        texts = ["".join(random.choices(string.ascii_lowercase, k=length)) for _ in range(payloads)]
        symbols = [qrreference.encode(text, level="M").rows for text in texts]
        for name, contestant in CONTESTANTS.items():
            start = time.perf_counter()
            for text, rows in zip(texts, symbols, strict=True):
                contestant(text, rows)
            times[name].append((time.perf_counter() - start) / payloads)
    # The first round fills caches, and is left out.
    return {name: statistics.median(each[1:]) for name, each in times.items()}


def print_table():
    results = {version: seconds_each(version) for version in PLAN}
    print("| Times as fast as segno | " + " | ".join(f"Version {v}" for v in PLAN) + " |")
    print("|---|---:|---:|---:|")
    for name in list(CONTESTANTS)[1:]:
        ratios = (f"{each['segno'] / each[name]:.1f}" for each in results.values())
        print(f"| {name} | {' | '.join(ratios)} |")
    own = (f"{1000 * each['segno']:.1f} ms" for each in results.values())
    print(f"| segno's own time | {' | '.join(own)} |")
