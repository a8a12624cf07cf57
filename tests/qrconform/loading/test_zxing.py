import pytest

import qrreference
from pictures import draw, flipped, symbol, text_for
from qrconform.loading import load
from qrconform.zxing import scan_picture, scan_rows
from qrreference.symbologies import VERSION_NAMED


@pytest.mark.parametrize("version", VERSION_NAMED)
def test_every_size_scans(version):
    assert scan_rows(symbol(version)) == text_for(version).encode()


def test_bytes_come_back_untouched():
    data = bytes(range(256))
    assert scan_rows(qrreference.encode(data).rows) == data


def test_a_ruined_symbol_does_not_scan():
    ruined = flipped(symbol(2), *[(y, x) for y in range(9, 25) for x in range(9, 16)])
    assert scan_rows(ruined) is None
    assert scan_picture(load(draw(ruined)).picture) is None


def test_the_picture_is_scanned_and_not_the_sampled_matrix():
    picture = load(draw(symbol(2))).picture
    picture.image.paste(draw(symbol(2, seed=1)))
    assert scan_picture(picture) == text_for(2, seed=1).encode()
