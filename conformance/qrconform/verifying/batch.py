"""Many files to one result, which is the same for any number of jobs."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, nullcontext, suppress
from functools import partial
from itertools import chain, groupby
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.errors import UnreadableError
from qrconform.loading.sources import open_document, paged_file
from qrconform.model.loaded import Rows
from qrconform.model.previews import Preview
from qrconform.model.verdicts import SymbolResult, VerifyResult, worst
from qrconform.verifying.criteria import Criteria
from qrconform.verifying.display_budget import DisplayBudget
from qrconform.verifying.expectations import Expectations
from qrconform.verifying.inputs import Input
from qrconform.verifying.pages import DocumentLimits, PageJudge, PageResult, Task
from qrconform.verifying.sequences import Part, conclude_parts
from qrconform.verifying.verdict import PageProof, file_verdict
from qrconform.wording import count
from qrreference.grid import Position

# Each job loads the libraries for itself, which a few pages do not pay for.
_FEWEST_TASKS_A_JOB = 4


def judge_inputs(
    inputs: Iterable[Input], criteria: Criteria, expected: Expectations
) -> VerifyResult:
    """In this process, and taking one input at a time from `inputs`."""
    collector = _Collector(criteria, expected, None)
    collector.take(map(PageJudge(criteria, False), collector.wanted(_tasks(inputs))))
    return collector.result()


def judge_files(
    inputs: Iterable[Input],
    criteria: Criteria,
    expected: Expectations,
    *,
    jobs: int | None,
    is_shard: bool,
    previews: list[Preview] | None,
    seconds: dict[str, float],
    progress: Callable[[float, float], None],
    on_matrix: Callable[[str, Rows], None] = lambda label, rows: None,
) -> VerifyResult:
    """The pages of a PDF or a TIFF are shared between the jobs too.

    Fills `previews`, and `seconds` by each symbol's label. Neither is part of the result. With
    previews, `on_matrix` is told the label and the upright modules of each symbol.
    """
    from qrconform.system.parallel import in_order_within
    from qrconform.system.processors import cores

    tasks, collector = list(_tasks(inputs)), _Collector(criteria, expected, previews)
    jobs = min(jobs, len(tasks)) if jobs else min(cores(), len(tasks) // _FEWEST_TASKS_A_JOB)
    opener = partial(_judge_for_a_job, criteria, previews is not None)

    def counted(results: Iterable[list[PageResult]]) -> Iterator[list[PageResult]]:
        for done, pages in enumerate(results, 1):
            progress(done, len(tasks))
            for page in pages:
                seconds.update({s.label: page.seconds / len(page.symbols) for s in page.symbols})
                for label, rows in page.matrices.items():
                    on_matrix(label, rows)
            yield pages

    with closing(in_order_within(opener, collector.wanted(tasks), max(jobs, 1))) as results:
        collector.take(counted(results))
    return collector.result(is_shard)


def _judge_for_a_job(criteria: Criteria, with_previews: bool) -> nullcontext[PageJudge]:
    return nullcontext(PageJudge(criteria, with_previews))


def _tasks(inputs: Iterable[Input]) -> Iterator[Task]:
    for number, each in enumerate(inputs):
        if isinstance(each.source, Path) and (pages := _page_count(each.source)):
            yield from (Task(number, each, page + 1) for page in range(pages))
        else:
            yield Task(number, each)


def _page_count(path: Path) -> int:
    with suppress(UnreadableError):  # The task will meet it again, and report it.
        if paged_file(path):
            return open_document(path).count
    return 0


class _File(NamedTuple):
    name: str
    path: Path | None
    pages: dict[int, PageProof]
    page_count: int
    symbols: list[SymbolResult]

    def entries(self) -> list[SymbolResult]:
        """Its symbols. If they all pass and the file does not, one more entry says so."""
        if file_verdict(self.pages, self.page_count) == "pass" or not worst(self.symbols).ok:
            return self.symbols
        reason = "not every page was drawn whole and searched"
        return [*self.symbols, SymbolResult(source=self.name, verdict="unreadable", reason=reason)]


class _Collector:
    def __init__(
        self, criteria: Criteria, expected: Expectations, previews: list[Preview] | None
    ) -> None:
        self._criteria, self._expected, self._previews = criteria, expected, previews
        self._paths: dict[int, Path] = {}
        self._result = VerifyResult(verdict="unreadable", symbols=[], flags=criteria.flags())
        self._files: list[_File] = []
        self._parts: list[Part] = []
        self._given_up: set[int] = set()
        self._budget = DisplayBudget()
        self._positions: dict[Position, Position] = {}

    def wanted(self, tasks: Iterable[Task]) -> Iterator[Task]:
        for task in tasks:
            if isinstance(task.input.source, Path):
                self._paths[task.number] = task.input.source
            if task.number not in self._given_up:
                yield task

    def take(self, results: Iterable[list[PageResult]]) -> None:
        for _, pages in groupby(chain.from_iterable(results), lambda page: page.input_number):
            self._take_document(pages)

    def result(self, is_shard: bool = False) -> VerifyResult:
        conclude_parts(self._parts, self._criteria, is_shard)
        for file in self._files:
            self._result.symbols += self._expected.apply(
                file.name, file.path, file.pages, file.page_count, file.entries()
            )
        if self._result.symbols:
            self._result.verdict = worst(self._result.symbols).verdict
        return self._result

    def _take_document(self, pages: Iterable[PageResult]) -> None:
        symbols: list[SymbolResult] = []
        empty: list[PageResult] = []
        not_judged: dict[str, None] = {}
        proofs: dict[int, PageProof] = {}
        so_far = DocumentLimits()
        for page in pages:
            proofs[page.number] = page.proof
            symbols += page.symbols
            not_judged |= dict.fromkeys(page.not_judged)
            if page.symbols:
                self._keep(page)
            else:
                empty.append(page)
            if reason := so_far.reason_to_stop_after(page):
                self._given_up.add(page.input_number)
                symbols.append(_rest_after(page, reason))
                break
        if not symbols:
            symbols = [self._without_symbol(empty)]
        elif empty:
            self._result.pages_without_symbol[empty[0].name] = [page.number for page in empty]
        for symbol in symbols:
            symbol.not_judged += not_judged
        path = self._paths.get(page.input_number)
        self._files.append(_File(page.name, path, proofs, page.last_number, symbols))

    def _without_symbol(self, pages: list[PageResult]) -> SymbolResult:
        first = pages[0]
        if len(pages) == 1:
            entry = first.unreadable(str(first.absence))
        else:
            reason = f"no symbol was found on any of its {len(pages)} pages"
            entry = SymbolResult(source=first.name, verdict="unreadable", reason=reason)
        if first.preview:
            first.preview = first.preview._replace(symbols=[entry])
            self._keep(first)
        return entry

    def _keep(self, page: PageResult) -> None:
        self._parts += page.parts
        self._budget.trim(page.symbols)
        for symbol in page.symbols:
            self._share_positions(symbol)
        preview = page.preview
        if preview and self._previews is not None and self._budget.has_room(preview.symbols):
            self._budget.spend_on(preview)
            self._previews.append(preview)

    def _share_positions(self, symbol: SymbolResult) -> None:
        """A logo hides the same hundreds of modules on every page."""
        known = self._positions
        symbol.findings = [
            replace(found, modules=tuple(map(known.setdefault, found.modules, found.modules)))
            for found in symbol.findings
        ]


def _rest_after(page: PageResult, reason: str) -> SymbolResult:
    rest = count(page.last_number - page.number, "page is", "pages are")
    return SymbolResult(
        source=page.name,
        verdict="unreadable",
        reason=f"{rest} not judged, because {reason}; split the document",
        page=page.number + 1,
        place=f"from page {page.number + 1}",
    )
