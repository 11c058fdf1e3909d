"""The ways to print a problem: for people, for programs, and for GitHub's annotations."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from al_core.base.wording import printable
from al_core.cli.loading import LoadedProgram
from al_core.cli.output.excerpt import report
from al_core.cli.output.terminal import Painter
from al_core.interface.problems import Problem, Related
from al_core.text.geometry import Span
from al_core.text.grid import Grid

if TYPE_CHECKING:
    from al_core.testing.suite import Suite


class Sources(NamedTuple):
    """The two texts that a problem can lie in, each with the name to show for it."""

    program: tuple[str, Grid]
    tests_file: tuple[str, Grid]

    @classmethod
    def of(cls, program: LoadedProgram, suite: "Suite") -> "Sources":
        tests = Grid(suite.grid.text.replace("\t", " "))  # In TOML a tab is only a blank.
        return cls((program.name, program.analysis.program.grid), (program.tests_file_name, tests))

    def holding(self, file: str | None) -> tuple[str, Grid]:
        """`file` is that of a `Problem`."""
        return self.program if file is None else self.tests_file


def as_text(paint: Painter, file: str, grid: Grid, problem: Problem) -> str:
    heading = f"{problem.severity}[{problem.code}]"
    span, related = problem.finding.span, problem.finding.related
    return report(paint, heading, problem.severity, problem.message, file, grid, span, related)


def as_text_in(paint: Painter, sources: Sources, problem: Problem) -> str:
    """Related places are in the program, so beside a tests file they get their own excerpt."""
    if problem.file is None:
        return as_text(paint, *sources.program, problem)
    alone = problem._replace(finding=problem.finding._replace(related=()))
    related = cells_in_program(paint, sources, problem.finding.related)
    return "\n".join([as_text(paint, *sources.tests_file, alone), *related])


def cells_in_program(paint: Painter, sources: Sources, cells: Iterable[Related]) -> Iterator[str]:
    for span, label in cells:
        yield report(paint, "note", "note", label, *sources.program, span)


def as_line(paint: Painter, file: str, problem: Problem) -> str:
    place = f"{printable(file)}:{problem.line}:{problem.column}"
    heading = paint(f"{problem.severity}[{problem.code}]", problem.severity)
    return f"{place}: {heading}: {printable(problem.message)}"


def as_record(file: str, problem: Problem) -> dict[str, str | int]:
    return {
        "file": file,
        "line": problem.line,
        "column": problem.column,
        "code": problem.code,
        "severity": problem.severity,
        "message": problem.message,
    }


def as_annotation(file: str, problem: Problem) -> str:
    level = "notice" if problem.severity == "hint" else problem.severity
    return annotation(level, file, problem.finding.span, problem.code, problem.message)


def annotation(level: str, file: str, span: Span, title: str, message: str) -> str:
    name = _escaped(file).replace(":", "%3A").replace(",", "%2C")
    place = f"line={span.row + 1},col={span.column + 1},endColumn={span.end}"
    return f"::{level} file={name},{place},title={title}::{_escaped(message)}"


def _escaped(text: str) -> str:
    return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))
