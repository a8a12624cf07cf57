"""What a refusal means, once the encoder has been asked about its characters."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from qrconform.encoders.answer import Verdict
from qrconform.model.findings import Finding
from qrconform.model.request import Request
from qrconform.programs.protocol import Answer
from qrconform.wording import printable, quote

# A refusal is only a warning if the encoder cannot write such characters at all.
_EXCUSES = ("nul", "beyond-latin-1")
_MOST_CHARACTERS_ASKED = 100

_RAISED = re.compile(r"(?P<type>[\w.]+): (?P<words>.*) \((?P<line>\S+:\d+) in \S+\)", re.DOTALL)
_QUOTED = re.compile(r"""(?<!\w)(['"`]).*(\1|$)""", re.DOTALL)
_EXIT = re.compile(r"exited with status \d+")
_WORDS_THAT_TELL = 4


def reconsidered(
    refusal: Finding, request: Request, answer: Answer, ask: Callable[[Request], Verdict]
) -> Finding:
    if refusal.cause in _EXCUSES and (shorter := _written_in_a_shorter_text(request, ask)):
        refusal = replace(
            refusal,
            severity="error",
            message="the encoder refused a text that fits even in the plainest encoding",
            hint=f"its characters are not the reason, since the encoder accepts {shorter}",
        )
    if refusal.severity != "error":
        return refusal
    return replace(refusal, cause=exception_in(answer.refused or "", request.text or ""))


def _written_in_a_shorter_text(request: Request, ask: Callable[[Request], Verdict]) -> str | None:
    """How the encoder showed that it can write every character that might excuse it."""
    text = request.text or ""
    characters = "".join(dict.fromkeys(each for each in text if each == "\0" or each > "\xff"))

    def writes(shorter: str) -> bool:
        if len(shorter) >= len(text):
            return False
        verdict = ask(replace(request, text=shorter, parts=None))
        # A symbol with the wrong text counts too: the encoder had no objection to the characters.
        is_left_out = any(found.cause == "dropped-bom" for found in verdict.findings)
        return bool(verdict.symbols) and not is_left_out

    if writes(characters):
        return quote(characters, 12)
    if len(characters) > 1 and all(map(writes, characters[:_MOST_CHARACTERS_ASKED])):
        return "each of them alone"
    return None


def exception_in(reason: str, text: str) -> str | None:
    """A name for the exception: its type, first words and line, less all that the input brought."""
    raised = _RAISED.fullmatch(reason)
    status = _EXIT.match(reason)
    said = raised["words"] if raised else reason[status.end() if status else 0 :]
    said = _QUOTED.sub("", said)
    if len(text) > 3:
        said = said.partition(printable(text[:4]))[0]
    words = re.findall(r"\b[A-Za-z]{2,}\b", said)
    name = " ".join([word for word in words if word != text][:_WORDS_THAT_TELL])
    if raised:
        return " ".join(filter(None, [raised["type"], name, f"({raised['line']})"]))
    return " ".join(filter(None, [status and status[0], name])) or None
