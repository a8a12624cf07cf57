"""The words of the field, as `qrconform rules RULE` and docs/glossary.md explain them."""

import re
from typing import NamedTuple


class Term(NamedTuple):
    name: str
    meaning: str
    other_words: str = ""
    """A pattern for the words by which a rule may mention it, besides its name."""


TERMS = (
    Term(
        "alignment pattern",
        "A small square target inside a symbol, by which a reader corrects for a bent picture.",
    ),
    Term(
        "baseline",
        "A file of known failures, which do not fail a run while they last.",
    ),
    Term(
        "block",
        "A share of the data codewords, with check codewords of its own. The blocks are "
        "interleaved, so that damage in one place is spread over all of them.",
    ),
    Term(
        "byte order mark",
        "The invisible character U+FEFF, which some programs put in front of a text.",
    ),
    Term("case", "One request to an encoder, or one picture shown to a reader."),
    Term(
        "check codeword",
        "A codeword that is computed from the data by Reed-Solomon coding. Two of them let a "
        "reader repair one wrong codeword.",
        "Reed-Solomon|correction capacity",
    ),
    Term("codeword", "Eight bits of a symbol's content, drawn as eight modules."),
    Term(
        "ECI",
        "Extended Channel Interpretation: a header whose number names the character set of the "
        "bytes after it. ECI 26 means UTF-8, and is written as the bits 0111 00011010 before the "
        "first data segment. With no ECI, bytes mean ISO-8859-1.",
    ),
    Term(
        "finder pattern",
        "The square target of 7 by 7 modules in a corner, by which a reader finds the symbol. Its "
        "light rim is the separator.",
        "finder|separator",
    ),
    Term(
        "FNC1",
        "Function 1: a header that says the data follows an industry's format. In first position "
        "that is GS1's. In second position an application indicator names the format.",
    ),
    Term(
        "format information",
        "The modules beside the finder patterns that state the level and the mask, with error "
        "correction of their own. QR Code and rMQR have two copies.",
    ),
    Term(
        "GS1",
        "The body that defines the bar codes of trade. Its data is a row of numbered fields, and "
        "the byte 1D, called GS, ends a field of variable length.",
    ),
    Term(
        "ISO-8859-1",
        "The character set, also called Latin-1, that gives each byte one Western European "
        "character.",
    ),
    Term(
        "level",
        "How much of a symbol is error correction. L, M, Q and H repair about 7, 15, 25 and 30% "
        "of the codewords.",
    ),
    Term(
        "mask",
        "One of up to eight fixed patterns that inverts some data modules, to avoid shapes that "
        "confuse readers. The encoder tries each, and keeps the one with the lowest penalty.",
        "masked|masking|penalty",
    ),
    Term("matrix", "A symbol as rows of dark and light modules, with no size or margin."),
    Term("Micro QR", "A smaller kind of QR Code, with one finder pattern and versions M1 to M4."),
    Term(
        "mode",
        "A way to pack characters into bits: numeric, alphanumeric (digits, capitals and nine "
        "signs), byte, or kanji (two bytes of Shift JIS in 13 bits).",
        "kanji",
    ),
    Term("module", "One square of a symbol, dark or light."),
    Term(
        "padding",
        "What fills a symbol after its data: the terminator of a few zero bits, zeros up to the "
        "next codeword, and then the pad codewords EC and 11 in turn.",
        "terminator",
    ),
    Term("profile", "What an application, such as a payment scheme, demands beyond the standard."),
    Term(
        "quiet zone",
        "The empty margin around a symbol: 4 modules wide, or 2 for Micro QR and rMQR.",
    ),
    Term("remainder bit", "One of up to seven modules that are left over after the last codeword."),
    Term("rMQR", "Rectangular Micro QR Code, in 32 sizes such as R11x27 (ISO/IEC 23941)."),
    Term("scope", "The levels, versions, modes and symbologies that a program claims to support."),
    Term(
        "segment",
        "A stretch of data in one mode, after a mode indicator and a count of its characters. The "
        "segments and the padding make up the bit stream.",
        "bit stream",
    ),
    Term("Shift JIS", "A Japanese character set, with two bytes for each kanji."),
    Term(
        "structured append",
        "One message spread over a sequence of up to 16 symbols. Each has a header with its "
        "position and the parity, which is the XOR of all the message's bytes.",
        "structured-append",
    ),
    Term("symbol", "One QR Code, Micro QR or rMQR."),
    Term("symbology", "A kind of symbol: QR Code, Micro QR or rMQR."),
    Term(
        "timing pattern",
        "A line of alternating modules from a finder pattern, which shows the spacing of the grid.",
    ),
    Term("vector", "A case as it is stored in a YAML file, often with its expected values."),
    Term(
        "version",
        "A symbol's size. QR Code has 1 to 40, with 17 + 4 x version modules a side. From version "
        "7 on, the version information beside two finder patterns states it.",
    ),
    Term("zxing-cpp", "A widely used reader, which qrconform takes as an independent witness."),
)


def terms_in(text: str) -> list[Term]:
    return [term for term in TERMS if _pattern_of(term).search(text)]


def _pattern_of(term: Term) -> re.Pattern[str]:
    words = "|".join(filter(None, [re.escape(term.name), term.other_words]))
    return re.compile(rf"\b(?:{words})s?\b", re.IGNORECASE)
