"""The recipes of the cases for readers."""

from collections.abc import Iterator

from reader_corpus import contents, damaged, everyday, headers, pictures, shapes, unreadable
from reader_corpus.building import Recipe


def recipes() -> Iterator[Recipe]:
    for module in shapes, contents, headers, damaged, unreadable, pictures, everyday:
        yield from module.recipes()
