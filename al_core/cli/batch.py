"""The programs that `PATH...` stands for. One that fails does not stop the others."""

import os
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePath
from typing import TextIO, TypeVar

from al_core.analysis.options import Options
from al_core.base.errors import UsageError
from al_core.base.wording import listed, plural
from al_core.cli import windows
from al_core.cli.loading import Input, LoadedProgram, load, options_from
from al_core.cli.output.terminal import complain, note, print_line
from al_core.cli.parallel import map_in_order
from al_core.cli.stray_tests import near_misses, why_unread
from al_core.files.reading import reason_of
from al_core.files.scanning import find_sources
from al_core.interface.language import Language
from al_core.registry import EXTENSIONS, language_of
from al_core.testing.tests_file import SUFFIX

Result = TypeVar("Result")

_MAX_NAMED = 3


class ProgramBatch:
    def __init__(self, arguments: Namespace, *, takes_tests_files: bool = False) -> None:
        """With `takes_tests_files`, the path of a tests file stands for its program."""
        self._takes_tests_files = takes_tests_files
        self._arguments = arguments
        self._options = options_from(arguments)
        self._foreign: dict[Path, None] = {}
        self._toml_files: dict[Path, None] = {}
        words = arguments.paths or ["-" if arguments.stdin_filename else "."]
        self._words = [path for word in words for path in windows.expand_wildcards(word)]
        self.loaded = self.failures = 0

    @property
    def reads_stdin(self) -> bool:
        return "-" in self._words

    def __iter__(self) -> Iterator[LoadedProgram]:
        return self.map(lambda program: program, in_parallel=False)

    def map(
        self, work: Callable[[LoadedProgram], Result], *, in_parallel: bool = True
    ) -> Iterator[Result]:
        """The result of `work` for each program in order, on all cores if there is much to do."""
        job = partial(_load_and_work, work, self._arguments.language, self._options)
        inputs = list(dict.fromkeys(self._inputs()))
        is_shared = in_parallel and not self.reads_stdin
        for result in map_in_order(job, inputs) if is_shared else map(job, inputs):
            if isinstance(result, UsageError):
                self.fail(str(result))
            else:
                self.loaded += 1
                yield result
        if self._takes_tests_files:
            for reason in filter(None, map(why_unread, self._toml_files)):
                note(reason)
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
            self.fail(str(error))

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
            if self._takes_tests_files and (reason := why_unread(Path(word))):
                self.fail(reason)
                continue
            if self._takes_tests_files and word.endswith(SUFFIX):
                if os.path.isfile(word):  # noqa: PTH113 (it never raises)
                    yield Input.named(word.removesuffix(SUFFIX))
                else:
                    self.fail(f"{word}: there is no such tests file")
                continue
            if word == "-" or not os.path.isdir(word):  # noqa: PTH112 (it never raises)
                self._toml_files |= dict.fromkeys(near_misses(Path(word)))
                yield Input.named(word, arguments.stdin_filename)
                continue
            for path in find_sources(
                Path(word),
                self._wanted_language,
                use_gitignore=not arguments.no_ignore,
                on_foreign=self._foreign.setdefault,
                on_toml=self._toml_files.setdefault,
                on_error=self._fail_folder,
            ):
                yield Input(path, path)

    def _wanted_language(self, path: PurePath) -> Language | None:
        language = language_of(path)
        return language if language and self._arguments.language in (None, language.id) else None

    def _fail_folder(self, error: OSError) -> None:
        self.fail(f"{Path(error.filename)}: cannot read the folder: {reason_of(error)}")

    def fail(self, message: str) -> None:
        complain(message)
        self.failures += 1


def _load_and_work(
    work: Callable[[LoadedProgram], Result], language_id: str | None, options: Options, input: Input
) -> Result | UsageError:
    try:
        return work(load(input, language_id, options))
    except UsageError as error:
        return error
