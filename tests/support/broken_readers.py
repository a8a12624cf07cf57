"""Readers with one fault each, and the cases of the standard suite that must show it."""

import re
from dataclasses import replace
from typing import NamedTuple

from qrreference import DecodeError, Segment
from qrreference.decoding.information import formats_of, read_format
from qrreference.decoding.segments import parse_segments
from qrreference.step2_version import bit_length
from qrreference.step4_blocks import Block
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import mask_modules
from qrreference.symbologies.model2 import version_positions
from staged_reader import StagedReader


class Broken(NamedTuple):
    reader: type[StagedReader]
    rule: str
    cause: str
    cases: str
    needs_pixels: bool


BROKEN: dict[str, Broken] = {}


def caught(rule, cause, cases, needs_pixels=False):
    def register(reader):
        BROKEN[reader.__name__] = Broken(reader, f"reader.{rule}", cause, cases, needs_pixels)
        return reader

    return register


def refuse_if(condition):
    if condition:
        raise DecodeError("segments", "no")


def headers(segments, mode):
    return [segment for segment in segments if segment.mode == mode]


def rewritten(segments, mode, change):
    return [Segment(mode, change(s.data)) if s.mode == mode else s for s in segments]


@caught("missed", "version", "pair/2[23]-*")
class NoVersion23AtL(StagedReader):
    def blocks(self, codewords):
        return super().blocks(codewords[::-1] if self.pair == "23-L" else codewords)


@caught("missed", "version", "micro/pair/*")
class NoM3(StagedReader):
    def blocks(self, codewords):
        refuse_if(self.version.name == "M3")
        return super().blocks(codewords)


@caught("missed", "mask", "mask/1-M/*")
class Mask4Transposed(StagedReader):
    def unmasked(self, modules):
        if self.mask != 4:
            return super().unmasked(modules)
        pattern = self.version.grid.tile(lambda i, j: (i // 3 + j // 2) % 2 == 0, 12)
        return modules ^ pattern & function_patterns(self.version).free


@caught("missed", "mask", "mask/1-L/*")
class AlwaysMask0(StagedReader):
    def unmasked(self, modules):
        return modules ^ mask_modules(self.version, 0)


@caught("missed", "mask", "mask/1-Q/*")
class OneFormatWordWrong(StagedReader):
    def format(self, modules):
        found = super().format(modules)
        return ("Q", 3) if found == ("Q", 6) else found


@caught("missed", "mask", "*/33-?*")
class Mask5WrongInVersion33(StagedReader):
    def unmasked(self, modules):
        mask = 6 if (self.mask, self.version.name) == (5, 33) else self.mask
        return modules ^ mask_modules(self.version, mask)


@caught("correction", "codewords", "capacity/5-Q/*")
class LongBlocksMisdealt(StagedReader):
    def blocks(self, codewords):
        blocks = super().blocks(codewords)
        short, after_data = len(blocks[0].data), codewords[self.capacity.data_codewords :]
        return [
            Block(data[:short] + after_data[n : n + len(data) - short], ecc)
            for n, (data, ecc) in enumerate(blocks)
        ]


@caught("correction", "codewords", "capacity/12-M/*")
class OneCheckCodewordMisread(StagedReader):
    def blocks(self, codewords):
        blocks = super().blocks(codewords)
        if self.pair == "12-M":
            data, ecc = blocks[3]
            blocks[3] = Block(data, ecc[:7] + bytes([ecc[7] ^ 1]) + ecc[8:])
        return blocks


@caught("correction", "codewords", "capacity/9-H/*")
class OneModuleInverted(StagedReader):
    def unmasked(self, modules):
        wrong = self.version.grid.at(20, 12) if self.version.name == 9 else 0
        return super().unmasked(modules) ^ wrong


@caught("correction", "codewords", "capacity/31-L/ends")
class OneErrorShortInOneBlock(StagedReader):
    def limit(self, number):
        return super().limit(number) - ((self.pair, number) == ("31-L", 15))


@caught("correction", "codewords", "capacity/2-M/*")
class AtMostFiveErrors(StagedReader):
    def limit(self, number):
        return min(super().limit(number), 5)


@caught("correction", "codewords", "one-error/1-M/*")
class FirstCodewordNeverCorrected(StagedReader):
    def corrected(self, number, block):
        repaired = super().corrected(number, block)
        refuse_if(repaired.data[0] != block.data[0])
        return repaired


@caught("correction", "codewords", "errors/1-?/equal")
class FirstSyndromeOfZeroIsFatal(StagedReader):
    def corrected(self, number, block):
        repaired, syndrome = super().corrected(number, block), 0
        for codeword in b"".join(block):
            syndrome ^= codeword
        refuse_if(repaired != block and not syndrome)
        return repaired


@caught("correction", "codewords", "micro/capacity/M3-*")
class HalfCodewordInTheLowBits(StagedReader):
    def blocks(self, codewords):
        (data, ecc), *others = super().blocks(codewords)
        if self.capacity.data_bits % 8:
            data = data[:-1] + bytes([data[-1] >> 4])
        return [Block(data, ecc), *others]


@caught("correction", "codewords", "rmqr/capacity/R13x99-H/*")
class RmqrTwoErrorsShort(StagedReader):
    def limit(self, number):
        return super().limit(number) - 2 * (self.pair == "R13x99-H")


@caught("data", "miscorrected", "one-error/1-M/*")
class NoErrorCorrection(StagedReader):
    def corrected(self, number, block):
        return block


@caught("correction", "format-bits", "format/1-M/*")
class FormatMustBeExact(StagedReader):
    def format(self, modules):
        return read_format(modules, self.version)


class _FormatFrom(StagedReader):
    def format(self, modules):
        copies = self.version.symbology.format_positions(self.version)[self.copies]
        for spelled, choice in formats_of(self.version).items():
            wrong = [((modules ^ spelled) & self.version.grid.of(c)).bit_count() for c in copies]
            if min(wrong) <= self.most:
                return choice
        raise DecodeError("format", "no word is near")


@caught("correction", "format-bits", "format/2-H/*")
class FormatCorrectsTwoBits(_FormatFrom):
    copies, most = slice(None), 2


@caught("correction", "format-copy", "format/2-H/*")
class FormatFromTheFirstCopy(_FormatFrom):
    copies, most = slice(1), 3


class _VersionFrom(StagedReader):
    def check_version(self, modules):
        wrong = modules ^ function_patterns(self.version).dark
        copies = version_positions(self.version)[self.copies]
        counts = [(wrong & self.version.grid.of(copy)).bit_count() for copy in copies]
        refuse_if(min(counts, default=0) > self.most())


@caught("correction", "version-copy", "version/7/*")
class VersionFromTheSecondCopy(_VersionFrom):
    copies = slice(1, 2)

    def most(self):
        return 3


@caught("correction", "version-bits", "version/1[78]/*")
class VersionWord18HasAWrongBit(_VersionFrom):
    copies = slice(None)

    def most(self):
        return 2 if self.version.name == 18 else 3


@caught("missed", "kanji-mode", "count/2[67]/kanji")
class KanjiCountStaysNarrow(StagedReader):
    def segments(self, bits):
        stream = self.version.stream
        if stream.count_widths.get("kanji") == 12:
            stream = replace(stream, count_widths={**stream.count_widths, "kanji": 10})
        parsed = parse_segments(bits, stream)
        refuse_if(parsed.error or not any(segment.data for segment in parsed.segments))
        return parsed.segments


@caught("data", "byte-data", "count/byte/*")
class ByteCountKeptInAByte(StagedReader):
    def reply(self, segments):
        return super().reply(rewritten(segments, "byte", lambda data: data[: len(data) % 256 or 1]))


@caught("missed", "terminator", "terminator/1-M/*")
class NeedsTheWholeTerminator(StagedReader):
    def reply(self, segments):
        spare = self.capacity.data_bits - bit_length(segments, self.version.stream)
        refuse_if(0 < spare < self.version.stream.terminator)
        return super().reply(segments)


@caught("data", "numeric-data", "numeric/0*")
class LastDigitsLoseTheirZero(StagedReader):
    def reply(self, segments):
        def change(data):
            return data[:-2] + b"%d" % int(data[-2:]) if len(data) % 3 == 2 else data

        return super().reply(rewritten(segments, "numeric", change))


@caught("data", "alphanumeric-data", "alphanumeric/*")
class TwoSignsExchanged(StagedReader):
    def reply(self, segments):
        table = bytes.maketrans(b"*+", b"+*")
        return super().reply(rewritten(segments, "alphanumeric", lambda d: d.translate(table)))


@caught("data", "kanji-data", "kanji/????")
class KanjiSecondRangeStartsLate(StagedReader):
    def reply(self, segments):
        def change(data):
            pairs = [data[at : at + 2] for at in range(0, len(data), 2)]
            return b"".join(b"\xa0" + pair[1:] if pair[0] == 0xE0 else pair for pair in pairs)

        return super().reply(rewritten(segments, "kanji", change))


@caught("data", "cut-at-nul", "byte/nul*")
class ReturnsACString(StagedReader):
    def reply(self, segments):
        return super().reply(segments)["data"].partition(b"\0")[0]


@caught("data", "trimmed", "byte/[ls]*")
class StripsItsResult(StagedReader):
    def reply(self, segments):
        return super().reply(segments)["data"].strip()


@caught("data", "labelled", "text/*")
class KeepsItsIdentifier(StagedReader):
    def reply(self, segments):
        return b"]Q1" + super().reply(segments)["data"]


@caught("data", "converted", "text/*")
class BytesAreTheTextInUtf8(StagedReader):
    def reply(self, segments):
        return super().reply(segments)["text"].encode()


@caught("data", "lossy-text", "text/*")
class AllTextIsUtf8(StagedReader):
    def reply(self, segments):
        return super().reply(segments)["data"].decode(errors="replace")


@caught("data", "byte-data", "mixed/*/byte")
class OnlyTheFirstSegment(StagedReader):
    def reply(self, segments):
        return super().reply(segments[:1])


@caught("missed", "data", "mixed/many*")
class AtMostSixteenSegments(StagedReader):
    def reply(self, segments):
        refuse_if(len(segments) > 16)
        return super().reply(segments)


@caught("missed", "eci", "eci/designator/*")
class DesignatorsOfOneByte(StagedReader):
    def reply(self, segments):
        refuse_if(any(each.values[0] > 127 for each in headers(segments, "eci")))
        return super().reply(segments)


@caught("missed", "eci", "eci/version-10")
class EciOnlyInSmallSymbols(StagedReader):
    def reply(self, segments):
        ecis = [each.values[0] for each in headers(segments, "eci")]
        refuse_if(ecis and (self.version.number >= 10 or set(ecis) != {26}))
        return super().reply(segments)


@caught("missed", "data", "byte/ends-*")
class LastByteTakenForALeadByte(StagedReader):
    def reply(self, segments):
        refuse_if(any(0xC2 <= each.data[-1] <= 0xF4 for each in headers(segments, "byte")))
        return super().reply(segments)


@caught("missed", "eci", "eci/two")
class OneEciASymbol(StagedReader):
    def reply(self, segments):
        refuse_if(len(headers(segments, "eci")) > 1)
        return super().reply(segments)


@caught("data", "fnc1-percent", "fnc1/first/*")
class NoSeparators(StagedReader):
    def reply(self, segments):
        return super().reply([each for each in segments if each.mode != "fnc1-first"])


@caught("data", "byte-data", "fnc1/first/*")
class EscapesInByteSegments(StagedReader):
    def reply(self, segments):
        if headers(segments, "fnc1-first"):
            segments = rewritten(segments, "byte", lambda data: data.replace(b"%", b"\x1d"))
        return super().reply(segments)


@caught("data", "empty-fnc1", "fnc1/second/01")
class IndicatorNotConsumed(StagedReader):
    def segments(self, bits):
        return super().segments(bits[4:] if bits.startswith("10010000") else bits)


@caught("data", "empty", "kanji/889f")
class FailsWithAnEmptyString(StagedReader):
    def read(self, rows):
        try:
            return super().read(rows)
        except DecodeError:
            return ""

    def reply(self, segments):
        refuse_if(headers(segments, "kanji"))
        return super().reply(segments)


@caught("missed", "structured-append", "structured-append/*")
class AtMostEightParts(StagedReader):
    def reply(self, segments):
        refuse_if(any(each.values[1] > 8 for each in headers(segments, "structured-append")))
        return super().reply(segments)


@caught("missed", "turned", "turned/*/2", needs_pixels=True)
class NeverUpsideDown(StagedReader):
    def tries(self, turns):
        return turns % 4 != 2


@caught("missed", "mirrored", "mirrored/0/[27]", needs_pixels=True)
class MirrorsOnlySmallSymbols(StagedReader):
    def tries(self, turns):
        self.is_mirrored = turns >= 4
        return True

    def check_version(self, modules):
        refuse_if(self.is_mirrored and self.version.name >= 7)


@caught("data", "numeric-text", "numeric/000")
class TextLosesItsLeadingZeros(StagedReader):
    def reply(self, segments):
        reply = super().reply(segments)
        return reply | {"text": str(int(reply["text"]))} if reply["data"].isdigit() else reply


@caught("data", "kanji-text", "kanji/889f")
class KanjiTextIsLatin1(StagedReader):
    def reply(self, segments):
        data = super().reply(segments)["data"]
        return {"data": data, "text": data.decode("iso8859-1")}


@caught("data", "not-utf-8", "eci/binary")
class DropsWhatIsNotUtf8(StagedReader):
    def reply(self, segments):
        parts = (
            each.data
            for each in segments
            if each.data.decode(errors="ignore").encode() == each.data
        )
        return b"".join(parts).decode()


@caught("missed", "raises-UnicodeDecodeError", "byte/ff")
class RaisesOnWhatIsNotUtf8(StagedReader):
    def reply(self, segments):
        data = super().reply(segments)["data"]
        return None if data.startswith(b"\0") else data.decode()


@caught("missed", "mask", "mask/1-M/5")
class OneFormatWordHasTheWrongLevel(StagedReader):
    def format(self, modules):
        found = super().format(modules)
        return ("L", 5) if found == ("M", 5) else found


@caught("correction", "format-bits", "format/1-M/4/table-?")
class OneWrongBitInTheFormatTable(StagedReader):
    def format(self, modules):
        copies = self.version.symbology.format_positions(self.version)
        for spelled, choice in formats_of(self.version).items():
            if choice == ("M", 4):
                spelled ^= self.version.grid.of(copy[0] for copy in copies)
            wrong = [((modules ^ spelled) & self.version.grid.of(c)).bit_count() for c in copies]
            if min(wrong) <= 3:
                return choice
        raise DecodeError("format", "no word is near")


@caught("crashed", "invalid", "invalid/header-at-the-end/1/byte")
class ReadsPastAHeaderAtTheEnd(StagedReader):
    def segments(self, bits):
        if bits.endswith("010000000001"):
            raise SystemExit(139)
        return super().segments(bits)


@caught("missed", "data", "count/byte/1024")
class HoldsAHundredBytes(StagedReader):
    def reply(self, segments):
        refuse_if(sum(len(each.data) for each in segments) > 100)
        return super().reply(segments)


@caught("missed", "wide", "picture/wide/centre/short", needs_pixels=True)
class WidthAndHeightExchanged(StagedReader):
    def find(self, pixels):
        return super().find(pixels._replace(width=pixels.height, height=pixels.width))


@caught("missed", "tall", "picture/tall/bottom/short", needs_pixels=True)
class OnlyTheTopSquare(StagedReader):
    def find(self, pixels):
        return super().find(pixels._replace(grey=pixels.grey[: pixels.width**2]))


@caught("missed", "off-centre", "picture/off-centre/top-left/short", needs_pixels=True)
class StartsFromTheCentre(StagedReader):
    def find(self, pixels):
        middle = pixels.height // 2 * pixels.width
        return super().find(pixels) if 0 in pixels.grey[middle : middle + pixels.width] else None


@caught("missed", "odd-size", "picture/scale/7/short", needs_pixels=True)
class RowsPaddedToEvenWidth(StagedReader):
    def find(self, pixels):
        return super().find(pixels._replace(width=pixels.width + pixels.width % 2))


@caught("missed", "grey", "picture/grey/both/short", needs_pixels=True)
class OnlyBlackIsDark(StagedReader):
    def find(self, pixels):
        return super().find(pixels._replace(grey=pixels.grey.translate(b"\0" + b"\xff" * 255)))


class _ModulesOf(StagedReader):
    def find(self, pixels):
        finder = re.search(rb"\0+", pixels.grey)
        return super().find(pixels) if finder and len(finder[0]) // 7 in self.scales else None


@caught("missed", "small-modules", "picture/scale/3/short", needs_pixels=True)
class NeedsFourPixelsAModule(_ModulesOf):
    scales = range(4, 99)


@caught("missed", "large-modules", "picture/scale/20/short", needs_pixels=True)
class AtMostSixteenPixelsAModule(_ModulesOf):
    scales = range(17)


@caught("invented", "no-symbol", "no-symbol/blank/255", needs_pixels=True)
class NeverComesBackEmpty(StagedReader):
    def find(self, pixels):
        return super().find(pixels) or b"0"


@caught("crashed", "no-symbol", "no-symbol/thin/*", needs_pixels=True)
class NeedsEightRows(StagedReader):
    def find(self, pixels):
        if pixels.height < 8:
            raise SystemExit(139)
        return super().find(pixels)
