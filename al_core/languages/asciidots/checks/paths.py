"""Paths that end too soon, and paths that no dot takes."""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import plural
from al_core.interface.problems import Check, Finding, Fix, Related, Severity, board
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.checks.starts import stranded_starts, ways_not_taken
from al_core.text.geometry import DIRECTIONS, Cell, spans_of


def _find_broken(static: StaticAnalysis) -> Iterator[Finding]:
    faded: set[Cell] = set()
    for cell, message, sequel, fix in static.breaks:
        related = (Related(sequel.span, "the path goes on here"),) if sequel else ()
        path = static.dead_code.path_at.get(sequel, []) if sequel else []
        dead = tuple(spans_of(path)) if faded.isdisjoint(path[:1]) else ()
        faded.update(path[:1])
        fixes: partial[list[Fix]] = partial(list, [fix] if fix else [])
        yield Finding(cell.span, message, related if sequel != cell else (), dead, fixes)


def _find_unreachable(static: StaticAnalysis) -> Iterator[Finding]:
    if not static.is_traceable:
        return
    explained = {each.sequel for each in static.breaks} | set(stranded_starts(static))
    explained.update(cell.moved(way) for cell, ways in ways_not_taken(static) for way in ways)
    for path in static.dead_code.paths:
        if explained.isdisjoint(path):
            spans = spans_of(path)
            advice = (
                "Join it to the path beside it with a mirror, an arrow or a `*`, or remove it."
                if _touches_live_path(static, path)
                else "Lead a dot to it, or remove it."
            )
            message = f"No dot can reach this path of {plural(len(path), 'cell')}. {advice}"
            yield Finding(spans[0], message, dead=tuple(spans))


def _touches_live_path(static: StaticAnalysis, path: list[Cell]) -> bool:
    return any(cell.moved(way) in static.flow.visits for cell in path for way in DIRECTIONS)


BROKEN_PATH = Check(
    "broken-path",
    Severity.WARNING,
    "A path breaks off or is misaligned.",
    "A dot dies in a blank, and on a `-`, `|` or bracket that it meets side-on. That is also how "
    "programs get rid of dots, so it is reported only where an unused path goes on close by, or "
    "where the dot has done nothing yet.",
    faulty=board("""
    .-#7-\\
          |
          \\-$#
    """),
    mended=board("""
    .-#7--\\
          |
          \\-$#
    """),
    find=_find_broken,
)
UNREACHABLE = Check(
    "unreachable",
    Severity.WARNING,
    "No dot can reach a path.",
    "This allows for both ways out of every `~`, so a cell that it reports is never used. "
    "Words, rulers and single spare cells are left alone.",
    faulty=board("""
    .-#7---$#
         \\-$#
    """),
    mended=board("""
    .-#7-*-$#
         \\-$#
    """),
    find=_find_unreachable,
)
