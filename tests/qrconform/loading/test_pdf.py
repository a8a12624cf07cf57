"""A PDF is judged as a viewer shows it."""

import io
import socket

import pypdfium2
import pytest
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.units import mm

from paperwork import TEXT, Placed, badly_padded, faults, legal, pdf, verdicts
from pdfs import STAMP, encrypted, form, page, raw_pdf, squares, stream, written
from pictures import draw, flipped, saved, symbol
from qrconform import verify, verify_all
from qrconform.loading import limits
from qrconform.loading.sources import open_document
from qrconform.sampling.single import load
from qrconform.sampling.texture import fine_patches

GOOD, BAD = legal(), badly_padded()
INVOICE = pdf([Placed(GOOD)])


BLOT = "66 66 12 12 re f\n"


@pytest.mark.parametrize("pixels", [None, 1, 10], ids=["vector", "coarse picture", "fine picture"])
@pytest.mark.parametrize("module", [0.17, 0.42, 1.3])
def test_one_wrong_module_shows_at_any_size(module, pixels):
    good, bad = (
        Placed(rows, 30.13, 20.4, module, pixels) for rows in (GOOD, flipped(GOOD, (15, 15)))
    )
    first, second = verify_all(pdf([good], [bad]), TEXT, strict=True, min_module=0.1).symbols
    assert (first.verdict, second.verdict) == ("pass", "fail")
    assert first.module_mm == pytest.approx(module, rel=0.01)
    assert second.findings[0].modules == ((15, 15),)


def test_symbols_come_in_the_order_of_pages_and_then_of_reading():
    corners = {"A": (10, 55), "B": (60, 57), "C": (10, 10), "D": (60, 8)}
    four = [Placed(legal(text), *corners[text]) for text in "DBCA"]
    result = verify_all(pdf([], four, [], [Placed(BAD)]))
    assert [(each.page, each.text) for each in result.symbols] == [
        *((2, text) for text in "ABCD"),
        (4, TEXT),
    ]
    assert verdicts(result) == ["pass"] * 4 + ["fail"]
    assert result.pages_without_symbol == {"<bytes>": [1, 3]}


def test_the_box_is_where_the_symbol_was_drawn():
    found = verify(pdf([Placed(GOOD, 12, 50)], size=(100, 120)))
    in_mm = [edge * 100 / found.page_size[0] for edge in found.box]
    assert in_mm == pytest.approx([12, 120 - 50 - 29, 12 + 29, 120 - 50], abs=0.3)


@pytest.mark.parametrize("version", ["M2", "R7x43", 25])
def test_other_sizes_and_symbologies(version):
    assert load(pdf([Placed(symbol(version), 10, 10, 0.5)])).rows == symbol(version)


def test_a_document_needs_one_symbol():
    result = verify_all(pdf([], []))
    assert result.exit_code == 2
    assert [each.reason for each in result.symbols] == ["no symbol was found on any of its 2 pages"]


@pytest.mark.parametrize("mode", ["1", "L", "CMYK"])
def test_a_scan(mode):
    pages = [draw(rows, 6, 20).convert(mode) for rows in (GOOD, BAD)]
    scan = saved(pages[0], "PDF", save_all=True, append_images=pages[1:], resolution=200)
    good, bad = verify_all(scan).symbols
    assert (good.verdict, faults(bad)) == ("pass", ["stream.padding"])
    assert open_document(scan).page(1).has_scan
    assert good.module_mm == pytest.approx(6 * 25.4 / 200, rel=0.01)


LAYERS = "/OCProperties<</OCGs[5 0 R]/D<</%s[5 0 R]>>>>"
IN_A_LAYER = {
    "drawing": f"{squares(GOOD)}/OC/L BDC {BLOT} EMC",
    "more": ["<</Type/OCG/Name(L)>>"],
    "resources": "/Properties<</L 5 0 R>>",
}
WHAT_A_VIEWER_SHOWS = {
    "plain": (raw_pdf(squares(GOOD)), True),
    "turned": (raw_pdf(squares(GOOD), "/Rotate 90"), True),
    "a stray line in front": (b"Warning: no time zone\n" + INVOICE, True),
    "in a form": (raw_pdf("/X Do", "", "", [form(squares(GOOD))], "/XObject<</X 5 0 R>>"), True),
    "in a stamp": (raw_pdf("", STAMP, more=[form(squares(GOOD))]), True),
    "over a hidden fault": (
        raw_pdf(f"{squares(BAD)}1 g 0 0 160 160 re f 0 g {squares(GOOD)}"),
        True,
    ),
    "a layer that is off": (raw_pdf(catalog=LAYERS % "OFF", **IN_A_LAYER), True),
    "a layer that is on": (raw_pdf(catalog=LAYERS % "ON", **IN_A_LAYER), False),
    "a blot": (raw_pdf(squares(GOOD) + BLOT), False),
    "a stamp on top": (raw_pdf(squares(GOOD), STAMP, more=[form(BLOT)]), False),
    "cropped": (raw_pdf(squares(GOOD), "/CropBox[0 0 108 160]"), False),
    "clipped": (raw_pdf(f"0 36 160 160 re W n {squares(GOOD)}"), False),
    "white": (raw_pdf(f"1 g {squares(GOOD)}"), False),
}


@pytest.mark.parametrize("name", WHAT_A_VIEWER_SHOWS)
def test_only_what_shows_counts(name):
    content, is_sound = WHAT_A_VIEWER_SHOWS[name]
    assert verify(content, TEXT, strict=True).ok == is_sound


def test_lettering_over_a_symbol_is_drawn():
    def watermark(canvas):
        canvas.setFont("Helvetica-Bold", 14)
        canvas.drawString(38 * mm, 42 * mm, "PAID")

    assert faults(verify(pdf([Placed(GOOD), watermark]))) == ["codewords.ecc"]


@pytest.mark.parametrize(("font", "stays"), [("Helvetica", False), ("ZapfDingbats", True)])
def test_fine_work_leaves_out_letters_but_not_shapes(font, stays):
    fonts = f"/Font<</F<</Type/Font/Subtype/Type1/BaseFont/{font}>>>>"
    # In ZapfDingbats, "n" is a black square.
    drawn = open_document(raw_pdf("BT/F 9 Tf 9 9 Td(nnn)Tj ET", resources=fonts)).page(1)
    assert (drawn.fine_work().getextrema()[0] < 255, drawn.has_scan) == (stays, False)


def test_a_tiny_symbol_among_text_is_all_that_gets_a_close_up():
    def letter(canvas):
        for line in range(10):
            canvas.drawString(10 * mm, (20 + 6 * line) * mm, "Item 1: 80 boxes of paper, at 12.50")

    content = pdf([letter, Placed(BAD, 80, 10, 0.1)])
    drawn = open_document(content).page(1)
    assert len(fine_patches(drawn.fine_work(), [])) == 1
    assert drawn.redraw(1).tobytes() == drawn.image.tobytes()
    assert faults(verify(content, min_module=0.09)) == ["stream.padding"]


@pytest.mark.parametrize(
    ("entry", "unit"), [("", 1), ("/UserUnit 2.5", 2.5), ("/UserUnit 5 0 R", 0.25)]
)
def test_a_page_may_have_its_own_unit(entry, unit):
    root, tree = "<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>"
    objects = [root, tree, page(4, entry), stream(squares(GOOD)), "0.25"]
    for content in written(objects), encrypted(written(objects, packed=[3, 5])):
        assert verify(content).module_mm == pytest.approx(unit * 3 * 25.4 / 72, rel=0.01)


def test_a_password_is_named_but_restrictions_alone_do_no_harm():
    assert "the PDF is encrypted" in verify(pdf([Placed(GOOD)], encrypt="secret")).reason
    restricted = StandardEncryption("", "secret", canPrint=0, canCopy=0)
    assert verify(pdf([Placed(GOOD)], encrypt=restricted)).ok


def with_last_stream_garbled(content):
    middle = content.rindex(b"endstream") - 300
    return content[:middle] + b"A" * 20 + content[middle + 20 :]


TWO_PAGES = pdf([Placed(GOOD)], [Placed(BAD)])
DAMAGED = {
    "header only": TWO_PAGES[:9],
    "half": TWO_PAGES[: len(TWO_PAGES) // 2],
    "no table": TWO_PAGES[: TWO_PAGES.rindex(b"\nxref")],
    "garbled drawing": with_last_stream_garbled(TWO_PAGES),
}


@pytest.mark.parametrize("name", DAMAGED)
def test_damage_is_named_and_hides_no_page(name):
    result = verify_all(DAMAGED[name])
    assert result.exit_code == 2
    assert "the PDF is damaged" in result.symbols[-1].reason


def test_no_other_file_and_no_connection_is_opened(tmp_path):
    blot = tmp_path / "blot"
    blot.write_text(BLOT)
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/"
        actions = f"/OpenAction<</S/URI/URI({address})/Next<</S/SubmitForm/F({address})>>>>"
        outside = [form("", f"/F({blot})"), form("", f"/F<</FS/URL/F({address})>>")]
        names = "/XObject<</A 5 0 R/B 6 0 R>>"
        content = raw_pdf(f"{squares(GOOD)}/A Do/B Do", "", actions, outside, names)
        found = verify_all(content).symbols[0]
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert (found.text, found.damage) == (TEXT, 0)


FILE = "<</Type/Filespec/F(a.pdf)/EF<</F 5 0 R>>>>"


@pytest.mark.parametrize(
    ("entries", "catalog", "said"),
    [
        ("", f"/Names<</EmbeddedFiles<</Names[(a){FILE}]>>>>", "attached files"),
        ("", f"/Names<</EmbeddedFiles<</Kids[<</Names[(a){FILE}]>>]>>>>", "attached files"),
        ("", "/Collection<<>>", "attached files"),
        ("", f"/AF[{FILE}]", "attached files"),
        (f"/AF[{FILE}]", "", "attached files"),
        (f"/Annots[<</Subtype/FileAttachment/Rect[0 0 1 1]/FS{FILE}>>]", "", "attached files"),
        ("/Annots[<</Subtype/RichMedia/Rect[0 0 1 1]>>]", "", "films and 3D models"),
        (STAMP.replace("/F 4", "/F 36"), "", "hidden and print-only annotations"),
        ("", "/AcroForm<</Fields[]/XFA 5 0 R>>", "XFA form"),
        ("", LAYERS % "OFF", "hidden layers"),
        ("", "/Names<</EmbeddedFiles<</Names[]>>>>", None),
    ],
)
def test_what_else_the_file_holds_is_listed(entries, catalog, said):
    content = raw_pdf("", entries, catalog, [form(squares(BAD))])
    assert open_document(content).page(1).not_judged == ((f"the PDF's {said}",) if said else ())


def test_an_attached_pdf_is_no_part_of_the_pages():
    document, file = pypdfium2.PdfDocument(INVOICE), io.BytesIO()
    document.new_attachment("ticket.pdf").set_data(DAMAGED["garbled drawing"])
    document.save(file)
    found = verify(encrypted(file.getvalue()), strict=True)
    assert (found.verdict, found.not_judged) == ("pass", ["the PDF's attached files"])


def test_a_file_that_changes_is_read_again(tmp_path):
    file = tmp_path / "invoice.pdf"
    for rows, verdict in (GOOD, "pass"), (BAD, "fail"):
        file.write_bytes(pdf([Placed(rows)]))
        assert verify(file).verdict == verdict


def test_pages_stay_apart_in_a_long_document():
    texts = [f"PAGE {number}" for number in range(30)]
    long = pdf(*([Placed(legal(text), 8, 8)] for text in texts), size=(40, 50))
    assert [each.text for each in verify_all(long).symbols] == texts


def test_too_many_pages_are_refused_before_any_is_drawn():
    document, file = pypdfium2.PdfDocument.new(), io.BytesIO()
    for _ in range(limits.PAGES + 1):
        document.new_page(10, 10).close()
    document.save(file)
    assert "more than the limit of 10000 pages" in verify(file.getvalue()).reason


@pytest.mark.parametrize(
    ("limit", "value", "said"),
    [("DOCUMENT_SYMBOLS", 1, "limit of 1 symbols"), ("DOCUMENT_SECONDS", 0, "limit of 0 s")],
)
def test_pages_past_a_limit_keep_a_document_from_passing(limit, value, said, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    first, rest = verify_all(pdf(*[[Placed(GOOD)]] * 3)).symbols
    assert (first.verdict, rest.verdict, rest.page) == ("pass", "unreadable", 2)
    assert rest.reason.startswith("2 pages are not judged")
    assert said in rest.reason


def test_an_endless_page_ends_at_the_limit_and_the_next_file_is_judged(monkeypatch):
    nested = [form("/X Do " * 9, f"/Resources<</XObject<</X {6 + n} 0 R>>>>") for n in range(12)]
    endless = raw_pdf("/X Do", "", "", [*nested, form(BLOT)], "/XObject<</X 5 0 R>>")
    monkeypatch.setattr(limits, "PAGE_SECONDS", 0.5)
    assert "longer than the limit of 0.5 s" in verify(endless).reason
    monkeypatch.undo()
    assert verify(INVOICE).ok
