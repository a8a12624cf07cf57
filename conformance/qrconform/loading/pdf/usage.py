"""Following all that a page draws with, so that damage costs the pages that it touches."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import pikepdf
from pikepdf import Array, Dictionary, Name, Stream

from qrconform.loading.pdf import streams
from qrconform.loading.pdf.streams import QPDF_ERRORS, DamageError, Repair
from qrconform.loading.pdf.structure import UNSEEN, Structure

_RESOURCE_OF = {
    "Do": "/XObject",
    "Tf": "/Font",
    "gs": "/ExtGState",
    "sh": "/Shading",
    "scn": "/Pattern",
    "SCN": "/Pattern",
    "cs": "/ColorSpace",
    "CS": "/ColorSpace",
}
_NOUNS = {
    "/XObject": "a picture or form",
    "/Font": "a font",
    "/ExtGState": "a graphics state",
    "/Shading": "a shading",
    "/Pattern": "a pattern",
    "/ColorSpace": "a colour space",
}
_HAVE_A_DEFAULT = {"/Font", "/ExtGState", "/ColorSpace"}
"""Viewers draw on without these, and many a sound file lacks one."""
_BUILT_IN_SPACES = Name.DeviceGray, Name.DeviceRGB, Name.DeviceCMYK, Name.Pattern
_OPERATORS = " ".join([*_RESOURCE_OF, "BI", "ID", "EI"])
_NOT_FOLLOWED = {
    # Of the resources, a drawing uses only those that it names.
    "/Resources",
    *("/Metadata", "/PieceInfo", "/ToUnicode", "/CIDSet", "/Widths", "/W", "/Differences"),
    *("/Alternates", "/OPI", "/Ref", "/AF", "/OC", "/Parent", "/P", "/PTEX.InfoDict"),
}
_TILING = 1
_DRAWING, _ANNOTATION = "the page's drawing", "an annotation"


class _Use(NamedTuple):
    thing: Any
    noun: str
    """What a message calls it: the resource of which it is a part."""
    resources: Any = None
    """Those of the drawing that uses it, which serve a form that has none of its own."""
    is_drawing: bool = False


class Usage:
    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._names: dict[tuple[int, int], list[tuple[str, Name]]] = {}
        """By drawing, since pages share their forms and fonts."""
        self._noun = ""
        self._repairs: dict[Repair, None] = {}

    def check(self, page: Any) -> list[Repair]:
        """Raises DamageError, which names the part at fault."""
        self._repairs, seen = {}, set()
        try:
            waiting = list(self._parts_of_page(page))
            while waiting:
                use = waiting.pop()
                if use.thing.is_indirect:
                    if use.thing.objgen in seen:
                        continue
                    seen.add(use.thing.objgen)
                waiting += self._parts_of(use)
        except DamageError as error:
            raise DamageError(f"{self._noun} {error}") from None
        except (*QPDF_ERRORS, AttributeError, LookupError):
            raise DamageError(f"{self._noun} is garbled") from None
        return list(self._repairs)

    def _check(self, thing: Any, noun: str, is_needed: bool = False) -> None:
        """A reference that leads nowhere is legal, but in a damaged file it is a loss."""
        self._noun = noun
        if thing is None and (is_needed or self._structure.may_have_lost_objects()):
            raise DamageError("is missing")
        for repair in self._structure.check(thing):
            self._repairs[repair._replace(fault=f"{noun} {repair.fault}")] = None

    def _uses(
        self, values: Iterable[Any], noun: str, resources: Any, is_drawing: bool = False
    ) -> Iterator[_Use]:
        for value in values:
            self._check(value, noun)
            if isinstance(value, Array | Dictionary | Stream):
                yield _Use(value, noun, resources, is_drawing)

    def _elements(self, holder: Any, key: str, noun: str, is_needed: bool = False) -> list[Any]:
        """The value at the key, or its elements if it is an array, or nothing. They are checked."""
        # Only `items` tells a key whose object is lost from one that was never there.
        values = [value for name, value in holder.items() if name == key]
        elements = list(values[0]) if values and isinstance(values[0], Array) else values
        for each in *values, *elements:
            self._check(each, noun, is_needed)
        return elements

    def _parts_of_page(self, page: Any) -> Iterator[_Use]:
        ancestors = self._structure.ancestors_of(page)
        for each in ancestors:
            self._check(each, "the page's description")
        resources = next((each.Resources for each in ancestors if "/Resources" in each), None)
        self._noun = _DRAWING
        contents = self._elements(page, "/Contents", _DRAWING, is_needed=True)
        if not all(isinstance(each, Stream) for each in contents):
            raise DamageError("is garbled")
        if contents:
            yield from self._named_in(page, resources)
        elif self._structure.may_have_lost_objects():
            raise DamageError("is missing")
        yield from self._uses(self._elements(page, "/Group", _DRAWING), _DRAWING, resources)
        for annotation in self._elements(page, "/Annots", _ANNOTATION):
            if isinstance(annotation, Dictionary) and not int(annotation.get("/F", 0)) & UNSEEN:
                looks = [annotation]
                for key in "/AP", "/N", str(annotation.get("/AS")):
                    if looks and isinstance(looks[0], Dictionary):
                        looks = self._elements(looks[0], key, _ANNOTATION)
                yield from self._uses(looks, _ANNOTATION, resources, is_drawing=True)

    def _parts_of(self, use: _Use) -> Iterator[_Use]:
        thing, noun, resources, is_drawing = use
        self._noun = noun
        if isinstance(thing, Array):
            # An array may hold a null on purpose, such as for a filter with no parameters.
            yield from self._uses((each for each in thing if each is not None), noun, resources)
            return
        resources = thing.get("/Resources", resources)
        is_drawing |= thing.get("/Subtype") == Name.Form or thing.get("/PatternType") == _TILING
        if is_drawing and isinstance(thing, Stream):
            yield from self._named_in(thing, resources)
        for key, value in thing.items():
            if key == "/CharProcs" and isinstance(value, Dictionary):
                self._check(value, noun)
                glyphs = (glyph for _, glyph in value.items())
                yield from self._uses(glyphs, noun, resources, is_drawing=True)
            elif key not in _NOT_FOLLOWED:
                yield from self._uses([value], noun, resources)

    def _named_in(self, drawing: Any, resources: Any) -> Iterator[_Use]:
        if drawing.objgen not in self._names:
            self._names[drawing.objgen] = self._names_in(drawing)
        for kind, name in self._names[drawing.objgen]:
            found, noun = resources, _NOUNS[kind]
            for key in kind, name:
                self._check(found, noun)
                found = found.get(key) if isinstance(found, Dictionary) else None
            self._check(found, noun, is_needed=kind not in _HAVE_A_DEFAULT)
            if kind == "/XObject" and not _is_drawable(found):
                raise DamageError("is garbled")
            yield from self._uses([found], noun, resources)

    def _names_in(self, drawing: Any) -> list[tuple[str, Name]]:
        """Each with its kind of resource. Inline pictures are checked on the way."""
        names = {}
        for instruction in self._structure.instructions_of(drawing, _OPERATORS):
            if isinstance(instruction, pikepdf.ContentStreamInlineImage):
                streams.check(instruction.iimage.obj, instruction.iimage.read_raw_bytes())
            elif kind := _RESOURCE_OF.get(str(instruction.operator)):
                for name in (each for each in instruction.operands if isinstance(each, Name)):
                    if kind != "/ColorSpace" or name not in _BUILT_IN_SPACES:
                        names[kind, name.unparse()] = kind, name
        return list(names.values())


def _is_drawable(thing: Any) -> bool:
    return isinstance(thing, Stream) and thing.get("/Subtype") in (Name.Form, Name.Image, Name.PS)
