"""Making symbols to order, and reading what was found in them."""

import json

import qrconform
from qrconform.diagnosis.codewords import final_sequence
from qrconform.model.inspection import modules_around
from qrreference.step3_padding import pad
from qrreference.symbologies import VERSION_NAMED


def from_bits(bits, version=2, level="L", mask=None):
    """A symbol that is right in everything but, perhaps, these segment bits."""
    spec = VERSION_NAMED[version]
    mask = next(iter(spec.symbology.masks)) if mask is None else mask
    return from_data(pad(bits.replace(" ", ""), spec, level).codewords.hex(), version, level, mask)


def from_data(codewords, version=1, level="L", mask=0):
    capacity = VERSION_NAMED[version].capacities[level]
    return from_codewords(final_sequence(bytes.fromhex(codewords), capacity), version, level, mask)


def from_codewords(codewords, version, level, mask=0):
    spec = VERSION_NAMED[version]
    return spec.grid.rows(modules_around(bytes(codewords), spec, level, mask))


def painted(rows, colours):
    """With the modules of a dictionary from position to "0" or "1"."""
    return [
        "".join(colours.get((r, c), module) for c, module in enumerate(row))
        for r, row in enumerate(rows)
    ]


def only_error(rows, text=None, **pins):
    (error,) = [f for f in qrconform.verify(rows, text, **pins).findings if f.severity == "error"]
    return error


def flipped(rows, *positions):
    cells = [list(row) for row in rows]
    for row, column in positions:
        cells[row][column] = "10"[int(cells[row][column])]
    return ["".join(row) for row in cells]


def found(rows, text=None, severity="error", **pins):
    """The findings of one severity, as "rule" or "rule:cause"."""
    findings = qrconform.verify(rows, text, **pins).findings
    return [
        f"{f.rule}:{f.cause}" if f.cause else f.rule for f in findings if f.severity == severity
    ]


def report_of(done):
    assert done.stdout, done.stderr
    return json.loads(done.stdout)
