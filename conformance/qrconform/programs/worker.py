"""Serves a Python function over the adapter protocol: `python worker.py OP module:function`.

This file runs in the function's environment, so it imports only the standard library and keeps
to what Python 3.8 has.
"""

from __future__ import annotations

import importlib
import importlib.util
import io
import json
import os
import sys
import traceback
from pathlib import Path
from typing import Any

_HERE = Path(__file__).resolve().parent


def _imported(name: str, file: Path) -> Any:
    spec = importlib.util.spec_from_file_location(name, file)
    assert spec is not None and spec.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


# By its path, since that environment need not have qrconform.
functions = _imported("qrconform_functions", _HERE / "functions/__init__.py")


def find_function(target: str) -> Any:
    place, _, name = target.rpartition(":")
    if place.endswith(".py"):
        path = Path(place).resolve()
        if not path.is_file():
            raise functions.WiringError(f"{place}: no such file")
        # A file inside a package is imported as part of it, so that its relative imports work.
        root = next(folder for folder in path.parents if not (folder / "__init__.py").exists())
        sys.path.insert(0, str(root))
        dotted = ".".join(path.with_suffix("").relative_to(root).parts)
        if root == path.parent:
            found = _imported("qrconform_target", path)
        else:
            found = importlib.import_module(dotted)
    else:
        found = importlib.import_module(place)
    for attribute in name.split("."):
        if not hasattr(found, attribute):
            raise functions.WiringError(f"{place} has no function named {name}")
        found = getattr(found, attribute)
    if not callable(found):
        raise functions.WiringError(f"{target} is not a function")
    return found


def main(op: str, target: str, *search_path: str) -> None:
    # The protocol moves to private descriptors, out of reach of the function's print and input.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)
    sys.path[:] = [*search_path, *(entry for entry in sys.path if Path(entry).resolve() != _HERE)]
    del sys.argv[1:]
    try:
        function = functions.FUNCTION_OF_OP[op](find_function(target))
    except functions.WiringError as error:
        sys.exit(str(error))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        ours = __file__, str(_HERE), "<frozen importlib", str(Path(importlib.__file__).parent)
        theirs = [frame for frame in frames if not frame.filename.startswith(ours)]
        lines = traceback.format_list(theirs[-3:])
        sys.exit("".join(lines + traceback.format_exception_only(type(error), error)).rstrip())
    for line in requests:
        request = json.loads(line)
        if request["op"] == "hello":
            reply = function.greeting()
        else:
            reply = {**function.answer(request), "id": request["id"]}
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
