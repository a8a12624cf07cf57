"""Rarer pictures, PostScript, files inside text, and formats that are only named."""

import base64
import gzip
import io
import zipfile
from urllib.parse import quote

import pytest
from PIL import Image, ImageOps

from drawings import path as svg_symbol
from drawings import uri
from paperwork import TEXT, Placed, badly_padded, faults, legal, pdf, tiff, verdicts
from pictures import draw, saved
from qrconform import verify, verify_all
from qrconform.loading import limits

GOOD, BAD = legal(), badly_padded()
BLANK = Image.new("L", (90, 90), 255)


def xpm(picture, dark="c #000000", light="c #ffffff"):
    pixels = picture.tobytes().decode("latin-1").translate({0: "X", 255: "."})
    rows = [pixels[at : at + picture.width] for at in range(0, len(pixels), picture.width)]
    lines = [f"{picture.width} {picture.height} 2 1", f"X {dark}", f". {light}", *rows]
    body = ',\n/* a "comment" */\n'.join(f'"{line}"' for line in lines)
    return f"/* XPM */\nstatic char *symbol[] = {{\n{body}\n}};\n".encode()


def as_base64(picture):
    return base64.b64encode(saved(picture))


WRITERS = {
    "TIFF": lambda picture: saved(picture, "TIFF", compression="tiff_lzw"),
    "fax": lambda picture: saved(picture.convert("1"), "TIFF", compression="group4"),
    "AVIF": lambda picture: saved(picture.convert("RGB"), "AVIF", speed=10),
    "ICO": lambda picture: saved(picture, "ICO", sizes=[picture.size]),
    "XPM": xpm,
    "XPM with names": lambda picture: xpm(picture, "s ink m white c Dark Blue", "c gray100"),
    "XPM on nothing": lambda picture: xpm(picture, "c #00000000FFFF", "c None"),
    "XBM": lambda picture: saved(ImageOps.invert(picture).convert("1"), "XBM"),
    "JPEG 2000": lambda picture: saved(picture, "JPEG2000"),
    "PCX": lambda picture: saved(picture, "PCX"),
    "TGA": lambda picture: saved(picture, "TGA"),
    "gzip": lambda picture: gzip.compress(saved(picture, "BMP")),
    "data: URI": lambda picture: uri(saved(picture)),
    "data: URI with a wrong type": lambda picture: uri(saved(picture), "image/jpeg"),
    "data: URI in quotes": lambda picture: f'"{uri(saved(picture))}"\r\n'.encode("utf-16"),
    "base64": as_base64,
    "base64 as a string": lambda picture: as_base64(picture).decode(),
    "base64 in lines": lambda picture: base64.encodebytes(saved(picture)),
    "base64 for URLs": lambda picture: base64.urlsafe_b64encode(saved(picture)).rstrip(b"="),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_each_format_gets_the_findings_of_its_matrix(kind):
    good, bad = (verify(WRITERS[kind](draw(rows)), TEXT) for rows in (GOOD, BAD))
    assert (good.verdict, faults(good), faults(bad)) == ("pass", [], ["stream.padding"])


@pytest.mark.parametrize("kind", WRITERS)
def test_half_a_file_is_called_damaged(kind):
    content = WRITERS[kind](draw(GOOD))
    assert "cut off" in verify(content[: len(content) // 4 * 2]).reason


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(svg_symbol().encode()),
        f"data:image/svg+xml;charset=utf-8,{quote(svg_symbol())}",
        f"data:image/svg+xml;utf8,{svg_symbol().replace('#', '%23')}",
        base64.b64encode(svg_symbol().encode()),
        uri(pdf([Placed(GOOD)]), "application/pdf"),
    ],
    ids=["svgz", "escaped svg", "bare svg", "svg in base64", "pdf in a uri"],
)
def test_documents_may_be_packed_too(content):
    assert verify(content, strict=True).ok


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (f"data:image/svg+xml;utf8,{svg_symbol()}", "holds a #, at which a browser cuts it off"),
        (uri(svg_symbol(), "image/svg"), "whose type is image/svg+xml"),
        (uri(saved(draw(GOOD)), "image/svg+xml"), "holds another format"),
    ],
    ids=["bare #", "svg", "png"],
)
def test_a_data_uri_that_no_browser_shows_does_not_pass(content, said):
    assert said in verify(content).reason


def test_every_page_of_a_tiff_is_judged():
    result = verify_all(tiff(draw(GOOD), BLANK, draw(BAD, 6), dpi=(254, 254)))
    found = [(each.page, each.verdict, each.module_mm) for each in result.symbols]
    assert found == [(1, "pass", 0.4), (3, "fail", 0.6)]
    assert result.pages_without_symbol == {"<bytes>": [2]}


def test_a_tiff_that_has_lost_its_last_page_does_not_pass():
    content = tiff(draw(GOOD), draw(BAD))
    for length in range(len(content) // 2, len(content) - 200, 997):
        assert verify_all(content[:length]).exit_code == 2, length


def test_the_thumbnail_of_a_tiff_is_said_to_be_left_out():
    thumbnail = draw(GOOD, 1)
    thumbnail.encoderinfo = {"tiffinfo": {254: 1}}
    (found,) = verify_all(tiff(draw(GOOD), thumbnail)).symbols
    assert found.not_judged == ["the TIFF's thumbnails and masks"]
    assert verdicts(verify_all(tiff(draw(GOOD), draw(BAD), tiffinfo={254: 1}))) == ["pass", "fail"]


@pytest.mark.parametrize("kind", ["PNG", "PPM", "GIF", "BMP", "WEBP"])
def test_a_second_picture_in_the_same_stream_is_not_overlooked(kind):
    assert "several pictures" in verify(saved(draw(GOOD), kind) + saved(draw(BAD), kind)).reason


def test_the_tall_pixels_of_a_fax_are_no_fault():
    picture = draw(GOOD, 8)
    squat = picture.resize((picture.width, picture.height // 2), Image.Resampling.NEAREST)
    assert verify(tiff(squat.convert("1"), dpi=(200, 100)), strict=True).ok


@pytest.mark.parametrize("kind", ["GIF", "PNG", "WEBP"])
def test_every_frame_of_an_animation_is_judged(kind):
    frames = saved(draw(GOOD), kind, save_all=True, append_images=[draw(BAD)], lossless=True)
    assert verdicts(verify_all(frames)) == ["pass", "fail"]


def test_an_icon_says_that_its_other_sizes_are_left_out():
    icon = saved(draw(GOOD), "ICO", sizes=[(148, 148), (16, 16)])
    assert verify(icon).not_judged == ["the icon's smaller sizes"]


@pytest.mark.parametrize(
    ("kind", "options", "size"),
    [
        ("PNG", {"dpi": (254, 254)}, 0.4),
        ("JPEG", {"dpi": (127, 127)}, 0.8),
        ("PNG", {}, None),
        ("JPEG", {}, None),
        ("TIFF", {}, None),
    ],
)
def test_a_picture_has_a_size_only_if_it_states_one(kind, options, size):
    assert verify(saved(draw(GOOD), kind, **options)).module_mm == size


def zipped(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(name, "")
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "name", "advice"),
    [
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", "HEIC", "convert it to PNG"),
        (b"\xff\x0a\xfa\x1f", "JPEG XL", "convert it to PNG"),
        (b"\x01\0\0\0" + bytes(36) + b" EMF", "EMF", "SVG, PDF or PNG"),
        (b"^XA^FO50,50^BQN,2,4^FDMA,1^FS^XZ", "ZPL", "render the label"),
        (zipped("[Content_Types].xml"), "Word", "export it as PDF"),
        (zipped("a.png"), "ZIP", "unpack it"),
        (b"To: a@example.com\nContent-Type: multipart/mixed\n\n", "e-mail", "attachments"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else value,
)
def test_other_formats_are_named_with_advice(content, name, advice):
    reason = verify(content).reason
    assert name in reason
    assert advice in reason


def test_packing_has_limits():
    content = saved(draw(GOOD))
    for _ in range(4):
        content = gzip.compress(content)
    assert "packed more than the limit of 3 times" in verify(content).reason
    bomb = gzip.compress(bytes(limits.MARKUP_CHARACTERS + 100), 1)
    assert "holds over 32 MB" in verify(bomb).reason


def eps(rows, before=""):
    places = [(x, y) for y, row in enumerate(rows[::-1]) for x, d in enumerate(row) if d == "1"]
    modules = "".join(f"{x + 4} {y + 4} 1 1 rectfill\n" for x, y in places)
    side = 3 * (len(rows) + 8)
    return (
        f"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 {side} {side}\n{before}\n3 3 scale\n{modules}"
    )


def test_without_ghostscript_eps_says_what_to_install(qrconform, folder):
    done = qrconform("verify", folder("a.eps", eps(GOOD)), PATH="")
    assert done.returncode == 2
    assert "need Ghostscript; install it" in done.stdout


@pytest.mark.peers
class TestWithGhostscript:
    def test_eps_gets_the_findings_of_its_matrix(self):
        good, bad = verify_all([eps(GOOD), eps(BAD)], TEXT, strict=True).symbols
        assert (good.verdict, faults(bad)) == ("pass", ["stream.padding"])
        assert good.module_mm == pytest.approx(3 * 25.4 / 72, rel=0.01)

    def test_every_page_of_postscript_is_judged(self):
        pages = [eps(rows).split("\n", 2)[2] + "showpage\n" for rows in (GOOD, BAD)]
        assert verdicts(verify_all("%!PS\n" + "".join(pages))) == ["pass", "fail"]

    @pytest.mark.parametrize("access", ["r", "w"])
    def test_no_other_file_is_opened(self, access, qrconform, folder, tmp_path):
        folder("mine", "kept")
        folder("a.eps", eps(GOOD, f"({tmp_path}/mine) ({access}) file closefile"))
        done = qrconform("verify", "a.eps", GS_OPTIONS="-dNOSAFER")
        assert "the PostScript cannot be drawn (Error: /invalidfileaccess" in done.stdout
        assert (tmp_path / "mine").read_text() == "kept"

    def test_an_error_after_the_symbol_is_no_pass(self):
        assert "/undefined in nonsense" in verify(eps(GOOD) + "nonsense\n").reason

    def test_an_endless_loop_ends_at_the_limit(self, monkeypatch):
        monkeypatch.setattr(limits, "PAGE_SECONDS", 0.7)
        assert "longer than the limit of 0.7 s" in verify(eps(GOOD, "{} loop")).reason
