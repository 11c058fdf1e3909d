"""All the tests of one program, each with a name of its own."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import PurePath
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.base.wording import did_you_mean, listed, quote
from al_core.interface.language import Program
from al_core.interface.run_input import callable_program
from al_core.testing.comments import tests_in_comments
from al_core.testing.model import Mistake, ProgramTest
from al_core.testing.tests_file import tests_in_file, tests_path, unreadable
from al_core.text.grid import Grid

Pick = Sequence[str] | ProgramTest
"""What the user chose to feed a program: names of a test, or a sample that is written nowhere."""


class Suite(NamedTuple):
    tests: list[ProgramTest]
    """Those in comments, and then those of the tests file."""
    path: PurePath | None
    """Where the tests file is or would be. None for a program that has not been saved."""
    grid: Grid
    """The text of the tests file."""
    has_main: bool = False
    """Whether there is a main board beside the functions that have tests."""

    def file_of(self, test: ProgramTest) -> str | None:
        """None for the program's own text."""
        return None if test.table is None else str(self.path)

    def find(self, name: str) -> ProgramTest | None:
        """By its name, whatever the spacing, or by its number."""
        for test in self.tests:
            if test.name == name:
                return test
        for number, test in enumerate(self.tests, 1):
            if name.replace(" ", "") in (test.name.replace(" ", ""), str(number)):
                return test
        return None

    def runnable(self, name: str) -> ProgramTest:
        """Raises `UsageError` if there is no such test, or it is malformed."""
        if (test := self.find(name)) is None:
            names = [each.name for each in self.tests]
            choices = f" Its tests are {listed([quote(each) for each in names])}." if names else ""
            advice = did_you_mean(name, names) or choices
            raise UsageError(f"The program has no test {quote(name)}.{advice}")
        if test.mistake:
            raise UsageError(f"The test {quote(test.name)} cannot run. {test.mistake.message}")
        return test

    def selected(self, picked: Pick = ()) -> ProgramTest | None:
        """The first of the `picked` names that can run, and otherwise the first test that can.

        A function's test takes the place of a main board only if it is picked.
        """
        if isinstance(picked, ProgramTest):
            return picked
        defaults = (each for each in self.tests if not (each.call and self.has_main))
        choices = (*map(self.find, picked), *defaults)
        return next((each for each in choices if each and not each.mistake), None)


def load_suite(analysis: Analysis) -> Suite:
    program, origin = analysis.program, analysis.origin
    tests = [with_call_checked(program, test) for test in tests_in_comments(program)]
    path, grid = None, Grid("")
    if origin and origin.path.name:
        path = tests_path(origin.path)
        try:
            grid = Grid(origin.read(path) or "")
        except UsageError as error:
            tests.append(unreadable(str(error)))
        tests += tests_in_file(grid) if grid.text else ()
    has_main = any(test.call for test in tests) and program.entry is not None
    return Suite(list(_named(tests)), path, grid, has_main)


def with_call_checked(program: Program, test: ProgramTest) -> ProgramTest:
    if test.call:
        try:
            callable_program(program).check_call(*test.call)
        except UsageError as error:
            return test._replace(mistake=Mistake(test.span, str(error)))
    return test


def _named(tests: list[ProgramTest]) -> Iterable[ProgramTest]:
    seen: Counter[str] = Counter()
    for number, test in enumerate(tests, 1):
        name = test.name or (str(test.call) if test.call else f"test {number}")
        seen[name] += 1
        yield test._replace(name=name if seen[name] == 1 else f"{name} #{seen[name]}")
