"""PDFs written object by object, so that a test decides every byte of them."""

import io
import zlib
from typing import NamedTuple

import pikepdf

from pictures import draw

SIDE = 160
BOX = f"[0 0 {SIDE} {SIDE}]"
FORM = f"/Type/XObject/Subtype/Form/BBox{BOX}"
FLATE = "/Filter/FlateDecode"
STAMP = f"/Annots[<</Type/Annot/Subtype/Stamp/Rect{BOX}/F 4/AP<</N 5 0 R>>>>]"
PLACED = "q 111 0 0 111 18 18 cm"
"""Before a picture."""


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode("latin-1")


def stream(content, entries=""):
    content = as_bytes(content)
    return b"<</Length %d%s>>\nstream\n%s\nendstream" % (len(content), entries.encode(), content)


def form(content, entries=""):
    return stream(content, FORM + entries)


def squares(rows):
    """Modules of three points."""
    places = [(x, y) for y, row in enumerate(rows[::-1]) for x, d in enumerate(row) if d == "1"]
    return "".join(f"{30 + 3 * x} {30 + 3 * y} 3 3 re\n" for x, y in places) + "f\n"


def page(contents, entries="", resources=""):
    return (
        f"<</Type/Page/Parent 2 0 R/MediaBox{BOX}/Contents {contents} 0 R{entries}"
        f"/Resources<<{resources}>>>>"
    )


def written(objects, packed=(), pack=zlib.compress):
    """Objects count from 1, which is the catalogue. Those in `packed` go in an object stream."""
    objects, places = [*map(as_bytes, objects)], {}
    if packed:
        index, content = b"", b""
        for place, number in enumerate(packed):
            index += b"%d %d " % (number, len(content))
            content += objects[number - 1] + b"\n"
            places[number] = 2, len(objects) + 1, place
        entries = f"/Type/ObjStm/N {len(packed)}/First {len(index)}{FLATE}"
        objects.append(stream(pack(index + content), entries))
    body = b"%PDF-1.7\n"
    for number, content in enumerate(objects, 1):
        if number not in packed:
            places[number] = 1, len(body), 0
            body += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    size, end = len(objects) + 1, b"startxref\n%d\n%%%%EOF\n" % len(body)
    if not packed:
        table = b"".join(b"%010d 00000 n \n" % places[number][1] for number in range(1, size))
        trailer = b"trailer\n<</Size %d/Root 1 0 R>>\n" % size
        return body + b"xref\n0 %d\n0000000000 65535 f \n" % size + table + trailer + end
    places |= {0: (0, 0, 0), size: (1, len(body), 0)}
    table = b"".join(field.to_bytes(4) for number in sorted(places) for field in places[number])
    entries = f"/Type/XRef/W[4 4 4]/Size {size + 1}/Root 1 0 R{FLATE}"
    return body + b"%d 0 obj\n%s\nendobj\n" % (size, stream(zlib.compress(table), entries)) + end


def raw_pdf(drawing, entries="", catalog="", more=(), resources=""):
    """One page, whose content is object 4. `more` starts at object 5."""
    root, tree = f"<</Type/Catalog/Pages 2 0 R{catalog}>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>"
    return written([root, tree, page(4, entries, resources), stream(drawing), *more])


def encrypted(content, revision=6):
    """It opens without a password. Its streams keep their data, even if that is damaged."""
    file = io.BytesIO()
    is_modern = revision >= 4
    lock = pikepdf.Encryption(owner="owner", user="", R=revision, aes=is_modern, metadata=is_modern)
    with pikepdf.open(io.BytesIO(content)) as document:
        document.save(file, encryption=lock, compress_streams=False)
    return file.getvalue()


class Carrier(NamedTuple):
    """A way to put a symbol on a page. Object 5 is the stream that holds it, with `data`."""

    data: bytes
    entries: str
    drawing: str = ""
    resources: str = ""
    page: str = ""
    """More entries of the page."""


def picture_entries(picture, space="/ColorSpace/DeviceGray"):
    size = f"/Width {picture.width}/Height {picture.height}"
    return f"/Subtype/Image{size}{space}/BitsPerComponent {1 if picture.mode == '1' else 8}"


def carriers(rows):
    shapes, picture = squares(rows).encode(), draw(rows, 1)
    fill, x = f"0 0 {SIDE} {SIDE} re f", "/XObject<</X 5 0 R>>"
    tile = f"/PatternType 1/PaintType 1/TilingType 1/BBox{BOX}/XStep {SIDE}/YStep {SIDE}"
    font = (
        f"/Font<</F<</Type/Font/Subtype/Type3/FontBBox{BOX}/FontMatrix[1 0 0 1 0 0]/FirstChar 65"
        f"/LastChar 65/Widths[{SIDE}]/Encoding<</Differences[65/A]>>/CharProcs<</A 5 0 R>>>>>>"
    )
    mask = "/ExtGState<</G<</SMask<</S/Alpha/G 5 0 R>>>>>>"
    return {
        "contents": Carrier(shapes, "", None),
        "form": Carrier(shapes, FORM, "/X Do", x),
        "picture": Carrier(picture.tobytes(), picture_entries(picture), f"{PLACED}/X Do Q", x),
        "stamp": Carrier(shapes, FORM, page=STAMP),
        "pattern": Carrier(
            shapes, f"{tile}/Resources<<>>", f"/Pattern cs/P scn {fill}", "/Pattern<</P 5 0 R>>"
        ),
        "font": Carrier(b"%d 0 d0 " % SIDE + shapes, "", "BT/F 1 Tf(A)Tj ET", font),
        "soft mask": Carrier(shapes, f"{FORM}/Group<</S/Transparency>>", f"/G gs {fill}", mask),
    }


def two_pages(carrier, data, filters, other, is_first=False, **options):
    """The page of the carrier is object 3. The other shares its resources, and draws `other`."""
    kids = "3 0 R 6 0 R" if is_first else "6 0 R 3 0 R"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count 2>>",
        page(5 if carrier.drawing is None else 4, carrier.page, carrier.resources),
        stream(carrier.drawing or ""),
        stream(data, carrier.entries + filters),
        page(7, "", carrier.resources),
        stream(zlib.compress(squares(other).encode()), FLATE),
    ]
    return written(objects, **options)
