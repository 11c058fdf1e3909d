"""The breakpoints that the client has set, kept so that they can be bound to each (re)launch."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count

from al_core.base.errors import UsageError
from al_core.debugging.breakpoints import Breakpoint, BreakpointIndex, BreakpointRequest
from al_lsp.dap.arguments import Arguments
from al_lsp.dap.connection import Json
from al_lsp.dap.debuggee import Debuggee
from al_lsp.dap.positions import DapPositions, canonical_path

_FIELDS = {
    "line": int,
    "column": int,
    "name": str,
    "condition": str,
    "hitCondition": str,
    "logMessage": str,
}


class _Entry:
    def __init__(self, id: int, path: str | None, wanted: Arguments) -> None:
        self.id = id
        self.path = path
        """None for a function breakpoint."""
        self.wanted = wanted
        self.bound: Breakpoint | None = None
        self.report: Json = {}


class Breakpoints:
    def __init__(self) -> None:
        self._sets: dict[tuple[str, str | None], list[_Entry]] = {}
        self._ids = count(1)

    def replace(
        self,
        kind: str,
        path: str | None,
        wanted: list[Arguments],
        debuggee: Debuggee | None,
        positions: DapPositions,
    ) -> list[Json]:
        """Replace the file's breakpoints of one kind, and leave those of other kinds alone."""
        for each in wanted:
            each.required(*(("name", str) if path is None else ("line", int)))
            for name, field_type in _FIELDS.items():
                each.optional(name, field_type)
        key = kind, path and canonical_path(path)
        earlier = self._sets.get(key, [])
        entries = self._sets[key] = []
        for each in wanted:
            # One that is unchanged keeps its id, and with that its count of hits.
            same = next((entry for entry in earlier if entry.wanted.values == each.values), None)
            earlier = [entry for entry in earlier if entry is not same]
            entries.append(_Entry(same.id if same else next(self._ids), path, each))

        if debuggee is None and path:
            with suppress(UsageError):  # Until the launch, judge them by their own file.
                debuggee = Debuggee(Arguments({"program": path}))
        for entry in entries:
            _bind(entry, debuggee, positions)
        return [entry.report for entry in entries]

    def rebind(self, debuggee: Debuggee, positions: DapPositions) -> Iterator[Json]:
        """Yields the reports that differ from what the client was last told."""
        for entries in self._sets.values():
            for entry in entries:
                told = entry.report
                _bind(entry, debuggee, positions)
                if entry.report != told:
                    yield entry.report

    def index(self) -> BreakpointIndex:
        entries = (entry for entries in self._sets.values() for entry in entries)
        return BreakpointIndex(entry.bound for entry in entries if entry.bound)


def request_at(
    path: str, wanted: Arguments, debuggee: Debuggee, positions: DapPositions
) -> BreakpointRequest:
    file = debuggee.file_named(path)
    line, column = wanted.required("line", int), wanted.optional("column", int)
    grid = debuggee.grid_of(file)
    if not 0 <= positions.row(line) < len(grid.rows):
        raise UsageError("The file has no such line.")
    if column is None:
        return BreakpointRequest(positions.row(line), None, file)
    return BreakpointRequest(*positions.cell(grid, line, column), file)


def _bind(entry: _Entry, debuggee: Debuggee | None, positions: DapPositions) -> None:
    wanted = entry.wanted
    asked_at = {
        key: wanted.values[key] for key in ("line", "column") if wanted.values.get(key) is not None
    }
    entry.bound = None
    entry.report = {"id": entry.id, "verified": False, **asked_at}
    if debuggee is None:
        entry.report["message"] = "The program has not been launched yet."
        return
    try:
        if entry.path is None:
            request = BreakpointRequest(function=wanted.text("name").strip())
        else:
            request = request_at(entry.path, wanted, debuggee, positions)
        request = request._replace(
            condition=wanted.text("condition"),
            hit_condition=wanted.text("hitCondition"),
            log_message=wanted.text("logMessage"),
        )
        entry.bound = Breakpoint(entry.id, request, debuggee.program)
    except UsageError as error:
        entry.report["message"] = str(error)
    else:
        entry.report["verified"] = True
