"""On a 32-bit Python, such as Pyodide, `len` fails on a range of more than 2**31 - 1 numbers."""

import subprocess
import sys

_PRELUDE = """
import builtins, sys
wide_len = len
def narrow_len(thing):
    if (length := wide_len(thing)) >= 2**31:
        raise OverflowError("Python int too large to convert to C ssize_t")
    return length
builtins.len = narrow_len
from pathlib import Path
import al_core
from al_core.registry import language_of
for path in sorted(Path("benchmarks/programs").iterdir()):
    result = al_core.run(path.read_text("utf-8"), language=language_of(path).id, max_ticks=6_000)
    print(path.suffix, result.status)
"""


def test_hot_loops_run_in_every_language():
    done = subprocess.run([sys.executable, "-c", _PRELUDE], capture_output=True, text=True)
    assert done.stderr == ""
    hot = {line.split()[0] for line in done.stdout.splitlines() if line.endswith("limit")}
    assert hot == {".al", ".dots", ".lsr", ".ll"}
