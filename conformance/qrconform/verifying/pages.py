"""The verdicts on the pages of a file. This is the work of one job."""

from dataclasses import dataclass, field
from typing import NamedTuple

from qrconform.checks.sequence import part_header
from qrconform.errors import UnreadableError
from qrconform.judging.symbol import gap_in
from qrconform.loading import limits
from qrconform.loading.documents import Document
from qrconform.loading.renderer import OverLimitError, seconds_spent
from qrconform.loading.sources import open_document
from qrconform.model.loaded import Loaded, Rows
from qrconform.model.page import Page
from qrconform.model.previews import Preview
from qrconform.model.verdicts import SymbolResult
from qrconform.sampling.pages import nothing_found, symbols_in
from qrconform.verifying.criteria import Criteria
from qrconform.verifying.display_budget import DisplayBudget
from qrconform.verifying.inputs import Input
from qrconform.verifying.sequences import Part
from qrconform.verifying.symbols import verdict_on
from qrconform.verifying.verdict import PageProof


class Task(NamedTuple):
    number: int
    """Of the input, since one file may be named twice."""
    input: Input
    page: int | None = None
    """None for all pages."""


@dataclass
class PageResult:
    input_number: int
    name: str
    number: int
    last_number: int
    symbols: list[SymbolResult] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    is_drawn_whole: bool = False
    patches: int | None = None
    absence: str | None = None
    """Why the page has no symbol."""
    not_judged: tuple[str, ...] = ()
    preview: Preview | None = None
    matrices: dict[str, Rows] = field(default_factory=dict)
    """Upright and as judged, by each symbol's label. Like the preview, only if it was asked for."""
    seconds: float = 0.0
    is_over_limit: bool = False

    @property
    def proof(self) -> PageProof:
        return PageProof(self.is_drawn_whole, self.patches, self.symbols)

    def unreadable(self, reason: str) -> SymbolResult:
        result = SymbolResult(source=self.name, verdict="unreadable", reason=reason)
        return self.placed(result) if self.last_number else result

    def placed(self, result: SymbolResult, index: int | None = None) -> SymbolResult:
        words = [f"page {self.number}"] if self.last_number > 1 else []
        words += [] if index is None else [f"symbol {index + 1}"]
        result.page, result.place = self.number, ", ".join(words) or None
        return result


class DocumentLimits:
    def __init__(self) -> None:
        self._symbols, self._seconds = 0, 0.0

    def reason_to_stop_after(self, page: PageResult) -> str | None:
        self._symbols += len(page.symbols)
        self._seconds += page.seconds
        if page.number >= page.last_number:
            return None
        if page.is_over_limit:
            return f"page {page.number} was past a limit"
        if self._symbols >= limits.DOCUMENT_SYMBOLS:
            return f"the document has reached the limit of {limits.DOCUMENT_SYMBOLS} symbols"
        if self._seconds > limits.DOCUMENT_SECONDS:
            return f"the document takes longer than the limit of {limits.DOCUMENT_SECONDS} s"
        return None


class PageJudge:
    """It keeps the last document open, since the next task is likely to be its next page."""

    def __init__(self, criteria: Criteria, with_previews: bool) -> None:
        self._criteria, self._with_previews = criteria, with_previews
        self._budget = DisplayBudget()
        self._open: tuple[int, Document] | None = None

    def __call__(self, task: Task) -> list[PageResult]:
        try:
            document = self._document(task)
        except UnreadableError as error:
            failed = PageResult(task.number, task.input.name, 0, 0)
            failed.symbols.append(failed.unreadable(str(error)))
            return [failed]
        results, so_far = [], DocumentLimits()
        for number in [task.page] if task.page else range(1, document.count + 1):
            results.append(PageResult(task.number, task.input.name, number, document.count))
            self._fill(results[-1], document)
            if so_far.reason_to_stop_after(results[-1]):
                break
        return results

    def _document(self, task: Task) -> Document:
        if task.input.problem:
            raise UnreadableError(task.input.problem)
        if self._open is None or self._open[0] != task.number:
            self._open = None
            self._open = task.number, open_document(task.input.source)
        if not self._open[1].count:
            raise UnreadableError("it has no page")
        return self._open[1]

    def _fill(self, result: PageResult, document: Document) -> None:
        start = seconds_spent()
        try:
            self._judge(document.page(result.number), result)
        except UnreadableError as error:
            result.symbols.append(result.unreadable(str(error)))
            result.is_over_limit = isinstance(error, OverLimitError)
        except Exception as error:
            error.add_note(f"while judging page {result.number} of {result.name}")
            raise
        self._budget.trim(result.symbols)
        result.seconds = seconds_spent() - start

    def _judge(self, page: Page | Loaded, result: PageResult) -> None:
        symbols, judgements = symbols_in(page), []
        for index, loaded in enumerate(symbols):
            symbol, judged = verdict_on(loaded, result.name, self._criteria)
            result.symbols.append(result.placed(symbol, index if len(symbols) > 1 else None))
            judgements.append(judged)
            if self._with_previews and judged.inspection:
                result.matrices[symbol.label] = judged.inspection.rows
            if judged.segments and (header := part_header(judged.segments)):
                result.parts.append(Part(symbol, judged.proof, judged.segments, *header))
        result.patches = len(symbols)
        result.is_drawn_whole = isinstance(page, Loaded) or page.is_whole
        if isinstance(page, Loaded):
            return
        for symbol in result.symbols:
            symbol.page_size = page.image.size
        result.not_judged = page.not_judged
        result.absence = None if symbols else nothing_found(page)
        is_worth_showing = bool(symbols) or result.number == 1
        if self._with_previews and is_worth_showing and self._budget.has_room(result.symbols):
            from qrconform.verifying.previews import preview_of

            result.preview = preview_of(page, list(result.symbols), judgements)
            if symbols:
                self._budget.spend_on(result.preview)
        if (gap := gap_in(page)) and all(symbol.reason != gap for symbol in result.symbols):
            result.symbols.append(result.unreadable(gap))
