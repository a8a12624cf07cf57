"""The pictures that an HTML file holds itself."""

import pytest
from PIL import Image, ImageOps

from drawings import PATH, ROWS, SIZE, SQUARES, path, uri
from paperwork import badly_padded, faults, legal, verdicts
from pictures import draw, saved
from qrconform import verify, verify_all

GOOD, BAD = (uri(saved(draw(rows))) for rows in (legal(), badly_padded()))
INLINE = f"<svg {SIZE}>{PATH}</svg>"
CLEAR_SVG = f'<svg xmlns="http://www.w3.org/2000/svg" {SIZE}>{PATH}</svg>'
ICON = '<svg width="16" height="16"><circle cx="8" cy="8" r="7"/></svg>'


def html(body, head=""):
    return f"<!DOCTYPE html><meta charset=utf-8>{head}<h1>Billet d'entrée</h1>{body}"


@pytest.mark.parametrize(
    "body",
    [
        INLINE,
        ICON + INLINE,
        f"<img alt=code src={GOOD}>",
        f'<picture><source srcset="{GOOD} 2x"></picture>',
        f'<object data="{uri(path(), "image/svg+xml")}"></object>',
        f"<div style=\"background: url('{GOOD}')\"></div>",
        f'<svg hidden><defs><path id="a" d="{SQUARES}"/></defs></svg>'
        f'<svg {SIZE}><use href="#a"/></svg>',
        f'<!-- <img src="{BAD}"> -->{INLINE}',
    ],
    ids=["svg", "after an icon", "img", "srcset", "object", "background", "use", "comment"],
)
def test_where_a_picture_may_stand(body):
    assert verdicts(verify_all(html(body), strict=True)) == ["pass"]


def test_a_fragment_may_start_with_any_element():
    assert verify(f'<ul><li><img src="{GOOD}"></ul>').ok


def test_each_picture_is_a_page():
    result = verify_all(html(f'{INLINE}{ICON}<p><img src="{BAD}"><img src="{GOOD[:200]}">'))
    found = [(each.page, each.verdict) for each in result.symbols]
    assert found == [(1, "pass"), (3, "fail"), (4, "unreadable")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding(encoding):
    assert verify(html(INLINE).encode(encoding), strict=True).ok


@pytest.mark.parametrize(
    ("body", "head"),
    [
        (INLINE, "<style>h1 + svg path {fill: white}</style>"),
        (f'<p style="fill: none">{INLINE}', ""),
        (f'<p style="display: none">{INLINE}', ""),
        (f"<p hidden>{INLINE}", ""),
        (f'<p style="opacity: 0"><img src="{GOOD}">', ""),
        (f'<img style="visibility: hidden" src="{GOOD}">', ""),
        (f'<img style="transform: scaleX(-1)" src="{GOOD}">', ""),
        (f'<img style="filter: blur(4px)" src="{GOOD}">', ""),
        (f'<img style="border-radius: 50%" src="{GOOD}">', ""),
        (f'<img width="20" src="{GOOD}">', ""),
        (f'<img width="300" height="150" src="{GOOD}">', ""),
        (f'<div style="background: black">{INLINE}</div>', ""),
        (f"<template>{INLINE}</template>", ""),
    ],
    ids=lambda value: value.replace(INLINE, "").replace(GOOD, ""),
)
def test_what_the_page_does_to_a_picture_is_no_clean_pass(body, head):
    assert not verify(html(body, head), strict=True).ok


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ('<img src="other.png">', "linked"),
        ('<link rel="stylesheet" href="site.css">', "linked"),
        ("<canvas></canvas>", "undrawn"),
        ("<script>draw()</script>", "script"),
    ],
)
def test_what_is_not_loaded_or_run_is_said(more, cause):
    assert faults(verify(html(INLINE + more))) == [f"render.markup:{cause}"]


def test_a_linked_picture_is_named_and_not_opened(folder):
    folder("symbol.png", saved(draw(ROWS)))
    found = verify(folder("a.html", html('<img src="symbol.png">')))
    assert found.verdict == "unreadable"
    assert 'not loaded: "symbol.png"' in found.reason


def test_a_size_in_millimetres_comes_from_the_page():
    assert verify(html(f'<img style="width: 18.5mm" src="{GOOD}">')).module_mm == pytest.approx(0.5)


def on_nothing(colour):
    picture = draw(legal())
    image = Image.new("RGBA", picture.size, colour)
    image.putalpha(ImageOps.invert(picture))
    return f'<img width="296" src="{uri(saved(image))}">'


@pytest.mark.parametrize(
    "body",
    [
        f'<body style="background: #111">{INLINE}',
        f'<body bgcolor="black">{on_nothing("black")}',
        f'<p style="background: rgba(0, 0, 0, .95)"><img src="{uri(CLEAR_SVG, "image/svg+xml")}">',
        on_nothing("white"),
    ],
    ids=["svg", "png", "translucent", "white on white"],
)
def test_a_symbol_that_is_lost_on_the_pages_colour_will_not_scan(body):
    found = verify(html(body))
    (lost,) = [each for each in found.findings if each.cause == "lost-on-page"]
    assert (lost.severity, found.scans) == ("warning", False)
    assert "render.unscannable" not in faults(found)
    assert "will not scan" in lost.message


@pytest.mark.parametrize(
    "body",
    [
        f'<body style="background: #111"><p style="background: white">{on_nothing("black")}',
        f'<body style="background: #111"><img src="{GOOD}">',
    ],
    ids=["on a white box", "with its own background"],
)
def test_a_dark_page_is_no_fault_by_itself(body):
    assert verify(html(body)).findings == []


def test_on_a_ground_that_is_not_drawn_a_symbol_needs_its_own():
    found = verify(html(f'<p style="background: linear-gradient(#000, #222)">{INLINE}'))
    assert [each.cause for each in found.findings] == ["no-background"]


@pytest.mark.parametrize(
    ("more", "said"),
    [
        (f"<style>@media print {{ p {{ background: url({BAD}) }} }}</style>", "other styles"),
        (f'<a download href="{BAD}">Your ticket</a>', "links"),
        ('<svg width="90" height="90"><text y="20">##</text></svg>', "text in an SVG"),
    ],
    ids=["print style", "link", "text"],
)
def test_other_pictures_in_the_page_are_listed(more, said):
    assert said in verify(html(INLINE + more)).not_judged[-1]
