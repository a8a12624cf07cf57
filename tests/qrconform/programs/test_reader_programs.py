"""Readers as commands and behind adapters."""

import shlex
import sys

import pytest

from qrconform.errors import CannotJudgeError
from runs import faults, result_of

COMMAND = """
    import io, pathlib, sys, zxingcpp
    from PIL import Image
    ending, *files = sys.argv[1:]
    png = pathlib.Path(files[0]).read_bytes() if files else sys.stdin.buffer.read()
    found = zxingcpp.read_barcode(Image.open(io.BytesIO(png)))
    data = found.bytes + bytes.fromhex(ending) if found else b""
    (open(files[1], "wb") if files[1:] else sys.stdout.buffer).write(data)
"""
ADAPTER = """
    import json, sys, qrreference
    for line in sys.stdin:
        request = json.loads(line)
        if request["op"] == "hello":
            reply = {"protocol": 1, "accepts": sys.argv[1].split(",")}
        else:
            data = qrreference.decode(request["matrix"]).segments[0].data
            is_the_case = data.startswith(b"Hello")
            reply = json.loads(sys.argv[2]) if is_the_case else {"data": data.hex()}
        print(json.dumps({**reply, "id": request.get("id")}), flush=True)
"""


def python(*words):
    return shlex.join([sys.executable, *words])


@pytest.mark.parametrize(
    ("ending", "files"), [("", ()), ("0a", ("{input}",)), ("0d0a", ("{input}", "{output}"))]
)
def test_only_a_newline_that_the_command_adds_is_taken_off(folder, ending, files):
    command = python(folder("read.py", COMMAND), ending, *files)
    result = result_of(None, "byte/line-*", reader=True, command=command, jobs=1)
    assert (result.verdict, result.summary.passed) == ("pass", 2)
    assert result.encoder.name.endswith("(less its final newline)") == bool(ending)


def test_any_other_ending_is_wrong_data(folder):
    command = python(folder("read.py", COMMAND), "0a0a")
    result = result_of(None, "text/hello", reader=True, command=command)
    assert [rule for rule, _ in faults(result)] == ["reader.data"]


@pytest.mark.parametrize(
    ("reply", "rules"),
    [
        ('{"text": "Hello, world!"}', []),
        ('{"data": "00", "text": "Hello, world!"}', ["reader.data"]),
        ('{"data": "Hello, world!"}', ["reader.output"]),
        ('{"data": [72]}', ["reader.output"]),
        ('{"text": "Hello, world!", "refused": "no"}', ["reader.output"]),
        ('{"refused": "no", "status": 1}', ["reader.missed"]),
        ('{"refused": "no", "status": 139}', ["reader.crashed"]),
    ],
)
def test_the_replies_of_an_adapter(folder, reply, rules):
    adapter = python(folder("read.py", ADAPTER), "matrix", reply)
    result = result_of(None, "text/hello", reader=True, adapter=adapter)
    assert [rule for rule, _ in faults(result)] == rules


@pytest.mark.parametrize(
    ("accepts", "reader", "advice"),
    [("level", True, "leave out --reader"), ("matrix", False, "add --reader")],
)
def test_an_adapter_for_the_other_direction(folder, accepts, reader, advice):
    adapter = python(folder("read.py", ADAPTER), accepts)
    with pytest.raises(CannotJudgeError, match=advice):
        result_of(None, "text/url", reader=reader, adapter=adapter)
