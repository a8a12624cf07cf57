"""Calls on tests/peers/applications.js."""

import json
import subprocess
from pathlib import Path

SCRIPT = Path(__file__).parents[1] / "peers/applications.js"


def from_node(function, inputs):
    """For each input {"value": ...} or {"refusal": ...}."""
    done = subprocess.run(
        ["node", SCRIPT, function],
        input=json.dumps(inputs).encode(),
        stdout=subprocess.PIPE,
        check=True,
        timeout=600,
    )
    return json.loads(done.stdout)
