"""A symbol that leaves one of its two colours to the page on which it is put."""

from qrconform.model.findings import Finding, finding
from qrconform.model.loaded import Picture

_LEAST_CLEAR_SHARE = 0.25
"""Half of the modules that have one colour."""
_MIDDLE = 128


def with_background(findings: list[Finding], picture: Picture | None) -> list[Finding]:
    """For a file that is shipped. An encoder may well leave the background to its caller."""
    if any(found.cause == "lost-on-page" for found in findings):
        # That says why it does not scan, where a reader's trials would blame its size.
        return [found for found in findings if found.rule != "render.unscannable"]
    return [*findings, *_lack_of_background(picture)]


def _lack_of_background(picture: Picture | None) -> list[Finding]:
    if picture is None or picture.page is None or picture.page.opacity is None:
        return []
    box = picture.page.box_on_whole_page(picture.box)
    is_clear = picture.page.opacity().crop(box).point(lambda level: 255 * (level < _MIDDLE))
    greys = picture.page.whole_image.crop(box).histogram(is_clear)
    if sum(greys) < _LEAST_CLEAR_SHARE * box.width * box.height:
        return []
    wrong_page = "dark" if sum(greys[_MIDDLE:]) > sum(greys[:_MIDDLE]) else "light"
    message = f"the symbol has no background of its own, and vanishes on a {wrong_page} page"
    hint = "give it a background, quiet zone included, unless every page that shows it is known"
    return [finding("render.contrast", message, severity="note", hint=hint, cause="no-background")]
