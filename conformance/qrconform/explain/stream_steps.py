"""Steps 0 to 4: from the text to the final sequence of codewords."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from qrconform.explain.calculations import reed_solomon_division
from qrconform.explain.characters import DEFAULT_CODEC, Character, characters_of, groups_of
from qrconform.explain.parts import GAP, Facts, Listing, Part, Step, Table
from qrconform.wording import count, hex_bytes
from qrreference import EncodeError, Segment, Symbol
from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import BYTE, DATA_MODES, ECI, FNC1_SECOND, STRUCTURED_APPEND
from qrreference.step0_characters import modes_for
from qrreference.step2_version import bit_length
from qrreference.step3_padding import segment_fields
from qrreference.step6_placement import placed_bits
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import LEVELS, Version

_MODE_HEADINGS = [mode.capitalize() for mode in DATA_MODES]
_FIRST_VERSIONS_SHOWN = 6


def analyse_characters(symbol: Symbol) -> Step:
    title = "Analyse the characters"
    characters = characters_of(symbol.segments)
    if not characters:
        return Step(title, ["The text is empty."])
    able = [_modes_able(each, symbol.segments[each.segment]) for each in characters]
    rows = [
        [place, each.shown, _code_point(each), *(_yes(mode in modes) for mode in DATA_MODES)]
        for place, (each, modes) in enumerate(zip(characters, able, strict=True))
    ]
    whole = [[mode.capitalize(), _yes(all(mode in each for each in able))] for mode in DATA_MODES]
    return Step(
        title,
        [
            f"The text has {count(len(characters), 'character')}. Each mode packs its own set of "
            f"characters, and the smaller the set, the fewer bits each takes. {_charset(symbol)}",
            Table("Characters", ["Index", "Char", "Code point", *_MODE_HEADINGS], "nccwwww", rows),
            Table("Modes", ["Mode", "Holds the whole text"], "ww", whole),
        ],
    )


def _modes_able(character: Character, segment: Segment) -> set[str]:
    # In UTF-16 and UTF-32 even a digit takes several bytes, which only byte mode can hold.
    if character.text is None or (character.text.isascii() and len(character.written) > 1):
        return {BYTE, segment.mode}
    return {*modes_for(character.text[0]), segment.mode}


def _code_point(character: Character) -> str:
    return " ".join(f"U+{ord(each):04X}" for each in character.text or "") or "none"


def _yes(holds: bool) -> str:
    return "Yes" if holds else "No"


def _charset(symbol: Symbol) -> str:
    for segment in symbol.segments:
        if segment.mode == ECI:
            name = _codec_name(CODEC_OF_ECI.get(segment.values[0]))
            return f"ECI {segment.values[0]} declares that the bytes are in {name}."
    return f"With no ECI header, bytes mean {_codec_name(DEFAULT_CODEC)}."


def _codec_name(codec: str | None) -> str:
    if codec is None:
        return "an encoding that is not known here"
    return codec.upper().replace("ISO", "ISO-").replace("_", " ")


def make_segments(symbol: Symbol) -> Step:
    title = "Make the segments"
    if not symbol.segments:
        return Step(title, ["There is nothing to hold, so there is no segment."])
    segments = [
        [number, _segment_name(each), each.count if each.mode in DATA_MODES else "", len(each.bits)]
        for number, each in enumerate(symbol.segments)
    ]
    groups = [
        [each.segment, each.places, each.shown, hex_bytes(each.written), " ".join(each.bits)]
        for each in groups_of(symbol.segments)
    ]
    parts: list[Part] = [
        "A segment is a stretch of the text in one mode. Numeric mode packs 3 digits into 10 "
        "bits, alphanumeric mode 2 characters into 11, and kanji mode 1 into 13. Byte mode "
        "copies each byte.",
        Table("Segments", ["Segment", "Mode", "Count", "Data bits"], "nwnn", segments),
    ]
    if groups:
        headings = ["Segment", "Index", "Text", "Hex", "Bits"]
        parts.append(Table("Bits for each character", headings, "nnccc", groups))
    return Step(title, parts)


def _segment_name(segment: Segment) -> str:
    if segment.mode == ECI:
        return f"ECI {segment.values[0]}"
    if segment.mode == STRUCTURED_APPEND:
        index, total, _ = segment.values
        return f"Structured append, part {index + 1} of {total}"
    if segment.mode in DATA_MODES:
        return segment.mode.capitalize()
    return f"FNC1 in {'second' if segment.mode == FNC1_SECOND else 'first'} position"


def fit_version(symbol: Symbol, reason: str) -> Step:
    family = VERSIONS_OF[symbol.symbology]
    smallest = next(each for each in family if _holds(each, symbol))
    choice = f"Version {symbol.version} is the smallest that holds them at level {symbol.level}."
    if smallest is not symbol.spec:
        choice = (
            f"Version {symbol.version} {reason}. At level {symbol.level} they would fit "
            f"version {smallest.name}."
        )
    return Step(
        "Fit a version",
        [
            "Each segment starts with a mode indicator and a count, whose widths depend on the "
            f"version. Here the segments take {_bits_needed(symbol, symbol.spec)} bits, and a "
            f"codeword holds 8. {choice}",
            _lengths(symbol, family),
            _capacities(symbol, family),
        ],
    )


def _bits_needed(symbol: Symbol, version: Version) -> int | None:
    """None when the version lacks one of the modes."""
    try:
        return bit_length(symbol.segments, version.stream)
    except EncodeError:
        return None


def _holds(version: Version, symbol: Symbol) -> bool:
    needed, capacity = _bits_needed(symbol, version), version.capacities.get(symbol.level)
    return needed is not None and capacity is not None and needed <= capacity.data_bits


def _lengths(symbol: Symbol, family: Sequence[Version]) -> Table:
    spans = [list(span) for _, span in groupby(family, lambda version: version.stream)]
    rows: list[list[object]] = []
    for first, *rest in spans:
        name = f"{first.name} to {rest[-1].name}" if rest else first.name
        needed = _bits_needed(symbol, first)
        rows.append(
            [name, "no such mode", ""] if needed is None else [name, needed, -(-needed // 8)]
        )
    chosen = next(place for place, span in enumerate(spans) if symbol.spec in span)
    table = Table("Length of the segments", ["Version", "Bits", "Codewords"], "wnn", rows, chosen)
    return _around_chosen(table, chosen)


def _capacities(symbol: Symbol, family: Sequence[Version]) -> Table:
    levels = [level for level in LEVELS if any(level in each.capacities for each in family)]
    rows = [[each.name, *(_data_codewords(each, level) for level in levels)] for each in family]
    styles = "w" + "n" * len(levels)
    table = Table("Data codewords at each level", ["Version", *levels], styles, rows)
    return _around_chosen(table, family.index(symbol.spec))


def _data_codewords(version: Version, level: str) -> str:
    """M1 and M3 end with half a codeword."""
    capacity = version.capacities.get(level)
    return "-" if capacity is None else f"{capacity.data_bits / 8:g}"


def _around_chosen(table: Table, chosen: int) -> Table:
    """The first rows, the last, and the chosen one with its neighbours."""
    rows: list[Sequence[object]] = []
    gap = [GAP] * len(table.headings)
    for place, row in enumerate(table.rows):
        if place < _FIRST_VERSIONS_SHOWN or abs(place - chosen) < 2 or row is table.rows[-1]:
            rows.append(row)
        elif rows[-1] is not gap:
            rows.append(gap)
    return table._replace(rows=rows, chosen=rows.index(table.rows[chosen]))


def concatenate_and_pad(symbol: Symbol) -> Step:
    items = list(_stream_items(symbol))
    lengths = [len(bits.replace(" ", "")) for _, bits in items]
    rows = [
        [name, length, total, bits]
        for (name, bits), length, total in zip(items, lengths, accumulate(lengths), strict=True)
    ]
    bits, codewords = symbol.bit_stream.bits, symbol.data_codewords
    return Step(
        "Concatenate and pad",
        [
            f"After the segments comes a terminator of {symbol.spec.stream.terminator} zeros, or "
            "as many as there is room for. More zeros complete the codeword, if it is not whole "
            "already. Then EC and 11 take turns until the symbol is full.",
            Table("Concatenation", ["Item", "Bits", "Sum", "Bit data"], "wnnc", rows),
            Listing(f"The whole sequence ({len(bits)} bits)", bits),
            Listing(f"Data codewords ({len(codewords)})", hex_bytes(codewords)),
        ],
    )


def _stream_items(symbol: Symbol) -> Iterator[tuple[str, str]]:
    for number, segment in enumerate(symbol.segments):
        indicator, length, data = segment_fields(segment, symbol.spec.stream)
        yield f"Segment {number} mode", indicator
        if length:
            yield f"Segment {number} count", length
        if data:
            yield f"Segment {number} data", " ".join(bits for _, bits in segment.groups) or data
    pads = symbol.bit_stream.byte_padding
    yield "Terminator", symbol.bit_stream.terminator
    yield "Bit padding", symbol.bit_stream.bit_padding
    yield "Byte padding", " ".join(pads[at : at + 8] for at in range(0, len(pads), 8))


def add_error_correction(symbol: Symbol) -> Step:
    blocks, capacity = symbol.blocks, symbol.spec.capacities[symbol.level]
    short = len(blocks[0].data)
    long_blocks = sum(len(block.data) > short for block in blocks)
    rows = [
        [number, name, len(codewords), hex_bytes(codewords)]
        for number, block in enumerate(blocks)
        for name, codewords in (("data", block.data), ("ECC", block.ecc))
    ]
    bits = placed_bits(symbol.codewords, capacity)
    return Step(
        "Split into blocks and add ECC",
        [
            "Each block gets its own Reed-Solomon check codewords (ECC). The final sequence takes "
            "one data codeword from each block in turn, and then the ECC likewise, so that a "
            "stain is shared out among the blocks.",
            Facts(
                {
                    "Data codewords": capacity.data_codewords,
                    "Blocks": len(blocks),
                    "Short blocks": len(blocks) - long_blocks,
                    "Long blocks": long_blocks,
                    "Data codewords in a short block": short,
                    "Data codewords in a long block": short + 1 if long_blocks else "none",
                    "ECC codewords in each block": capacity.ecc_per_block,
                }
            ),
            *reed_solomon_division(symbol),
            Table("Blocks", ["Block", "Part", "Count", "Codewords"], "nwnc", rows),
            Listing(f"Final sequence ({len(symbol.codewords)})", hex_bytes(symbol.codewords)),
            Listing(f"The final sequence as bits ({len(bits)})", bits),
        ],
    )
