"""A template becomes one file that needs no network and runs no code but its own."""

import base64
import hashlib
from collections.abc import Mapping, Sequence

from qrconform import __version__, wording


def render_page(
    package: str,
    template: str,
    context: Mapping[str, object],
    *,
    styles: Sequence[str] = (),
    scripts: Sequence[str] = (),
) -> str:
    """Files are looked up in the `templates` folder of `package`, and then in ours."""
    import jinja2
    from markupsafe import Markup

    def safe_to_show(value: object) -> object:
        """Autoescape stops markup. This stops control characters and changes of direction."""
        if isinstance(value, str) and not isinstance(value, Markup):
            return wording.printable(value, keep="\n")
        return value

    loader = jinja2.ChoiceLoader([jinja2.PackageLoader(each) for each in (package, __package__)])
    environment = jinja2.Environment(
        loader=loader,
        autoescape=True,
        finalize=safe_to_show,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(counted=wording.count, shorten=wording.shorten)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}

    def joined(names: Sequence[str]) -> str:
        return "".join(loader.get_source(environment, name)[0] for name in names)

    style, script = joined(["base.css", *styles]), joined(scripts)
    return environment.get_template(template).render(
        context,
        style=Markup(style),
        script=Markup(script),
        policy=Markup(_policy(style, script)),
        release=__version__,
    )


def _policy(style: str, script: str) -> str:
    """The one image allowed is the empty icon, which keeps a browser from asking for another."""
    policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:"
    for directive, content in ("style-src", style), ("script-src", script):
        if content:
            digest = base64.b64encode(hashlib.sha256(content.encode()).digest()).decode()
            policy += f"; {directive} 'sha256-{digest}'"
    return policy
