"""One version of a board, divided into analysed parts."""

from heapq import heappop, heappush
from itertools import accumulate
from typing import NamedTuple

from al_core.base.caching import EditMemo
from al_core.languages.asciilaser.analysis.flow import Returns
from al_core.languages.asciilaser.incremental.declarations import declarations_in, scope_of
from al_core.languages.asciilaser.incremental.linking import Links, Surroundings
from al_core.languages.asciilaser.incremental.part import (
    PartAnalysis,
    Placed,
    Report,
    parse_placed,
    reports_on,
)
from al_core.languages.asciilaser.incremental.sections import Indivisible, cut
from al_core.languages.asciilaser.incremental.sight import Group, Sight
from al_core.languages.asciilaser.incremental.summaries import Section
from al_core.text.grid import Grid

# Parts overlap in the rows between and around them. This bounds the worst first analysis.
_MAX_TIMES_WHOLE = 8
# Passing over so many rows costs as much as checking one.
_CHEAP_ROWS = 200


class Part(NamedTuple):
    sections: Group
    static: PartAnalysis
    """Its rows count from the top of the first section."""


class Division:
    def __init__(self, grid: Grid, dialect: str | None, max_cells: int, memo: EditMemo) -> None:
        self._memo = memo
        self._height = len(grid.lines)
        texts = cut("\n".join(grid.lines) if "\r" in grid.text else grid.text, memo)
        if len(texts) == 1:
            raise Indivisible("there is only one section")
        declared = tuple([memo.call(declarations_in, text) for text in texts])
        scope = memo.call(scope_of, declared, dialect)
        self._dialect = scope.dialect
        self.sections = sections = [
            memo.call(Section, text, scope.dialect, imports)
            for text, imports in zip(texts, scope.imports, strict=True)
        ]
        if sum([section.size for section in sections]) > max_cells:
            raise Indivisible("the board is too large to follow its paths")
        self.tops = [0, *accumulate([section.height for section in sections[:-1]]), self._height]
        """The first row of each section, and then the row after the last."""

        self._sight = memo.call(Sight, tuple([section.footprint for section in sections]))
        linkages = tuple([section.linkage for section in sections])
        self._links = memo.call(Links, linkages, self._sight.parts)
        self._check_cost(sum(self.tops[p[-1]] - self.tops[p[0]] for p in self._sight.parts))
        self._returns: dict[str, Returns] = {}
        self.parts = self._analyse_parts()

    def rows_of(self, section: int) -> range:
        return range(self.tops[section], self.tops[section + 1])

    def reports(self) -> list[Report]:
        suspects = [part for part, static in self.parts if not static.is_clean]
        self._check_cost(sum(map(len, suspects)) * self._height // _CHEAP_ROWS)
        views = {part: self._view_from(part) for part in suspects}
        self._check_cost(sum(len(self.rows_of(each)) for view in views.values() for each in view))
        return [each for part, view in views.items() for each in self._reports_on(part, view)]

    def _analyse_parts(self) -> list[Part]:
        """Follow the lasers in each part, and again if a function turns out to return more."""
        links, returns = self._links, self._returns
        parts: dict[int, Part] = {}
        pending = list(range(len(links.parts)))
        while pending:
            index = heappop(pending)
            part = parts[index] = self._analyse(*links.parts[index])
            for name, counts in part.static.returns:
                if counts != returns.get(name, ()):
                    returns[name] = counts
                    for caller in links.callers.get(name, ()):
                        if parts.pop(caller, None):
                            heappush(pending, caller)
        return list(parts.values())

    def _analyse(self, part: Group, surroundings: Surroundings) -> Part:
        board = self.sections[part[0]].board
        if len(part) > 1:
            placed = self._placed(part, first_row=self.tops[part[0]])
            board = self._memo.call(parse_placed, placed, self._dialect, surroundings.imports)
        imported = self._imported(surroundings)
        return Part(part, self._memo.call(PartAnalysis, board, surroundings, imported))

    def _view_from(self, part: Group) -> Group:
        is_walled_in = len(part) == 1 and self.sections[part[0]].is_walled_in
        return part if is_walled_in else self._sight.view_from(part)

    def _reports_on(self, part: Group, view: Group) -> list[Report]:
        own_rows = tuple(map(self.rows_of, part))
        surroundings = self._links.surroundings_of(view)
        placed, imported = self._placed(view, first_row=0), self._imported(surroundings)
        return self._memo.call(reports_on, own_rows, placed, self._dialect, surroundings, imported)

    def _placed(self, group: Group, first_row: int) -> Placed:
        return tuple([(self.tops[each] - first_row, self.sections[each]) for each in group])

    def _imported(self, surroundings: Surroundings) -> tuple[Returns, ...]:
        return tuple([self._returns.get(name, ()) for name, _ in surroundings.imports])

    def _check_cost(self, rows: int) -> None:
        if rows > _MAX_TIMES_WHOLE * self._height:
            raise Indivisible("the parts overlap too much")
