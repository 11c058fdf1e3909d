"""Places where a dot dies by mistake.

Running off a path is also the usual way to be rid of a dot. So a death counts only if an unused
path nearby shows where the dot was meant to go, or if the dot has done nothing at all.
"""

from collections.abc import Iterator
from typing import NamedTuple

from al_core.base.wording import plural, quote
from al_core.interface.problems import Fix
from al_core.languages.asciidots.analysis.dead_code import DeadCode
from al_core.languages.asciidots.analysis.flow import Flow, Visit
from al_core.languages.asciidots.blocks import BLOCKS, BRACKETS, HORIZONTAL, PLAIN, STARTS, sides_of
from al_core.languages.asciidots.syntax.naming import located
from al_core.languages.asciidots.syntax.rules import TRAVELLING, WAITS, Action, move_at
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Direction

_MAX_GAP_WIDTH = 3
_OTHER_MIRROR = {"/": "\\", "\\": "/"}
_IDLE = (Action.PASS, Action.BEGIN, Action.FLAG, Action.DIGIT, Action.FILTER, Action.WARP)
_DEEDS = tuple(action for action in Action if action not in _IDLE)


class Break(NamedTuple):
    cell: Cell
    message: str
    sequel: Cell | None = None
    """Where the path seems to go on."""
    fix: Fix | None = None


def find_breaks(flow: Flow, dead_code: DeadCode) -> Iterator[Break]:
    finder = _Finder(flow, dead_code)
    wasted = set(_idle_deaths(flow))
    seen: set[Cell] = set()
    for death in flow.doing(Action.DIE):
        last = death.cell.moved(death.heading.opposite)
        if death.mode.is_in_text or last in flow.module.doors[:1]:
            continue
        found = finder.near_miss(last, death) or (death in wasted and finder.dead_end(last, death))
        if found and found.cell not in seen:
            seen.add(found.cell)
            yield found


def straight_path(heading: Direction) -> str:
    return "-" if heading in HORIZONTAL else "|"


def _mirror_for(heading: Direction, turned: Direction) -> str:
    return next(each for each in _OTHER_MIRROR if BLOCKS[each].turns[heading] is turned)


def _idle_deaths(flow: Flow) -> Iterator[Visit]:
    """Where dots die that have not printed, read, split or met another since they started."""
    starts = (source for source in flow.sources if flow.module.at(source.cell) in tuple(STARTS))
    return flow.restarted(starts, stop_at=_DEEDS).doing(Action.DIE)


class _Finder:
    def __init__(self, flow: Flow, dead_code: DeadCode) -> None:
        self._flow = flow
        self._module = flow.module
        self._dead_code = dead_code

    def near_miss(self, last: Cell, death: Visit) -> Break | None:
        if not self._module.is_blank(death.cell):
            return self._wrong_mirror(last, death.heading) or self._side_on(death)
        return (
            self._gap(last, death.heading)
            or self._wrong_mirror(last, death.heading)
            or self._misaligned(last, death.heading)
            or self._corner(last, death.heading)
        )

    def dead_end(self, last: Cell, death: Visit) -> Break:
        if self._module.is_blank(death.cell):
            cell, cause = last, "The path breaks off here"
        else:
            cell = death.cell
            cause = f"A dot heading {death.heading.word} meets this {self._symbol(cell)} side-on"
        return Break(cell, f"{cause}, so the dot dies before it has done anything.")

    def _gap(self, last: Cell, heading: Direction) -> Break | None:
        gap: list[Cell] = []
        while (
            self._is_free(cell := last.moved(heading, len(gap) + 1)) and len(gap) < _MAX_GAP_WIDTH
        ):
            gap.append(cell)
        if not (gap and self._is_open_end(cell, heading)):
            return None
        message = (
            f"The path breaks off here, {plural(len(gap), 'cell')} short of "
            f"{located(self._module, cell)}. A dot dies in a blank, so fill the gap."
        )
        symbol = straight_path(heading)
        fix = Fix(f"Fill the gap with `{symbol}`", tuple(Write(each, symbol) for each in gap))
        return Break(last, message, cell, fix)

    def _wrong_mirror(self, last: Cell, heading: Direction) -> Break | None:
        other = _OTHER_MIRROR.get(self._module.at(last))
        sequel = last.moved(heading.opposite)
        if not other or last in self._module.marks or len(self._flow.visits.get(last, ())) != 1:
            return None
        if not self._is_open_end(sequel, heading.opposite):
            return None
        message = (
            f"This mirror turns the dot {heading.word}, where it dies, but the path goes on "
            f"{heading.opposite.word}. Use {quote(other)}."
        )
        return Break(last, message, sequel, Fix(f"Use {quote(other)}", (Write(last, other),)))

    def _misaligned(self, last: Cell, heading: Direction) -> Break | None:
        if self._module.at(last) not in (straight_path(heading), *_OTHER_MIRROR):
            return None
        for side in sides_of(heading):
            sequel = last.moved(heading).moved(side)
            if self._is_open_end(sequel, heading):
                line = "row" if heading in HORIZONTAL else "column"
                message = (
                    f"The path breaks off here and misses {located(self._module, sequel)} by one "
                    f"{line}. Line the two up."
                )
                return Break(last, message, sequel)
        return None

    def _corner(self, last: Cell, heading: Direction) -> Break | None:
        ways = [
            side
            for side in sides_of(heading)
            if self._module.at(last.moved(side)) == straight_path(side)
            and self._is_open_end(last.moved(side), side)
        ]
        if not ways or self._module.at(last) not in (straight_path(heading), "+"):
            return None
        side = ways[0]
        sequel, mirror = last.moved(side), _mirror_for(heading, side)
        message = (
            f"The path breaks off here, because a dot does not turn {side.word} by itself. "
            f"Use {quote(mirror)} for the corner."
        )
        return Break(last, message, sequel, Fix(f"Use {quote(mirror)}", (Write(last, mirror),)))

    def _side_on(self, death: Visit) -> Break | None:
        cell, heading = death.cell, death.heading
        cause = f"A dot heading {heading.word} dies on this {self._symbol(cell)}"
        if self._module.at(cell) in BRACKETS:
            beside = (cell.moved(side) for side in HORIZONTAL)
            for sequel in beside:
                if self._module.is_operator(sequel) and self._lacks_dot(sequel, heading):
                    return Break(cell, f"{cause}. Aim it between the brackets.", sequel)
            return None
        is_shared, beyond = cell in self._flow.visits, cell.moved(heading)
        if self._is_open_end(beyond, heading, is_behind_line=True):
            symbol = "+" if is_shared else straight_path(heading)
            sequel = beyond
        elif cell in self._dead_code.path_at:
            ways = [
                side for side in sides_of(heading) if cell.moved(side) in self._dead_code.path_at
            ]
            if len(ways) != 1:
                return Break(cell, f"{cause}, which it meets side-on. Turn it first.", cell)
            symbol = _mirror_for(heading, ways[0])
            sequel = cell
        else:
            return None
        message = f"{cause}, which it meets side-on. Use {quote(symbol)} to lead it on."
        return Break(cell, message, sequel, Fix(f"Use {quote(symbol)}", (Write(cell, symbol),)))

    def _is_open_end(self, cell: Cell, heading: Direction, *, is_behind_line: bool = False) -> bool:
        """Whether this cell is an unused path, or an operator, that lacks just such a dot."""
        module = self._module
        action = move_at(module, cell, heading, TRAVELLING).action
        if action in WAITS and cell in self._flow.visits:
            return self._lacks_dot(cell, heading)
        if action is Action.DIE or cell in self._flow.visits or module.at(cell) in STARTS:
            return False
        if not is_behind_line and cell.moved(heading.opposite) in self._dead_code.path_at:
            return False
        if cell in self._dead_code.path_at:
            return True
        if module.at(cell) == straight_path(heading) and self._leads_to_code(cell, heading):
            return True
        # A stub too short to count as a path still shows the way, if it leads to something.
        beyond = cell.moved(heading)
        leads_on = module.at(cell) == "&" or beyond in self._flow.visits
        return leads_on and BLOCKS.get(module.at(cell), PLAIN) is not PLAIN

    def _leads_to_code(self, cell: Cell, heading: Direction) -> bool:
        """Whether a plain line, which could be a ruler, runs on into more code."""
        line = straight_path(heading)
        while self._module.at(cell) == line and cell not in self._flow.visits:
            cell = cell.moved(heading)
        return not self._module.is_blank(cell) and cell not in self._dead_code.prose

    def _lacks_dot(self, waiting_cell: Cell, heading: Direction) -> bool:
        action = move_at(self._module, waiting_cell, heading, TRAVELLING).action
        return action not in self._flow.actions_at(waiting_cell)

    def _is_free(self, cell: Cell) -> bool:
        return self._module.is_free(cell) and cell not in self._flow.visits

    def _symbol(self, cell: Cell) -> str:
        return quote(self._module.at(cell))
