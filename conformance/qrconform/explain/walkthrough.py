"""The ten steps, filled in with the values that the reference left on a symbol."""

from qrconform.explain import matrix_steps, stream_steps
from qrconform.explain.characters import characters_of, quoted
from qrconform.explain.parts import Step
from qrreference import Symbol


def steps_of(symbol: Symbol) -> list[Step]:
    return [
        stream_steps.analyse_characters(symbol),
        stream_steps.make_segments(symbol),
        stream_steps.fit_version(symbol),
        stream_steps.concatenate_and_pad(symbol),
        stream_steps.add_error_correction(symbol),
        matrix_steps.draw_patterns(symbol),
        matrix_steps.draw_codewords(symbol),
        matrix_steps.apply_masks(symbol),
        matrix_steps.find_features(symbol),
        matrix_steps.choose_mask(symbol),
    ]


def payload_of(symbol: Symbol) -> str:
    return quoted(characters_of(symbol.segments))


def choices_of(symbol: Symbol) -> str:
    title = symbol.spec.symbology.title
    return f"{title}, version {symbol.version}, level {symbol.level}, mask {symbol.mask}"
