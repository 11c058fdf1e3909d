"""Dots that do not start, or may start the wrong way."""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import listed
from al_core.interface.problems import Check, Finding, Fix, Related, Severity, board
from al_core.languages.asciidots.analysis.breaks import straight_path
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import STARTS
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.naming import located
from al_core.languages.asciidots.syntax.rules import TRAVELLING, Action, move_at
from al_core.text.edits import Write
from al_core.text.geometry import CLOCKWISE, LEFT, RIGHT, Cell, Direction, Span, spans_of


def _find_no_start(static: StaticAnalysis) -> Iterator[Finding]:
    module = static.module
    is_library = module is not static.loaded.main
    if is_library or static.flow.sources or any(stranded_starts(static)):
        return
    if not any(library.starts for library in static.loaded.libraries.values()):
        paths = static.dead_code.paths
        message = "No dot starts, so nothing happens. A program begins at a `.`; try `.-$#`."
        yield Finding(paths[0][0].span if paths else Span(0, 0), message)


def stranded_starts(static: StaticAnalysis) -> Iterator[Cell]:
    """Starts with no way out, other than full stops and those that serve as path."""
    module, dead_code = static.module, static.dead_code
    for cell in module.starts:
        is_punctuation = (
            cell in dead_code.prose
            or cell in dead_code.quoted
            or (module.at(cell.moved(LEFT)).isalnum() and cell not in dead_code.path_at)
            or any(module.at(cell.moved(side)) in tuple(STARTS) for side in (LEFT, RIGHT))
        )
        if not (cell in static.flow.visits or is_punctuation):
            yield cell


def _find_stranded(static: StaticAnalysis) -> Iterator[Finding]:
    module = static.module
    faded: set[Cell] = set()
    for cell in stranded_starts(static):
        touching = [each for way in CLOCKWISE if not module.is_blank(each := cell.moved(way))]
        cause = f"{located(module, touching[0])} does not" if touching else "nothing is there to"
        message = (
            f"No dot starts here, because {cause} lead it away. "
            "Begin the path with a `-` beside the start, or a `|` above or below it."
        )
        path = static.dead_code.path_at.get(cell, [cell])
        dead = () if path[0] in faded else tuple(spans_of(path))
        faded.add(path[0])
        yield Finding(cell.span, message, dead=dead, fixes=partial(_lead_away, module, cell))


def _lead_away(module: Module, start: Cell) -> Iterator[Fix]:
    """Fixes that give a start a way out: fill a gap, or move the start back to make room."""
    for way in CLOCKWISE:
        symbol, ahead, behind = straight_path(way), start.moved(way), start.moved(way.opposite)
        title = f"Add a `{symbol}` to lead the dot {way.word}"
        goes_on = move_at(module, ahead, way, TRAVELLING).action is not Action.DIE
        if module.is_free(ahead) and module.at(ahead.moved(way)) == symbol:
            yield Fix(title, (Write(ahead, symbol),))
        elif module.is_free(behind) and goes_on:
            yield Fix(title, (Write(behind, module.at(start)), Write(start, symbol)))


def ways_not_taken(static: StaticAnalysis) -> Iterator[tuple[Cell, list[Direction]]]:
    """The starts that have other ways out, which no dot uses."""
    module, flow = static.module, static.flow
    for cell in module.starts:
        ways = module.ways_out(cell)
        if len(ways) < 2 or cell in static.stray_starts:
            continue
        # A start in the middle of a path always has neighbours on both sides.
        if any(map(flow.before, flow.visits[cell])):
            continue
        if others := [way for way in ways[1:] if cell.moved(way) not in flow.visits]:
            yield cell, others


def _find_ambiguous(static: StaticAnalysis) -> Iterator[Finding]:
    for cell, others in ways_not_taken(static):
        taken = static.module.ways_out(cell)[0]
        message = (
            f"This dot could also go {listed([way.word for way in others], 'or')}, but goes "
            f"only {taken.word}: the first of up, right, down and left that fits. "
            "Let one path touch it, and use `*` to go both ways."
        )
        related = tuple(Related(cell.moved(way).span, "not taken") for way in others)
        yield Finding(cell.span, message, related)


NO_START = Check(
    "no-start",
    Severity.WARNING,
    "No dot starts anywhere.",
    "The program ends at once, and no path is reported as unreachable, since all of them are. "
    "A library needs no start.",
    faulty="-#7-$#\n",
    mended=".-#7-$#\n",
    find=_find_no_start,
)
STRANDED_START = Check(
    "stranded-start",
    Severity.WARNING,
    "A `.` has no path to leave by.",
    "A dot needs a `-` beside it, a `|` above or below it, or one of `/ \\ * + < > ^ v` on any "
    "side. A `#`, a `$` or a warp is not enough, and the dot vanishes.",
    faulty=" .#7-$#\n",
    mended=".-#7-$#\n",
    find=_find_stranded,
)
AMBIGUOUS_START = Check(
    "ambiguous-start",
    Severity.WARNING,
    "A `.` has more than one path to leave by.",
    "It starts only one dot. A neighbour that other dots use is not reported, and nor is a `.` "
    "that is set into a loop or into another dot's path.",
    faulty="#$-.-$#\n",
    mended=board("""
    #$-*-$#
       |
       .
    """),
    find=_find_ambiguous,
)
