import base64

import pytest

from drawings import ALL, PATH, ROWS, SQUARES, svg
from paperwork import faults
from pictures import draw, saved
from qrconform import verify
from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.sampling.single import load_bytes, load_text

DOCTYPE = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">'


@pytest.mark.parametrize(
    "size",
    [
        'width="29" height="29"',
        'width="100%" height="100%" viewBox="0,0,29,29"',
        'width="0.01mm" height="0.01mm" viewBox="0 0 29 29"',
        'width="1e6in" height="1e6in" viewBox="0 0 29 29"',
    ],
)
def test_the_nominal_size_does_not_matter(size):
    loaded = load_text(svg(root=size))
    assert loaded.rows == ROWS
    assert loaded.picture.margins == pytest.approx((4, 4, 4, 4), abs=0.05)


EMBEDDED = base64.b64encode(saved(draw(ROWS, 8))).decode()
STYLES = {
    "no size": svg(root=""),
    "small part": svg(root='width="3000" height="100"'),
    "in HTML": f"<html>{svg()}</html>",
    "doctype": f'<?xml version="1.0" encoding="UTF-16"?>\n{DOCTYPE}\n{svg()}',
    "unbound prefix": f'<svg:svg viewBox="0 0 29 29"><svg:path d="{SQUARES}"/></svg:svg>',
    "use": svg(f'<defs><path id="a" d="{SQUARES}"/></defs><use xlink:href="#a"/>'),
    "link": svg(f'<a href="elsewhere.html">{PATH}</a>'),
    "css": svg(
        f"<style><![CDATA[svg > rect {{fill: white}}]]></style><rect width='29' height='29'/>{PATH}"
    ),
    "embedded": svg(f'<image width="29" height="29" href="data:image/png;base64,{EMBEDDED}"/>'),
}


@pytest.mark.parametrize("style", STYLES)
def test_styles_of_markup(style):
    assert load_bytes(STYLES[style].encode("utf-16")).rows == ROWS


@pytest.mark.parametrize(
    "markup",
    [
        svg('<image width="29" height="29" href="FILE"/>'),
        svg('<image xmlns:x="http://www.w3.org/1999/xlink" width="29" height="29" x:href="FILE"/>'),
        svg('<filter id="f"><feImage href="FILE"/></filter><rect filter="url(#f)"/>'),
        svg('<use href="FILE#a"/>'),
        svg('<image href="#a"/>'),
    ],
)
def test_other_files_are_not_loaded(markup, tmp_path):
    file = tmp_path / "symbol.png"
    file.write_bytes(saved(draw(ROWS)))
    with pytest.raises(UnreadableError, match="which is not loaded"):
        load_text(markup.replace("FILE", str(file)))


def test_style_sheets_and_dtds_in_other_files_have_no_effect(tmp_path):
    (tmp_path / "hide.css").write_text("path {fill: none}")
    (tmp_path / "hide.dtd").write_text('<!ATTLIST path fill CDATA "none">')
    prolog = (
        f'<?xml-stylesheet href="{tmp_path}/hide.css"?><!DOCTYPE svg SYSTEM "{tmp_path}/hide.dtd">'
    )
    assert (
        load_text(prolog + svg(f'<style>@import "{tmp_path}/hide.css";</style>{PATH}')).rows == ROWS
    )


NESTED_USES = "".join(
    f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 10 + "</g>" for n in range(12)
)
REFUSED = {
    "declares entities": '<!DOCTYPE svg [<!ENTITY a "a"><!ENTITY b "&a;&a;">]>' + svg("&b;"),
    "not well-formed": svg()[:-30],
    "cannot be drawn": svg(f'<rect id="g0" width="1" height="1"/>{NESTED_USES}'),
    "blank": svg(root='width="1e9" height="1e9"'),
    "embeds an image that is damaged": svg('<image href="data:image/svg+xml;base64,AAAA"/>'),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_refusals(reason):
    with pytest.raises(UnreadableError, match=reason):
        load_text(REFUSED[reason])


def test_drawing_has_a_time_limit(monkeypatch):
    monkeypatch.setattr(limits, "SVG_SECONDS", 0.3)
    slow = '<filter id="f">' + '<feMorphology radius="9"/>' * 20 + "</filter>"
    with pytest.raises(UnreadableError, match="takes longer than the limit"):
        load_text(svg(slow + '<rect width="29" height="29" filter="url(#f)"/>'))


# tests/browser/test_svg_as_shown.py holds all of these drawings against Chromium.
@pytest.mark.parametrize(
    ("name", "verdict", "found"),
    [
        ("variable", "pass", []),
        ("display-p3", "pass", []),
        ("caption", "pass", []),
        ("Illustrator entities", "pass", []),
        ("root CSS transform", "pass", []),
        ("missing filter on the symbol", "pass", []),
        ("BMP", "pass", []),
        ("JPEG turned by EXIF", "pass", ["render.mirrored"]),
        ("no namespace", "pass", ["render.markup:namespace"]),
        ("wrong namespace", "pass", ["render.markup:namespace"]),
        ("zero width", "pass", ["render.markup:size"]),
        ("zero viewBox", "pass", ["render.markup:size"]),
        ("HTML entity", "pass", ["render.markup:malformed"]),
        ("system colour", "pass", ["render.markup:css"]),
        ("set", "pass", ["render.markup:animation"]),
        ("tiny", "pass", ["render.module-size", "render.unscannable"]),
        ("missing filter", "fail", ["codewords.ecc"]),
        ("text over", "unreadable", ["render.unscannable"]),
        ("foreign object", "unreadable", ["render.unscannable"]),
        ("white variable", "unreadable", []),
        ("CSS geometry computed", "unreadable", ["render.markup:css"]),
    ],
)
def test_an_svg_is_judged_as_a_browser_shows_it(name, verdict, found):
    result = verify(ALL[name].encode())
    assert (result.verdict, faults(result)) == (verdict, found)


def test_dots_that_no_reader_joins_do_not_scan():
    places = [(x, y) for y, row in enumerate(ROWS) for x, digit in enumerate(row) if digit == "1"]
    dots = "".join(f'<circle cx="{x + 4.5}" cy="{y + 4.5}" r="0.5"/>' for x, y in places)
    result = verify(svg(dots, 'viewBox="0 0 29 29" width="580" height="580"'))
    assert (result.verdict, faults(result), result.scans) == ("pass", ["render.unscannable"], False)
