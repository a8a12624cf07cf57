"""The cases of vectors/profiles, and the symbols that they describe."""

from importlib.resources import files
from pathlib import Path

import msgspec

import qrreference
from qrconform import yaml_text


class ProfileCase(msgspec.Struct, forbid_unknown_fields=True):
    id: str
    text: str
    error: str | None = None
    warning: str | None = None
    also: tuple[str, ...] = ()
    charset: str = "utf-8"
    eci: int | None = None
    fnc1: str | None = None
    level: str = "M"
    version: int | None = None
    mode: str = "byte"

    @property
    def data(self):
        return self.text.encode(self.charset)

    def rows(self):
        mode = None if self.mode == "mixed" else self.mode
        options = {"mode": mode, "eci": self.eci, "fnc1": self.fnc1, "version": self.version}
        return qrreference.encode(self.data, self.level, mask=0, **options).rows


class ProfileFile(msgspec.Struct, forbid_unknown_fields=True):
    format: int
    profile: str
    source: str
    cases: list[ProfileCase]


def _read(path):
    document = yaml_text.load(path)
    yaml_text.check_format(document, 1, path)
    return yaml_text.convert(document, ProfileFile, str(path))


_FILES = map(_read, sorted(Path(str(files("qrvectors")), "profiles").glob("*.yaml")))
CASES = {file.profile: file.cases for file in _FILES}


def case(profile, id):
    (found,) = (each for each in CASES[profile] if each.id == id)
    return found


def valid_text(profile):
    return CASES[profile][0].text
