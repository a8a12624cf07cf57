"""The rules that every legal matrix keeps."""

from qrconform.model.rules.rule import Rule, iso

RULES = (
    Rule(
        "symbol.size",
        "error",
        iso("6.3.2"),
        "No version has this height and width, or the matrix is a larger symbol that was cut off.",
        "No reader finds a symbol.",
    ),
    Rule(
        "pattern.finder",
        "error",
        iso("6.3.3"),
        "A module of a finder pattern, or of rMQR's sub-finder or corner patterns, is wrong.",
        "Readers find the symbol by these patterns, and may miss it.",
    ),
    Rule(
        "pattern.separator",
        "error",
        iso("6.3.4"),
        "A module of the light rim around a finder pattern is dark.",
        "The finder merges with the data and loses its 1:1:3:1:1 outline.",
    ),
    Rule(
        "pattern.timing",
        "error",
        iso("6.3.5"),
        "A module of a timing pattern does not alternate as it must.",
        "Many readers ignore it. Those that count modules along it sample the wrong grid.",
    ),
    Rule(
        "pattern.alignment",
        "error",
        iso("6.3.6 and Annex E"),
        "An alignment pattern is damaged, missing or in the wrong place.",
        "Readers correct distortion by it, and a misplaced one also displaces codewords.",
    ),
    Rule(
        "pattern.dark-module",
        "error",
        iso("7.9.1"),
        "The module above the lower left format information is light.",
        "Most readers ignore it.",
    ),
    Rule(
        "info.format",
        "error",
        iso("7.9.1 and Annex C"),
        "Either copy of the format information has a wrong bit, or names the wrong level, or is "
        "that of QR Code Model 1.",
        "Readers repair up to three bits, which leaves less room for real damage.",
        micro_clause=iso("7.9.2 and Annex C"),
    ),
    Rule(
        "info.version",
        "error",
        iso("7.10 and Annex D"),
        "Either copy of the version information (versions 7 to 40) has a wrong bit.",
        "A reader that trusts it over the measured size reads another version.",
    ),
    Rule(
        "mask.applied",
        "error",
        iso("7.8.2"),
        "The data is masked with another pattern than the format information declares.",
        "Readers remove the declared mask and get noise.",
    ),
    Rule(
        "codewords.order",
        "error",
        iso("7.6 and 7.7.3"),
        "The right codewords are in the wrong blocks or places.",
        "The symbol is unreadable, or reads only by using up its error correction.",
    ),
    Rule(
        "codewords.ecc",
        "error",
        iso("7.5.2"),
        "A block's check codewords do not match its data, even by one bit.",
        "The symbol starts life damaged, so it survives less than its level promises.",
    ),
    Rule(
        "codewords.remainder",
        "error",
        iso("7.4.10"),
        "The remainder bits after the last codeword are not zero before masking.",
        "Readers ignore them.",
    ),
    Rule(
        "stream.segment",
        "error",
        iso("7.4.1"),
        "A segment has an unknown mode (such as Hanzi), a wrong count or a value out of range, "
        "or its bytes behind ECI 26 are not UTF-8 and no payload was given to compare. "
        "A kanji code that Shift JIS does not assign is a warning.",
        "Readers refuse the symbol, or return other data.",
    ),
    Rule(
        "stream.header",
        "error",
        iso("7.4.2, 7.4.8 and 8"),
        "An ECI, FNC1 or structured-append header is invalid or misplaced, or a sequence's "
        "headers disagree with its data. FNC1 before ECI, an over-long ECI designator, a "
        "sequence of one symbol and an ECI that later parts do not repeat are warnings.",
        "Readers refuse the symbol, or cannot join the sequence.",
    ),
    Rule(
        "stream.padding",
        "error",
        iso("7.4.9 and 7.4.10"),
        "The terminator, the bit padding or the pad codewords are wrong.",
        "Most readers stop at the terminator. Strict ones refuse the symbol.",
    ),
)
