"""What applications demand of a symbol, on top of the standard. Each profile is one module.

profile         what a profile states
reading         tables of fields, and the findings on a payload
lines           payloads with one field a line
check_digits    the sums that guard account and article numbers
countries       country codes, and the lengths of their IBANs
gs1_elements    the values of GS1's application identifiers
"""

from qrconform.profiles import emvco, epc, gs1, pix, swiss_qr_bill, wifi
from qrconform.profiles.profile import Content, Profile

__all__ = ["PROFILES", "Content", "Profile", "recognised"]

# A Pix code is an EMVCo code too, so it comes first.
_MODULES = (swiss_qr_bill, epc, pix, emvco, gs1, wifi)
PROFILES: dict[str, Profile] = {module.PROFILE.name: module.PROFILE for module in _MODULES}


def recognised(content: Content) -> Profile | None:
    """The profile that the payload is meant for, even if it is slightly broken."""
    return next((profile for profile in PROFILES.values() if profile.recognises(content)), None)
