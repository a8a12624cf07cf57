"""The rules on a reader."""

from qrconform.model.rules.rule import CONTRACT, Rule, iso

RULES = (
    Rule(
        "reader.data",
        "error",
        iso("7.4 and 11"),
        "The reader returns other bytes, other text or an empty success for a legal or "
        "correctable symbol. Text beside the right bytes counts where they have one reading: in "
        "printable ASCII and in kanji mode. It is a warning where the standard may not ask for "
        "the symbol.",
        "The caller acts on data that the symbol does not hold.",
    ),
    Rule(
        "reader.missed",
        "error",
        iso("11"),
        "The reader refuses a legal symbol in every presentation, every symbol with one mask, "
        "every picture of an ordinary kind, or more than 10% of the clean symbols of a run; or it "
        "lacks a feature that is required or that the baseline records. "
        "Refusing an ECI whose character set it does not know is a warning, and refusing what "
        "the standard may not ask for is a note.",
        "Symbols from some encoders never scan.",
    ),
    Rule(
        "reader.correction",
        "error",
        iso("2, 7.5.1, 7.9, 7.10 and 12"),
        "The reader reads the clean symbol, but not its twin that is damaged within the "
        "guarantee: in the codewords, the format information or the version information.",
        "Symbols survive less dirt, or a smaller logo, than their level promises.",
    ),
    Rule(
        "reader.crashed",
        "error",
        CONTRACT,
        "The reader died or exited in the middle of a case, even on an invalid symbol or on a "
        "picture with none.",
        "A picture can end the caller's program.",
    ),
    Rule(
        "reader.timeout",
        "error",
        CONTRACT,
        "The reader gave no answer within the time limit, even on an invalid symbol.",
        "A picture can hang the caller's program.",
    ),
    Rule(
        "reader.output",
        "error",
        CONTRACT,
        "The reader answered with neither data nor a refusal, or flooded its output.",
        "The caller gets no data, and no error either.",
    ),
    Rule(
        "reader.detection",
        "warning",
        iso("12"),
        "The reader misses a symbol in some presentations, and reads it at another scale, "
        "in a plain picture or with another mask.",
        "Some sharp, level pictures do not scan.",
    ),
    Rule(
        "reader.invented",
        "warning",
        iso("7.4 and 7.5.1"),
        "The reader returns data for an invalid bit stream, or other data for damage past "
        "repair. Data from a picture with no symbol is an error, unless one chance pattern of "
        "noise gives it. Repairing with the check codewords that are kept against misreading is a "
        "note.",
        "The caller cannot tell a broken symbol from a sound one.",
    ),
    Rule(
        "reader.charset",
        "warning",
        iso("7.3.2"),
        "The bytes are right, but the text is not that of the default or the declared character "
        "set. Taking undeclared UTF-8 for UTF-8 is a note.",
        "People see garbled text, or lose part of it.",
    ),
)
