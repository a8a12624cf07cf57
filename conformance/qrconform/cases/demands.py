"""What the standards ask of a reader that is shown a symbol."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from qrconform.cases.damage import format_word, misleading_block, version_word
from qrconform.cases.picture_kinds import doubts_about
from qrconform.cases.reader_symbol import ReaderSymbol, symbol_of
from qrconform.model.case import digest
from qrconform.model.reader_case import ReaderCase, ReaderExpectation
from qrconform.model.reader_picture import LONGEST_SIDE, Picture
from qrconform.wording import hex_bytes
from qrreference.charsets import CODEC_OF_ECI
from qrreference.decoding.blocks import correctable_errors
from qrreference.decoding.information import CORRECTABLE_BITS
from qrreference.segment import DATA_MODES, ECI, FNC1_FIRST, FNC1_SECOND, STRUCTURED_APPEND
from qrreference.symbology import Version

_LONGEST_WRITTEN_OUT = 24


class Demand(NamedTuple):
    kind: Literal["required", "unsure", "invalid", "past-repair"]
    why: str = ""

    @property
    def has_data(self) -> bool:
        """Whether there is something to read."""
        return self.kind in ("required", "unsure")


def sure_errors(version: Version, level: str) -> int:
    """The errors in a block that a reader must correct. For rMQR one source lists one fewer."""
    return correctable_errors(version, level) - (version.symbology.name == "rmqr")


def demand_of(symbol: ReaderSymbol) -> Demand:
    version = symbol.version
    if symbol.flaw:
        return Demand("invalid", symbol.flaw)
    if symbol.most_errors > (limit := correctable_errors(version, symbol.level)):
        return Demand("past-repair", f"{symbol.pair} guarantees {limit}")
    for word, wrong in (
        (format_word(version), symbol.wrong_format),
        (version_word(version), symbol.wrong_version),
    ):
        if wrong and not word.survives(wrong):
            return Demand("past-repair", f"no copy of the {word.name} information is left")
    doubt = next(_doubts(symbol), None)
    return Demand("required") if doubt is None else Demand("unsure", doubt)


def _doubts(symbol: ReaderSymbol) -> Iterator[str]:
    """Whatever in the symbol the standards may not ask a reader to read."""
    segments, symbology = symbol.segments, symbol.version.symbology
    if any(segment.spare_bytes for segment in segments):
        yield "an ECI designator that is longer than it needs to be"
    if not symbol.data:
        yield "a symbol with no data"
    if symbol.bits is not None:
        yield "a bit stream that is written out, with whatever padding"
    if any(segment.mode in DATA_MODES and not segment.data for segment in segments):
        yield "an empty segment"
    if any(s.mode == STRUCTURED_APPEND and s.values[1] == 1 for s in segments):
        yield "a sequence of one symbol"
    modes = [segment.mode for segment in segments]
    for mode, following in zip(modes, [*modes[1:], None], strict=False):
        may_follow = (*DATA_MODES, FNC1_FIRST, FNC1_SECOND) if mode == ECI else DATA_MODES
        if mode in (ECI, FNC1_FIRST, FNC1_SECOND) and following not in may_follow:
            yield "an ECI or FNC1 header that is not followed by its data"
    if not all(_is_text(piece.eci, piece.is_kanji, piece.data) for piece in symbol.pieces):
        yield "a segment that is not whole characters of its character set"
    if symbology.name != "qr" and (symbol.mirrored or symbol.reversed):
        yield f"a mirrored or reversed {symbology.title} symbol"
    for copies in symbol.wrong_format, symbol.wrong_version:
        if all(copies) and max(map(len, copies), default=0) > CORRECTABLE_BITS:
            yield "wrong bits in the only copy that is not destroyed"
    if symbology.name == "rmqr" and len(next(iter(symbol.wrong_format), ())) > CORRECTABLE_BITS:
        yield "an rMQR symbol with only its second copy of the format information"
    if symbol.picture and symbology.name != "qr":
        yield f"a {symbology.title} symbol in any but a plain picture"
    if symbol.picture:
        yield from doubts_about(symbol.picture)
    if symbol.most_errors > sure_errors(symbol.version, symbol.level):
        yield "the last error that an rMQR block can correct"


def _is_text(eci: int | None, is_kanji: bool, data: bytes) -> bool:
    codecs = ["shift_jis"] if is_kanji else []
    codecs += [CODEC_OF_ECI[eci]] if eci in CODEC_OF_ECI else []
    try:
        for codec in codecs:
            data.decode(codec)
    except UnicodeDecodeError:
        return False
    return True


def expectation_of(symbol: ReaderSymbol, in_full: bool = False) -> ReaderExpectation:
    kind, data = demand_of(symbol).kind, symbol.data
    if kind in ("invalid", "past-repair"):
        return ReaderExpectation(refused=True)
    if in_full or len(data) <= _LONGEST_WRITTEN_OUT:
        return ReaderExpectation(data=data.hex(), unsure=kind == "unsure")
    return ReaderExpectation(digest=digest(data), unsure=kind == "unsure")


def check_case(case: ReaderCase) -> None:
    """Raises ValueError if the case makes no symbol, or expects what its symbol does not hold."""
    if case.no_symbol:
        if case.expect not in (None, ReaderExpectation(refused=True)):
            raise ValueError("field `expect`: a picture with no symbol can only be `refused`")
        return
    symbol = symbol_of(case)
    stated, demand = case.expect, demand_of(symbol)
    if symbol.picture:
        _check_picture(symbol, symbol.picture, demand)
    is_past_repair = demand.kind == "past-repair"
    block = misleading_block(symbol.errors, symbol.capacity) if is_past_repair else None
    if block is not None:
        raise ValueError(
            f"field `damage`: block {block} can be corrected into other data, so the case has "
            "no one right answer"
        )
    if stated is None:
        return
    if expectation_of(symbol).refused:
        if stated.data is not None or stated.digest is not None:
            raise ValueError(f"field `expect`: the symbol cannot be read: {demand.why}")
    elif stated.refused:
        raise ValueError("field `expect`: the symbol is legal, and its damage can be corrected")
    elif stated.data not in (None, symbol.data.hex()):
        raise ValueError(f"field `expect`: the symbol holds {hex_bytes(symbol.data, 24)}")
    elif stated.digest not in (None, digest(symbol.data)):
        raise ValueError(f"field `expect`: the digest of the data is {digest(symbol.data)}")
    elif stated.unsure and demand.kind == "required":
        raise ValueError("field `expect`: the standard requires this symbol, so it is not `unsure`")


def _check_picture(symbol: ReaderSymbol, picture: Picture, demand: Demand) -> None:
    if (side := round(max(symbol.canvas_size(picture)) * picture.scale)) > LONGEST_SIDE:
        raise ValueError(f"field `picture`: a side has {side} pixels; the limit is {LONGEST_SIDE}")
    if picture.others and not demand.has_data:
        raise ValueError("field `picture`: `others` goes only with a symbol that can be read")
    if picture.transparent and symbol.reversed:
        raise ValueError("field `picture`: `transparent` does not go with `reversed`")
