"""Damage costs the pages that it touches, and no others. What viewers repair is a warning."""

import base64
import io
import os
import random
import re
import zlib

import pytest
from PIL import Image

from paperwork import Placed, badly_padded, faults, legal, pdf, verdicts
from pdfs import (
    FLATE,
    PLACED,
    Carrier,
    carriers,
    encrypted,
    form,
    picture_entries,
    raw_pdf,
    squares,
    stream,
    two_pages,
)
from pictures import draw, saved
from qrconform import verify, verify_all
from qrconform.errors import UnreadableError
from qrconform.loading.sources import open_document

GOOD, BAD = legal("A"), badly_padded("a", version=1)
CARRIERS = carriers(GOOD)
DRAWING = CARRIERS["contents"]
PACKED = zlib.compress(DRAWING.data)
SOUND = two_pages(DRAWING, PACKED, FLATE, GOOD)
SEEDS = int(os.environ.get("QRCONFORM_SEEDS", "30"))


def gaps(content):
    """For each page, what is missing from it. They are drawn, and not searched."""
    document, found = open_document(content), []
    for number in range(1, document.count + 1):
        try:
            page = document.page(number)
            assert page.is_whole == (page.gap is None)
            found.append(page.gap)
        except UnreadableError as error:
            found.append(str(error))
    return [each and each.removeprefix("the PDF is damaged: ") for each in found]


@pytest.mark.parametrize("name", CARRIERS)
def test_whatever_carries_a_symbol_is_drawn_whole(name):
    carrier = CARRIERS[name]
    content = two_pages(carrier, zlib.compress(carrier.data), FLATE, BAD)
    assert verdicts(verify_all(content, strict=True)) == ["fail", "pass"]


def unpacked(data, is_ascii):
    """By Python's own decoders, which share no code with our check. None if it does not."""
    try:
        return zlib.decompress(base64.a85decode(data, adobe=True) if is_ascii else data)
    except (zlib.error, ValueError):
        return None


def sabotaged(data, chance, is_ascii=False):
    """Changed at a random byte, so that it no longer unpacks."""
    while True:
        place, run = chance.randrange(len(data)), chance.choice([1, 1, 4, 16])
        ways = [
            bytes([data[place] ^ 1 << chance.randrange(8)]) + data[place + 1 :],
            chance.randbytes(run) + data[place + run :],
            bytes(run) + data[place + run :],
            data[place + run :],
            b"",
        ]
        damaged = data[:place] + chance.choice(ways)
        if damaged.strip() and unpacked(damaged, is_ascii) is None:
            return damaged


def has_lost_only_its_checksum(damaged, data):
    packed = zlib.compress(data)[:-4]
    return damaged.startswith((packed, base64.a85encode(packed)[:-5]))


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_page_whose_stream_no_longer_unpacks_never_passes(seed):
    chance = random.Random(seed)
    carrier = chance.choice([*CARRIERS.values()])
    kind = chance.choice(["plain", "ascii", "object streams", "its object stream", "encrypted"])
    other, others_verdict = chance.choice([(GOOD, "pass"), (BAD, "fail")])
    is_first, damage = chance.random() < 0.5, []

    def pack(data):
        packed = zlib.compress(data)
        packed = base64.a85encode(packed) + b"~>" if kind == "ascii" else packed
        damage[:] = sabotaged(packed, chance, kind == "ascii"), data
        return damage[0]

    if kind == "its object stream":
        data, options = zlib.compress(carrier.data), {"packed": [3], "pack": pack}
    else:
        data, options = pack(carrier.data), {"packed": [1, 2, 3, 6] * (kind == "object streams")}
    filters = "/Filter[/ASCII85Decode/FlateDecode]" if kind == "ascii" else FLATE
    content = two_pages(carrier, data, filters, other, is_first, **options)
    content = encrypted(content, chance.choice([3, 4, 6])) if kind == "encrypted" else content

    result = verify_all(content)
    victim = [each for each in result.symbols if each.page == (1 if is_first else 2)]
    assert [each.verdict for each in result.symbols if each not in victim] == [others_verdict]
    if [each.verdict for each in victim] == ["pass"]:
        assert has_lost_only_its_checksum(*damage)
        assert faults(victim[0]) == ["render.repaired"]
    else:
        assert any("the PDF is damaged" in (each.reason or "") for each in victim)
        assert not result.ok


def lzw(data):
    """Only literal codes, with the table cleared before they would grow past nine bits."""
    pieces = ([256, *data[start : start + 250]] for start in range(0, len(data), 250))
    bits = "".join(f"{code:09b}" for code in [*(code for piece in pieces for code in piece), 257])
    return int(bits + "0" * (-len(bits) % 8), 2).to_bytes(-(-len(bits) // 8))


def run_length(data):
    pieces = (data[start : start + 128] for start in range(0, len(data), 128))
    return b"".join(bytes([len(piece) - 1]) + piece for piece in pieces) + b"\x80"


def fax(picture):
    content = saved(picture.convert("1"), "TIFF", compression="group4")
    tags = Image.open(io.BytesIO(content)).tag_v2
    return content[tags[273][0] :][: tags[279][0]]


def jbig2(picture):
    """A page and one generic region, which is coded as a fax (ITU-T T.88, 7.4.6 and 7.4.8)."""
    size = picture.width.to_bytes(4) + picture.height.to_bytes(4)
    segments = (48, size + bytes(11)), (38, size + bytes(9) + b"\1" + fax(picture))
    return b"".join(
        number.to_bytes(4) + bytes([kind, 0, 1]) + len(data).to_bytes(4) + data
        for number, (kind, data) in enumerate(segments)
    )


PICTURE = draw(GOOD, 8)
GREY, BILEVEL = (
    Carrier(b"", picture_entries(each), f"{PLACED}/X Do Q", "/XObject<</X 5 0 R>>")
    for each in (PICTURE, PICTURE.convert("1"))
)
JPEG = saved(PICTURE, "JPEG")
AS_FAX = f"/CCITTFaxDecode/DecodeParms<</K -1/Columns {PICTURE.width}/BlackIs1 true>>"
FILTERS = {
    "drawing in LZW": (DRAWING, lzw(DRAWING.data), "/LZWDecode"),
    "drawing in hex": (DRAWING, DRAWING.data.hex().encode() + b">", "/ASCIIHexDecode"),
    "drawing in ASCII85": (DRAWING, base64.a85encode(DRAWING.data) + b"~>", "/ASCII85Decode"),
    "drawing in runs": (DRAWING, run_length(DRAWING.data), "/RunLengthDecode"),
    "drawing packed twice": (DRAWING, zlib.compress(PACKED), "[/Fl/FlateDecode]"),
    "plain picture": (GREY, PICTURE.tobytes(), "[]"),
    "picture in runs": (GREY, run_length(PICTURE.tobytes()), "/RunLengthDecode"),
    "JPEG": (GREY, JPEG, "/DCTDecode"),
    "JPEG 2000": (GREY, saved(PICTURE, "JPEG2000"), "/JPXDecode"),
    "fax": (BILEVEL, fax(PICTURE), AS_FAX),
    "JBIG2": (BILEVEL, jbig2(PICTURE), "/JBIG2Decode/Decode[1 0]"),
}


@pytest.mark.parametrize("name", FILTERS)
def test_half_a_stream_is_missed_in_any_filter(name):
    carrier, data, filters = FILTERS[name]
    whole, half = (
        two_pages(carrier, each, f"/Filter{filters}", GOOD)
        for each in (data, data[: len(data) // 2])
    )
    assert verdicts(verify_all(whole, strict=True)) == ["pass", "pass"]
    other, gap = gaps(half)
    assert other is None
    assert re.fullmatch(".* (is cut off|does not unpack)", gap)


def test_a_fax_with_a_hole_in_it_does_not_unpack():
    data = fax(PICTURE)
    content = two_pages(BILEVEL, data[:200] + bytes(8) + data[208:], f"/Filter{AS_FAX}", GOOD)
    assert gaps(content) == [None, "a picture or form does not unpack"]


def shifted(content):
    """Every object but the first lies later than the table says."""
    return content.replace(b"2 0 obj", b"% a comment\n2 0 obj", 1)


def flushed(data):
    packer = zlib.compressobj()
    return packer.compress(data) + packer.flush(zlib.Z_SYNC_FLUSH)


IN_OBJECT_STREAMS = two_pages(DRAWING, PACKED, FLATE, GOOD, packed=[1, 2, 3, 6])
WEB_PAGE = b"<html>" + b"<p>Thank you for your order</p>\n" * 200
REPAIRED = {
    "wrong checksum": two_pages(DRAWING, PACKED[:-1] + b"?", FLATE, GOOD),
    "blank checksum": two_pages(DRAWING, PACKED[:-4] + bytes(4), FLATE, GOOD),
    "no checksum": two_pages(DRAWING, PACKED[:-4], FLATE, GOOD),
    "never closed": two_pages(DRAWING, flushed(DRAWING.data), FLATE, GOOD),
    "no end mark": two_pages(DRAWING, PACKED.hex(), "/Filter[/AHx/Fl]", GOOD),
    "wrong length": SOUND.replace(b"/Length %d" % len(PACKED), b"/Length 100", 1),
    "wrong places": shifted(SOUND),
    "too few pages counted": SOUND.replace(b"/Count 2", b"/Count 1"),
    "a web page after it": SOUND + WEB_PAGE,
    "a web page after object streams": encrypted(IN_OBJECT_STREAMS) + WEB_PAGE,
    "sent as text": pdf([Placed(GOOD)], [Placed(GOOD)]).replace(b"\n", b"\r\n"),
    "JPEG with no end": two_pages(GREY, JPEG[:-2], "/Filter/DCTDecode", GOOD),
}


@pytest.mark.parametrize("name", REPAIRED)
def test_what_viewers_repair_is_judged_with_a_warning(name):
    result = verify_all(REPAIRED[name])
    assert verdicts(result) == ["pass", "pass"]
    assert faults(result.symbols[1]) == ["render.repaired"]


def test_a_checksum_may_be_all_that_shows_the_damage():
    white = zlib.compress(b"1 g " + DRAWING.data)[:-4] + zlib.compress(b"0 g " + DRAWING.data)[-4:]
    _, gap = gaps(two_pages(DRAWING, white, FLATE, GOOD))
    assert gap == "the page's drawing does not unpack to what its checksum says"


def without(content, number):
    return re.sub(rb"(?s)\n%d 0 obj.*?endobj" % number, b"", content, count=1)


@pytest.mark.parametrize("name", CARRIERS)
def test_a_lost_object_costs_its_page(name):
    carrier = CARRIERS[name]
    other, gap = gaps(without(two_pages(carrier, carrier.data, "", GOOD), 5))
    assert other is None
    assert gap.endswith("is missing")


def test_a_lost_page_keeps_its_number():
    result = verify_all(without(two_pages(DRAWING, PACKED, FLATE, BAD, is_first=True), 3))
    assert [(each.page, each.verdict) for each in result.symbols] == [
        (1, "unreadable"),
        (2, "fail"),
    ]


X = "/XObject<</X 5 0 R>>"
FONT = "/Font<</F<</Type/Font/Subtype/TrueType/FontDescriptor<</FontFile2 5 0 R>>>>>>"
MASKED = stream(b"\0", "/Subtype/Image/Width 1/Height 1/ImageMask true/SMask 6 0 R")
BROKEN = stream(PACKED[:50], FLATE)
NO_SPACE = stream(PICTURE.tobytes(), picture_entries(PICTURE, "/ColorSpace/Unheard"))
INLINE = f"BI/W 9/H 9/BPC 8/CS/G/F[/AHx/Fl] ID {PACKED[:50].hex()}> EI"
GAPS = {
    "a form that is not there": (raw_pdf("/X Do"), "a picture or form is missing"),
    "a string with no end": (raw_pdf(f"(a {squares(GOOD)}"), "the page's drawing is garbled"),
    "an inline picture": (raw_pdf(INLINE), "the page's drawing is cut off"),
    "a font's file": (raw_pdf("BT/F 9 Tf ET", "", "", [BROKEN], FONT), "a font is cut off"),
    "a mask": (raw_pdf("/X Do", "", "", [MASKED, BROKEN], X), "a picture or form is cut off"),
    "no colour space": (raw_pdf("/X Do", "", "", [NO_SPACE], X), "a picture does not unpack"),
    "a linked form": (
        raw_pdf("/X Do", "", "", [form("", "/F(other)")], X),
        "a picture or form is kept in another file",
    ),
    "a piece cut out": (
        raw_pdf(squares(GOOD)).replace(squares(GOOD)[100:900].encode(), b""),
        "the page's drawing is cut off",
    ),
    "neither picture nor form": (
        raw_pdf("/X Do", "", "", [stream("", "/Subtype/Fom")], X),
        "a picture or form is garbled",
    ),
    "a page cut open": (
        raw_pdf(squares(GOOD)).replace(b"/Contents 4 0 R", b""),
        "the page's drawing is missing",
    ),
    "a blank page": (raw_pdf("").replace(b"/Contents 4 0 R", b" " * 15), None),
    "all its data cut out": (
        raw_pdf("/X Do", "", "", [form(PACKED, FLATE)], X).replace(PACKED, b""),
        "a picture or form is cut off",
    ),
    "encrypted, and not packed": (encrypted(raw_pdf(squares(GOOD))), None),
    "unused": (raw_pdf("", "", "", [BROKEN], X), None),
    "metadata": (raw_pdf("", "/Metadata 5 0 R", "", [BROKEN]), None),
    "a font that was never there": (raw_pdf("BT/F 9 Tf ET", "/Annots[9 0 R]"), None),
    "a form that draws itself": (raw_pdf("/X Do", "", "", [form("/X Do")], X), None),
}


@pytest.mark.parametrize("name", GAPS)
def test_only_what_a_page_uses_counts(name):
    content, gap = GAPS[name]
    assert gaps(content) == [gap]


@pytest.mark.parametrize(
    "content",
    [SOUND[: SOUND.rindex(b"startxref")], SOUND + b"5 0 obj\n<</Length 900>>\nstream\n0 0 m"],
    ids=["no end", "in an update"],
)
def test_no_page_of_a_file_that_is_cut_off_is_whole(content):
    assert gaps(content) == ["its end is cut off, so any page may lack something"] * 2


def test_a_symbol_on_a_page_that_is_not_whole_can_still_fail():
    assert faults(verify(raw_pdf(f"{squares(BAD)}/X Do"))) == ["stream.padding"]
    assert verify(raw_pdf(f"{squares(GOOD)}/X Do")).verdict == "unreadable"
