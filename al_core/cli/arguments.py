"""The command line's grammar."""

import argparse
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path
from typing import Any

from al_core import __version__
from al_core.registry import LANGUAGE_IDS

_LEVEL_FLAGS = {
    "--allow": ("off", "do not report this check"),
    "--hint": ("hint", "report this check as a hint"),
    "--warn": ("warning", "report this check as a warning"),
    "--deny": ("error", "report this check as an error"),
}


class _Parser(ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # Measuring the terminal would load several slow modules on every start.
        super().__init__(formatter_class=partial(argparse.HelpFormatter, width=96), **options)


def parse_arguments(argv: list[str]) -> Namespace:
    program_arguments: list[str] = []
    if argv[:1] == ["run"] and "--" in argv:
        split = argv.index("--")
        argv, program_arguments = argv[:split], argv[split + 1 :]
    parser = _parser()
    arguments, extra = parser.parse_known_args(argv)
    if extra:
        is_for_program = arguments.command == "run" and not extra[0].startswith("--")
        advice = "; a program's own arguments go after --" if is_for_program else ""
        parser.error(f"unrecognized arguments: {' '.join(extra)}{advice}")
    arguments.program_arguments = program_arguments
    return arguments


def _parser() -> ArgumentParser:
    parser = _Parser(prog="al", description="Run, check and explain 2D programs.")
    parser.add_argument("--version", action="version", version=f"al {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    _add_run(
        commands.add_parser("run", help="run a program", usage="al run [OPTIONS] FILE [-- ARGS]")
    )
    _add_check(commands.add_parser("check", help="find problems without running for long"))
    _add_explain(commands.add_parser("explain", help="describe a block or a problem code"))
    return parser


def _add_run(run: ArgumentParser) -> None:
    run.add_argument("file", metavar="FILE")
    _add_loading(run)
    run.add_argument(
        "--text-from", type=Path, metavar="COPY", help="read FILE's text from an unsaved copy"
    )
    run.add_argument("--max-ticks", type=_count, metavar="N", help="stop after N ticks")
    run.add_argument("--force", action="store_true", help="run despite errors")
    run.add_argument("--stats", action="store_true", help="print ticks and time on stderr")
    run.add_argument(
        "--pause", action="store_true", help="wait for Enter at the end, to keep a terminal open"
    )
    watch = run.add_mutually_exclusive_group()
    watch.add_argument("--trace", action="store_true", help="list each tick on stderr")
    watch.add_argument("--animate", action="store_true", help="draw the beams in the terminal")
    run.add_argument(
        "--speed", type=_count, default=8, metavar="N", help="ticks a second for --animate (8)"
    )


def _add_check(check: ArgumentParser) -> None:
    check.add_argument("paths", nargs="+", metavar="PATH", help="files or folders")
    _add_loading(check)
    check.add_argument("--format", choices=("text", "json", "github"), default="text")
    check.add_argument("--fix", action="store_true", help="apply the fixes that are certain")
    check.add_argument("--strict", action="store_true", help="fail on warnings too")
    for flag, (level, help) in _LEVEL_FLAGS.items():
        check.add_argument(
            flag,
            dest="levels",
            action="append",
            type=partial(_graded, level),
            metavar="CODE",
            help=help,
        )


def _add_explain(explain: ArgumentParser) -> None:
    explain.add_argument("what", nargs="?", metavar="WHAT", help="with none, list them all")
    explain.add_argument("--language", choices=LANGUAGE_IDS)


def _add_loading(parser: ArgumentParser) -> None:
    parser.add_argument("--language", choices=LANGUAGE_IDS, help="if the extension does not say")
    parser.add_argument("--dialect", help="such as classic; a comment in the file overrides it")
    parser.add_argument(
        "--limit",
        dest="limits",
        action="append",
        type=_limit,
        default=[],
        metavar="NAME=N",
        help="change a limit, such as live-calls=1000000",
    )


def _graded(level: str, codes: str) -> tuple[str, str]:
    return codes, level


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 0 or more")
    return int(text)


def _limit(text: str) -> tuple[str, int]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form NAME=N")
    return name, _count(value)
