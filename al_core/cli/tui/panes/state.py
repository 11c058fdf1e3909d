"""The variables of the call in focus."""

from collections.abc import Iterator, Sequence
from itertools import islice

from al_core.cli.tui.panes.pane import Line, clamp, scrolled
from al_core.cli.tui.session import Session
from al_core.debugging.values import show_variable
from al_core.runtime.inspection import Variable
from al_core.text.geometry import Direction

_MAX_ROWS = 5_000


class StatePane:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._index = self._top = 0

    def title(self) -> str:
        return f"State of {self._session.snapshot.context.label}"

    @property
    def chosen(self) -> Variable | None:
        rows = self._rows()
        return rows[self._index][1] if rows else None

    def choose_first_value(self) -> None:
        held = (index for index, (_, each) in enumerate(self._rows()) if each.key is not None)
        self._index = next(held, 0)

    def move(self, direction: Direction, distance: int) -> None:
        self._index += direction.step[0] * distance

    def lines(self, width: int, height: int, is_focused: bool) -> list[Line]:
        rows = self._rows()
        self._top = scrolled(self._top, self._index, height, len(rows)) if is_focused else 0
        lines: list[Line] = []
        for index, (depth, variable) in islice(enumerate(rows), self._top, self._top + height):
            cursor = "cursor" if is_focused and index == self._index else ""
            name = (f"{'name' if depth else 'heading'} {cursor}", " " * depth + variable.name)
            lines.append([name, (cursor, f" {show_variable(variable)}")])
        if (hidden := len(rows) - self._top - height) > 0 and not is_focused and lines:
            lines[-1] = [("dim", f"… {hidden + 1:,} more")]
        return lines

    def _rows(self) -> list[tuple[int, Variable]]:
        rows = list(islice(_flattened(self._session.snapshot.groups, 0), _MAX_ROWS))
        self._index = clamp(self._index, 0, len(rows) - 1)
        return rows


def _flattened(variables: Sequence[Variable], depth: int) -> Iterator[tuple[int, Variable]]:
    for variable in variables:
        yield depth, variable
        yield from _flattened(variable.children, depth + 1)
