"""QR Code Model 1, the original design, which has the sizes and finder patterns of Model 2."""

from qrconform.checks.orientation import wrong_fixed_modules
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import View
from qrreference.decoding.information import formats_of
from qrreference.shapes import spell
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import model2

FORMAT_XOR = 0x2825
_LARGEST_VERSION = 14
_MOST_WRONG_FORMAT_BITS = 2


def is_model_1(view: View) -> bool:
    """Its format information has an XOR mask of its own, and it has no alignment patterns."""
    version, modules = view.version, view.modules
    if version.symbology.name != "qr" or version.number > _LARGEST_VERSION:
        return False
    areas = function_patterns(version).areas
    alignment = areas.get("alignment", 0)
    if 5 * (wrong_fixed_modules(modules, version) & alignment).bit_count() < alignment.bit_count():
        return False
    exchange = sum(
        spell(version.grid, FORMAT_XOR ^ model2.FORMAT_XOR, copy)
        for copy in version.symbology.format_positions(version)
    )
    as_model_2 = (modules & areas["format"]) ^ exchange
    wrong_bits = min((as_model_2 ^ spelled).bit_count() for spelled in formats_of(version))
    return wrong_bits <= _MOST_WRONG_FORMAT_BITS


def model_1_fault() -> Finding:
    return finding(
        "info.format",
        "the format information is that of QR Code Model 1, which the standard has not covered "
        "since 2006",
        expected="Model 2",
        actual="Model 1",
        hint="it may be a sound Model 1 symbol, but few readers read those: choose Model 2",
        cause="model-1",
    )
