"""Which findings follow from which, and the slips that may be behind them."""

import re
from collections.abc import Iterator
from itertools import chain, zip_longest

from al_core.analysis.checks.shifts import deletion, here_or_at, insertion, row_shifts
from al_core.base.wording import quote
from al_core.interface.causes import Guess
from al_core.interface.problems import Finding, Fix
from al_core.languages.asciidots.analysis.breaks import straight_path
from al_core.languages.asciidots.analysis.flow import Visit
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import BLOCKS, BRACKETS, DIGITS, PLAIN, QUOTES, sides_of
from al_core.languages.asciidots.syntax.rules import TRAVELLING, Action, move_at
from al_core.text.edits import Write
from al_core.text.geometry import DIRECTIONS, LEFT, RIGHT, Cell, Direction
from al_core.text.grid import char_at

# A row can be made longer or shorter in any of these without changing what it says.
_FILLER = re.compile(r"-+|(?<=\S) +(?=\S)")
# Writing over one of these would hide a broken command, not mend it.
_COMMAND_PARTS = frozenset("~#@$?" + DIGITS + QUOTES)
_IDLE = (Action.PASS, Action.BEGIN, Action.FLAG)
_MAX_FILLERS = 2
_MAX_OPEN_ENDS = 4


class DotsDiagnosis:
    symptoms = (
        "unmatched-bracket",
        "unclosed-string",
        "stranded-start",
        "broken-path",
        "incomplete-command",
        "ambiguous-start",
        "unpaired-warp",
        "no-start",
        "starved-operator",
        "unreachable",
    )

    def __init__(self, static: StaticAnalysis) -> None:
        self._static = static
        self._module = static.module
        self._explored: set[Cell] = set()
        """The first cell of each island that is already put down to a finding."""
        self._followed: set[Visit] = set()

    def cut_off_by(self, code: str, finding: Finding) -> Iterator[Cell]:
        """The unused cells that touch the finding, and the operators that they lead to."""
        module, start = self._module, finding.span.start
        places = [start, *(each.span.start for each in finding.related)]
        if code == "broken-path":
            yield from filter(module.is_operator, places)
        if code in ("broken-path", "incomplete-command"):
            yield from self._rest_of_path(start)
        pending = [*places, *chain.from_iterable(map(self._around, places))]
        while pending:
            island = self._static.dead_code.island_at.get(pending.pop())
            if island and island[0] not in self._explored:
                self._explored.add(island[0])
                yield from island
                for beside in self._border(island):
                    pending.append(beside)
                    if module.is_operator(beside) or module.at(beside) == "~":
                        yield beside

    def _rest_of_path(self, start: Cell) -> Iterator[Cell]:
        """This cell, and those that a dot goes on to without doing anything."""
        flow = self._static.flow
        yield start
        for visit in flow.visits.get(start, ())[:1]:
            while visit not in self._followed and flow.move(visit).action in _IDLE:
                self._followed.add(visit)
                [visit] = flow.after(visit)
                yield visit.cell

    def _around(self, cell: Cell) -> Iterator[Cell]:
        """The neighbours, and those beyond crossings, a bracket or the `!` of a branch."""
        for way in DIRECTIONS:
            yield from self._across(cell, way)

    def _border(self, island: list[Cell]) -> Iterator[Cell]:
        """What is around the cells of an island, leaving out blanks and the island itself."""
        rows, unused = self._module.rows, self._static.dead_code.island_at
        for way in DIRECTIONS:
            down, right = way.step
            for cell in island:
                row, column = cell.row + down, cell.column + right
                if char_at(rows, row, column) != " " and (row, column) not in unused:
                    yield from self._across(cell, way)

    def _across(self, cell: Cell, way: Direction) -> Iterator[Cell]:
        yield (beside := cell.moved(way))
        while self._is_crossed(beside):
            yield (beside := beside.moved(way))

    def _is_crossed(self, cell: Cell) -> bool:
        module = self._module
        is_passage = module.at(cell) in (*BRACKETS, "+", "!") and not module.is_operator(cell)
        return is_passage and cell not in self._static.dead_code.island_at

    def count_loose_ends(self) -> int:
        """Unused cells, and mirrors that turn a dot only for it to die."""
        dead_code, deaths = self._static.dead_code, self._static.flow.doing(Action.DIE)
        lasts = (self._module.at(each.cell.moved(each.heading.opposite)) for each in deaths)
        turns = sum(symbol in ("/", "\\") for symbol in lasts)
        return len(dead_code.island_at) - len(dead_code.prose) + turns

    def guesses(self, code: str, finding: Finding) -> Iterator[Guess]:
        start = finding.span.start
        if code in ("starved-operator", "unreachable", "no-start", "unpaired-warp"):
            places = self._open_ends(finding) or [start]
        else:
            places = [start, *(each.span.start for each in finding.related[:1])]
        rows = dict.fromkeys(cell.row + step for step in (0, 1, -1) for cell in places)
        lines = [Cell(row, places[0].column) for row in rows if self._is_code(row)]
        kinds = (
            chain.from_iterable(map(self._shifts, lines)),
            chain.from_iterable(map(self._replacements, places)),
            chain.from_iterable(map(self._resizings, lines)),
        )
        return (guess for guesses in zip_longest(*kinds) for guess in guesses if guess)

    def _is_code(self, row: int) -> bool:
        return 0 <= row < len(self._module.rows) and self._module.code_end(row) > 0

    def _open_ends(self, finding: Finding) -> list[Cell]:
        """Where dots could have been meant to enter the unused paths at a finding."""
        dead_code, start = self._static.dead_code, finding.span.start
        touching = (dead_code.island_at.get(cell) for cell in (start, *self._around(start)))
        firsts = {island[0] for island in touching if island}
        ends = [end for end in dead_code.open_ends if dead_code.island_at[end][0] in firsts]
        # A path that ends in a print or an exit ends there on purpose.
        ends.sort(key=lambda end: self._module.at(end) not in "-|/\\")
        return ends[:_MAX_OPEN_ENDS]

    def _shifts(self, near: Cell) -> Iterator[Guess]:
        return row_shifts(near.row, self._module.grid.rows[near.row], self._module.rows[near.row])

    def _resizings(self, near: Cell) -> Iterator[Guess]:
        text, flow = self._module.grid.rows[near.row], self._static.flow
        runs = _FILLER.finditer(self._module.rows[near.row], 0, near.column + 2)
        middles = [Cell(near.row, (run.start() + run.end()) // 2) for run in runs]
        cells = [
            cell
            for cell in reversed(middles)
            if Action.TEXT not in flow.actions_at(cell) and not self._module.is_in_comment(cell)
            if not self._module.is_operator(cell)
        ]
        for cell in sorted(cells, key=self._module.is_blank)[:_MAX_FILLERS]:
            yield insertion(cell, text, text[cell.column])
            yield deletion(cell, text)

    def _replacements(self, place: Cell) -> Iterator[Guess]:
        module, flow = self._module, self._static.flow
        is_unused = place not in flow.visits
        if is_unused and BLOCKS.get(module.at(place), PLAIN) is PLAIN:
            yield from self._put(place, ".")
        for way in DIRECTIONS:
            cell = place.moved(way)
            if module.is_free(cell):
                yield from self._put(cell, self._joints(cell, way))
                is_tip = module.at(place) == straight_path(way)
                if is_unused and is_tip:
                    yield from self._put(cell, ".")
            elif is_unused and cell in flow.visits and module.at(cell) in "-|+&":
                yield from self._put(cell, "*")
        if not is_unused:
            yield from self._put(place, self._joints(place, flow.visits[place][0].heading))

    def _joints(self, cell: Cell, heading: Direction) -> str:
        """The pieces that would join a path that comes this way to what else touches the cell."""
        module = self._module

        def goes_on(way: Direction) -> bool:
            return move_at(module, cell.moved(way), way, TRAVELLING).action is not Action.DIE

        if not goes_on(heading.opposite):
            return ""
        sides = [side for side in sides_of(heading) if goes_on(side)]
        mirrors = "".join(each for each in "/\\" if BLOCKS[each].turns[heading] in sides)
        if not goes_on(heading):
            return mirrors
        arrow = {LEFT: "<", RIGHT: ">"}.get(sides[0], "") if sides else ""
        return straight_path(heading) + mirrors + ("*+" + arrow if sides else "")

    def _put(self, cell: Cell, symbols: str) -> Iterator[Guess]:
        module = self._module
        if module.at(cell) in tuple(BRACKETS) and symbols == "-":
            return
        if (
            cell in module.marks
            or module.at(cell) in _COMMAND_PARTS
            or cell.row in module.directives
        ):
            return
        for symbol in symbols.replace(old := module.at(cell) or " ", ""):
            new = quote(symbol)
            slip = (
                f"A {new} is probably missing {here_or_at(module.grid, cell)}"
                if old == " "
                else f"This {quote(old)} is probably meant to be a {new}"
            )
            message = f"{slip}. With it, dots reach the path that is now cut off."
            yield Guess(cell.span, message, Fix(f"Write {new}", (Write(cell, symbol),)))
