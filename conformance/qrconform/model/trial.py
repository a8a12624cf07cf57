"""What came of one case, in terms that serve encoders and readers alike."""

import msgspec

from qrconform.model.findings import Finding
from qrconform.model.results import Exhibit, Seen, Support


class Trial(msgspec.Struct, kw_only=True):
    """It holds plain values only, since it passes from a job's process to the run's."""

    input: str
    """The case, as one short printable line."""
    size: int = 0
    order: tuple[float, ...] = ()
    """Of the cases that share a cause, the one with the lowest order is shown as the example."""
    is_proved: bool = False
    """Whether the program was seen to do what the case asks. Only then can the case pass."""
    unproved: str | None = None
    """Why not, for a case that has no fault either."""
    findings: list[Finding] = []
    exhibits: dict[int, Exhibit] = {}
    """What a report can draw, by the place of the finding."""
    skipped: str | None = None
    refusal: str | None = None
    symbols: list[Seen] = []
    traits: tuple[str, ...] = ()
    """Phrases such as "version 7" or "level L", by which failures are told from the rest."""
    is_late: bool = False
    """Whether the whole time limit went by."""
    seconds: float = 0.0

    scans: bool | None = None
    matched: list[str] = []
    mask_readings: list[str] | None = None
    """For a sampled symbol, the readings of the penalty rules that give its mask."""

    unexplained: tuple[str, ...] | None = None
    """The rows of an illegal symbol that no known mistake explains."""
    former_rules: tuple[str, ...] = ()
    """As in the case's result."""

    is_missed: bool | None = None
    """For a clean symbol that a reader must read, whether it was read at no scale."""
    features: dict[str, Support] = {}
    """What the case showed about a reader's optional features."""

    @property
    def why_skipped(self) -> str:
        return self.skipped or self.unproved or "its answer proves nothing"

    def place_of(self, fault: Finding) -> int | None:
        return next((n for n, found in enumerate(self.findings) if is_alike(found, fault)), None)


def is_alike(one: Finding, other: Finding) -> bool:
    """Whether two findings have one cause."""
    return (one.rule, one.severity, one.cause) == (other.rule, other.severity, other.cause)
