"""What the functions of encoders and of readers share."""

from __future__ import annotations

import inspect
import sys
import traceback
from pathlib import Path
from typing import Any, Callable  # noqa: UP035


class WiringError(Exception):
    """The function cannot be called at all."""


class Function:
    """The user's function, called with the values of a message."""

    accepts: list[str]

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._stated = getattr(function, "__globals__", {}).get("QRCONFORM", {})

    def greeting(self) -> dict[str, Any]:
        """A dictionary named QRCONFORM beside the function may give a name, version and scope."""
        return {**self._stated, "protocol": 1, "accepts": self.accepts, **_origin(self._function)}

    def answer(self, request: dict[str, Any]) -> dict[str, Any]:
        try:
            result = self._result(request)
        except NotImplementedError as error:
            return {"unsupported": str(error) or "not implemented"}
        except Exception as error:
            return _refusal(error)
        try:
            return self._reply(result, request)
        except Exception as error:
            return {"invalid": f"the function returned {type(result).__name__}: {error}"}

    def _call(self, /, *positional: Any, **keywords: Any) -> Any:
        result = self._function(*positional, **keywords)
        return list(result) if inspect.isgenerator(result) else result

    def _result(self, request: dict[str, Any]) -> Any:
        raise NotImplementedError

    def _reply(self, result: Any, request: dict[str, Any]) -> dict[str, Any]:
        raise NotImplementedError


def _origin(function: Callable[..., Any]) -> dict[str, Any]:
    """Its file, and those of the packages that it uses, so that a stale copy shows."""
    function = inspect.unwrap(getattr(function, "func", function))
    home = inspect.getmodule(function)
    used = {_package_of(value) for value in list(vars(home).values())} if home else set()
    ignored = {_package_of(function), "qrconform", *getattr(sys, "stdlib_module_names", ())}
    files = [getattr(sys.modules.get(name), "__file__", None) for name in sorted(used - ignored)]
    return {"file": getattr(home, "__file__", None), "imports": list(filter(None, files))}


def _package_of(value: object) -> str:
    if inspect.ismodule(value):
        return value.__name__.partition(".")[0]
    is_defined = inspect.isclass(value) or inspect.isroutine(value)
    return str(getattr(value, "__module__", "")).partition(".")[0] if is_defined else ""


def _refusal(error: Exception) -> dict[str, Any]:
    place = traceback.extract_tb(error.__traceback__)[-1]
    file = Path(place.filename)
    name = "/".join(file.parts[-2:]) if file.stem == "__init__" else file.name
    where = f"{name}:{place.lineno} in {place.name}"
    refusal: dict[str, Any] = {"refused": f"{type(error).__name__}: {str(error)[:200]} ({where})"}
    # The error of `subprocess.run(check=True)` says how a wrapped program ended.
    if isinstance(status := getattr(error, "returncode", None), int):
        refusal["status"] = status
    return refusal


def parameters_of(
    function: Callable[..., Any], first_is: str, fields: list[str]
) -> list[inspect.Parameter]:
    """The first, and those of the others that are fields."""
    parameters = list(inspect.signature(function).parameters.values())
    if not parameters:
        raise WiringError(f"the function must take the {first_is} as its first parameter")
    first, *others = parameters
    named = [p for p in others if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    for parameter in named:
        if parameter.default is parameter.empty and parameter.name not in fields:
            raise WiringError(
                f"the function needs `{parameter.name}`, which no request has; "
                f"after the {first_is} it may take {', '.join(fields) or 'nothing'}"
            )
    return [first, *(p for p in named if p.name in fields)]
