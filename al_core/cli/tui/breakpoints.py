"""The cell breakpoints that the user has set."""

from itertools import count

from al_core.base.errors import UsageError
from al_core.cli.tui.session import Session
from al_core.debugging.breakpoints import Breakpoint, BreakpointIndex, BreakpointRequest
from al_core.text.geometry import Cell


class CellBreakpoints:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._all: list[Breakpoint] = []
        self._ids = count(1)

    def cells_in(self, file: str | None) -> set[Cell]:
        return {cell for each in self._all if each.request.file == file for cell in each.cells}

    def at(self, file: str | None, cell: Cell) -> Breakpoint | None:
        for each in self._all:
            request = each.request
            if request.file == file and cell in (*each.cells, (request.row, request.column)):
                return each
        return None

    def put(self, file: str | None, cell: Cell, condition: str = "") -> None:
        """Raises `UsageError` if it could never stop. One that was there then stays."""
        new = self._bound(BreakpointRequest(*cell, file, condition=condition))
        old = self.at(file, cell)
        self._keep([*(each for each in self._all if each is not old), new])

    def remove(self, breakpoint: Breakpoint) -> None:
        self._keep([each for each in self._all if each is not breakpoint])

    def rebind(self) -> int:
        """Move them to the session's new program. Returns how many have no place in it."""
        kept, libraries = [], self._session.analysis.program.libraries
        for each in self._all:
            try:
                if each.request.file in (None, *libraries):
                    kept.append(self._bound(each.request))
            except UsageError:
                continue
        lost = len(self._all) - len(kept)
        self._keep(kept)
        return lost

    def _bound(self, request: BreakpointRequest) -> Breakpoint:
        return Breakpoint(next(self._ids), request, self._session.analysis.program)

    def _keep(self, breakpoints: list[Breakpoint]) -> None:
        self._all = breakpoints
        self._session.debugger.breakpoints = BreakpointIndex(breakpoints)
