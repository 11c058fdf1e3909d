"""The board, threads, frames and variables of a paused program. The ids expire when it moves.

Thread 1 is the chain of calls that the debugger has in focus. Each other call that has work in
the next tick is a further thread.
"""

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from al_core.base.errors import UsageError
from al_core.base.wording import listed
from al_core.debugging.cell_history import cell_history
from al_core.debugging.debugger import Debugger, Stop
from al_core.debugging.rerunning import Bookmark
from al_core.debugging.run_scope import scopes_at
from al_core.debugging.scene import scene
from al_core.debugging.values import (
    cell_state_at,
    describe_cell,
    evaluate,
    named_cell,
    show_variable,
    value_of,
)
from al_core.runtime.inspection import CellState, Value, Variable
from al_core.runtime.machine import MAIN_CONTEXT
from al_core.text.geometry import DIRECTION_WORDS, Cell
from al_lsp.dap.arguments import Arguments
from al_lsp.dap.connection import Json
from al_lsp.dap.debuggee import Debuggee
from al_lsp.dap.positions import DapPositions

T = TypeVar("T")

FOCUS_THREAD = 1
_MAX_THREADS = 100
_MAX_FRAMES = 1000
_MAX_OUTPUT_BYTES = 4_096


class PausedState:
    def __init__(
        self,
        stop: Stop,
        debugger: Debugger,
        debuggee: Debuggee,
        positions: DapPositions,
        ids: Iterator[int],
        stale: str | None,
        replayed: Bookmark | None,
    ) -> None:
        self.stop = stop
        self.stale = stale
        self._replayed = replayed and {
            "differsAt": replayed.printed.first_difference(Bookmark.of(debugger).printed)
        }
        self._debugger = debugger
        self._machine = debugger.timeline.machine
        self._inspector = debugger.inspector
        self._debuggee = debuggee
        self._positions = positions
        self._ids = ids
        self._first_id = next(ids)
        self._frames: dict[int, tuple[int, Cell]] = {}
        self._variables: dict[int, list[Variable]] = {}
        self._threads = {FOCUS_THREAD: stop.focus}
        for cell_state in self._inspector.ready():
            if cell_state.context != stop.focus.context and len(self._threads) < _MAX_THREADS:
                self._threads.setdefault(FOCUS_THREAD + 1 + cell_state.context, cell_state)

    def context_of(self, arguments: Arguments) -> int:
        thread = arguments.optional("threadId", int)
        return self._threads.get(thread or FOCUS_THREAD, self.stop.focus).context

    def board(self) -> Json:
        """The body of the event `al/board`."""
        timeline, focus = self._debugger.timeline, self.stop.focus
        file = self._debugger.inspector.context(focus.context).file
        console = timeline.console
        start, printed = console.transcript.text_before(console.written, _MAX_OUTPUT_BYTES)
        return {
            "source": self._positions.source(file or self._debuggee.name),
            "tabWidth": self._debuggee.grid_of(file).tab_width or 1,
            "cell": focus.cell,
            "written": timeline.console.written,
            "output": {"start": start, "text": printed},
            "reached": timeline.reached,
            "reason": self.stop.reason,
            "stale": self.stale,
            "replayed": self._replayed,
            **scene(timeline.machine, timeline.events, focus.context),
        }

    def threads(self, _: Arguments) -> Json:
        def name(context: int) -> str:
            label = self._inspector.context(context).label
            return label if context == MAIN_CONTEXT else f"{label} #{context}"

        return {
            "threads": [{"id": id, "name": name(top.context)} for id, top in self._threads.items()]
        }

    def stack_trace(self, arguments: Arguments) -> Json:
        top = _look_up(self._threads, arguments, "threadId")
        start = max(0, arguments.optional("startFrame", int) or 0)
        levels = max(0, arguments.optional("levels", int) or 0) or _MAX_FRAMES
        depth = self._inspector.context(top.context).depth + 1
        wanted = islice(self._call_stack(top), min(start, depth), min(start + levels, depth))
        return {"stackFrames": [self._frame(*each) for each in wanted], "totalFrames": depth}

    def scopes(self, arguments: Arguments) -> Json:
        if self._is_expired(arguments) and not self._replayed:
            return {"scopes": []}  # VS Code asks late when steps come fast, and shows any error.
        context, _ = self._selected_frame(arguments)
        return {
            "scopes": [
                {
                    "name": each.name,
                    "variablesReference": self._new_reference(each.children),
                    "expensive": False,
                }
                for each in scopes_at(self._debugger.timeline, self.stop, context)
            ]
        }

    def variables(self, arguments: Arguments) -> Json:
        variables = _look_up(self._variables, arguments, "variablesReference")
        return {"variables": [self._variable(each) for each in variables]}

    def set_variable(self, arguments: Arguments) -> Json:
        variables, index = self._held_variable(arguments, "can be changed")
        value = self._debugger.assign(variables[index].key, self._value(arguments))
        variables[index] = variables[index]._replace(value=value)
        return {"value": show_variable(variables[index])}

    def key_of(self, arguments: Arguments) -> Hashable:
        variables, index = self._held_variable(arguments, "has an origin")
        return variables[index].key

    def cell_of(self, arguments: Arguments) -> tuple[str | None, Cell]:
        """A library or None, and a cell in it."""
        path = arguments.part("source").optional("path", str)
        file = self._debuggee.file_named(path) if path else None
        line, column = arguments.required("line", int), arguments.required("column", int)
        grid = self._debuggee.grid_of(file)
        cell = self._positions.cell(grid, line, column)
        # A place beyond the board would be moved onto its edge.
        if self._positions.position(grid, cell) != {"line": line, "column": column}:
            raise UsageError(f"The board has no cell at line {line}, column {column}.")
        return file, cell

    def inject(self, arguments: Arguments) -> Stop:
        file, cell = self.cell_of(arguments)
        heading = DIRECTION_WORDS.get(arguments.required("heading", str))
        if heading is None:
            raise UsageError(f"`heading` must be {listed(list(DIRECTION_WORDS), 'or')}.")
        value = self._value(arguments) if arguments.text("value").strip() else 0
        selected = self._selected_cell_state(arguments)
        return self._debugger.inject(selected.context, file, cell, heading, value)

    def _held_variable(self, arguments: Arguments, ability: str) -> tuple[list[Variable], int]:
        variables = _look_up(self._variables, arguments, "variablesReference")
        name = arguments.required("name", str)
        index = next((i for i, each in enumerate(variables) if each.name == name), None)
        if index is None or variables[index].key is None:
            raise UsageError(f"Only a value that is waiting somewhere {ability}.")
        return variables, index

    def _value(self, arguments: Arguments) -> Value:
        # Editors offer the whole of `65 (0x41, 'A') from …` for editing.
        text = arguments.required("value", str).partition(" (0x")[0]
        return value_of(self._machine, self._selected_cell_state(Arguments(None)), text)

    def evaluate(self, arguments: Arguments) -> Json:
        where = self._selected_cell_state(arguments)
        line, column = arguments.optional("line", int), arguments.optional("column", int)
        if arguments.text("context") == "hover" and line is not None and column is not None:
            grid = self._debuggee.grid_of(self._inspector.context(where.context).file)
            result = self._describe(where.context, self._positions.cell(grid, line, column))
        elif cell := named_cell(arguments.required("expression", str)):
            result = self._describe(where.context, cell)
        else:
            result = evaluate(self._machine, where, arguments.required("expression", str))
        return {"result": result, "variablesReference": 0}

    def _describe(self, context: int, cell: Cell) -> str:
        state = describe_cell(self._machine, context, cell)
        if self.stop.reason == "input" and self.stop.focus[:2] == (context, cell):
            return f"{state}. It waits for input."
        program, timeline = self._debuggee.program, self._debugger.timeline
        history = cell_history(program, timeline, context, cell)
        return f"{state}. {' '.join(history)}" if history else state

    def exception_info(self, _: Arguments) -> Json:
        if self.stop.reason != "exception":
            raise UsageError("The program did not stop on an error.")
        return {
            "exceptionId": self.stop.code,
            "description": self.stop.message,
            "breakMode": "always",
        }

    def _selected_cell_state(self, arguments: Arguments) -> CellState:
        if arguments.optional("frameId", int) is None:
            return cell_state_at(self._machine, *self.stop.focus[:2])
        return cell_state_at(self._machine, *self._selected_frame(arguments))

    def _selected_frame(self, arguments: Arguments) -> tuple[int, Cell]:
        # An editor that keeps its focus through a replay also keeps the frame that it had.
        if self._replayed and self._is_expired(arguments):
            return self.stop.focus.context, self.stop.focus.cell
        return _look_up(self._frames, arguments, "frameId")

    def _is_expired(self, arguments: Arguments) -> bool:
        return 0 < arguments.required("frameId", int) < self._first_id

    def _call_stack(self, top: CellState) -> Iterator[tuple[int, Cell]]:
        yield top.context, top.cell
        context = self._inspector.context(top.context)
        while context.caller is not None and context.call_site:
            yield context.caller, context.call_site
            context = self._inspector.context(context.caller)

    def _frame(self, context_id: int, cell: Cell) -> Json:
        context = self._inspector.context(context_id)
        self._frames[id := next(self._ids)] = context_id, cell
        grid = self._debuggee.grid_of(context.file)
        place = self._positions.position(grid, cell)
        if self._debuggee.frames_at_column_one:
            end = {"endLine": place["line"], "endColumn": place["column"]}
            place = self._positions.position(grid, Cell(cell.row, 0)) | end
        return {
            "id": id,
            "name": context.label,
            "source": self._positions.source(context.file or self._debuggee.name),
            **place,
        }

    def _new_reference(self, variables: Sequence[Variable]) -> int:
        self._variables[id := next(self._ids)] = list(variables)
        return id

    def _variable(self, variable: Variable) -> Json:
        return {
            "name": variable.name,
            "value": show_variable(variable),
            "variablesReference": self._new_reference(variable.children)
            if variable.children
            else 0,
            "presentationHint": {"attributes": ["readOnly"] if variable.key is None else []},
        }


def _look_up(table: dict[int, T], arguments: Arguments, name: str) -> T:
    id = arguments.required(name, int)
    if id not in table:
        raise UsageError(f"`{name}` {id} is unknown, or expired when the program moved.")
    return table[id]
