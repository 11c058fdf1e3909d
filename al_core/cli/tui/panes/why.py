"""The tree of where a value came from."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.work import Interrupted, Watchdog, time_limit
from al_core.cli.tui.panes.marks import Canvas
from al_core.cli.tui.panes.pane import Line, clamp, scrolled
from al_core.cli.tui.session import Session
from al_core.debugging.origin_tree import OriginNode
from al_core.debugging.origins import Origin, Origins
from al_core.text.geometry import LEFT, RIGHT, Direction

_FIRST_NODES = 6
_FIRST_DEPTH = 4

Question = Callable[[Origins, Watchdog], Origin]


class _Row(NamedTuple):
    node: OriginNode
    depth: int
    parent: OriginNode | None


class WhyPane:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._rows: list[_Row] = []
        self._index = self._top = 0

    @property
    def chosen(self) -> OriginNode | None:
        """None while no question is open."""
        return self._rows[self._index].node if self._rows else None

    def title(self) -> str:
        return "Why"

    def ask(self, question: Question) -> None:
        """Raises `UsageError`, and then the last answer stays."""
        analysis, watchdog = self._session.analysis, self._watchdog()
        max_bytes = analysis.options.limits.history_bytes
        origins = Origins(analysis.program, self._session.timeline, max_bytes)
        try:
            root = OriginNode(origins, question(origins, watchdog))
        except Interrupted as reason:
            raise UsageError(str(reason)) from None
        root.open_nearest(_FIRST_NODES, _FIRST_DEPTH, watchdog)
        self._rows, self._index = _known_rows(_Row(root, 0, None)), 0

    def close(self) -> None:
        self._rows = []

    def move(self, direction: Direction, distance: int) -> None:
        if direction is RIGHT:
            self._expand()
        elif direction is LEFT:
            self._collapse()
        else:
            self._index = clamp(self._index + direction.step[0] * distance, 0, len(self._rows) - 1)

    def _expand(self) -> None:
        """Show the node's inputs, or if they are shown go to the first."""
        if self._is_expanded(self._index):
            self._index += 1
            return
        (node, depth, _), after = self._rows[self._index], self._index + 1
        try:
            inputs = node.open(self._watchdog())
        except Interrupted as reason:
            raise UsageError(str(reason)) from None
        self._rows[after:after] = [_Row(each, depth + 1, node) for each in inputs]

    def _collapse(self) -> None:
        """Hide the node's inputs, or if they are hidden go to its parent."""
        _, depth, parent = self._rows[self._index]
        if not self._is_expanded(self._index) and parent:
            self._index = [row.node for row in self._rows].index(parent)
            return
        after = self._index + 1
        while after < len(self._rows) and self._rows[after].depth > depth:
            del self._rows[after]

    def _is_expanded(self, index: int) -> bool:
        return index + 1 < len(self._rows) and self._rows[index + 1].depth > self._rows[index].depth

    def _watchdog(self) -> Watchdog:
        session = self._session
        return time_limit(session.analysis.options.limits.run_seconds, session.is_asked_to_stop)

    def mark_path(self, canvas: Canvas, file: str | None) -> None:
        """The way from the chosen node to its parent. The root has the ways that lead to it."""
        if (node := self.chosen) is None:
            return
        for each in [node] if self._index else [node, *(node.inputs or ())]:
            for segment in each.path:
                if segment.file == file:
                    canvas.mark_line(segment.start, segment.end, "path")
        if node.site.file == file:
            canvas.mark(node.site.cell, "origin")

    def lines(self, width: int, height: int, is_focused: bool) -> list[Line]:
        self._top = scrolled(self._top, self._index, height, len(self._rows))
        shown = range(self._top, min(self._top + height, len(self._rows)))
        # A deep branch slides to the left, so that its labels stay on the screen.
        hidden_depth = max(0, self._rows[self._index].depth - width // 10)
        lines: list[Line] = []
        for index in shown:
            node, depth, _ = self._rows[index]
            sign = "▾" if self._is_expanded(index) else "·" if node.inputs == [] else "▸"
            label = node.label(self._session.analysis.program)
            file = f"{Path(node.site.file).name}:" if node.site.file else ""
            style = ("cursor" if is_focused else "resting") if index == self._index else ""
            lines.append(
                [
                    ("", "  " * (depth - hidden_depth)),
                    (style, f"{sign} {label}"),
                    ("name", f"  {file}{node.site.cell}, tick {node.site.tick:,}"),
                ]
            )
        return lines


def _known_rows(row: _Row) -> list[_Row]:
    below = (_known_rows(_Row(each, row.depth + 1, row.node)) for each in row.node.inputs or ())
    return [row, *(each for rows in below for each in rows)]
