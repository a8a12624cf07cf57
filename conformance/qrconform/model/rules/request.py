"""The rules on what was asked for, and on the character set."""

from qrconform.model.rules.rule import CONTRACT, Rule, iso

RULES = (
    Rule(
        "request.payload",
        "error",
        iso("7.4"),
        "The symbol holds other data than was asked for, by every common table of its character "
        "set. Dropping one leading U+FEFF is a warning, since Unicode allows it to be read as a "
        "byte order mark.",
        "Readers return the wrong data, with no sign of a fault.",
    ),
    Rule(
        "request.level",
        "error",
        CONTRACT,
        "The error correction level is lower than the one asked for, or with --exact-level higher.",
        "The symbol survives less damage than the caller counts on, or breaks a specification "
        "that fixes the level.",
    ),
    Rule(
        "request.version",
        "error",
        CONTRACT,
        "The version or symbology is not the one asked for, or a QR Code is larger than "
        "--max-version allows. A Micro QR or rMQR symbol is a warning if no symbology was named "
        "and the scope has only QR Code.",
        "The symbol does not have the size that the caller left room for.",
    ),
    Rule(
        "request.mask",
        "error",
        CONTRACT,
        "The mask is not the one asked for.",
        "The symbol reads, but the option has no effect.",
    ),
    Rule(
        "request.mode",
        "error",
        CONTRACT,
        "The mode or the segments are not those asked for.",
        "The symbol reads, but the option has no effect.",
    ),
    Rule(
        "request.header",
        "error",
        CONTRACT,
        "An ECI, FNC1 or structured append that was asked for is missing or different, or FNC1 "
        "or structured append appears unasked, or an unasked ECI that names no character set "
        "governs text. It is a warning if that ECI is 899 (binary data), or governs bytes; "
        "899 before bytes is right.",
        "Readers give the data another meaning.",
    ),
    Rule(
        "request.size",
        "error",
        CONTRACT,
        "The modules are smaller than --min-module, or the file has no physical size.",
        "The printed symbol may be too fine for the readers that it is meant for.",
    ),
    Rule(
        "request.count",
        "error",
        CONTRACT,
        "A file or a page has another number of symbols than --count or --per-page asks for, or "
        "lacks a symbol that --expect lists, or has one that it does not list.",
        "Someone gets no code, or one that is meant for someone else.",
    ),
    Rule(
        "request.empty",
        "warning",
        CONTRACT,
        "A symbol in a verified file holds no data, and no text was given for it.",
        "Scanning it does nothing.",
    ),
    Rule(
        "charset.kanji",
        "warning",
        iso("7.3.6 and 7.4.6"),
        "A kanji segment holds bytes that are not Shift JIS text, such as pairs of UTF-8 or "
        "ISO-8859-1 bytes.",
        "The symbol is legal, but most readers take kanji mode for Shift JIS and garble the text.",
    ),
    Rule(
        "charset.undeclared",
        "warning",
        iso("7.3.2 and 7.4.5"),
        "The text is in UTF-8 or Shift JIS bytes with no ECI, where the standard means ISO-8859-1.",
        "Readers have to guess the character set, and some guess wrong.",
    ),
)
