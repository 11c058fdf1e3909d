"""Our commands, as installed beside the Python that runs the tests."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
BIN = Path(sys.executable).parent
AL, AL_LSP, AL_DAP = (str(BIN / name) for name in ("al", "al-lsp", "al-dap"))


def al(*arguments, stdin=b"", **options):
    result = subprocess.run([AL, *map(str, arguments)], input=stdin, capture_output=True, **options)
    result.out, result.err = (s.decode(errors="replace") for s in (result.stdout, result.stderr))
    assert "Traceback" not in result.err
    return result


def with_commands_on_path(**extra):
    return {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}", **extra}
