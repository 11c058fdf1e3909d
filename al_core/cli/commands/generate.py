"""`al generate`."""

import sys
from argparse import Namespace

from al_core.analysis.analysis import Analysis
from al_core.analysis.options import parse_dialect
from al_core.base.errors import UsageError
from al_core.cli.output.terminal import note, write_bytes
from al_core.generation.kinds import MAX_LENGTH, generate
from al_core.interface.language import Language
from al_core.registry import language_named

_MAX_CHARACTER_BYTES = 4


def main(arguments: Namespace) -> int:
    language = language_named(arguments.language)
    heading = _dialect_comment(language, arguments.dialect)
    what = _read_stdin() if arguments.what == "-" else arguments.what
    drawing = generate(Analysis(language, heading), arguments.kind, what)
    write_bytes((heading + drawing.text).encode())
    if drawing.notice:
        note(drawing.notice)
    return 0


def _dialect_comment(language: Language, dialect: str | None) -> str:
    """The output names its dialect, so that it runs the same without the option."""
    if dialect is None:
        return ""
    return language.comment.format(f"al: {parse_dialect(dialect, [language])}") + "\n"


def _read_stdin() -> str:
    """Unlike a program, a text keeps its byte-order mark. Of an endless one, enough to refuse."""
    if sys.stdin is None:
        raise UsageError("standard input is closed")
    data = sys.stdin.buffer.read(_MAX_CHARACTER_BYTES * MAX_LENGTH + 1)
    return data.decode(errors="surrogateescape")
