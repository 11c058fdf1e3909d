"""The command line's grammar.

A new command is a row of `COMMANDS`, and a module of the same name with a `main(arguments)`.
"""

import argparse
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from al_core import __version__
from al_core.cli.usage import Parser, explain_extra, explain_unknown_command, is_option
from al_core.interface.language import GENERATED_KINDS
from al_core.registry import DEFAULT_LANGUAGE, LANGUAGE_IDS

PATH_METAVARS = ("FILE", "PATH", "COPY")
"""Arguments that are shown under these names complete to file names in a shell."""

_LEVEL_FLAGS = {
    "--allow": ("off", "do not report this check"),
    "--hint": ("hint", "report this check as a hint"),
    "--warn": ("warning", "report this check as a warning"),
    "--deny": ("error", "report this check as an error"),
}


class Command(NamedTuple):
    summary: str
    add_arguments: Callable[[ArgumentParser], None]
    example: str
    runs_program: bool = False
    """What follows `--` is the program's, and arrives as `program_arguments`."""


def parse_arguments(argv: list[str]) -> Namespace:
    argv = argv or ["--help"]
    if argv[0] == "help":
        argv = [*argv[1:2], "--help"]
    parser = build_parser(argv[0] if argv[0] in COMMANDS else None)
    if argv[0] not in COMMANDS and not is_option(argv[0]):
        parser.error(explain_unknown_command(argv, COMMANDS))

    command = next((COMMANDS[word] for word in argv if word in COMMANDS), None)
    runs_program = bool(command and command.runs_program)
    split = argv.index("--") if runs_program and "--" in argv else len(argv)
    arguments, extra = parser.parse_known_args(argv[:split])
    if "paths" in arguments:  # argparse takes positional arguments only up to the first option.
        arguments.paths += (word for word in extra if not is_option(word))
        extra = [word for word in extra if is_option(word)]
    if extra:
        arguments.parser.error(explain_extra(arguments.parser, extra, runs_program))
    arguments.program_arguments = argv[split + 1 :]
    return arguments


def build_parser(only: str | None = None) -> ArgumentParser:
    """With `only`, for that one command, which saves a twentieth of a short run's time."""
    examples = "".join(f"  al {name} {each.example}\n" for name, each in COMMANDS.items())
    parser = Parser(
        prog="al",
        description="Run, check and explain 2D programs.",
        epilog=f"examples:\n{examples}\n`al COMMAND --help` lists a command's options.",
    )
    parser.add_argument("--version", action="version", version=f"al {__version__}")
    _add_color(parser, default="auto")
    commands = parser.add_subparsers(
        title="commands", dest="command", required=True, metavar="COMMAND"
    )
    for name in [only] if only else COMMANDS:
        command = COMMANDS[name]
        subparser = commands.add_parser(name, help=command.summary, description=command.summary)
        subparser.set_defaults(parser=subparser)
        command.add_arguments(subparser)
        _add_color(subparser, default=argparse.SUPPRESS)
    return parser


def _add_run(run: ArgumentParser) -> None:
    _add_program(run)
    run.add_argument("--text-from", metavar="COPY", help="read FILE's text from an unsaved copy")
    run.add_argument("--record", metavar="FILE", help="save the input and arguments as JSON")
    run.add_argument("--max-ticks", type=_count, metavar="N", help="stop after N ticks")
    run.add_argument("--force", action="store_true", help="run despite errors")
    run.add_argument("--stats", action="store_true", help="print ticks and time on stderr")
    run.add_argument(
        "--pause", action="store_true", help="wait for Enter at the end, to keep a terminal open"
    )
    watch = run.add_mutually_exclusive_group()
    watch.add_argument("--trace", action="store_true", help="list each tick on stderr")
    watch.add_argument("--animate", action="store_true", help="draw the beams in the terminal")
    _add_speed(run, "for --animate")


def _add_debug(debug: ArgumentParser) -> None:
    _add_program(debug)
    _add_speed(debug, "when playing")


def _add_speed(parser: ArgumentParser, when: str) -> None:
    parser.add_argument(
        "--speed", type=_count, default=8, metavar="N", help=f"ticks a second {when} (8)"
    )


def _add_why(why: ArgumentParser) -> None:
    _add_program(why)
    why.add_argument(
        "--byte", type=_count, default=0, metavar="N", help="which byte of the output, from 0 (0)"
    )
    why.add_argument("--format", choices=("text", "json"), default="text")
    why.add_argument(
        "--max-nodes", type=_count, metavar="N", help="the size of the tree (40, or 1000 as JSON)"
    )


def _add_check(check: ArgumentParser) -> None:
    _add_paths(check)
    check.add_argument(
        "--format",
        choices=("text", "concise", "json", "github"),
        default="text",
        help="concise is one line for each problem",
    )
    check.add_argument("--fix", action="store_true", help="apply the fixes that are certain")
    check.add_argument("--diff", action="store_true", help="show those fixes, and write nothing")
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


def _add_test(test: ArgumentParser) -> None:
    _add_paths(test)
    test.add_argument(
        "-k",
        dest="keyword",
        default="",
        metavar="NAME",
        help="only the tests with this in FILE::NAME",
    )
    test.add_argument("--format", choices=("text", "json", "github"), default="text")
    test.add_argument(
        "--update", action="store_true", help="write actual results into failing tests and samples"
    )
    test.add_argument("--coverage", action="store_true", help="show the cells that no test reached")
    test.add_argument(
        "--suggest", action="store_true", help="search for a small edit that makes the tests pass"
    )


def _add_fmt(fmt: ArgumentParser) -> None:
    _add_paths(fmt)
    fmt.add_argument("--check", action="store_true", help="name untidy files, and write nothing")
    fmt.add_argument("--diff", action="store_true", help="show the changes, and write nothing")


def _add_generate(generate: ArgumentParser) -> None:
    generate.usage = "%(prog)s [OPTIONS] text|number|function [--] WHAT"
    generate.epilog = (
        "examples:\n"
        "  al generate text 'Hello, world!' > hello.al\n"
        "  al generate number -1000 --language laserlang\n"
        "  al generate function 'gcd(a, b) = a if b == 0 else gcd(b, a % b)' >> main.al"
    )
    generate.add_argument(
        "kind",
        choices=GENERATED_KINDS,
        help="a program that prints WHAT, or AsciiLaser frames that compute it",
    )
    generate.add_argument(
        "what", metavar="WHAT", help="or - for stdin; put -- before one that looks like an option"
    )
    generate.add_argument(
        "--language", choices=LANGUAGE_IDS, default=DEFAULT_LANGUAGE, help=f"({DEFAULT_LANGUAGE})"
    )
    generate.add_argument(
        "--dialect", help="such as classic; the output starts with a comment that selects it"
    )


def _add_explain(explain: ArgumentParser) -> None:
    explain.add_argument("what", nargs="?", metavar="WHAT", help="with none, list them all")
    explain.add_argument("--language", choices=LANGUAGE_IDS)


def _add_completion(completion: ArgumentParser) -> None:
    completion.add_argument("shell", choices=("bash", "zsh", "fish", "tcsh", "powershell"))


def _add_color(parser: ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--color",
        choices=("auto", "always", "never"),
        default=default,
        help="auto colours a terminal, unless NO_COLOR is set",
    )


def _add_program(parser: ArgumentParser) -> None:
    """The arguments that `starting` reads."""
    parser.usage = "%(prog)s [OPTIONS] FILE [-- ARGS]"
    parser.add_argument("file", metavar="FILE", help="the program, or - for stdin")
    _add_loading(parser)
    parser.add_argument("--test", metavar="NAME", help="take a test's input, arguments or call")


def _add_paths(parser: ArgumentParser) -> None:
    """The arguments that a `ProgramBatch` reads."""
    parser.usage = "%(prog)s [OPTIONS] [PATH...]"
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help="files, folders, or - for stdin (this folder)"
    )
    parser.add_argument("--no-ignore", action="store_true", help="disregard .gitignore")
    parser.add_argument("--stdin-filename", metavar="FILE", help="the name of the text on stdin")
    _add_loading(parser)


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


COMMANDS = {
    "run": Command("run a program", _add_run, "--trace hello.al", runs_program=True),
    "check": Command("find problems without running for long", _add_check, "--fix boards/"),
    "test": Command("run the tests of programs", _add_test, "--coverage gcd.al"),
    "debug": Command("step through a program in the terminal", _add_debug, "gcd.al", True),
    "why": Command("tell where a printed byte came from", _add_why, "gcd.al --byte 0", True),
    "fmt": Command("tidy white space that means nothing", _add_fmt, "--diff"),
    "generate": Command("draw a text, a number or a function", _add_generate, "text 'Hello!'"),
    "explain": Command("describe a block or a problem code", _add_explain, "unreachable"),
    "completion": Command("print a shell's completion script", _add_completion, "bash"),
}
