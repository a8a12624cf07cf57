"""A PDF's objects and pages as qpdf reads them, with what it had to repair."""

import re
import warnings
from collections.abc import Iterator
from typing import Any, BinaryIO

import pikepdf
from pikepdf import Dictionary, Name, Stream, StreamDecodeLevel

from qrconform.loading.pdf import streams
from qrconform.loading.pdf.streams import DamageError, Repair, as_list

UNSEEN = 0b100010
"""The flags Hidden and NoView of an annotation."""

_DEEPEST_PAGE_TREE = 100
# qpdf tells of faults only in words. One that we do not know counts as damage.
_ABOUT_AN_OBJECT = re.compile(r"\(object (?P<number>\d+) \d+, offset \d+\): (?P<fault>.*)")
_OF_NO_CONSEQUENCE = re.compile(r"endobj|duplicated key|stream keyword|stray #|offset 0|empty obj")
_ABOUT_LENGTH = re.compile(r"endstream|stream length|/Length")
_ABOUT_THE_TABLE = re.compile(r"reconstruct|expected (n n|\d+ \d+) obj")
_ABOUT_OBJECT_STREAMS = re.compile(r"object stream|decoding stream data")
_MEDIA = {"/RichMedia", "/3D", "/Screen", "/Movie"}
_ATTACHMENTS = "the PDF's attached files"


class Structure:
    def __init__(self, file: BinaryIO, last_table: int | None) -> None:
        self._pdf = pikepdf.open(file, inherit_page_attributes=False)
        leaves = enumerate(_leaves(self._pdf.Root.get("/Pages"), set()), 1)
        self.holes = [number for number, leaf in leaves if not isinstance(leaf, Dictionary)]
        """The numbers of lost pages, unless qpdf has dropped them already."""
        self.pages: list[Any] = [page.obj for page in self._pdf.pages]
        self._is_rebuilt = self._has_broken_container = False
        self._faults: dict[int, list[str]] = {}
        self._streams: dict[tuple[int, int], list[Repair] | str] = {}
        self._containers: dict[int, int] = {}
        """By an object's number, that of the object stream which holds it."""
        for (number, generation), entry in self._pdf.get_xref_table().items():
            if entry.obj_stream_number:
                self._containers[number] = entry.obj_stream_number
            elif entry.offset == last_table:
                table = self._pdf.get_object(number, generation)
                self._has_broken_container |= isinstance(self._outcome_of(table), str)

    def is_rebuilt(self) -> bool:
        """Whether the table of objects has proved to be wrong, in what was read so far."""
        self._take_warnings()
        return self._is_rebuilt

    def may_have_lost_objects(self) -> bool:
        return self.is_rebuilt() or self._has_broken_container

    def ancestors_of(self, page: Any) -> list[Any]:
        """From the page itself up to the catalogue."""
        line = [page]
        while isinstance(line[-1].get("/Parent"), Dictionary) and len(line) < _DEEPEST_PAGE_TREE:
            line.append(line[-1].Parent)
        return [*line, self._pdf.Root]

    def check(self, thing: Any) -> list[Repair]:
        """How an object was written, and a stream's data. Raises DamageError."""
        if not isinstance(thing, pikepdf.Object) or not thing.is_indirect:
            return []
        self._take_warnings()
        number, repairs = thing.objgen[0], []
        if faults := self._faults.get(number):
            if not all(map(_ABOUT_LENGTH.search, faults)):
                raise DamageError("is garbled")
            if isinstance(thing, Stream) and streams.has_lost_data(thing):
                raise DamageError("is cut off")
            repairs.append(Repair("has a wrong length"))
        if number in self._containers:
            thing = self._pdf.get_object(self._containers[number], 0)
        if isinstance(outcome := self._outcome_of(thing), str):
            raise DamageError(outcome)
        return repairs + outcome

    def _outcome_of(self, thing: Any) -> list[Repair] | str:
        """A stream's repairs, or its damage. What pages share is unpacked once."""
        if not isinstance(thing, Stream):
            return []
        if thing.objgen not in self._streams:
            try:
                self._streams[thing.objgen] = streams.check(thing, thing.read_raw_bytes())
            except DamageError as error:
                self._streams[thing.objgen] = str(error)
        return self._streams[thing.objgen]

    def instructions_of(self, drawing: Any, operators: str) -> list[Any]:
        """Of a page or a content stream, those with these operators. Raises DamageError."""
        self._take_warnings()
        with warnings.catch_warnings(action="ignore"):
            instructions = pikepdf.parse_content_stream(drawing, operators)
        # Whether the stream unpacks is known already, and more exactly.
        faults = (each for each in self._take_warnings() if "content" in each)
        if not all(map(_OF_NO_CONSEQUENCE.search, faults)):
            raise DamageError("is garbled")
        return instructions

    def save_repaired(self, file: BinaryIO) -> None:
        """Its streams stay as they are, but lose their encryption."""
        self._pdf.Root.Pages.Count = len(self.pages)
        self._pdf.save(
            file,
            compress_streams=False,
            stream_decode_level=StreamDecodeLevel.none,
            fix_metadata_version=False,
        )

    def not_shown(self, page: Any) -> Iterator[str]:
        """What the file and this page hold beside what a screen shows. It may repeat itself."""
        root = self._pdf.Root
        files = _entry(root, "/Names", "/EmbeddedFiles")
        holders = (files, "/Names"), (files, "/Kids"), (root, "/AF"), (page, "/AF")
        if "/Collection" in root or any(as_list(_entry(*each)) for each in holders):
            yield _ATTACHMENTS
        if _entry(root, "/AcroForm", "/XFA") is not None:
            yield "the PDF's XFA form"
        layers = _entry(root, "/OCProperties", "/D")
        is_switched = as_list(_entry(layers, "/OFF")) or as_list(_entry(layers, "/AS"))
        if is_switched or _entry(layers, "/BaseState") == Name.OFF:
            yield "the PDF's hidden layers"
        for annotation in as_list(page.get("/Annots")):
            kind, flags = str(_entry(annotation, "/Subtype")), _entry(annotation, "/F")
            if kind == "/FileAttachment" or as_list(_entry(annotation, "/AF")):
                yield _ATTACHMENTS
            elif kind in _MEDIA:
                yield "the PDF's films and 3D models"
            elif isinstance(flags, int) and flags & UNSEEN and "/AP" in annotation:
                yield "the PDF's hidden and print-only annotations"

    def _take_warnings(self) -> list[str]:
        """qpdf gives each once, when it first reads the object, which other pages may share."""
        taken = [str(each) for each in self._pdf.get_warnings()]
        for warning in taken:
            self._has_broken_container |= bool(_ABOUT_OBJECT_STREAMS.search(warning))
            about = _ABOUT_AN_OBJECT.search(warning)
            if _ABOUT_THE_TABLE.search(warning):
                self._is_rebuilt = True
            elif about and not _OF_NO_CONSEQUENCE.search(about["fault"]):
                self._faults.setdefault(int(about["number"]), []).append(about["fault"])
        return taken


def _entry(thing: Any, *keys: str) -> Any:
    for key in keys:
        thing = thing.get(key) if isinstance(thing, Dictionary) else None
    return thing


def _leaves(node: Any, seen: set[tuple[int, int]]) -> Iterator[Any]:
    kids = _entry(node, "/Kids")
    if kids is None:
        yield node
    elif node.objgen not in seen:
        seen.add(node.objgen)
        for kid in as_list(kids):
            yield from _leaves(kid, seen)
