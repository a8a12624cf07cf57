"""SVGs whose look depends on the finer points of the format, and what a browser makes of them."""

# ruff: noqa: E501 (a drawing reads best on one line)

import base64

from PIL import Image

from pictures import draw, saved, symbol

ROWS = symbol(1)
SQUARES = "".join(
    f"M{x + 4} {y + 4}h1v1h-1z"
    for y, row in enumerate(ROWS)
    for x, digit in enumerate(row)
    if digit == "1"
)
LINES = "".join(
    f"M{x + 4} {y + 4.5}h1" for y, row in enumerate(ROWS) for x, d in enumerate(row) if d == "1"
)
SIZE = 'width="232" height="232" viewBox="0 0 29 29"'
PAPER = '<rect width="29" height="29" fill="#fff"/>'
PATH = f'<path d="{SQUARES}"/>'
XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"'
XHTML = 'xmlns="http://www.w3.org/1999/xhtml"'
MIDDLE = 'x="13" y="13" width="6" height="6"'


def svg(content=PATH, root=SIZE):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{content}</svg>'


def path(attributes="", css=""):
    """The modules on paper."""
    return svg(f'{css and f"<style>{css}</style>"}{PAPER}<path {attributes} d="{SQUARES}"/>')


def blot(attributes="", css="", before=""):
    """The symbol, and a black square that ruins it if it shows."""
    style = css and f"<style>{css}</style>"
    return svg(f'{style}{before}{PAPER}{PATH}<rect id="b" class="b" {MIDDLE} {attributes}/>')


def over(content):
    return svg(PAPER + PATH + content)


def uri(content, kind="image/png"):
    data = content.encode() if isinstance(content, str) else content
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def image(content, kind="image/png", more=""):
    return f'<image width="29" height="29" href="{uri(content, kind)}" {more}/>'


def mirrored_by_exif():
    tags = Image.Exif()
    tags[0x0112] = 2
    return saved(draw(ROWS, 8), "JPEG", exif=tags, quality=95)


PNG = saved(draw(ROWS, 8))
CLIP = '<clipPath id="c"><rect width="29" height="16"/></clipPath>'
FADE = '<linearGradient id="g"><stop stop-color="#000"/><stop offset="1" stop-color="{}"/></linearGradient>'

ALL = {
    "plain": path(),
    "strokes": svg(f'{PAPER}<path stroke="#000" d="{LINES}"/>'),
    "square caps": svg(f'{PAPER}<path stroke="#000" stroke-linecap="square" d="{LINES}"/>'),
    "non-scaling stroke": svg(
        f'{PAPER}<path stroke="#000" vector-effect="non-scaling-stroke" d="{LINES}"/>'
    ),
    "stroke width in percent": svg(
        f'{PAPER}<path stroke="#000" stroke-width="3.448%" d="{LINES}"/>'
    ),
    "pathLength": svg(
        f'{PAPER}<path stroke="#000" stroke-dasharray="2" pathLength="9000" d="{LINES}"/>'
    ),
    "variable": path('fill="var(--ink)"', ":root {--ink: #012}"),
    "white variable": path('fill="var(--ink, #000)"', ":root {--ink: #fff}"),
    "undefined variable": path('style="fill: var(--ink)"'),
    "currentColor": path('fill="currentColor" color="navy"'),
    "white currentColor": path('fill="currentColor"', "svg {color: white}"),
    "important": path('style="fill: black"', "path {fill: white !important}"),
    "upper case": path('style="FILL: WHITE"'),
    "modern rgb": path('fill="rgb(0 0 60 / 100%)"'),
    "display-p3": path('style="fill: color(display-p3 0 0 0.3)"'),
    "oklch": path('fill="oklch(0.2 0 0)"'),
    "white oklch": path('fill="oklch(1 0 0)"'),
    "color-mix": path('fill="color-mix(in srgb, white 99%, black)"'),
    "light-dark": path('fill="light-dark(white, black)"'),
    "system colour": path('fill="Canvas"'),
    "system ink": path('fill="CanvasText"'),
    "rebeccapurple": blot('fill="none" stroke="rebeccapurple" stroke-width="3"'),
    "invalid colour": path('fill="000000"'),
    "invalid paper": svg(f'<rect width="29" height="29" fill="ffffff"/>{PATH}'),
    "invalid over valid": path('fill="white" style="fill: nonsense"'),
    "invalid over valid rule": path("", "path {fill: white; fill: nonsense}"),
    "invalid opacity over valid": path('opacity="0" style="opacity: lots"'),
    "invalid display over valid": path('display="none" style="display: nonsense"'),
    "hex alpha": path('fill="#00000000"'),
    "transparent": path('fill="transparent"'),
    "inherit": svg(
        f'{PAPER}<g fill="#fff"><path style="fill: inherit" fill="#000" d="{SQUARES}"/></g>'
    ),
    "opacity in percent": path('opacity="0%"'),
    "opacity initial": blot('opacity="0" style="opacity: initial"'),
    "display NONE": path('style="display: NONE"'),
    "display contents": path('style="display: contents"'),
    "hidden": path('visibility="hidden"'),
    "collapse": path('visibility="collapse"'),
    "all unset": blot('fill="none" style="all: unset"'),
    "root opacity": svg(PAPER + PATH, SIZE + ' opacity="0"'),
    "root display": svg(PAPER + PATH, SIZE + ' style="display: none"'),
    "root transform": svg(PAPER + PATH, SIZE + ' transform="scale(-1 1)"'),
    "root CSS transform": svg(PAPER + PATH, SIZE + ' style="transform: rotate(180deg)"'),
    "root background": svg(PATH, SIZE + ' style="background: #fff"'),
    "root black background": svg(PATH, SIZE + ' style="background-color: black"'),
    "root background currentColor": svg(PATH, SIZE + ' style="background: currentColor"'),
    "root filter": svg(PAPER + PATH, SIZE + ' style="filter: invert(1)"'),
    "root radius": svg(PAPER + PATH, SIZE + ' style="border-radius: 50%"'),
    "root inset shadow": svg(PATH, SIZE + ' style="box-shadow: inset 0 0 0 90px #000"'),
    "root outline": svg(PAPER + PATH, SIZE + ' style="outline: 60px solid; outline-offset: -60px"'),
    "root border": svg(PAPER + PATH, SIZE + ' style="border: 90px solid"'),
    "root padding": svg(PAPER + PATH, SIZE + ' style="padding: 90px"'),
    "root margin": svg(PAPER + PATH, SIZE + ' style="margin-left: 90px"'),
    "root max-width": svg(PAPER + PATH, SIZE + ' style="max-width: 9px"'),
    "responsive": svg(PAPER + PATH, SIZE + ' style="max-width: 100%; height: auto"'),
    "outline": blot('fill="none" style="outline: 3px solid"'),
    "white on nothing": svg(f'<path fill="#fff" d="{SQUARES}"/>'),
    "nothing behind": svg(),
    "dark scheme": path("", "@media (prefers-color-scheme: dark) {path {fill: #fff}}"),
    "light scheme": path("", "@media (prefers-color-scheme: light) {path {fill: #fff}}"),
    "supports": path("", "@supports (fill: red) {path {fill: #fff}}"),
    "layer": path("", "@layer a {path {fill: #fff}}"),
    "nesting": path("", "svg {& path {fill: #fff}}"),
    "has": path("", "svg:has(path) path {fill: #fff}"),
    "is": path("", ":is(path) {fill: #fff}"),
    "last child": path("", "svg > :last-child {fill: #fff}"),
    "hover": path("", "path:hover {fill: #fff}"),
    "invalid selector list": blot("", ".b, .b::nonsense {fill: none}"),
    "vendor selector list": path("", "path, :-webkit-autofill {fill: #fff}"),
    "comment in value": path("", "path {fill: /* ink */ #fff}"),
    "keyframes": path("", "@keyframes k {to {opacity: 0}} path {animation: k 0s forwards}"),
    "set": over(f'<rect {MIDDLE} fill="none"><set attributeName="fill" to="#000"/></rect>'),
    "CSS d": path("", 'path {d: path("M0 0")}'),
    "CSS geometry": blot("", ".b {width: 0}"),
    "CSS geometry in capitals": blot("", ".b {width: 0PX}"),
    "CSS geometry computed": blot("", ".b {width: calc(0px)}"),
    "CSS translate": path("", "path {translate: 9px}"),
    "CSS transform without units": blot("", ".b {transform: translate(99, 0)}"),
    "attribute transform with units": path('transform="translate(9px, 0px)"'),
    "CSS transform none": blot('transform="translate(99)" style="transform: none"'),
    "transform-box": path("", "path {transform-box: fill-box; transform: scale(1.3)}"),
    "transform-origin": path('transform="rotate(180)" transform-origin="center"'),
    "invalid transform": blot('transform="translate(99) nonsense"'),
    "clip": svg(f'{CLIP}{PAPER}<path clip-path="url(#c)" d="{SQUARES}"/>'),
    "quoted clip": svg(f"""{CLIP}{PAPER}<path style='clip-path: url("#c")' d="{SQUARES}"/>"""),
    "missing clip": blot('clip-path="url(#nothing)"'),
    "clip to a wrong element": blot('clip-path="url(#w)"', before='<g id="w"/>'),
    "inset clip": path('style="clip-path: inset(0 50% 0 0)"'),
    "missing mask": blot('mask="url(#nothing)"'),
    "mask": svg(
        f'<mask id="m"><path fill="#fff" d="{SQUARES}"/></mask>{PAPER}<rect width="29" height="29" mask="url(#m)"/>'
    ),
    "missing filter": blot('filter="url(#nothing)"'),
    "missing filter on the symbol": path('filter="url(#nothing)"'),
    "linked filter": blot('filter="url(other.svg#f)"'),
    "blur": path('style="filter: blur(2px)"'),
    "empty filter": svg(f'<filter id="f"/>{PAPER}<path filter="url(#f)" d="{SQUARES}"/>'),
    "missing paint": path('fill="url(#nothing)"'),
    "fallback paint": path('fill="url(#nothing) #000"'),
    "gradient": svg(f'{FADE.format("#006")}{PAPER}<path fill="url(#g)" d="{SQUARES}"/>'),
    "quoted gradient": svg(
        f"""{FADE.format("#006")}{PAPER}<path fill="url('#g')" d="{SQUARES}"/>"""
    ),
    "fading gradient": svg(f'{FADE.format("#fff")}{PAPER}<path fill="url(#g)" d="{SQUARES}"/>'),
    "gradient in a hidden group": svg(
        f'<g display="none">{FADE.format("#006")}</g>{PAPER}<path fill="url(#g)" d="{SQUARES}"/>'
    ),
    "repeated id": svg(
        f'<defs><g id="a"/><path id="a" d="{SQUARES}"/></defs>{PAPER}<use href="#a"/>'
    ),
    "repeated gradient id": svg(
        f'<linearGradient id="g"><stop stop-color="#fff"/></linearGradient>{FADE.format("#006")}{PAPER}<path fill="url(#g)" d="{SQUARES}"/>'
    ),
    "blend": blot('style="mix-blend-mode: lighten"'),
    "use": svg(
        f'<defs><path id="a" d="{SQUARES}"/></defs>{PAPER}<use xlink:href="#a"/>', f"{SIZE} {XLINK}"
    ),
    "use with a variable": svg(
        f'<defs><path id="a" fill="var(--c, #000)" d="{SQUARES}"/></defs>{PAPER}<use href="#a" style="--c: #fff"/>'
    ),
    "symbol element": svg(
        f'<symbol id="a" viewBox="0 0 29 29">{PATH}</symbol>{PAPER}<use href="#a"/>'
    ),
    "small symbol element": svg(
        f'<symbol id="a" width="16" height="16">{PATH}</symbol>{PAPER}<use href="#a"/>'
    ),
    "nested svg": svg(f'{PAPER}<svg width="29" height="16">{PATH}</svg>'),
    "switch": svg(f'{PAPER}<switch><g systemLanguage="tlh"/>{PATH}</switch>'),
    "language": path('systemLanguage="en"'),
    "required features": blot('requiredFeatures="nonsense"'),
    "required extensions": blot('requiredExtensions="http://www.w3.org/1999/xhtml"'),
    "unknown element": svg(f"{PAPER}<modules>{PATH}</modules>"),
    "capital element": svg(f'{PAPER}<PATH d="{SQUARES}"/>'),
    "lower-case viewbox": svg(PAPER + PATH, 'width="232" height="232" viewbox="0 0 29 29"'),
    "zero viewBox": svg(PAPER + PATH, 'width="29" height="29" viewBox="0 0 0 0"'),
    "short viewBox": svg(PAPER + PATH, 'width="232" height="232" viewBox="29 29"'),
    "slice": svg(
        PAPER + PATH,
        'width="232" height="99" viewBox="0 0 29 29" preserveAspectRatio="xMinYMin slice"',
    ),
    "stretched": svg(
        PAPER + PATH, 'width="232" height="116" viewBox="0 0 29 29" preserveAspectRatio="none"'
    ),
    "zero width": svg(PAPER + PATH, 'width="0" height="232" viewBox="0 0 29 29"'),
    "tiny": svg(PAPER + PATH, 'width="20" height="20" viewBox="0 0 29 29"'),
    "tiny in ex": svg(PAPER + PATH, 'width="2ex" height="2ex" viewBox="0 0 29 29"'),
    "size in em": svg(PAPER + PATH, 'width="15em" height="15em" font-size="1" viewBox="0 0 29 29"'),
    "rem": over('<rect x="13" y="13" width="0.4rem" height="0.4rem"/>'),
    "vw": over('<rect x="13" y="13" width="3vw" height="3vw"/>'),
    "auto size": over('<rect x="13" y="13" width="6" height="6" rx="auto"/>'),
    "one radius": over('<ellipse cx="16" cy="16" rx="4"/>'),
    "spaced length": over('<rect x="13" y="13" width=" 6 " height="6"/>'),
    "path with an error": svg(f'{PAPER}<path d="M0 0 nonsense {SQUARES}"/>'),
    "path with commas": svg(f'{PAPER}<path d="{SQUARES.replace("z", "z,")}"/>'),
    "marker": over(
        '<marker id="k" overflow="visible"><rect width="6" height="6"/></marker><path d="M13 13h1" marker-start="url(#k)"/>'
    ),
    "text over": over('<text x="9" y="20" font-size="9">WWW</text>'),
    "white text over": over('<text x="9" y="20" font-size="9" fill="#fff">WWW</text>'),
    "text in a named font": over(
        '<text x="9" y="20" font-size="9" font-family="Arial" font-weight="bold">WWW</text>'
    ),
    "monospace text": over('<text x="9" y="20" style="font: 9px monospace">WWW</text>'),
    "text without a place": over(
        '<text transform="translate(9 20)" font-size="9">\u2588\u2588</text>'
    ),
    "caption": svg(
        f'<rect width="29" height="34" fill="#fff"/>{PATH}<text x="4" y="33" font-size="3">Scan me</text>',
        'width="232" height="272" viewBox="0 0 29 34"',
    ),
    "foreign object": over(
        f'<foreignObject {MIDDLE}><div {XHTML} style="height: 6px; background: #000"/></foreignObject>'
    ),
    "overflowing foreign object": over(
        f'<foreignObject width="1" height="1" overflow="visible"><div {XHTML} style="width: 20px; height: 20px; background: #000"/></foreignObject>'
    ),
    "PNG": svg(image(PNG)),
    "PNG without a size": svg(f'<image href="{uri(PNG)}"/>', 'width="232" height="232"'),
    "PNG called SVG": svg(image(PNG, "image/svg+xml")),
    "SVG called PNG": svg(image(path())),
    "SVG in SVG": svg(image(path(), "image/svg+xml")),
    "BMP": svg(image(saved(draw(ROWS, 8), "BMP"), "image/bmp")),
    "JPEG turned by EXIF": svg(image(mirrored_by_exif(), "image/jpeg")),
    "small smoothed PNG": svg(image(saved(draw(ROWS, 1)))),
    "small pixelated PNG": svg(
        image(saved(draw(ROWS, 1)), more='style="image-rendering: pixelated"')
    ),
    "wrong namespace": path().replace("http:", "https:"),
    "no namespace": path().replace("xmlns=", "id="),
    "undeclared xlink": svg(f'<defs><path id="a" d="{SQUARES}"/></defs><use xlink:href="#a"/>'),
    "blank line first": '\n<?xml version="1.0"?>' + path(),
    "HTML entity": '<!DOCTYPE svg SYSTEM "svg.dtd">' + over("<title>&nbsp;</title>"),
    "Illustrator entities": '<!DOCTYPE svg [<!ENTITY ns_svg "http://www.w3.org/2000/svg"><!ENTITY st0 "fill:#000;">]>'
    + path('style="&st0;"').replace("http://www.w3.org/2000/svg", "&ns_svg;"),
    "unknown encoding": '<?xml version="1.0" encoding="nonsense"?>' + path(),
    "false encoding": '<?xml version="1.0" encoding="UTF-16"?>' + path(),
}
