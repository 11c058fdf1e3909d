"""Everything on the screen that is not the run itself: panes, focus, message and question."""

from collections.abc import Callable
from typing import NamedTuple

from al_core.cli.tui.breakpoints import CellBreakpoints
from al_core.cli.tui.panes.board import BoardPane
from al_core.cli.tui.panes.output import OutputPane
from al_core.cli.tui.panes.pane import Line, Pane
from al_core.cli.tui.panes.state import StatePane
from al_core.cli.tui.panes.why import WhyPane
from al_core.cli.tui.session import Session
from al_core.debugging.debugger import Stop
from al_core.testing.running import shown_return

_STATES = {
    "breakpoint": "at a breakpoint",
    "exception": "stopped by an error",
    "input": "waiting for input",
    "end": "ended",
}


class Question(NamedTuple):
    """Asks for a line of text."""

    label: str
    answer: Callable[[str], None]
    """Raises `UsageError` to ask again."""
    text: str = ""
    is_input: bool = False
    """The line is for the program."""


class View:
    def __init__(self, session: Session, name: str) -> None:
        self.session, self._name = session, name
        self.breakpoints = CellBreakpoints(session)
        self.why = WhyPane(session)
        self.board = BoardPane(session, self.breakpoints, self.why)
        self.state, self.output = StatePane(session), OutputPane(session)
        self.focus: Pane = self.board
        self.question: Question | None = None
        self.shows_help = self.is_stale = self.is_working = self.has_quit = False
        self.message, self.message_style = "", ""
        session.on_stop, session.on_note = self._follow, self.tell
        self._follow(session.stop)

    def tell(self, message: str, style: str = "") -> None:
        self.message, self.message_style = message, style

    def focus_on(self, pane: Pane) -> None:
        self.focus = pane
        if pane is self.output:
            self.output.choose_latest()
        elif pane is self.state:
            self.state.choose_first_value()

    def close_why(self) -> None:
        self.why.close()
        if self.focus is self.why:
            self.focus = self.board

    def status(self) -> Line:
        session = self.session
        if self.is_working or (session.is_moving and not session.is_playing):
            state = "running"
        elif session.is_playing and not session.needs_input:
            state = f"playing {session.pace}"
        else:
            state = _STATES.get(session.stop.reason, "paused")
        stale = " (stale)" if self.is_stale else ""
        tick = f" tick {session.timeline.tick:,}"
        return [("bar heading", f"{tick}  {state}"), ("bar", f"  {self._name}{stale}")]

    def _follow(self, stop: Stop) -> None:
        session, node = self.session, self.why.chosen
        if node and stop.reason == "goto" and node.site.tick == session.timeline.tick:
            self.board.file, self.board.cursor = node.site.file, node.site.cell
        else:
            self.board.file = session.debugger.inspector.context(stop.focus.context).file
            self.board.cursor = stop.focus.cell
        machine = session.timeline.machine
        if stop.message:
            self.tell(stop.message, "error")
        elif stop.reason == "end" and machine.ending:
            ended = f"The program ended with status {machine.ending.exit_code & 0xFF}."
            advice = "b steps back. To ask where a byte came from, Tab to the output and press w."
            self.tell(f"{shown_return(session.given, machine.results) or ended} {advice}")
