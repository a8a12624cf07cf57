"""GS1's elements: an application identifier (AI) and its value. biip knows the identifiers."""

import calendar
import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from qrconform.profiles.check_digits import gs1_check_digit
from qrconform.profiles.reading import Demand, Field, Reading, at_most, matches, must, shown
from qrconform.wording import listed

_DATES = ("11", "12", "13", "15", "16", "17")
# How many digits of the value end in a check digit. biip does not check them all.
_CHECKED_DIGITS = {
    **dict.fromkeys(("00", "8017", "8018"), 18),
    **dict.fromkeys(("01", "02", "03", "8003", "8006", "8026"), 14),
    **dict.fromkeys(("253", "255", *map(str, range(410, 418))), 13),
    "402": 17,
}
# GS1 has rules of these two kinds for many more identifiers. These are the common ones.
_EXCLUDED_PAIRS = (("01", "02"), ("01", "37"), ("01", "255"), ("21", "235"), ("420", "421"))
_TRADE_ITEMS = ("01", "02", "03", "8006", "8026")
_PARTNERS = {
    **dict.fromkeys(("10", "11", "13", "15", "16"), _TRADE_ITEMS),
    **dict.fromkeys(("20", "240", "241"), ("01", "02", "8006", "8026")),
    **dict.fromkeys(("22", "235"), ("01",)),
    **dict.fromkeys(("30", *map(str, range(3100, 3106))), ("01", "02")),
    "02": ("37",),
    "12": ("8020",),
    "17": (*_TRADE_ITEMS, "255"),
    "21": ("01", "03", "8006"),
    "37": ("02", "8026"),
    "254": ("414",),
    "415": ("8020",),
    "8011": ("8010",),
    "8019": ("8017", "8018"),
    "8020": ("415",),
}
_CHARACTERS = {
    "N": "digits",
    "X": "letters, digits or signs out of !\"%&'()*+,-./:;<=>?_",
    "Y": "capitals, digits or signs out of #-/",
    "Z": "characters of base64url",
}


class Identifier(NamedTuple):
    ai: str
    title: str
    set_length: int | None
    """Of a value that needs no separator after it."""
    demands: tuple[Demand, ...]

    def field(self, value: str) -> Field:
        """The message on a check digit names the right one, so it depends on the value."""
        length = _CHECKED_DIGITS.get(self.ai, 0)
        if not length or not matches(rf"\d{{{length}}}.*", value):
            return Field(self.ai, *self.demands)
        digit = gs1_check_digit(value[: length - 1])
        words = f"have the check digit {digit} in place {length}: look for a typing error"
        return Field(self.ai, *self.demands, must(rf"\d{{{length - 1}}}{digit}.*", words))

    def accepts(self, value: str) -> bool:
        return self.field(value).accepts(value)


Element = tuple[Identifier, str]


def identifier_at(text: str) -> Identifier | None:
    """The known one that the text starts with."""
    return _identifier_at(text[:4])


@cache
def _identifier_at(start: str) -> Identifier | None:
    from biip import ParseError
    from biip.gs1_application_identifiers import GS1ApplicationIdentifier

    try:
        known = GS1ApplicationIdentifier.extract(start)
    except ParseError:
        return None
    ai, form = known.ai, known.format.partition("+")[2]

    def has_the_form(value: str) -> bool:
        # biip leaves out the padding that base64 may have.
        return matches(known.pattern, ai + (value.rstrip("=") if "Z" in form else value))

    demands = [must(".+", "have a value")]
    if longest := re.fullmatch(r"X\.\.(\d+)", form):
        # Some of biip's patterns let longer values through, and take very long over them.
        demands.append(at_most(int(longest[1])))
    if ai in _DATES:
        demands.append(must(_is_date, "be a real date, as YYMMDD"))
    demands.append(must(has_the_form, f"be {_in_words(form)}"))
    set_length = None if known.separator_required else int(form.removeprefix("N"))
    return Identifier(ai, known.data_title, set_length, tuple(demands))


def _in_words(form: str) -> str:
    simple = re.fullmatch(r"([NXYZ])(\.\.)?(\d+)", form)
    if simple is None:
        return f"a valid value of GS1's format {form}, in which N is digits and X characters"
    kind, is_variable, length = simple.groups()
    return f"{'up to ' if is_variable else ''}{length} {_CHARACTERS[kind]}"


def _is_date(value: str) -> bool:
    """Day 00 stands for the whole month."""
    if not matches(r"\d\d(0[1-9]|1[0-2])\d\d", value):
        return False
    year, month, day = 2000 + int(value[:2]), int(value[2:4]), int(value[4:])
    return day <= calendar.monthrange(year, month)[1]


def check_elements(elements: Sequence[Element], is_whole: bool, reading: Reading) -> None:
    """`is_whole` is False if more of the payload follows, which could not be read."""
    values: dict[str, str] = {}
    for identifier, value in dict.fromkeys(elements):
        ai = identifier.ai
        reading.check(identifier.field(value), f"({ai}) {identifier.title}".strip(), value)
        if values.setdefault(ai, value) != value:
            both = f"{shown(values[ai])} and {shown(value)}"
            reading.warn("repeated-identifier", f"({ai}) should have one value, but has {both}")
    for one, other in _EXCLUDED_PAIRS:
        if one in values and other in values:
            reading.warn("excluded-pair", f"({one}) and ({other}) should not stand together")
    for ai in values if is_whole else ():
        if ai in _PARTNERS and not any(partner in values for partner in _PARTNERS[ai]):
            partners = listed((f"({partner})" for partner in _PARTNERS[ai]), "or")
            message = f"({ai}) should come with {partners}, here or in another code on the item"
            reading.warn("missing-partner", message)
