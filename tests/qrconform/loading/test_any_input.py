"""Whatever comes in, a loader gives a matrix or an UnreadableError, and warns of nothing."""

import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image

from pictures import draw, saved, symbol
from qrconform.errors import UnreadableError
from qrconform.sampling.single import load, load_bytes, load_rows, load_text

pytestmark = pytest.mark.filterwarnings("error")
seeded = settings(
    derandomize=True, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)

ROWS = symbol("M2")
TEXT = "\n".join(ROWS)
SAMPLES = [
    *(saved(draw(ROWS, 2, 2), kind) for kind in ("PNG", "JPEG", "GIF", "BMP", "WEBP", "PPM")),
    TEXT.encode(),
    TEXT.replace("1", "█").replace("0", "▄").encode("utf-16"),
    TEXT.replace("0", "a").replace("1", "\x1b[7m  ").replace("a", "\x1b[48;5;16m  ").encode(),
    json.dumps({"rows": ROWS}).encode(),
    repr([list(map(int, row)) for row in ROWS]).encode(),
]
SVG = b'<svg width="9mm" height="9mm" viewBox="0 0 9 9"><path d="M1 1h7v7h-7z"/></svg>'

values = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 256) | st.floats() | st.text("01# ") | st.binary(),
    lambda inner: st.lists(inner) | st.dictionaries(st.text(max_size=2), inner, max_size=2),
)


@st.composite
def mutated(pick, samples):
    data = bytearray(pick(st.sampled_from(samples)))
    for _ in range(pick(st.integers(1, 3))):
        at = pick(st.integers(0, len(data)))
        data[at : at + pick(st.integers(0, 4))] = pick(st.binary(max_size=4))
    return bytes(data)


def assert_matrix_or_refusal(loader, source):
    try:
        rows = loader(source).rows
    except UnreadableError as error:
        assert str(error).isprintable()
        assert 0 < len(str(error)) < 300
    else:
        assert len(set(map(len, rows))) == 1
        assert rows[0]
        assert set("".join(rows)) <= {"0", "1"}


@seeded
@given(st.binary() | mutated(SAMPLES))
def test_bytes(data):
    assert_matrix_or_refusal(load_bytes, data)


@settings(seeded, max_examples=15)
@given(mutated([SVG]))
def test_svg(data):
    assert_matrix_or_refusal(load_bytes, data)


@seeded
@given(st.text() | st.lists(st.text("01,[]'# █▀\x1b7m.", max_size=12)).map("\n".join))
def test_text(text):
    assert_matrix_or_refusal(load_text, text)


@seeded
@given(values)
def test_python_values(value):
    assert_matrix_or_refusal(load_rows, value)


@seeded
@given(st.sampled_from(Image.MODES), st.integers(0, 24), st.integers(0, 24), st.randoms())
def test_pillow_images(mode, width, height, chance):
    image = Image.new(mode, (width, height))
    if width and height:
        image.frombytes(chance.randbytes(len(image.tobytes())))
    assert_matrix_or_refusal(load, image)
