"""Write the derived files: vectors, their JSON Schema, and the tables of rules and terms."""

import json
from pathlib import Path

import msgspec

import reader_corpus
from corpus import characters, sizes, small_symbologies
from qrconform.cli.rules import markdown_table
from qrconform.model.case import VectorFile
from qrconform.model.glossary import TERMS
from qrconform.model.reader_case import ReaderFile
from qrconform.model.rules import RULES
from qrconform.system.files import write_whole

ROOT = Path(__file__).resolve().parents[1]
MARKER = "<!-- The rest is written by {}. -->"


def with_generated_tail(path: Path, tool: str, tail: str) -> str:
    """The page up to its marker line, and then `tail`."""
    marker = MARKER.format(tool)
    return f"{path.read_text(encoding='utf-8').partition(marker)[0]}{marker}\n\n{tail.strip()}\n"


def derived_files() -> dict[Path, str]:
    recipes = [*sizes.recipes(), *characters.recipes(), *small_symbologies.recipes()]
    recipes += reader_corpus.recipes()
    files = {ROOT / "vectors" / recipe.path: recipe.as_yaml() for recipe in recipes}
    for folder, kind in ("vectors", VectorFile), ("vectors/readers", ReaderFile):
        schema = {
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            **msgspec.json.schema(kind),
        }
        files[ROOT / folder / "schema.json"] = json.dumps(schema, indent=1) + "\n"
    rules, table = ROOT / "docs/rules.md", markdown_table(list(RULES.values()))
    files[rules] = with_generated_tail(rules, "tools/regenerate.py", table)
    glossary = ROOT / "docs/glossary.md"
    rows = ["| Term | Meaning |", "|---|---|", *(f"| {t.name} | {t.meaning} |" for t in TERMS)]
    files[glossary] = with_generated_tail(glossary, "tools/regenerate.py", "\n".join(rows))
    return files


if __name__ == "__main__":
    for path, content in derived_files().items():
        write_whole(path, content)
