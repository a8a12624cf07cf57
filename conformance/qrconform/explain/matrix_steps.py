"""Steps 5 to 9: from the codewords to the finished symbol."""

from qrconform.explain.calculations import format_calculation
from qrconform.explain.parts import Facts, Part, Step, Table
from qrconform.wording import count, hex_bytes
from qrreference import Symbol
from qrreference.bits import bits_of
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import placed_bits, zigzag
from qrreference.step9_score import EdgeScore, Penalty

PATTERN_NAMES = {
    "finder": "Finder pattern",
    "separator": "Separator",
    "timing": "Timing pattern",
    "alignment": "Alignment pattern",
    "dark-module": "Dark module",
    "version": "Version information",
    "format": "Format information",
}
# The reference's MASK_CONDITIONS for a person to read. A test holds the two equal.
MASK_FORMULAS = (
    "(i + j) % 2",
    "i % 2",
    "j % 3",
    "(i + j) % 3",
    "(i // 2 + j // 3) % 2",
    "i*j % 2 + i*j % 3",
    "(i*j % 2 + i*j % 3) % 2",
    "((i + j) % 2 + i*j % 3) % 2",
)


def draw_patterns(symbol: Symbol) -> Step:
    patterns = function_patterns(symbol.spec)
    rows = [
        [name, patterns.areas[kind].bit_count()]
        for kind, name in PATTERN_NAMES.items()
        if patterns.areas.get(kind)
    ]
    rows.append(["Left for codewords", patterns.free.bit_count()])
    return Step(
        "Draw the fixed patterns",
        [
            f"Version {symbol.version} has {symbol.spec.height} rows and {symbol.spec.width} "
            "columns, counted from 0 at the top left. Readers find the symbol and its grid by the "
            "fixed patterns. The place of the format information stays empty until step 7.",
            Table("Use of the modules", ["Pattern", "Modules"], "wn", rows),
        ],
    )


def draw_codewords(symbol: Symbol) -> Step:
    path = zigzag(symbol.spec)
    bits = placed_bits(symbol.codewords, symbol.spec.capacities[symbol.level])
    first = [
        [7 - place, bits[place], *path[place], "dark" if bits[place] == "1" else "light"]
        for place in range(8)
    ]
    return Step(
        "Draw the codewords",
        [
            "The bits follow a zigzag from the bottom right, up and down strips two modules wide, "
            "and pass over the fixed patterns. A 1 is dark, and the highest bit of a codeword "
            "comes first. Modules that are left over are remainder bits, which are 0.",
            Facts({"Codeword bits": len(bits), "Remainder bits": len(path) - len(bits)}),
            Table(
                f"The first codeword, {hex_bytes(symbol.codewords[:1])}",
                ["Bit", "Value", "Row", "Column", "Module"],
                "nnnnw",
                first,
            ),
        ],
    )


def apply_masks(symbol: Symbol) -> Step:
    spec, family = symbol.spec, symbol.spec.symbology
    width = len(family.format_positions(spec)[0])
    rows = []
    for mask, pattern in family.masks.items():
        words = dict.fromkeys(family.format_words(spec, symbol.level, mask))
        rows.append([mask, MASK_FORMULAS[pattern], " ".join(bits_of(w, width) for w in words)])
    return Step(
        "Apply the masks",
        [
            "A mask inverts the module in row i and column j where its formula gives 0, but "
            "spares the fixed patterns. Then the format information goes in, which tells a reader "
            f"how to undo it all. {family.title} has {count(len(rows), 'mask')}.",
            Table("Masks", ["Mask", "Formula", "Format bits"], "ncc", rows, _chosen_row(symbol)),
            *format_calculation(symbol),
        ],
    )


def _chosen_row(symbol: Symbol) -> int:
    return list(symbol.spec.symbology.masks).index(symbol.mask)


def find_features(symbol: Symbol) -> Step:
    title, score = "Find the penalty patterns", symbol.candidates[0].score
    if isinstance(score, Penalty):
        return Step(title, _features(symbol))
    if isinstance(score, EdgeScore):
        edges = (
            "Micro QR has no penalties. It counts the dark modules on the right and bottom edges, "
            "where no timing pattern shows a reader that the symbol ends."
        )
        return Step(title, [edges])
    return Step(title, ["With only one mask there is nothing to look for."])


def _features(symbol: Symbol) -> list[Part]:
    side, chosen = symbol.spec.width, _chosen_row(symbol)
    total = side * side
    found, balance = [], []
    for candidate in symbol.candidates:
        *lists, dark, light = candidate.features
        share = dark / total
        found.append([candidate.mask, *map(len, lists)])
        balance.append([candidate.mask, dark, light, f"{share:.3%}", f"{abs(share - 0.5):.3%}"])
    kinds = ["Runs across", "Runs down", "Boxes", "Finders across", "Finders down"]
    shares = ["Dark", "Light", "Proportion dark", "Deviation from half"]
    return [
        "Four things trouble a reader: runs of 5 or more modules of one colour, 2 by 2 boxes of "
        "one colour, lines that look like a finder (1:1:3:1:1 beside 4 light modules), and too "
        "much of one colour. A finder-like pattern that is light on both sides counts twice, and "
        "the quiet zone is light.",
        Table("Patterns found", ["Mask", *kinds], "nnnnnn", found, chosen),
        Table(
            f"Balance of the {side} by {side} = {total} modules",
            ["Mask", *shares],
            "nnnnn",
            balance,
            chosen,
        ),
    ]


def choose_mask(symbol: Symbol, reason: str) -> Step:
    title = "Score and choose the mask"
    scores = {candidate.mask: candidate.score for candidate in symbol.candidates}
    rows = [
        [mask, *score, score.total]
        for mask, score in scores.items()
        if isinstance(score, Penalty | EdgeScore)
    ]
    if not rows:
        return Step(title, [f"{symbol.spec.symbology.title} always uses mask {symbol.mask}."])
    if isinstance(scores[symbol.mask], Penalty):
        name, best_is, columns = "Penalties", "lowest", ["Runs", "Boxes", "Finders", "Balance"]
        rule = (
            "A run of 5 costs 3, and each further module 1. A box costs 3 and a finder-like "
            "pattern 40; both may overlap. Balance costs nothing from 45 to 55% dark, and 10 for "
            "each further 5% or part of it. The standard can be read in other ways here, so a "
            "correct encoder may choose another mask."
        )
    else:
        name, best_is, columns = "Scores", "highest", ["Right edge", "Bottom edge"]
        rule = "The score is 16 times the smaller count, plus the larger."
    best = min(scores, key=lambda mask: scores[mask].cost)
    choice = f"Mask {best} has the {best_is} total, {scores[best].total}"
    choice += "." if best == symbol.mask else f", but mask {symbol.mask} {reason}."
    headings = ["Mask", *columns, "Total"]
    table = Table(name, headings, "n" * len(headings), rows, _chosen_row(symbol))
    return Step(title, [rule, table, choice])
