"""Saying what is wrong with a command line, and what may have been meant."""

import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Collection
from functools import partial
from pathlib import PurePath
from typing import Any, NoReturn

from al_core.base.wording import did_you_mean, listed, quote
from al_core.cli.output.terminal import complain, print_line
from al_core.registry import EXTENSIONS

USAGE_EXIT = 2
_MAX_QUOTE = 200


class Parser(ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # Measuring the terminal would load several slow modules on every start.
        super().__init__(formatter_class=partial(RawDescriptionHelpFormatter, width=96), **options)

    def error(self, message: str) -> NoReturn:
        complain(message)
        print_line(f"{self.format_usage()}For more, try `{self.prog} --help`.", sys.stderr)
        sys.exit(USAGE_EXIT)


def is_option(word: str) -> bool:
    return word.startswith("-") and word != "-"


def explain_unknown_command(argv: list[str], commands: Collection[str]) -> str:
    word = argv[0]
    if word == "-" or PurePath(word).suffix.lower() in EXTENSIONS:
        advice = _suggest("run", argv)
    elif not (advice := did_you_mean(word, commands)):
        if os.path.exists(word):  # noqa: PTH110 (it never raises)
            advice = _suggest("check" if os.path.isdir(word) else "run", argv)  # noqa: PTH112
        else:
            advice = f" Choose {listed(list(commands), 'or')}."
    return f"{quote(word, _MAX_QUOTE)} is not a command.{advice}"


def _suggest(command: str, argv: list[str]) -> str:
    import shlex

    return f" Did you mean {quote(shlex.join(['al', command, *argv]), _MAX_QUOTE)}?"


def explain_extra(parser: ArgumentParser, extra: list[str], runs_program: bool) -> str:
    if extra[0].startswith("--"):
        option = extra[0].partition("=")[0]
        known = (name for action in parser._actions for name in action.option_strings)
        return f"{quote(option)} is not an option.{did_you_mean(option, known)}"
    advice = "; a program's own arguments go after --" if runs_program else ""
    return f"unrecognized arguments: {' '.join(extra)}{advice}"
