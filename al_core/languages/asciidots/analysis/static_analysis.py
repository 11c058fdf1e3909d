"""What can be known of a program without running it. Each part is worked out when first needed."""

from functools import partial

from al_core.base.caching import EditMemo, cached_property
from al_core.languages.asciidots.analysis.breaks import Break, find_breaks
from al_core.languages.asciidots.analysis.dead_code import DeadCode
from al_core.languages.asciidots.analysis.decoration import Decoration
from al_core.languages.asciidots.analysis.flow import (
    WIRE_CELLS_PER_STEP,
    Exits,
    Flow,
    entries,
    find_exits,
    launches,
)
from al_core.languages.asciidots.analysis.texts import Text, find_texts
from al_core.languages.asciidots.blocks import STARTS, WIRES
from al_core.languages.asciidots.syntax.loader import ModuleGraph
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.parser import parse
from al_core.text.geometry import Cell, Direction
from al_core.text.grid import Grid

# The checks look all around each start and each command, which costs as much as three steps.
_COSTLY, _COSTLY_WEIGHT = STARTS + "#@$", 3


class StaticAnalysis:
    def __init__(self, loaded: ModuleGraph, max_cells: int, memo: EditMemo) -> None:
        self._max_cells = max_cells
        self.loaded = loaded
        self._memo = memo
        """Keeps what is known of each library, which the main file cannot change."""

    @property
    def grid(self) -> Grid:
        return self.loaded.main.grid

    def code_end(self, row: int) -> int:
        return self.loaded.main.code_end(row)

    @cached_property
    def is_too_large(self) -> bool:
        """Whether following the paths passes the limit. If so, no result below may be used."""
        modules = (self.loaded.main, *self.loaded.libraries.values())
        if sum(map(_weight, modules)) > self._max_cells:
            return True
        # Text runs on over blanks, so few filled cells can still make many steps.
        flows = map(self.flow_in, (None, *self.loaded.libraries))
        return not all(flow.is_complete and self._has_little_dead_code(flow) for flow in flows)

    def _has_little_dead_code(self, flow: Flow) -> bool:
        """Wire is only cheap where dots travel it."""
        if flow.module.filled_cells <= self._max_cells:
            return True
        rest = "".join(map(flow.unvisited, range(len(flow.module.rows))))
        return len(rest) - rest.count(" ") <= self._max_cells

    @cached_property
    def module(self) -> Module:
        """The main file, parsed as a library if it declares doors."""
        main = self.loaded.main
        if not any(directive.startswith("%^") for directive in main.directives.values()):
            return main
        library = parse(main.grid.text, is_library=True)
        library.libraries = main.libraries
        return library

    @cached_property
    def exits(self) -> Exits:
        exits: dict[Module, dict[Direction, list[Direction]]] = {}
        for library in self.loaded.libraries.values():
            find = partial(find_exits, library, exits, self._max_cells)
            exits[library] = self._memo.get((find_exits, library, self._max_cells), find)
        return exits

    @cached_property
    def flow(self) -> Flow:
        """Everywhere that any dot can go."""
        return self._trace(self.module)

    def flow_in(self, file: str | None) -> Flow:
        if file is None:
            return self.flow
        library = self.loaded.libraries[file]
        return self._memo.get((Flow, library, self._max_cells), partial(self._trace, library))

    def of_library(self, file: str) -> "StaticAnalysis":
        """As if that library were the open file."""
        graph = self.loaded._replace(main=self.loaded.libraries[file])
        library = StaticAnalysis(graph, self._max_cells, self._memo)
        library.module, library.flow = graph.main, self.flow_in(file)
        return library

    @cached_property
    def texts(self) -> list[Text]:
        return find_texts(self.flow)

    @cached_property
    def stray_starts(self) -> dict[Cell, Text]:
        """Full stops in text that start a dot. A quine's dot prints the text that it starts in."""
        moving = {cell for cell, _ in self.module.launches()} if self.texts else ()
        quoted = {cell: text for text in self.texts for cell in text.inside() if cell in moving}
        if not quoted:
            return {}
        others = (source for source in self.flow.sources if source.cell not in quoted)
        printed_anyway = set(find_texts(self.flow.restarted(others)))
        return {cell: text for cell, text in quoted.items() if text in printed_anyway}

    @cached_property
    def intended_flow(self) -> Flow:
        """The flow without stray starts, whose dots would make one mistake look like many."""
        if not self.stray_starts:
            return self.flow
        sources = (each for each in self.flow.sources if each.cell not in self.stray_starts)
        return self.flow.restarted(sources)

    @cached_property
    def is_traceable(self) -> bool:
        """False if an error that is reported elsewhere hides where the dots would go."""
        module = self.module
        return (
            bool(self.flow.sources)
            and not self.loaded.errors
            and all(library.doors for library in module.libraries.values())
            and all(wanted.alias and len(wanted.alias) == 1 for wanted in module.imports)
        )

    @cached_property
    def dead_code(self) -> DeadCode:
        return DeadCode(self.flow)

    @cached_property
    def decoration(self) -> Decoration:
        return Decoration(self.module)

    @cached_property
    def breaks(self) -> list[Break]:
        return list(find_breaks(self.intended_flow, self.dead_code)) if self.is_traceable else []

    def _trace(self, module: Module) -> Flow:
        # A library's flow outlives this version, so it must not hold on to other libraries.
        exits = {each: self.exits[each] for each in module.libraries.values()}
        return Flow(module, [*launches(module), *entries(module)], exits, self._max_cells)


def _weight(module: Module) -> int:
    """The cells that count towards the limit, as far as can be told without following paths."""
    wire, costly = module.count(WIRES), module.count(_COSTLY)
    others = module.filled_cells - wire - costly
    return wire // WIRE_CELLS_PER_STEP + costly * _COSTLY_WEIGHT + others
