"""The two functions that Python programs call."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from al_core.analysis.analysis import Analysis
from al_core.analysis.options import Options, parse_dialect
from al_core.base.limits import DEFAULT_LIMITS
from al_core.files.reading import on_disk
from al_core.interface.problems import Problem
from al_core.registry import DEFAULT_LANGUAGE, language_named
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import ERROR_EXIT
from al_core.runtime.running import RunResult, drive, result_of
from al_core.text.decoding import decode


def run(
    source: str | bytes,
    *,
    language: str = DEFAULT_LANGUAGE,
    stdin: bytes = b"",
    args: Sequence[str] = (),
    max_ticks: int | None = None,
    dialect: str | None = None,
    limits: Mapping[str, int] | None = None,
    path: str | PathLike[str] | None = None,
) -> RunResult:
    """Run a program to its end. One that cannot be loaded gives the status "error"."""
    analysis = _analyse(source, language, dialect, limits, path)
    if analysis.load_errors:
        return refusal(analysis.load_errors[0])
    machine = analysis.program.start(args, analysis.options.limits)
    console = MemoryConsole(stdin)
    ending = drive(machine, console, max_ticks=max_ticks)
    return result_of(ending, bytes(console.output), machine.ticks)


def check(
    source: str | bytes,
    *,
    language: str = DEFAULT_LANGUAGE,
    dialect: str | None = None,
    limits: Mapping[str, int] | None = None,
    path: str | PathLike[str] | None = None,
) -> list[Problem]:
    """The problems that `al check` reports, errors first."""
    from al_core.testing.review import review

    return review(_analyse(source, language, dialect, limits, path)).problems


def refusal(error: Problem) -> RunResult:
    """The result of a run that could not start."""
    return RunResult(b"", "error", ERROR_EXIT, 0, f"{error.finding.span.start}: {error.message}")


def _analyse(
    source: str | bytes,
    language_id: str,
    dialect: str | None,
    limits: Mapping[str, int] | None,
    path: str | PathLike[str] | None,
) -> Analysis:
    language = language_named(language_id)
    options = Options(
        dialect=None if dialect is None else parse_dialect(dialect, [language]),
        limits=DEFAULT_LIMITS.changed(limits or {}),
    )
    origin = None if path is None else on_disk(Path(path), options.limits.source_bytes)
    text = source if isinstance(source, str) else decode(source).text
    return Analysis(language, text, options, origin)
