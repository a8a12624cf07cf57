"""The search that starts where four modules meet, and needs neither a finder nor a margin."""

import cmath
import math
import random

import numpy as np
import pytest
import resvg_py
from PIL import Image

from crowded_pages import BLACK, LEGAL, WHITE, Cells, chequerboard, halftone, lettering, pdf, svg
from paperwork import badly_padded, faults
from pictures import dotted, draw, flipped, symbol, with_margin
from qrconform import verify_all
from qrconform.sampling.crossings import crossings_in, sides_at
from qrconform.sampling.randomness import surprise
from symbols import painted


def modules(rows):
    return np.array([list(row) for row in rows]) == "1"


def png(things, width, height):
    return resvg_py.svg_to_bytes(svg(things, width, height).decode(), skip_system_fonts=True)


def others(thing, ground=(), write=png):
    """The results on a page with a legal symbol, that one aside. The thing lies on its ground."""
    room = thing.size + (40 + 40j)
    centre = 130 + complex(round(room.real / 2), round(room.imag / 2))
    things = [each._replace(centre=centre) for each in (*ground, thing)]
    size = 140 + round(room.real), max(124, round(room.imag))
    symbols = verify_all([write([Cells(LEGAL, 4, 4j, centre=62 + 62j), *things], *size)]).symbols
    assert [each.verdict for each in symbols].count("pass") == 1
    return [each for each in symbols if each.verdict != "pass"]


def ground_for(thing, make, pitch=1):
    size = (thing.size + (30 + 30j)) / pitch
    return [Cells(make(random.Random(1), round(size.real), round(size.imag)), pitch, pitch * 1j)]


def test_the_crossings_of_a_symbol_are_its_chequered_corners():
    rows = symbol(2)
    dark = modules(rows)
    is_chequered = (dark[1:, 1:] == dark[:-1, :-1]) & (dark[1:, :-1] == dark[:-1, 1:])
    y, x = np.nonzero(is_chequered & (dark[1:, 1:] != dark[1:, :-1]))
    found = crossings_in(np.asarray(draw(rows, 5, margin=4, dark=90)))
    places = (found.points + (0.5 + 0.5j)) / 5 - (4 + 4j)
    assert set(np.round(places).tolist()) == set((x + 1 + 1j * (y + 1)).tolist())
    assert np.abs(places - np.round(places)).max() < 0.1
    assert (set(found.ink), set(found.paper)) == ({90}, {255})


def test_most_crossings_give_the_sides_of_a_module():
    greys = np.asarray(draw(symbol(2), 1).resize((33 * 30, 33 * 4), Image.Resampling.NEAREST))
    lengths = np.sort(np.abs(sides_at(greys, crossings_in(greys))), axis=0)
    assert np.median(lengths, axis=1) == pytest.approx((4, 30), rel=0.1)


def test_masked_data_is_a_surprise_and_textures_are_not():
    chance = random.Random(3)
    assert surprise(modules(symbol(5))) > 0.9
    assert surprise(modules(chequerboard(chance))) < 0.3
    assert surprise(modules(lettering(chance))) < 0.6


@pytest.mark.parametrize(("stretch", "degrees"), [(6, 25), (12, 0), (20, 90)])
def test_a_stretched_symbol_among_lettering_is_judged_by_its_stream(stretch, degrees):
    turn = cmath.rect(3, math.radians(degrees))
    thing = Cells(badly_padded(), turn * stretch, turn * 1j)
    (failed,) = others(thing, ground_for(thing, lettering))
    assert "stream.padding" in faults(failed)


def test_a_low_and_faint_symbol_on_a_bold_ground_does_not_pass():
    rows = flipped(symbol("R7x43"), (3, 15))
    thing = Cells(rows, 2.6 + 1.5j, -1.5 + 2.6j, (120, 120, 120), (145, 145, 145))
    assert len(others(thing, ground_for(thing, chequerboard, 11))) == 1


@pytest.mark.parametrize("version", [1, "M4", "R7x43"])
def test_a_symbol_without_finders_on_a_chequerboard_of_its_own_modules_is_unreadable(version):
    rows = symbol(version)
    corners = [(0, 0), (0, 14), (14, 0)] if version == 1 else [(0, 0)]
    lost = {(top + y, left + x): "1" for top, left in corners for y, x in np.ndindex(7, 7)}
    board = np.indices((len(rows) + 8, len(rows[0]) + 8)).sum(axis=0) % 2
    board[4:-4, 4:-4] = modules(painted(rows, lost))
    (patch,) = others(Cells(tuple("".join(map(str, row)) for row in board), 5, 5j))
    assert (patch.verdict, "finder patterns are missing" in patch.reason) == ("unreadable", True)


@pytest.mark.parametrize(
    ("version", "across", "down", "ink", "paper"),
    [
        (4, 1.3, 1.3j, (97, 97, 97), (125, 125, 125)),
        ("R7x43", 1.2, 1.2j, BLACK, WHITE),
        ("M2", 10, 1.6j, BLACK, WHITE),
    ],
    ids=["faint", "low", "stretched"],
)
def test_a_fine_symbol_in_a_pdf_is_enlarged(version, across, down, ink, paper):
    rows = with_margin(flipped(symbol(version), (5, 12)), 2)
    assert len(others(Cells(rows, across, down, ink, paper), write=pdf)) == 1


def test_a_texture_does_not_hide_a_faint_symbol_of_dots_in_its_midst():
    page = Image.new("L", (640, 380), 255)
    page.paste(draw(LEGAL), (0, 0))
    page.paste(draw(halftone(random.Random(2)), 4, margin=0), (140, 10))
    page.paste(
        dotted(flipped(symbol(2), (12, 12)), 6).point(lambda grey: 215 + grey * 40 // 255),
        (280, 90),
    )
    assert sorted(each.verdict == "pass" for each in verify_all([page]).symbols) == [False, True]


@pytest.mark.slow
def test_a_halftone_that_fills_a_sheet_is_searched_within_the_limit():
    shades = Image.frombytes("L", (9, 12), random.Random(1).randbytes(108))
    photograph = np.asarray(shades.resize((1654, 2339), Image.Resampling.BICUBIC))
    y, x = np.indices(photograph.shape) * (math.tau / 9 / math.sqrt(2))
    page = Image.fromarray(photograph > 64 * (2 + np.cos(x + y) + np.cos(x - y))).convert("L")
    page.paste(draw(LEGAL, 6), (100, 100))
    assert [each.verdict for each in verify_all([page]).symbols] == ["pass"]
