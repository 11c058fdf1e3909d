"""Print each figure beside its baseline. docs/performance.md gives the method."""

import argparse
import os
import shlex
import tempfile
from pathlib import Path

from al_core.registry import language_of
from benchmarks import debugger, editor, large_boards, preview, running, slips

GROUPS = ("editor", "debugger", "running", "slips")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", choices=GROUPS)
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="another interpreter, for a language id or for one program's file name",
    )
    parser.add_argument("--seed", default="1", help="picks the slips")
    parser.add_argument("programs", nargs="*", type=Path, help="more programs to run")
    arguments = parser.parse_args()
    peers = {
        name: shlex.split(command)
        for name, _, command in (p.partition("=") for p in arguments.peer)
    }

    if arguments.only in (None, "editor"):
        for benchmark in (*editor.BENCHMARKS, *large_boards.BENCHMARKS, *preview.BENCHMARKS):
            benchmark()
    if arguments.only in (None, "debugger"):
        debugger.step_back()
        debugger.origin()
    if arguments.only in (None, "running"):
        running.hello_world()
        ours = sorted(Path(__file__).with_name("programs").iterdir())
        for path in (*ours, *arguments.programs):
            if language := language_of(path):
                running.compare(path, language, peers.get(path.name) or peers.get(language.id))
    if arguments.only in (None, "slips"):
        slips.measure(arguments.seed)


if __name__ == "__main__":
    # An installed copy has its bytecode, whatever this shell says about writing it.
    with tempfile.TemporaryDirectory() as cache:
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = cache
        main()
