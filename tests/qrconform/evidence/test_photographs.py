"""The two promises on made photographs, and each row of the table of evidence."""

import random
from collections import Counter

import pytest
from PIL import ImageDraw, ImageFilter

import made_photographs as made
import qrreference
from pictures import flipped, symbol, text_for
from qrconform import verify
from symbols import from_data

VERSIONS = [1, 2, 2, 3, 4, 5, 7, 10, "M1", "M2", "M4", "R7x43", "R13x77"]
ONCE_MISJUDGED = [70, 378, 886, 3394, 3535, 4005, 5029]
TICKET = qrreference.encode("ticket 42", "H", 3)


def photographs(seed):
    """The text, a picture of its symbol, and the same picture with one module wrong."""
    chance = random.Random(f"c{seed}")
    version, number = chance.choice(VERSIONS), chance.choice([1, 1, 2, 3, len(made.HARMS)])
    harms = sorted(chance.sample(made.HARMS, number), key=made.HARMS.index)
    strength = chance.choice([0.5, 1] if number < len(made.HARMS) else [0.3, 0.6])
    rows = symbol(version, seed)
    wrong = flipped(rows, (chance.randrange(len(rows)), chance.randrange(len(rows[0]))))
    pictures = [made.photograph(each, seed, harms, strength) for each in (rows, wrong)]
    return text_for(version, seed), *pictures


def verdicts_on(seed):
    text, legal, illegal = photographs(seed)
    verdicts = verify(legal, text).verdict, verify(illegal, text).verdict
    assert verdicts[0] != "fail", f"seed {seed}: a legal symbol fails"
    assert verdicts[1] != "pass", f"seed {seed}: an illegal symbol passes"
    return verdicts


@pytest.mark.parametrize(
    "seeds", [range(30), pytest.param(range(100, 500), marks=pytest.mark.slow)]
)
def test_no_verdict_is_wrong_and_most_are_given(seeds):
    verdicts = Counter(map(verdicts_on, seeds))
    assert verdicts["pass", "fail"] > 0.55 * len(seeds)


@pytest.mark.parametrize("seed", ONCE_MISJUDGED)
def test_light_is_taken_for_no_style_and_no_fault(seed):
    assert verdicts_on(seed)[0] in ("pass", "unreadable")


def photographed(rows, smudged=False):
    chance, image = random.Random(3), made.printed(rows, 7, 40, 215)
    if smudged:
        ImageDraw.Draw(image).line((110, 125, 200, 170), 120, 9)
    image = made.perspective(image.filter(ImageFilter.GaussianBlur(1)), 7, 0.4, chance)
    return made.noise(image, 7, 0.2, chance)


def errors(result):
    return [found.rule for found in result.findings if found.severity == "error"]


def test_every_module_is_right():
    result = verify(photographed(TICKET.rows), "ticket 42")
    assert (result.verdict, result.damage, result.scans) == ("pass", 0, True)
    assert {"contrast", "module size"} <= set(result.not_judged)


@pytest.mark.parametrize("smudged", [False, True])
def test_the_corrected_stream_is_illegal_or_not_what_was_asked_for(smudged):
    padded = from_data((TICKET.data_codewords[:-1] + b"\0").hex(), 3, "H", TICKET.mask)
    assert errors(verify(photographed(padded, smudged))) == ["stream.padding"]
    assert errors(verify(photographed(TICKET.rows, smudged), "ticket 43")) == ["request.payload"]


@pytest.mark.parametrize(
    ("module", "rule"),
    [((15, 15), "codewords.ecc"), ((6, 12), "pattern.timing"), ((19, 0), "codewords.remainder")],
)
def test_a_surely_sampled_module_is_wrong(module, rule):
    result = verify(photographed(flipped(TICKET.rows, module)))
    assert errors(result) == [rule]
    assert module in result.findings[0].modules


def test_modules_differ_where_the_picture_may_be_the_reason():
    image = photographed(TICKET.rows, smudged=True)
    result = verify(image)
    assert (result.verdict, result.version, result.level) == ("unreadable", 3, "H")
    assert (result.text, errors(result)) == ("ticket 42", [])
    assert "codeword modules" in result.not_judged
    assert verify(image, max_damage=result.damage + 1).verdict == "pass"
    assert verify(image, max_damage=result.damage - 1).verdict == "unreadable"


def test_a_shadow_with_a_hard_edge_is_no_logo_and_no_lack_of_contrast():
    image = made.printed(TICKET.rows, 7)
    spot = image.point(lambda grey: 0)
    ImageDraw.Draw(spot).circle((150, 150), 40, 255)
    image.paste(image.point(lambda grey: grey * 0.35), mask=spot)
    result = verify(image)
    assert result.verdict == "pass"
    assert "render.contrast" not in [found.rule for found in result.findings]
