"""From the command line's words to an analysed file."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.analysis.options import Options, parse_dialect, parse_level
from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS
from al_core.files.reading import on_disk, read_source, read_stream
from al_core.registry import DEFAULT_LANGUAGE, all_languages, choose_language
from al_core.text.decoding import Decoded

# Compared by identity, since a file may have this name too.
STDIN = Path("<stdin>")


def options_from(arguments: Namespace) -> Options:
    levels = {
        code: parse_level(code, level, all_languages())
        for codes, level in getattr(arguments, "levels", None) or ()
        for code in codes.split(",")
    }
    dialect = arguments.dialect and parse_dialect(arguments.dialect, all_languages())
    return Options(dialect, levels, DEFAULT_LIMITS.changed(dict(arguments.limits)))


class Input(NamedTuple):
    """A program that the command line names."""

    path: Path
    """Gives the name, the language, and the folder of libraries."""
    text_from: Path
    """Where the text is: `path` itself, an unsaved copy, or `STDIN`."""

    @classmethod
    def named(cls, word: str, stdin_name: str | None = None) -> "Input":
        if word == "-":
            return cls(Path(stdin_name) if stdin_name else STDIN, STDIN)
        return cls(Path(word), Path(word))


class LoadedProgram(NamedTuple):
    input: Input
    source: Decoded
    analysis: Analysis

    @property
    def name(self) -> str:
        return str(self.input.path)

    @property
    def tests_file_name(self) -> str:
        from al_core.testing.tests_file import SUFFIX

        return self.name + SUFFIX


def load(input: Input, language_id: str | None, options: Options) -> LoadedProgram:
    path, size_limit = input.path, options.limits.source_bytes
    try:
        source = _read(input.text_from, size_limit)
        language_id = language_id or (DEFAULT_LANGUAGE if path is STDIN else None)
        language = choose_language(path, language_id, "--language")
        analysis = Analysis(language, source.text, options, on_disk(path, size_limit))
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
    return LoadedProgram(input, source, analysis)


def _read(path: Path, size_limit: int) -> Decoded:
    if path is not STDIN:
        return read_source(path, size_limit)
    if sys.stdin is None:
        raise UsageError("standard input is closed")
    return read_stream(sys.stdin.buffer, size_limit)
