"""Adding faults to a vector file, which keeps all that it held."""

from pathlib import Path

from qrconform import yaml_text
from qrconform.cases.vectors import AnyCase, read_vectors
from qrconform.cases.writing import case_lines
from qrconform.errors import CannotJudgeError
from qrconform.model.case import VECTOR_FORMAT, Case
from qrconform.system.files import check_writable, read_text, write_whole

_PROBE = Case(id="probe", text="")


class FaultFile:
    def __init__(self, path: Path, reader: bool = False) -> None:
        """Fails now, and not at the first fault, if the file cannot be added to."""
        if path.suffix.lower() not in (".yaml", ".yml"):
            raise CannotJudgeError(f"{path}: the extension must be .yaml or .yml")
        check_writable(path)
        direction = "reader: true\n" if reader else ""
        self.path, self._text = path, f"format: {VECTOR_FORMAT}\n{direction}cases:\n"
        self._ids: set[str] = set()
        self._indent = "  "
        if path.exists() and (text := read_text(path, yaml_text.LARGEST_FILE)).strip():
            self._ids = {case.id for case in read_vectors(path, reader)}
            self._text = text.removesuffix("\n").removesuffix(" []") + "\n"
            self._indent = self._fitting_indent(len(self._ids))

    def add(self, case: AnyCase) -> None:
        if case.id not in self._ids:
            self._ids.add(case.id)
            self._text += self._lines(case, self._indent)
            write_whole(self.path, self._text)

    def _fitting_indent(self, count: int) -> str:
        for indent in "  ", "", "    ":
            try:
                document = yaml_text.parse(self._text + self._lines(_PROBE, indent), self.path)
            except CannotJudgeError:
                continue
            cases = document if isinstance(document, list) else document["cases"]
            if len(cases) == count + 1:
                return indent
        raise CannotJudgeError(
            f"{self.path}: cannot add to it, as it does not end in its list of cases"
        )

    @staticmethod
    def _lines(case: AnyCase, indent: str) -> str:
        return "".join(f"{indent}{line}\n" for line in case_lines(case))
