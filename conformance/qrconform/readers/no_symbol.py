"""Pictures that hold no symbol. A reader must refuse them, and live."""

from collections.abc import Callable

from msgspec.structs import replace

from qrconform.model.findings import Finding, finding
from qrconform.model.reader_picture import NoSymbol
from qrconform.model.results import Exhibit
from qrconform.model.shown import Shown
from qrconform.model.trial import Trial
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import describe_given, gives_data
from qrconform.readers.presenting import picture_without_symbol
from qrconform.readers.verdict import why_no_refusal

_OTHER_SEEDS = 2
_AFTER_EVERY_SYMBOL = 2


def attempt_no_symbol(spec: NoSymbol, ask: Callable[[Shown], Answer]) -> Trial:
    picture = picture_without_symbol(spec)
    answer = ask(picture)
    trial = Trial(
        input=spec.describe(),
        order=(_AFTER_EVERY_SYMBOL, len(spec.finders), spec.width * spec.height),
        unproved=why_no_refusal(answer),
        refusal=answer.refused or answer.unsupported,
        traits=("pictures with no symbol",),
        is_late=answer.is_late,
    )
    trial.is_proved = trial.unproved is None
    if answer.failure:
        message = f"{answer.failure.message}, where it should refuse: the picture holds no symbol"
        trial.findings = [replace(answer.failure, message=message, cause="no-symbol")]
    elif gives_data(answer):
        trial.findings = [_invented(spec, answer, ask)]
    if trial.findings:
        trial.exhibits = {0: Exhibit((), picture=picture.as_png())}
    return trial


def _invented(spec: NoSymbol, answer: Answer, ask: Callable[[Shown], Answer]) -> Finding:
    """Noise may hold a short bar code by chance, so an error needs other noise to do it too."""
    seeds = [] if spec.noise is None else [spec.noise + 1 + n for n in range(_OTHER_SEEDS)]
    others = (ask(picture_without_symbol(replace(spec, noise=seed))) for seed in seeds)
    return finding(
        "reader.invented",
        f"it returns {describe_given(answer)} for a picture that holds no symbol",
        severity="error" if all(map(gives_data, others)) else "warning",
        hint="refuse where nothing is found, and look only for the symbologies under test",
        cause="no-symbol",
    )
