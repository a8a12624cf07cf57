"""Step 5 backwards: the size names the version, and the version fixes the patterns."""

from collections.abc import Iterable, Sequence

from qrreference.errors import DecodeError
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_OF_SIZE
from qrreference.symbology import Version


def read_matrix(rows: Sequence[str]) -> tuple[Version, Modules]:
    """The version of this size, and the dark modules."""
    if isinstance(rows, str) or not isinstance(rows, Iterable):
        raise DecodeError("matrix", f"give a sequence of rows, not {type(rows).__name__}")
    rows = tuple(rows)
    if not rows:
        raise DecodeError("matrix", "there are no rows")
    if not _are_digits(rows):
        number = next(number for number, row in enumerate(rows) if not _are_digits([row]))
        raise DecodeError("matrix", f"row {number} is not a string of 0 and 1")
    height, width = len(rows), len(rows[0])
    for number, length in enumerate(map(len, rows)):
        if length != width:
            raise DecodeError("matrix", f"row {number} has {length} modules, but row 0 has {width}")
    if (height, width) not in VERSION_OF_SIZE:
        raise DecodeError("matrix", f"no version has {height} rows and {width} columns")
    version = VERSION_OF_SIZE[height, width]
    return version, version.grid.from_rows(rows)


def _are_digits(rows: Sequence[str]) -> bool:
    try:
        return not "".join(rows).encode("ascii").translate(None, b"01")
    except (TypeError, UnicodeEncodeError):
        return False


def check_patterns(modules: Modules, version: Version) -> None:
    """The format and version information have steps of their own."""
    patterns = function_patterns(version)
    for kind, area in patterns.areas.items():
        wrong = (modules ^ patterns.dark) & area
        if wrong and kind not in ("format", "version"):
            row, column = version.grid.positions(wrong)[0]
            reason = f"the {kind} pattern is wrong at row {row}, column {column}"
            raise DecodeError("patterns", reason)
