"""--count, --per-page and --expect: are all the symbols there, and each in its place?

Each file is judged by itself, so a shard finds the same faults as the whole. These checks only
take a pass away. What cannot be counted or compared is unreadable already, and stays so.
"""

import os
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from qrconform.judging.verdict import Proof
from qrconform.model.findings import Finding, finding
from qrconform.model.requirements import Requirements
from qrconform.model.verdicts import SymbolResult
from qrconform.system.files import same_file
from qrconform.verifying.inputs import Input, as_text
from qrconform.verifying.matching import Matching, Texts, match
from qrconform.verifying.symbols import conclude
from qrconform.verifying.table import Row, read_table
from qrconform.verifying.verdict import PageProof
from qrconform.wording import count, listed, quote

_MOST_LINES_NAMED = 5


class Expectations:
    def __init__(self, requirements: Requirements) -> None:
        self._count, self._per_page = requirements.count, requirements.per_page
        self._table = None if requirements.expect is None else Path(requirements.expect)
        rows = read_table(self._table) if self._table else []
        self._texts = Texts(rows)
        self._rows: dict[Hashable, list[Row]] = defaultdict(list)
        for row in rows:
            self._rows[_identity(row.file)].append(row)

    def completed(self, inputs: Iterable[Input]) -> Iterator[Input]:
        """With every file that the table lists, and without the table itself."""
        lacking = dict(self._rows)
        for each in inputs:
            if self._table and isinstance(each.source, Path):
                lacking.pop(_identity(each.source), None)
                if same_file(each.source, self._table):
                    continue
            yield each
        yield from (Input(as_text(rows[0].file), rows[0].file) for rows in lacking.values())

    def apply(
        self,
        name: str,
        path: Path | None,
        pages: Mapping[int, PageProof],
        last: int,
        entries: list[SymbolResult],
    ) -> list[SymbolResult]:
        """The entries of a file, and one more for each page or file that fails as a whole."""
        if (self._count, self._per_page, self._table) == (None, None, None):
            return entries
        rows = self._rows.get(_identity(path), []) if path else []
        if path and rows and not os.path.lexists(path):
            message = f"the file is not there, but is listed in {_lines(rows)}"
            _fail(entries[0], [finding("request.count", message, cause="missing-file")])
            return entries
        proofs = [pages.get(number, PageProof()) for number in range(1, last + 1)] or [PageProof()]
        faults: dict[int | None, list[Finding]] = defaultdict(list)
        if self._count is not None:
            faults[None] += _check_count(proofs, self._count, "the file", "--count")
        if self._per_page is not None:
            for n, proof in enumerate(proofs, 1):
                faults[n] += _check_count([proof], self._per_page, f"page {n}", "--per-page")
        if self._table:
            for page, found in self._check_rows(rows, proofs):
                faults[page].append(found)
        return _with_entries_for(faults, name, proofs, entries)

    def _check_rows(
        self, rows: list[Row], proofs: list[PageProof]
    ) -> Iterator[tuple[int | None, Finding]]:
        """Fails the symbols that are wrong. Yields the faults that no symbol can stand for."""
        symbols = [symbol for proof in proofs for symbol in _symbols_on(proof)]
        matching = match(rows, [each for each in symbols if each.data is not None], self._texts)
        for symbol, findings in matching.faults:
            if any(found.fails(strict=False) for found in findings):
                _fail(symbol, findings)
            else:
                symbol.findings += findings
        for row in _surely_missing(matching, symbols, proofs):
            where = f" on page {row.page}" if row.page else ""
            message = f"no symbol{where} holds {quote(row.text)}, as listed in {_lines([row])}"
            is_past_the_end = row.page is not None and row.page > len(proofs)
            hint = f"the file has only {count(len(proofs), 'page')}" if is_past_the_end else None
            yield row.page, finding("request.count", message, hint=hint, cause="missing")


def _identity(path: Path) -> Hashable:
    """A file system that ignores case gives a file several names, but a link is another file."""
    try:
        status = path.lstat()
    except (OSError, ValueError):
        return os.path.abspath(path)  # noqa: PTH100 (Path.resolve may raise)
    if status.st_ino and status.st_nlink == 1:
        return status.st_dev, status.st_ino
    return path.parent.resolve(), os.path.normcase(path.name)


def _symbols_on(page: PageProof) -> Sequence[SymbolResult]:
    """Without the entry that says why a page is unreadable."""
    return page.symbols[: page.patches or 0]


def _is_searched(page: PageProof) -> bool:
    return page.is_drawn_whole and page.patches is not None


def _check_count(
    pages: Sequence[PageProof], expected: int, what: str, option: str
) -> Iterator[Finding]:
    """A patch that is unreadable may or may not be a symbol."""
    patches = [symbol for page in pages for symbol in _symbols_on(page)]
    sure = sum(each.version is not None or each.verdict == "fail" for each in patches)
    is_too_few = len(patches) < expected and all(map(_is_searched, pages))
    if sure > expected or is_too_few:
        found = len(patches) if is_too_few else sure
        yield finding(
            "request.count",
            f"{what} has {count(found, 'symbol') if found else 'no symbol'}, "
            f"but {option} asks for {expected}",
            cause="too-few" if is_too_few else "too-many",
        )
    elif sure < len(patches) or not all(map(_is_searched, pages)):
        for entry in (entry for page in pages for entry in page.symbols if entry.reason):
            entry.not_judged.append(option)


def _surely_missing(
    matching: Matching, symbols: Sequence[SymbolResult], pages: Sequence[PageProof]
) -> Iterator[Row]:
    """A symbol or a page that could not be read may hold what is sought."""
    unread = [symbol for symbol in symbols if symbol.data is None]
    unsearched = {number for number, page in enumerate(pages, 1) if not _is_searched(page)}
    is_opened = len(unsearched) < len(pages)
    for symbol in unread:
        symbol.not_judged.append("--expect")
    for row in sorted(matching.unmatched, key=lambda row: row.page is None):
        stand_in = next((n for n, each in enumerate(unread) if row.page in (None, each.page)), None)
        if stand_in is not None:
            del unread[stand_in]
        elif is_opened and not (row.page in unsearched if row.page else unsearched):
            yield row


def _with_entries_for(
    faults: Mapping[int | None, list[Finding]],
    name: str,
    pages: Sequence[PageProof],
    entries: list[SymbolResult],
) -> list[SymbolResult]:
    faults = {page: findings for page, findings in faults.items() if findings}
    if faults and not any(page.symbols for page in pages):
        # The one entry says that no symbol was found, which is now a fault.
        _fail(entries[0], [found for findings in faults.values() for found in findings])
        return entries
    added = []
    for page, findings in faults.items():
        has_entries = page is not None and page <= len(pages) and pages[page - 1].symbols
        place = f"{'all of ' if has_entries else ''}page {page}" if page else "whole file"
        added.append(SymbolResult(source=name, verdict="unreadable", page=page, place=place))
        _fail(added[-1], findings)
    return sorted(entries + added, key=lambda entry: (entry.page is None, entry.page or 0))


def _fail(entry: SymbolResult, findings: list[Finding]) -> None:
    conclude(entry, Proof(), findings, strict=False)


def _lines(rows: Sequence[Row]) -> str:
    numbers = [str(row.line) for row in rows[:_MOST_LINES_NAMED]]
    more = ["others"] * (len(rows) > _MOST_LINES_NAMED)
    return f"line{'s' * (len(rows) > 1)} {listed(numbers + more)} of the table"
