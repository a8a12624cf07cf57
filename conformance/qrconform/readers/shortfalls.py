"""A damaged symbol that is refused while its clean twin is read.

Damage changes the look of a symbol, so a detector can miss it by chance. A decoder that falls short
does so however the same damage looks. The damage itself is never changed for a lighter one.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from qrconform.cases.damage import with_changes
from qrconform.cases.specimen import Specimen
from qrconform.model.findings import Finding, finding
from qrconform.readers.fillers import with_other_data
from qrconform.readers.interview import Fault, Interview, with_other_masks
from qrconform.readers.presenting import Presentation
from qrconform.readers.survey import surveyed
from qrconform.wording import count
from qrreference.decoding.information import CORRECTABLE_BITS

_LOOKS = 5


def why_uncorrected(
    specimen: Specimen, interview: Interview, presentation: Presentation, thorough: bool
) -> Fault:
    """The twin is read in this presentation."""
    parts = list(_kinds_of_damage(specimen))
    specimen = next((p for p in parts if not interview.reads(p, presentation)), specimen)
    if not interview.takes_matrix and not _is_the_decoder(specimen, interview, presentation):
        found = finding(
            "reader.detection",
            "it misses this damaged symbol, but the damage does not "
            "seem to be the reason: other pictures with as much are read, or clean ones are missed",
            cause="pattern",
        )
        return Fault(found, specimen, presentation)
    found = _shortfall(specimen)
    if thorough and found.cause == "codewords":
        return surveyed(Fault(found, specimen, presentation), interview)
    return Fault(found, specimen, presentation)


def _kinds_of_damage(specimen: Specimen) -> Iterator[Specimen]:
    clean = specimen.clean
    for part in (
        replace(clean, wrong_format=specimen.wrong_format),
        replace(clean, wrong_version=specimen.wrong_version),
        replace(clean, errors=specimen.errors),
    ):
        if part.is_damaged:
            yield part


def _is_the_decoder(specimen: Specimen, interview: Interview, presentation: Presentation) -> bool:
    def read(specimens: list[Specimen]) -> Iterator[Specimen]:
        return (each for each in specimens if interview.reads(each, presentation))

    def always_fails(looks: list[Specimen], controls: list[Specimen]) -> bool:
        """Refusals prove something only where the detector finds most clean symbols."""
        needed = len(controls) // 2 + 1
        return not any(read(looks)) and len(list(islice(read(controls), needed))) == needed

    other_data = list(islice(with_other_data(specimen, interview.scope), _LOOKS))
    controls = [each.clean for each in other_data]
    if not specimen.errors:
        # Another mask would be another format word, so only the data changes.
        return always_fails(other_data, controls)
    # What a reader misreads may depend on the data and the mask, so those stay at first. A slip in
    # its arithmetic depends on the values of the errors, so then those stay.
    places = [error[:2] for error in specimen.errors]
    other_values = [
        replace(specimen, errors=with_changes(places, specimen.capacity, f"look {look}"))
        for look in range(_LOOKS)
    ]
    other_masks = with_other_masks(specimen) or other_data
    return always_fails(other_values, controls) or always_fails(other_masks, controls)


def _shortfall(specimen: Specimen) -> Finding:
    message = f"it reads the clean symbol, but not with {specimen.describe_damage()}"
    if len(list(_kinds_of_damage(specimen))) > 1:
        hint = "it corrects each of these kinds of damage alone"
        return finding("reader.correction", message, hint=hint, cause="combined")
    if specimen.errors:
        return finding("reader.correction", message, cause="codewords")
    name = "format" if any(specimen.wrong_format) else "version"
    wrong = specimen.wrong_format if name == "format" else specimen.wrong_version
    if max(map(len, wrong)) > CORRECTABLE_BITS:
        copy = "second" if len(wrong[0]) > CORRECTABLE_BITS else "first"
        hint = f"the {copy} copy is whole, and one is enough: check that it is read, and from where"
        return finding("reader.correction", message, hint=hint, cause=f"{name}-copy")
    hint = (
        f"up to {count(CORRECTABLE_BITS, 'wrong bit')} can be corrected: take the nearest valid "
        "word, and if a mirrored or unmasked reading is tried too, go on to the next when it fails"
        if name == "format"
        else f"up to {CORRECTABLE_BITS} wrong bits can be corrected: take the nearest valid word"
    )
    return finding("reader.correction", message, hint=hint, cause=f"{name}-bits")
