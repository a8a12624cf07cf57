"""Every rule, defined once. `qrconform rules` and docs/rules.md are made from this table."""

from typing import Literal, NamedTuple, TypeAlias

Severity: TypeAlias = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")

_CONTRACT = "the qrconform protocol, version 1"


class Rule(NamedTuple):
    name: str
    severity: Severity
    clause: str
    broken_when: str
    effect: str
    """What it does to readers, or to the caller."""
    micro_clause: str = ""

    def clause_for(self, symbology: str | None) -> str:
        if symbology == "rmqr" and self.clause != _CONTRACT:
            # Few clause numbers of ISO/IEC 23941 are known, so none is claimed.
            return f"ISO/IEC 23941:2022; cf. {self.clause}"
        return self.micro_clause if symbology == "micro" and self.micro_clause else self.clause


def _iso(clause: str) -> str:
    return f"ISO/IEC 18004:2015, {clause}"


_RULES = (
    Rule(
        "symbol.size",
        "error",
        _iso("6.3.2"),
        "No version has this height and width.",
        "No reader finds a symbol.",
    ),
    Rule(
        "pattern.finder",
        "error",
        _iso("6.3.3"),
        "A module of a finder pattern, or of rMQR's sub-finder or corner patterns, is wrong.",
        "Readers find the symbol by these patterns, and may miss it.",
    ),
    Rule(
        "pattern.separator",
        "error",
        _iso("6.3.4"),
        "A module of the light rim around a finder pattern is dark.",
        "The finder merges with the data and loses its 1:1:3:1:1 outline.",
    ),
    Rule(
        "pattern.timing",
        "error",
        _iso("6.3.5"),
        "A module of a timing pattern does not alternate as it must.",
        "Many readers ignore it. Those that count modules along it sample the wrong grid.",
    ),
    Rule(
        "pattern.alignment",
        "error",
        _iso("6.3.6 and Annex E"),
        "An alignment pattern is damaged, missing or in the wrong place.",
        "Readers correct distortion by it, and a misplaced one also displaces codewords.",
    ),
    Rule(
        "pattern.dark-module",
        "error",
        _iso("7.9.1"),
        "The module above the lower left format information is light.",
        "Most readers ignore it; verifiers do not.",
    ),
    Rule(
        "info.format",
        "error",
        _iso("7.9.1 and Annex C"),
        "Either copy of the format information has a wrong bit, or names the wrong level.",
        "Readers repair up to three bits, which leaves less room for real damage.",
        micro_clause=_iso("7.9.2 and Annex C"),
    ),
    Rule(
        "info.version",
        "error",
        _iso("7.10 and Annex D"),
        "Either copy of the version information (versions 7 to 40) has a wrong bit.",
        "A reader that trusts it over the measured size reads another version.",
    ),
    Rule(
        "mask.applied",
        "error",
        _iso("7.8.2"),
        "The data is masked with another pattern than the format information declares.",
        "Readers remove the declared mask and get noise.",
    ),
    Rule(
        "codewords.order",
        "error",
        _iso("7.6 and 7.7.3"),
        "The right codewords are in the wrong blocks or places.",
        "The symbol is unreadable, or reads only by using up its error correction.",
    ),
    Rule(
        "codewords.ecc",
        "error",
        _iso("7.5.2"),
        "A block's check codewords do not match its data, even by one bit.",
        "The symbol starts life damaged, so it survives less than its level promises.",
    ),
    Rule(
        "codewords.remainder",
        "error",
        _iso("7.6"),
        "The remainder bits after the last codeword are not zero before masking.",
        "Readers ignore them; verifiers do not.",
    ),
    Rule(
        "stream.segment",
        "error",
        _iso("7.4.1"),
        "A segment has an unknown mode (such as Hanzi), a wrong count or a value out of range. "
        "A kanji code that Shift JIS does not assign is a warning.",
        "Readers refuse the symbol, or return other data.",
    ),
    Rule(
        "stream.header",
        "error",
        _iso("7.4.2, 7.4.8 and 8"),
        "An ECI, FNC1 or structured-append header is invalid or misplaced, or a sequence's "
        "headers disagree with its data. FNC1 before ECI, an over-long ECI designator and a "
        "sequence of one symbol are warnings.",
        "Readers refuse the symbol, or cannot join the sequence.",
    ),
    Rule(
        "stream.padding",
        "error",
        _iso("7.4.10"),
        "The terminator, the bit padding or the pad codewords are wrong.",
        "Most readers stop at the terminator. Strict ones refuse the symbol.",
    ),
    Rule(
        "request.payload",
        "error",
        _iso("7.4"),
        "The symbol holds other data than was asked for. Dropping one leading U+FEFF is a "
        "warning, since Unicode allows it to be read as a byte order mark.",
        "Readers return the wrong data, with no sign of a fault.",
    ),
    Rule(
        "request.level",
        "error",
        _CONTRACT,
        "The error correction level is lower than the one asked for.",
        "The symbol survives less damage than the caller counts on.",
    ),
    Rule(
        "request.version",
        "error",
        _CONTRACT,
        "The version or symbology is not the one asked for.",
        "The symbol does not have the size that the caller left room for.",
    ),
    Rule(
        "request.mask",
        "error",
        _CONTRACT,
        "The mask is not the one asked for.",
        "The symbol reads, but the option has no effect.",
    ),
    Rule(
        "request.mode",
        "error",
        _CONTRACT,
        "The mode or the segments are not those asked for.",
        "The symbol reads, but the option has no effect.",
    ),
    Rule(
        "request.header",
        "error",
        _CONTRACT,
        "An ECI, FNC1 or structured append that was asked for is missing or different, or FNC1 "
        "or structured append appears unasked.",
        "Readers give the data another meaning.",
    ),
    Rule(
        "encoder.refused",
        "error",
        _CONTRACT,
        "The encoder refused what fits as UTF-8 bytes behind an ECI header. Refusing the empty "
        "text, a NUL, characters outside ISO-8859-1, or an exact fit in a pinned mode is a "
        "warning. Refusing what fits only in a tighter encoding is a note.",
        "The caller gets no symbol.",
    ),
    Rule(
        "encoder.overflow",
        "error",
        _iso("7.4.10, Table 7"),
        "The encoder returned a symbol for data that cannot fit.",
        "The symbol is unreadable, or silently holds less than the caller gave.",
    ),
    Rule(
        "encoder.crashed",
        "error",
        _CONTRACT,
        "The encoder died or exited in the middle of a case. This never counts as a refusal.",
        "The caller's program dies too.",
    ),
    Rule(
        "encoder.timeout",
        "error",
        _CONTRACT,
        "The encoder gave no answer within the time limit. This never counts as a refusal.",
        "The caller's program hangs.",
    ),
    Rule(
        "encoder.output",
        "error",
        _CONTRACT,
        "The encoder answered with neither a symbol nor a refusal, or flooded its output.",
        "The caller gets no symbol, and no error either.",
    ),
    Rule(
        "vector.mismatch",
        "error",
        _iso("7.1"),
        "A stage differs from the vector, though the encoder made the same choices. A note says "
        "when it chose otherwise than the article.",
        "The same choices fix every module, so the symbol or the vector is wrong.",
    ),
    Rule(
        "roundtrip.decode",
        "error",
        _iso("12"),
        "zxing-cpp does not read the same bytes back from the image. Its known defects are notes, "
        "and a picture with uneven modules or under two pixels a module gets a warning.",
        "A widely used reader fails on this output.",
    ),
    Rule(
        "charset.undeclared",
        "warning",
        _iso("7.3.2 and 7.4.5"),
        "The text is in UTF-8 or Shift JIS bytes with no ECI, where the standard means ISO-8859-1.",
        "Readers have to guess the character set, and some guess wrong.",
    ),
    Rule(
        "render.quiet-zone",
        "warning",
        _iso("6.3.8 and 9.1"),
        "The picture's margin is under 4 modules (2 for Micro QR and rMQR). A matrix has no "
        "quiet zone to judge.",
        "Readers may miss the symbol on a busy or dark page.",
    ),
    Rule(
        "render.mirrored",
        "warning",
        _iso("6.2"),
        "The symbol is a mirror image, as when rows and columns are exchanged.",
        "Reading mirror images is optional, and some readers do not.",
    ),
    Rule(
        "render.reversed",
        "warning",
        _iso("6.2"),
        "The symbol is light on dark.",
        "Reading reversed symbols is optional, and some readers do not.",
    ),
    Rule(
        "render.contrast",
        "warning",
        _iso("10"),
        "Dark and light modules differ too little in brightness.",
        "A camera in poor light cannot tell them apart.",
    ),
    Rule(
        "render.module-size",
        "warning",
        _iso("9.1"),
        "Modules are uneven in size, or not square.",
        "Readers sample on an even grid, and may hit the neighbouring module.",
    ),
    Rule(
        "choice.version",
        "note",
        _iso("7.1"),
        "The same segments fit a smaller version.",
        "The symbol is larger than it needs to be.",
    ),
    Rule(
        "choice.level",
        "note",
        _iso("7.5.1"),
        "The level is higher than the one asked for.",
        "None: the symbol is more robust.",
    ),
    Rule(
        "choice.segments",
        "note",
        _iso("7.4.7 and Annex J"),
        "Other segments would take fewer bits, or a segment is empty.",
        "The symbol may be larger than it needs to be.",
    ),
    Rule(
        "choice.mask",
        "note",
        _iso("7.8.3.1"),
        "The automatic mask, or a reported penalty, is not the one that the article's reading "
        "gives (a run notes this up to version 10). With --mask-rule it is held to the reading "
        "named, as an error.",
        "Little: every mask reads, and correct encoders disagree about the best.",
        micro_clause=_iso("7.8.3.2"),
    ),
)

RULES = {rule.name: rule for rule in _RULES}
