"""The result of a run. Its JSON form is the JSON report, and every other report displays it."""

from typing import Literal, TypeAlias, get_args

import msgspec

from qrconform.model.findings import Finding, rank
from qrconform.model.scope import Scope

RESULT_SCHEMA = 1

Status: TypeAlias = Literal["failing", "known", "tolerated"]
Outcome: TypeAlias = Literal["passed", "failed", "known", "skipped"]
Path: TypeAlias = tuple[tuple[int, int], ...]
Support: TypeAlias = Literal["supported", "unsupported", "wrong"]


class Exhibit(msgspec.Struct, frozen=True):
    """A faulty symbol, upright and with "1" for dark, kept so that a report can draw it."""

    rows: tuple[str, ...]
    expected: tuple[str, ...] | None = None
    """The legal symbol for the same choices, when they could be read."""
    picture: bytes | None = None
    """The PNG file that a reader was shown."""
    paths: tuple[Path, Path] | None = None
    """The modules of some bits as they were measured, and on the zigzag. `rows` is the backdrop."""
    measured: tuple[str, ...] | None = None
    """Where a mask was measured. `rows` is then that mask, and `expected` the declared one."""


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
    missed: bool | None = None
    """For a clean symbol that a reader must read, whether it was read at no scale."""
    seconds: float = 0.0
    """How long the case took, with its judging."""
    former_rules: tuple[str, ...] = ()
    """What release 1.1.0 reported where that differs. A baseline may list these instead."""


class Measuring(msgspec.Struct, frozen=True):
    """What came of asking an encoder further questions."""

    symbols: list[str]
    """The versions and levels that were measured, such as "1-L"."""
    calls: int
    sound: list[str]
    """The stages that were measured, and found right."""
    gave_up: str | None = None
    """Why some version could not be measured."""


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
    """The command that repeats the smallest case, and fails. A note has none."""
    exhibit: Exhibit | None = None
    picture_file: str | None = None
    """Where --save-pictures put the smallest case's picture."""
    measuring: Measuring | None = None


def importance(cause: Cause) -> tuple[int, int, int, int, str]:
    severity, stage = rank(cause.finding)
    status = get_args(Status).index(cause.status)
    return status, severity, -len(cause.cases), stage, cause.finding.cause or ""


class EncoderInfo(msgspec.Struct, kw_only=True):
    name: str
    version: str | None = None
    accepts: list[str] = []
    scope: Scope = Scope()
    file: str | None = None
    """Where a Python function came from."""
    imports: list[str] = []
    """The files of the other packages that the function's module has imported."""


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
    """The program under test, which may be a reader."""
    reader: bool = False
    stage: str | None = None
    """The one stage that was judged, if no symbol was."""
    suite: str = "standard"
    strict: bool = False
    summary: Summary
    coverage: Coverage = msgspec.field(default_factory=Coverage)
    mask_readings: list[str] = []
    """The readings of the penalty rules that explain every sampled automatic mask."""
    mask_sample: int = 0
    features: dict[str, Support] = {}
    """What became of each optional feature on which a reader was tried."""
    lost_features: list[str] = []
    """Those that the baseline records, and that the reader now lacks."""
    causes: list[Cause] = []
    """Failing ones first, then by severity and the number of cases."""
    stale: list[StaleEntry] = []
    update_baseline: str | None = None
    """The command that accepts the new failures and drops the stale entries."""
    stopped: str | None = None
    """Why the run ended early."""
    remarks: list[str] = []
    """What the harness had to do otherwise than usual."""
    seed: int | None = None
    """Set by `fuzz`, whose `cases` are only the shrunken faults."""
    cases: list[CaseResult]

    @property
    def misses(self) -> tuple[int, int]:
        """How many clean symbols a reader read at no scale, and how many it was shown."""
        shown = [case.missed for case in self.cases if case.missed is not None]
        return sum(shown), len(shown)

    @property
    def exit_code(self) -> int:
        return 0 if self.verdict == "pass" else 1
