"""The recipes of the cases for readers."""

from collections.abc import Iterator

from reader_corpus import contents, damaged, headers, shapes, unreadable
from reader_corpus.building import Recipe


def recipes() -> Iterator[Recipe]:
    for module in shapes, contents, headers, damaged, unreadable:
        yield from module.recipes()
