"""A template becomes one file that needs no network and runs no code but its own."""

import base64
import hashlib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

from qrconform import __version__, wording

if TYPE_CHECKING:
    import jinja2


def render_page(
    package: str,
    template: str,
    context: Mapping[str, object],
    stylesheet: str,
    script: str | None = None,
) -> str:
    """The files lie in the `templates` folder of `package`, and build on base.html and base.css."""
    js = source_of(package, script) if script else ""
    return _rendered(package, template, context, source_of(package, stylesheet), js)


def render_live_page(
    package: str, template: str, context: Mapping[str, object], css: str, js: str
) -> str:
    """A page that may ask the server that it came from, and no other."""
    return _rendered(package, template, context, css, js, "; connect-src 'self'")


def _rendered(
    package: str, template: str, context: Mapping[str, object], css: str, js: str, grants: str = ""
) -> str:
    css = source_of(__package__, "base.css") + css
    page = _environment(package).get_template(template)
    return page.render(
        context, css=css, js=js, policy=_policy(css, js) + grants, release=__version__
    )


def source_of(package: str, name: str) -> str:
    return (files(package) / "templates" / name).read_text(encoding="utf-8")


@cache
def _environment(package: str) -> "jinja2.Environment":
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader([jinja2.PackageLoader(each) for each in (package, __package__)]),
        autoescape=True,
        finalize=_printable,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(counted=wording.count, shorten=wording.shorten)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def _printable(value: object) -> object:
    """Autoescape stops markup. This stops control characters and changes of direction."""
    if isinstance(value, str) and not hasattr(value, "__html__"):
        return wording.printable(value, keep="\n")
    return value


def _policy(css: str, js: str) -> str:
    """Only images that the page holds. Its empty icon keeps a browser from asking for one."""
    policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:"
    for directive, content in ("style-src", css), ("script-src", js):
        if content:
            digest = base64.b64encode(hashlib.sha256(content.encode()).digest()).decode()
            policy += f"; {directive} 'sha256-{digest}'"
    return policy
