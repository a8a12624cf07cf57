"""The text of an SVG to a tree, with remarks on what a browser would refuse.

In the tree, SVG's own elements have bare names, others have "{namespace}name", and every link is
an attribute `href`. No DTD, entity or processing instruction gets into it.
"""

from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.model.findings import Finding, finding
from qrconform.wording import quote

SVG = "http://www.w3.org/2000/svg"
XLINK = "http://www.w3.org/1999/xlink"

_LONGEST_ENTITY = 500


class Markup(NamedTuple):
    root: Element
    remarks: list[Finding]


def remark(cause: str, message: str, hint: str | None = None) -> Finding:
    """On a way in which a browser's picture may differ from ours."""
    return finding("render.markup", message, hint=hint, cause=cause)


def parse(text: str) -> Markup:
    reader = _Reader()
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler = reader.start
    parser.EndElementHandler = reader.end
    parser.CharacterDataHandler = reader.builder.data
    parser.ProcessingInstructionHandler = reader.instruction
    parser.EntityDeclHandler = _check_entity
    parser.SkippedEntityHandler = reader.unknown_entity
    parser.AttlistDeclHandler = _refuse_attributes
    try:
        parser.Parse(text.lstrip().encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        raise UnreadableError(f"the SVG is not well-formed XML ({error})") from None
    if text[0].isspace() and text.lstrip().startswith("<?xml "):
        message = "blank space comes before <?xml, so a browser shows an error and no picture"
        reader.remarks["start"] = remark("malformed", message, "let the file start with <?xml")
    return Markup(reader.builder.close(), list(reader.remarks.values()))


def _check_entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
    """Illustrator abbreviates namespaces and styles with entities."""
    if is_parameter or value is None or len(value) > _LONGEST_ENTITY or {"&", "<"} & set(value):
        raise UnreadableError(
            "the SVG declares entities that are more than a short text, which is not accepted"
        )


def _refuse_attributes(*_: object) -> None:
    raise UnreadableError("the SVG declares attributes in a DTD, which is not accepted")


class _Reader:
    """Resolves namespaces itself, since it goes on where they are missing or wrong."""

    def __init__(self) -> None:
        self.builder = TreeBuilder()
        self.remarks: dict[str, Finding] = {}
        self._scopes = [{"": "", "xml": "xml", "xmlns": "xmlns"}]
        self._tags: list[str] = []
        self._own_namespaces = {SVG}
        self._elements = 0

    def start(self, name: str, given: dict[str, str]) -> None:
        self._elements += 1
        if self._elements > limits.SVG_ELEMENTS:
            raise UnreadableError(f"the SVG has over the limit of {limits.SVG_ELEMENTS} elements")
        if len(self._tags) >= limits.SVG_DEPTH:
            raise UnreadableError(f"the SVG is nested deeper than the limit of {limits.SVG_DEPTH}")
        declared = {key[6:]: value for key, value in given.items() if key.startswith("xmlns")}
        self._scopes.append(self._scopes[-1] | declared if declared else self._scopes[-1])
        prefix, _, tag = name.rpartition(":")
        namespace = self._namespace(prefix)
        if not self._tags:
            self._check_root(tag, namespace)
        if namespace not in self._own_namespaces:
            tag = f"{{{namespace or 'none'}}}{tag}"
        self._tags.append(tag)
        self.builder.start(tag, self._attributes(given))

    def end(self, name: str) -> None:
        self._scopes.pop()
        self.builder.end(self._tags.pop())

    def instruction(self, target: str, content: str) -> None:
        if target == "xml-stylesheet":
            message = "the SVG links to a style sheet, which is not loaded"
            self.remarks[target] = remark("linked", message, "put the rules in a <style> element")

    def unknown_entity(self, name: str, is_parameter: bool) -> None:
        message = f"XML has no entity {quote(name)}, so a browser shows an error and no picture"
        self.remarks["entity"] = remark("malformed", message, "write the character itself")

    def _attributes(self, given: dict[str, str]) -> dict[str, str]:
        attributes = {}
        for key, value in given.items():
            prefix, _, name = key.rpartition(":")
            if not prefix and name != "xmlns":
                attributes[name] = value
            elif self._namespace(prefix) in (XLINK, "") and name == "href":
                attributes.setdefault(name, value)
        return attributes

    def _namespace(self, prefix: str) -> str:
        if prefix not in self._scopes[-1]:
            message = f"the prefix {quote(prefix)} is not declared, so a browser shows no picture"
            hint = "declare it in the <svg> element, with an attribute that starts with xmlns:"
            self.remarks.setdefault("prefix", remark("namespace", message, hint))
        return self._scopes[-1].get(prefix, "")

    def _check_root(self, tag: str, namespace: str) -> None:
        if tag != "svg":
            raise UnreadableError(f"the document is {quote(tag)}, not an SVG")
        if namespace != SVG:
            self._own_namespaces.add(namespace)
            fault = f"the namespace {quote(namespace, 60)}" if namespace else "no namespace"
            message = f"the SVG has {fault}, so as a file or an image a browser does not show it"
            hint = f'give the <svg> element xmlns="{SVG}"'
            self.remarks["root"] = remark("namespace", message, hint)
