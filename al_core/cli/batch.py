"""The programs that `PATH...` stands for. One that fails does not stop the others."""

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import TextIO

from al_core.base.errors import UsageError
from al_core.base.wording import listed, plural
from al_core.cli import windows
from al_core.cli.loading import Input, LoadedProgram, load, options_from
from al_core.cli.output.terminal import complain, note, print_line
from al_core.files.reading import reason_of
from al_core.files.scanning import find_sources
from al_core.interface.language import Language
from al_core.registry import EXTENSIONS, language_of

_MAX_NAMED = 3


class ProgramBatch:
    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self._options = options_from(arguments)
        self._foreign: dict[Path, None] = {}
        words = arguments.paths or ["-" if arguments.stdin_filename else "."]
        self._words = [path for word in words for path in windows.expand_wildcards(word)]
        self.loaded = self.failures = 0

    @property
    def reads_stdin(self) -> bool:
        return "-" in self._words

    def __iter__(self) -> Iterator[LoadedProgram]:
        for input in dict.fromkeys(self._inputs()):
            with self.going_on():
                program = load(input, self._arguments.language, self._options)
                self.loaded += 1
                yield program
        if self._foreign:
            names = [str(path) for path in self._foreign]
            which = f": {listed(names)}" if len(names) <= _MAX_NAMED else f", such as {names[0]}"
            note(f"skipped {plural(len(names), 'file')} in another language{which}")

    @contextmanager
    def going_on(self) -> Iterator[None]:
        """Report a `UsageError` and count it, instead of stopping."""
        try:
            yield
        except UsageError as error:
            self._fail(str(error))

    def summarise(self, outcome: str, stream: TextIO) -> None:
        """Print the closing summary, which always mentions any failures."""
        if self.loaded:
            failed = f" Failed on {plural(self.failures, 'path')}." if self.failures else ""
            print_line(outcome + failed, stream)
        elif not self.failures:
            print_line(
                f"Found no programs. Their names end in {listed(list(EXTENSIONS), 'or')}.", stream
            )

    def _inputs(self) -> Iterator[Input]:
        arguments = self._arguments
        for word in self._words:
            if word == "-" or not os.path.isdir(word):  # noqa: PTH112 (it never raises)
                yield Input.named(word, arguments.stdin_filename)
                continue
            for path in find_sources(
                Path(word),
                self._wanted_language,
                use_gitignore=not arguments.no_ignore,
                on_foreign=self._foreign.setdefault,
                on_error=self._fail_folder,
            ):
                yield Input(path, path)

    def _wanted_language(self, path: PurePath) -> Language | None:
        language = language_of(path)
        return language if language and self._arguments.language in (None, language.id) else None

    def _fail_folder(self, error: OSError) -> None:
        self._fail(f"{Path(error.filename)}: cannot read the folder: {reason_of(error)}")

    def _fail(self, message: str) -> None:
        complain(message)
        self.failures += 1
