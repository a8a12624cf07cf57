import pytest

import qrreference
from pictures import draw, flipped, symbol, text_for
from qrconform.checks.scanning import read_as_drawn, read_matrix
from qrconform.sampling.single import load
from qrreference.symbologies import VERSION_NAMED


@pytest.mark.parametrize("version", VERSION_NAMED)
def test_every_size_scans(version):
    assert read_matrix(symbol(version)).data == text_for(version).encode()


def test_bytes_come_back_untouched():
    data = bytes(range(256))
    assert read_matrix(qrreference.encode(data).rows).data == data


def test_a_ruined_symbol_does_not_scan():
    ruined = flipped(symbol(2), *[(y, x) for y in range(9, 25) for x in range(9, 16)])
    assert read_matrix(ruined) is None
    assert read_as_drawn(load(draw(ruined)).picture) is None


def test_the_picture_is_scanned_and_not_the_sampled_matrix():
    picture = load(draw(symbol(2))).picture
    picture.image.paste(draw(symbol(2, seed=1)))
    assert read_as_drawn(picture).data == text_for(2, seed=1).encode()
