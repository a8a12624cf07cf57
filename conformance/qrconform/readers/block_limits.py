"""How many errors a reader corrects in a block, and which codewords of a clean symbol it misreads.

A misread codeword uses up one correction unseen. With the block at its limit, one error more is
still corrected exactly when it falls on such a codeword, which was wrong already.
"""

import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from qrconform.cases.damage import Error, codeword_order, error_modules, with_changes
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.readers.asking import AskedReader, BreakdownError, Fault
from qrconform.wording import listed, ranges
from qrreference.decoding.blocks import correctable_errors
from qrreference.step4_blocks import block_lengths
from qrreference.step5_patterns import function_patterns

_MOST_BLOCKS = 4
_MOST_SECONDS = 60
_MOST_NAMED = 4
_CHECKS = 3
_NEAR = 2
_OFTEN_MISPLACED = {"version": "the version information", "format": "the format information"}


class _Block(NamedTuple):
    number: int
    corrects: int | None
    """None if that depends on the places or the values of the errors."""
    misread: Sequence[int] = ()
    fatal: Error | None = None
    """An error that is too much even alone."""


def with_blocks_measured(fault: Fault, reader: AskedReader) -> Fault:
    """The fault with what further questions show. They never change the verdict."""
    meter, blocks, short = _BlockMeter(fault, reader), [], []
    with suppress(BreakdownError, TimeoutError):
        short = meter.short_blocks()
        if not short:
            hint = "it corrects each block alone, so look for state or a limit that blocks share"
            return fault.changed(hint=hint)
        for number in short[:_MOST_BLOCKS]:
            blocks.append(meter.measure(number))
    if blocks:
        return _described(fault, blocks, short)
    hint = f"the block was not measured: the reader broke down, or took over {_MOST_SECONDS} s"
    return fault.changed(hint=hint)


class _BlockMeter:
    def __init__(self, fault: Fault, reader: AskedReader) -> None:
        self._symbol, self._presentation = fault.symbol, fault.presentation
        self._capacity, self._reader = fault.symbol.capacity, reader
        self._deadline = time.monotonic() + _MOST_SECONDS

    def _reads(self, errors: Iterable[Error]) -> bool:
        if time.monotonic() > self._deadline:
            raise TimeoutError
        symbol = replace(self._symbol, errors=tuple(errors))
        return self._reader.reads(symbol, self._presentation)

    def _errors_in(self, block: int) -> list[Error]:
        return [error for error in self._symbol.errors if error.block == block]

    def _errors_at(self, block: int, codewords: Iterable[int], seed: int = 0) -> list[Error]:
        return list(with_changes([(block, each) for each in codewords], self._capacity, seed))

    def short_blocks(self) -> list[int]:
        blocks = sorted({error.block for error in self._symbol.errors})
        return [block for block in blocks if not self._reads(self._errors_in(block))]

    def measure(self, block: int) -> _Block:
        errors = self._errors_in(block)
        most = next(n for n in range(len(errors)) if not self._reads(errors[: n + 1]))
        borne, last_straw = errors[:most], errors[most]
        if most and not self._reads([last_straw]):
            return _Block(block, None, fatal=last_straw)
        hit = {error.codeword for error in borne}
        others = [
            each for each in codeword_order(block, "anywhere", self._capacity) if each not in hit
        ]
        misread = [
            error.codeword
            for error in self._errors_at(block, others)
            if self._reads([*borne, error])
        ]
        # An error that fell on a misread codeword cost nothing, so another cannot take its place.
        free = [e for e in borne if not self._reads([last_straw, *(o for o in borne if o != e)])]
        found = _Block(block, most - len(free), sorted(misread + [e.codeword for e in free]))
        if self._predicts(found):
            return found
        return _Block(block, None, fatal=None if most else last_straw)

    def _predicts(self, found: _Block) -> bool:
        """Whether fresh damage bears the measurement out."""
        block, corrects, misread = found.number, found.corrects or 0, found.misread
        if corrects + len(misread) > self._capacity.ecc_per_block // 2:
            return False
        for seed in range(1, _CHECKS + 1):
            order = codeword_order(block, "anywhere", self._capacity, seed)
            sound = [each for each in order if each not in misread]
            at_the_limit = self._errors_at(block, [*misread, *sound[:corrects]], seed)
            past_it = self._errors_at(block, sound[: corrects + 1], seed)
            if not self._reads(at_the_limit) or self._reads(past_it):
                return False
        return True


def _described(fault: Fault, blocks: list[_Block], short: list[int]) -> Fault:
    symbol, (first, *others) = fault.symbol, blocks
    message, hint = _account_of(first, symbol)
    also = [block for block in others if block.misread and first.misread]
    if also:
        places = (f"in block {each.number} {_names(each, symbol)}" for each in also)
        message += f", and {listed(places)}"
    if len(short) > 1 + len(also):
        message += f"; blocks {ranges(short)} all fall short"
    misread = [Error(block.number, each, 0xFF) for block in blocks for each in block.misread]
    if first.misread:
        hint = _misread_hint(misread, symbol)
    version = symbol.version
    modules = version.grid.positions(error_modules(misread, version, symbol.level))
    return fault.changed(message=message, hint=hint, modules=tuple(modules))


def _account_of(block: _Block, symbol: ReaderSymbol) -> tuple[str, str | None]:
    """A message and a hint."""
    opening = f"block {block.number} of {symbol.pair}"
    guarantee = correctable_errors(symbol.version, symbol.level)
    if error := block.fatal:
        place = _name(error.codeword, block_lengths(symbol.capacity)[block.number])
        return f"{opening} is not corrected when only {place} is wrong, by {error.change:02X}", None
    if block.corrects is None:
        hint = "no fixed limit explains it, so look at the arithmetic of the Reed-Solomon decoder"
        return f"{opening} corrects some errors within its {guarantee}, but not these", hint
    limit = f"{opening} corrects {block.corrects} of {guarantee}"
    if not block.misread:
        return limit, "no codeword is misread, so the limit lies in the Reed-Solomon decoder"
    verb = "is" if len(block.misread) == 1 else "are"
    return f"{limit}; {_names(block, symbol)} {verb} misread", None


def _names(block: _Block, symbol: ReaderSymbol) -> str:
    if len(block.misread) > _MOST_NAMED:
        return f"its codewords {ranges(block.misread)}"
    data_length = block_lengths(symbol.capacity)[block.number]
    return listed(_name(each, data_length) for each in block.misread)


def _name(codeword: int, data_length: int) -> str:
    if codeword == data_length - 1:
        return "its last data codeword"
    if codeword < data_length:
        return f"its data codeword {codeword}"
    return f"its check codeword {codeword - data_length}"


def _misread_hint(misread: list[Error], symbol: ReaderSymbol) -> str:
    hidden = "this happens in a clean symbol too, where error correction hides it"
    lengths, grid = block_lengths(symbol.capacity), symbol.version.grid
    if all(error.codeword == lengths[0] < lengths[error.block] for error in misread):
        return (
            f"{hidden}; the extra codewords of the long blocks come after all the other data "
            "codewords, so check the de-interleaving"
        )
    if symbol.capacity.data_bits % 8 and [e.codeword for e in misread] == [lengths[0] - 1]:
        return f"{hidden}; it has four bits, which are the high half of a byte for Reed-Solomon"
    areas = [error_modules([error], symbol.version, symbol.level) for error in misread]
    places = "; ".join(_extent(grid.positions(area)) for area in areas[:_MOST_NAMED])
    hint = f"{hidden}; look at {places}{' and more' * (len(areas) > _MOST_NAMED)}"
    for kind, name in _OFTEN_MISPLACED.items():
        beside = function_patterns(symbol.version).areas.get(kind, 0)
        for step in grid.across, grid.down:
            beside |= grid.following(beside, step, _NEAR) | grid.preceding(beside, step, _NEAR)
        if len(areas) > 1 and all(area & beside for area in areas):
            return f"{hint}, all beside {name}: check which modules are skipped there"
    return hint


def _extent(positions: Iterable[tuple[int, int]]) -> str:
    rows, columns = zip(*positions, strict=True)
    return f"rows {min(rows)}-{max(rows)}, columns {min(columns)}-{max(columns)}"
