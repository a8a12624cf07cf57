"""The options of a run, whether they come from flags, from a file or from Python."""

import re
from typing import Annotated, Literal, get_args

import msgspec

from qrconform.model.request import Level, Mode, Symbology
from qrconform.model.requirements import ProfileName, Requirements
from qrconform.model.scope import Scope
from qrconform.system.shell import join_command

Suite = Literal["quick", "standard", "full"]
SUITES: tuple[str, ...] = get_args(Suite)
MaskRule = Literal[
    "article",
    "nayuki",
    "zint",
    "zxing35",
    "libqrencode",
    "segno",
    "pyqr83",
    "pyqr82",
    "arase",
    "nodeqr",
    "blank-qz1",
]
_PictureFeature = Literal["small-margin", "resampled", "tilted", "several", "transparent"]
PICTURE_FEATURES: tuple[str, ...] = get_args(_PictureFeature)
Feature = Literal["eci", "fnc1", "structured-append", "mirrored", "reversed", _PictureFeature]
Stage = Literal["data", "codewords", "unmasked", "penalties"]
ENCODER_FIELDS = ("encoder", "command", "adapter")
ONLY_FOR_VERIFY = ("profile", "count", "per-page", "expect")


class Settings(
    msgspec.Struct, kw_only=True, frozen=True, rename="kebab", forbid_unknown_fields=True
):
    encoder: str | None = None
    command: str | None = None
    adapter: str | None = None
    python: str | None = None
    reader: bool = False
    """Whether the program that the fields above name is a reader."""
    stage: Stage | None = None
    """The one stage with which an encoder answers, in place of a symbol."""

    levels: tuple[Level, ...] = ()
    max_version: Annotated[int, msgspec.Meta(ge=1, le=40)] | None = None
    modes: tuple[Mode, ...] = ()
    symbologies: tuple[Symbology, ...] = ()

    suite: Suite = "standard"
    vectors: tuple[str, ...] = ()
    select: tuple[str, ...] = ()
    shard: str = "1/1"

    strict: bool = False
    mask_rule: MaskRule | None = None
    max_damage: Annotated[float, msgspec.Meta(ge=0, le=100)] | None = None
    allow_styled: bool = False
    exact_level: bool = False
    min_module: Annotated[float, msgspec.Meta(gt=0, le=1000)] | None = None
    profile: ProfileName | None = None
    count: Annotated[int, msgspec.Meta(ge=1)] | None = None
    per_page: Annotated[int, msgspec.Meta(ge=1)] | None = None
    expect: Annotated[str, msgspec.Meta(min_length=1)] | None = None
    require: tuple[Feature, ...] = ()
    fail_fast: bool = False
    baseline: str | None = None
    timeout: Annotated[float, msgspec.Meta(gt=0, le=86400)] = 15.0
    jobs: Annotated[int, msgspec.Meta(ge=1, le=256)] | None = None

    def __post_init__(self) -> None:
        index, total = self.shard_numbers
        if not 1 <= index <= total:
            raise ValueError(f"`shard` must be I/N with I from 1 to N, not {self.shard!r}")
        if self.stage and self.reader:
            raise ValueError("`stage` names a stage of an encoder, so it cannot go with --reader")
        if self.require and not self.reader:
            raise ValueError("`require` names features of a reader, so it needs --reader")

    @property
    def shard_numbers(self) -> tuple[int, int]:
        match = re.fullmatch(r"(\d{1,6})/(\d{1,6})", self.shard)
        return (int(match[1]), int(match[2])) if match else (0, 0)

    @property
    def requirements(self) -> Requirements:
        return msgspec.convert(self, Requirements, from_attributes=True)

    def scope(self, declared: Scope) -> Scope:
        """The user's word overrides the encoder's own."""
        stated = {field: getattr(self, field) for field in Scope.__struct_fields__}
        return msgspec.structs.replace(declared, **{k: v for k, v in stated.items() if v})

    def command_line(self, *extra: str, verb: str = "run") -> str:
        """The command that has these settings."""
        words = ["qrconform", verb, *["--reader"] * self.reader, *filter(None, [self.encoder])]
        for field in msgspec.structs.fields(self):
            value, flag = getattr(self, field.name), f"--{field.encode_name}"
            if value == field.default or field.name in ("encoder", "reader"):
                continue
            if field.name in ("vectors", "select"):
                words += [word for each in value for word in (flag, each)]
            elif isinstance(value, tuple):
                words += [flag, ",".join(value)]
            else:
                words += [flag] if value is True else [flag, str(value)]
        return join_command([*words, *extra])
