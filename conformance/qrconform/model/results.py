"""Results. Their JSON form is the JSON report, and every other report displays one of them."""

from typing import Literal, TypeAlias, get_args

import msgspec

from qrconform.model.findings import Finding, rank
from qrconform.model.scope import Scope

RESULT_SCHEMA = 1

Verdict: TypeAlias = Literal["pass", "fail", "unreadable"]
Status: TypeAlias = Literal["failing", "known", "tolerated"]
Outcome: TypeAlias = Literal["passed", "failed", "known", "skipped"]


class SegmentInfo(msgspec.Struct, omit_defaults=True, frozen=True):
    """A segment as read from a symbol. Headers have only their own fields."""

    mode: str
    count: int | None = None
    data: str | None = None
    eci: int | None = None
    fnc1: str | None = None
    index: int | None = None
    total: int | None = None
    parity: int | None = None

    def describe(self) -> str:
        if self.index is not None:
            return f"part {self.index + 1} of {self.total}"
        value = next((v for v in (self.count, self.eci, self.fnc1) if v is not None), "")
        return f"{self.mode} {value}"


class Exhibit(msgspec.Struct, frozen=True):
    """A faulty symbol, upright and with "1" for dark, kept so that a report can draw it."""

    rows: tuple[str, ...]
    expected: tuple[str, ...] | None = None
    """The legal symbol for the same choices, when they could be read."""


class SymbolResult(msgspec.Struct, kw_only=True):
    """The verdict on one symbol. What could not be read from it is None."""

    source: str
    verdict: Verdict
    reason: str | None = None
    """Why the verdict is "unreadable"."""
    symbology: str | None = None
    version: int | str | None = None
    level: str | None = None
    mask: int | None = None
    segments: list[SegmentInfo] = []
    text: str | None = None
    data: str | None = None
    findings: list[Finding] = []
    scans: bool | None = None
    """Whether zxing-cpp reads it."""
    orientation: str | None = None
    not_judged: list[str] = []
    exhibit: Exhibit | None = None

    @property
    def ok(self) -> bool:
        return self.verdict == "pass"


class VerifyResult(msgspec.Struct, kw_only=True):
    schema: int = RESULT_SCHEMA
    verdict: Verdict
    symbols: list[SymbolResult]

    @property
    def exit_code(self) -> int:
        if any(symbol.verdict == "unreadable" for symbol in self.symbols):
            return 2
        return 0 if self.verdict == "pass" else 1


class Seen(msgspec.Struct, frozen=True, omit_defaults=True):
    """The choices read from one symbol of a run."""

    symbology: str
    version: int | str
    level: str | None = None
    mask: int | None = None
    modes: tuple[str, ...] = ()
    """Data modes and headers, each once."""
    rendered: bool = False
    """Whether it came as a picture."""


class CaseResult(msgspec.Struct, kw_only=True):
    id: str
    outcome: Outcome
    findings: list[Finding] = []
    input: str = ""
    """The request, as one short printable line."""
    size: int = 0
    """The length of the payload."""
    reason: str | None = None
    """Why the case was skipped, or the encoder's reason for a refusal."""
    symbols: list[Seen] = []
    scans: bool | None = None
    """Whether zxing-cpp reads what was asked for. None with no symbol, or a known defect."""
    matched: list[str] = []
    """The stages that were compared with the vector and found equal."""


class Cause(msgspec.Struct, kw_only=True):
    """The cases that broke one rule in one way."""

    finding: Finding
    """As found in the smallest case."""
    status: Status
    """Whether it fails the run, is waived by the baseline, or is a mere warning or note."""
    cases: list[str]
    """Their ids, the smallest first."""
    smallest: str
    """The smallest case's request, and the version that it got."""
    symbols: int
    """How many of the cases gave a symbol."""
    scanning: int
    """How many of those zxing-cpp still reads."""
    shared: list[str] = []
    """What sets these cases apart from the rest of the run, such as "only version 21"."""
    again: str = ""
    """The command that repeats the smallest case."""
    exhibit: Exhibit | None = None


def importance(cause: Cause) -> tuple[int, int, int, int, str]:
    severity, stage = rank(cause.finding)
    status = get_args(Status).index(cause.status)
    return status, severity, -len(cause.cases), stage, cause.finding.cause or ""


class EncoderInfo(msgspec.Struct, kw_only=True):
    name: str
    version: str | None = None
    accepts: list[str] = []
    scope: Scope = Scope()


class Summary(msgspec.Struct):
    passed: int = 0
    failed: int = 0
    known: int = 0
    skipped: int = 0


class Coverage(msgspec.Struct, kw_only=True):
    """Counted from the symbols that came back, not from the requests."""

    pairs: dict[str, list[str]] = {}
    """For each version seen, its levels."""
    masks: dict[str, list[int]] = {}
    """For each symbology seen, its masks."""
    modes: list[str] = []
    features: list[str] = []
    tested: list[str] = []
    """The above as phrases for a person."""
    untested: list[str] = []
    skipped: dict[str, int] = {}
    """The number of skipped cases for each reason."""


class StaleEntry(msgspec.Struct):
    """A baseline entry whose cases ran and no longer fail."""

    rule: str
    case: str


class RunResult(msgspec.Struct, kw_only=True):
    schema: int = RESULT_SCHEMA
    verdict: Literal["pass", "fail"]
    qrconform: str = ""
    """The release that judged."""
    encoder: EncoderInfo
    suite: str = "standard"
    strict: bool = False
    summary: Summary
    coverage: Coverage = msgspec.field(default_factory=Coverage)
    mask_readings: list[str] = []
    """The readings of the penalty rules that explain every sampled automatic mask."""
    mask_sample: int = 0
    causes: list[Cause] = []
    """Failing ones first, then by severity and the number of cases."""
    stale: list[StaleEntry] = []
    update_baseline: str | None = None
    """The command that accepts the new failures and drops the stale entries."""
    stopped: str | None = None
    """Why the run ended early."""
    seed: int | None = None
    """Set by `fuzz`, whose `cases` are only the shrunken faults."""
    cases: list[CaseResult]

    @property
    def exit_code(self) -> int:
        return 0 if self.verdict == "pass" else 1


class Difference(msgspec.Struct, kw_only=True):
    """One stage at which two symbols part."""

    stage: str
    kind: Literal["input", "choice", "fault"]
    """Other data was given, the standard leaves it to the encoder, or one symbol is wrong."""
    first: str
    second: str
    where: str | None = None


class DiffResult(VerifyResult, kw_only=True):
    differences: list[Difference] = []
    """In the order of the stages, and without those that merely follow from an earlier one."""
    differing_modules: int | None = None
    """None when the sizes differ."""
    options: list[str] = []
    """For each symbol, the options that make the other one's choices equal to its own."""
