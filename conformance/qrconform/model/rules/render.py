"""The rules on how a symbol is drawn."""

from qrconform.model.rules.rule import WITNESS, Rule, iso

RULES = (
    Rule(
        "roundtrip.decode",
        "error",
        WITNESS,
        "zxing-cpp reads other bytes from the matrix than it holds. If it reads nothing, that is a "
        "warning. Its known defects are notes, and so is another text for the right bytes.",
        "A widely used reader fails on this output.",
    ),
    Rule(
        "render.quiet-zone",
        "warning",
        iso("6.3.8 and 9.1"),
        "The picture's margin is under 4 modules (2 for Micro QR and rMQR). If marks inside it are "
        "what keeps zxing-cpp from reading the symbol, that is an error. A matrix has no quiet "
        "zone to judge.",
        "Readers may miss the symbol on a busy or dark page.",
    ),
    Rule(
        "render.mirrored",
        "warning",
        iso("6.2"),
        "The symbol is a mirror image, as when rows and columns are exchanged.",
        "Reading mirror images is optional, and some readers do not.",
    ),
    Rule(
        "render.reversed",
        "warning",
        iso("6.2"),
        "The symbol is light on dark.",
        "Reading reversed symbols is optional, and some readers do not.",
    ),
    Rule(
        "render.contrast",
        "warning",
        iso("10"),
        "Dark and light modules differ too little in brightness.",
        "A camera in poor light cannot tell them apart.",
    ),
    Rule(
        "render.module-size",
        "warning",
        iso("9.1"),
        "Modules are uneven in size or not square, or an SVG's own size gives them less than a "
        "pixel, or in a verified file they are under 0.2 mm.",
        "Readers sample on an even grid, and may hit the neighbouring module.",
    ),
    Rule(
        "render.unscannable",
        "warning",
        WITNESS,
        "The modules are legal, but zxing-cpp with its default settings does not read the picture "
        "as it was drawn. If it only loses the symbol among others on the page, that is a note.",
        "Many phones and scanners will miss the symbol.",
    ),
    Rule(
        "render.markup",
        "warning",
        iso("9.1"),
        "A browser would not show the SVG as it was judged: it has no size or the wrong "
        "namespace, or holds something that was not drawn.",
        "The symbol that people see may be missing or covered.",
    ),
    Rule(
        "render.repaired",
        "warning",
        "ISO 32000-1:2008, 7.5",
        "The PDF has a fault that viewers repair, such as a wrong table of objects, length or "
        "checksum. It was judged as repaired.",
        "A printer or a stricter program may refuse the file, or leave the symbol out.",
    ),
)
