"""Telling formats apart, by their content alone."""

import re

HEAD_BYTES = 4096
"""So much of a file tells its format."""


def _table(signatures: dict[str, bytes]) -> dict[str, re.Pattern[bytes]]:
    return {name: re.compile(pattern, re.DOTALL) for name, pattern in signatures.items()}


# Each is named after Pillow's plugin. Going straight to it spares importing the others.
COMMON_PICTURES = _table(
    {
        "Png": rb"\x89PNG",
        "Jpeg": rb"\xff\xd8\xff",
        "Gif": rb"GIF8[79]a",
        "Bmp": rb"BM.{12}.\0\0\0",
        "WebP": rb"RIFF.{4}WEBP",
        "Ppm": rb"P[1-6]\s+[#\d]",
    }
)
OTHER_PICTURES = _table(
    {
        "Tiff": rb"II[*+]\0|MM\0[*+]",
        "Avif": rb".{4}ftyp(.{4}){0,8}?avi[fs]",
        "Ico": rb"\0\0\x01\0[^\0]\0.{3}[\0\xff][\0\x01]\0",
        "Cur": rb"\0\0\x02\0[^\0]\0.{3}\0",
        "Icns": rb"icns\0",
        "Jpeg2K": rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51",
        "Pcx": rb"\x0a[\0\x02\x03\x05][\0\x01][\x01\x02\x04\x08]",
        "Dcx": rb"\xb1\x68\xde\x3a",
        "Psd": rb"8BPS\0",
        "Qoi": rb"qoif\0",
        "Dds": rb"DDS \x7c\0",
        "Sgi": rb"\x01\xda[\0\x01][\x01\x02]",
        "Sun": rb"\x59\xa6\x6a\x95",
        "Msp": rb"(DanM|LinS).[\0-\x1f]",
        "Xpm": rb"\s*/\* XPM \*/",
        "Xbm": rb"\s*#define\s+\S*_width\s+\d+\s+#define\s+\S*_height\s+\d+\s.{0,300}_bits\[\]",
        "Pam": rb"P7\s+(#|WIDTH|HEIGHT|DEPTH|MAXVAL|TUPLTYPE)",
        "Tga": rb".[\0\1][\1-\3\x09-\x0b].{4}[\0\x0f\x10\x18\x20]\0{4}.{4}[\1\x08\x10\x18\x20]",
    }
)
_DOCUMENTS = _table(
    {
        # Viewers let a few stray lines, such as a web server's warning, come before the header.
        "PDF": rb"%PDF-|.{1,1024}?%PDF-\d\.\d\s+(%|\d+ \d+ obj)",
        "PostScript": rb"\x04?%!(PS(?!-AdobeFont|\S* Resource)|\s)|\xc5\xd0\xd3\xc6",
        "gzip": rb"\x1f\x8b\x08",
    }
)
_AS_PDF = "export it as PDF"
_AS_PNG = "convert it to PNG"
_AS_DRAWING = "save the symbol as SVG, PDF or PNG"
_UNSUPPORTED = {
    "HEIC": (rb".{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)", _AS_PNG),
    "JPEG XL": (rb"\xff\x0a|\0\0\0\x0cJXL ", _AS_PNG),
    "JPEG XR": (rb"II\xbc\x01", _AS_PNG),
    "OpenEXR": (rb"\x76\x2f\x31\x01", _AS_PNG),
    "GIMP's XCF": (rb"gimp xcf ", _AS_PNG),
    "EMF": (rb"\x01\0\0\0.{36} EMF", _AS_DRAWING),
    "WMF": (rb"\xd7\xcd\xc6\x9a|[\x01\x02]\0\x09\0\0[\x01\x03]", _AS_DRAWING),
    "DXF": (rb"\s*0\s+SECTION\s+2\s", _AS_DRAWING),
    "TeX": (rb"(%[^\n]*\n|\s)*\\begin\{(pgf|tikz)picture\}", "typeset it, and verify the PDF"),
    "ZPL": (rb"\s*\^XA\s*[\^~]", "render the label as PNG or PDF"),
    "PCL": (rb"\x1b%-12345X|\x1bE\x1b", "print it to PDF"),
    "DjVu": (rb"AT&TFORM", _AS_PDF),
    "RTF": (rb"\{\\rtf", _AS_PDF),
    "An older Microsoft Office document": (rb"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", _AS_PDF),
    "An OpenDocument or EPUB file": (rb"PK\x03\x04.{26}mimetype", _AS_PDF),
    "A Word, Excel, PowerPoint or XPS document": (
        rb"PK\x03\x04.{26}(\[Content_Types\]\.xml|_rels/|docProps/|word/|xl/|ppt/)",
        _AS_PDF,
    ),
    "An e-mail message": (
        rb"([\w-]+:[^\n]*\n([ \t][^\n]*\n)*)*?(?i:content-type: *multipart/)",
        "save its HTML and its attachments as files",
    ),
}
_NO_DOCUMENTS = {
    "ZIP": (rb"PK\x03\x04", "unpack it, and verify the folder"),
    "tar": (rb".{257}ustar", "unpack it, and verify the folder"),
    "Video": (rb".{4}ftyp|\x1a\x45\xdf\xa3|RIFF.{4}AVI ", "save a frame as PNG"),
}


def format_of(content: bytes) -> str | None:
    """A key of one of the tables of pictures, or "PDF", "PostScript" or "gzip"."""
    head = content[:HEAD_BYTES]
    for table in COMMON_PICTURES, OTHER_PICTURES, _DOCUMENTS:
        for name, signature in table.items():
            if signature.match(head):
                return name
    return None


def refusal_of(content: bytes, documents_only: bool = False) -> str | None:
    """For a format that we know and do not read: its name, and what to do."""
    table = _UNSUPPORTED if documents_only else _UNSUPPORTED | _NO_DOCUMENTS
    for name, (signature, advice) in table.items():
        if re.match(signature, content[:HEAD_BYTES], re.DOTALL):
            return f"{name} is not supported; {advice}"
    return None
