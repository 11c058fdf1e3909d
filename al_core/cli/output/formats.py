"""The ways to print a problem: for people, for programs, and for GitHub's annotations."""

from al_core.base.wording import printable
from al_core.cli.output.excerpt import report
from al_core.cli.output.terminal import Painter
from al_core.interface.problems import Problem
from al_core.text.grid import Grid


def as_text(paint: Painter, file: str, grid: Grid, problem: Problem) -> str:
    heading = f"{problem.severity}[{problem.code}]"
    span, related = problem.finding.span, problem.finding.related
    return report(paint, heading, problem.severity, problem.message, file, grid, span, related)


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
    name = _escaped(file).replace(":", "%3A").replace(",", "%2C")
    place = f"line={problem.line},col={problem.column},endColumn={problem.finding.span.end}"
    return f"::{level} file={name},{place},title={problem.code}::{_escaped(problem.message)}"


def _escaped(text: str) -> str:
    return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))
