"""What the keys do. A command raises `UsageError` to refuse, and debugging goes on."""

from collections.abc import Callable, Hashable

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.base.wording import listed, plural, quote
from al_core.cli.tui.panes.pane import Pane
from al_core.cli.tui.view import Question, View
from al_core.debugging.cell_history import cell_history
from al_core.debugging.debugger import Debugger, Movement
from al_core.debugging.values import describe_cell, show_variable, value_of
from al_core.runtime.inspection import Value
from al_core.runtime.machine import FOREVER
from al_core.text.geometry import DIRECTION_WORDS, Direction

_MAX_TICK_DIGITS = 18


class Commands:
    def __init__(self, view: View, read_again: Callable[[], Analysis] | None) -> None:
        self._view, self._session, self._read_again = view, view.session, read_again

    def _paused(self) -> Debugger:
        self._session.is_playing = False
        if self._session.ending:
            raise UsageError("The program has ended.")
        if self._session.is_moving:
            raise UsageError("The program is running. Space pauses it.")
        return self._session.debugger

    # Moving in time.

    def step_in(self) -> None:
        if self._session.is_animation:  # Following a dot could pass --max-ticks.
            self._paused()
            self._session.step_tick()
        else:
            self._step(Debugger.step_in)

    def step_over(self) -> None:
        self._step(Debugger.step_over)

    def step_out(self) -> None:
        self._step(Debugger.step_out)

    def _step(self, step: Callable[[Debugger, int], Movement]) -> None:
        self._session.move(step(self._paused(), self._session.stop.focus.context))

    def step_back(self) -> None:
        self._session.move(self._paused().step_back())

    def resume(self) -> None:
        self._session.move(self._paused().resume())

    def reverse(self) -> None:
        self._session.move(self._paused().reverse())

    def play_or_pause(self) -> None:
        if self._session.is_playing or self._session.is_moving:
            self._session.pause()
        else:
            self._session.play()

    def faster(self) -> None:
        self._session.pace.faster()
        self._view.tell(f"Space plays {self._session.pace}.")

    def slower(self) -> None:
        self._session.pace.slower()
        self._view.tell(f"Space plays {self._session.pace}.")

    def go_to_tick(self) -> None:
        def go(text: str) -> None:
            digits = str(FOREVER) if text.strip() == "end" else text.strip().replace(",", "")
            if not (digits.isascii() and digits.isdigit()):
                raise UsageError(f"{quote(text)} is not a tick. Give a whole number, or `end`.")
            tick = int(digits) if len(digits) <= _MAX_TICK_DIGITS else FOREVER
            self._session.move(self._paused().go_to(tick))

        self._paused()
        self._view.question = Question("Go to tick", go)

    # Looking.

    def next_pane(self, step: int = 1) -> None:
        view = self._view
        panes: list[Pane] = [view.board, view.output, view.state]
        panes += [view.why] if view.why.chosen else []
        view.focus_on(panes[(panes.index(view.focus) + step) % len(panes)])

    def move_cursor(self, direction: Direction, distance: int = 1) -> None:
        view = self._view
        if view.focus is view.why:
            self._paused()
        node = view.why.chosen
        view.focus.move(direction, distance)
        if view.why.chosen is not node:
            self.visit_node()
        elif view.focus is view.board:
            self._describe_cell()
        elif view.focus is view.state and (variable := view.state.chosen):
            view.tell(f"{variable.name} {show_variable(variable)}")

    def _describe_cell(self) -> None:
        session, board = self._session, self._view.board
        if session.is_moving or session.ending:
            return
        program, timeline = session.analysis.program, session.timeline
        place = session.stop.focus.context, board.cursor
        facts = describe_cell(timeline.machine, *place)
        history = []
        if timeline.machine.inspector().junction(*place):
            history = cell_history(program, timeline, *place)
        if breakpoint := self._view.breakpoints.at(board.file, board.cursor):
            condition = breakpoint.request.condition
            facts += f"; breakpoint if {condition}" if condition else "; breakpoint"
        about = None if board.file else program.describe(board.cursor)
        meaning = f" {about.title}: {about.summary}" if about else ""
        self._view.tell(" ".join([f"{board.cursor}: {facts}.", *history]) + meaning)

    def why(self) -> None:
        view, tick = self._view, self._paused().timeline.tick
        if view.focus is view.output:
            if view.output.is_empty:
                raise UsageError("Nothing has been printed yet.")
            view.why.ask(lambda origins, watchdog: origins.of_byte(view.output.byte, watchdog))
        elif view.focus is view.state:
            key = self._chosen_key("has an origin")
            view.why.ask(lambda origins, watchdog: origins.of_variable(tick, key, watchdog))
        else:
            cell, file = view.board.cursor, view.board.file
            view.why.ask(lambda origins, watchdog: origins.of_latest(tick, cell, file, watchdog))
        view.focus = view.why
        view.tell("Under each value are those that it was made from. Choose one to go there.")

    def visit_node(self) -> None:
        if node := self._view.why.chosen:
            site = node.site
            self._session.move(self._paused().go_to(site.tick, site.context, site.cell))
            self._describe_cell()

    def _chosen_key(self, ability: str) -> Hashable:
        variable = self._view.state.chosen
        if variable is None or variable.key is None:
            raise UsageError(f"Only a value that is held somewhere {ability}.")
        return variable.key

    def show_help(self) -> None:
        self._view.shows_help = True

    def quit(self) -> None:
        self._view.has_quit = True

    # Changing.

    def toggle_breakpoint(self) -> None:
        breakpoints, board = self._view.breakpoints, self._view.board
        if breakpoint := breakpoints.at(board.file, board.cursor):
            breakpoints.remove(breakpoint)
            self._view.tell(f"Removed the breakpoint at {board.cursor}.")
        else:
            self._put_breakpoint("")

    def edit_condition(self) -> None:
        self._paused()
        old = self._view.breakpoints.at(self._view.board.file, self._view.board.cursor)
        condition = old.request.condition if old else ""
        self._view.question = Question("Stop here if", self._put_breakpoint, condition)
        self._view.tell("Such as `value == 0`, `first > second` or `tick > 100 and depth == 2`.")

    def _put_breakpoint(self, condition: str) -> None:
        board = self._view.board
        self._view.breakpoints.put(board.file, board.cursor, condition)
        self._view.tell(f"Set a breakpoint at {board.cursor}. c runs to it. P edits its condition.")

    def drop_in(self) -> None:
        def drop(text: str) -> None:
            word, _, value = text.strip().partition(" ")
            if word not in DIRECTION_WORDS:
                raise UsageError(f"Start with a heading: {listed(list(DIRECTION_WORDS), 'or')}.")
            board, context = self._view.board, self._session.stop.focus.context
            stop = self._paused().inject(
                context, board.file, board.cursor, DIRECTION_WORDS[word], self._value(value or "0")
            )
            self._view.close_why()
            self._session.arrive(stop)

        self._paused()
        self._view.question = Question(f"Drop in at {self._view.board.cursor}", drop)
        self._view.tell("A heading and a value, such as `right 5` or `down 'A'`.")

    def change_value(self) -> None:
        def change(text: str) -> None:
            self._paused().assign(key, self._value(text))
            self._view.close_why()
            self._session.arrive(self._session.stop._replace(reason="step", message=""))

        self._paused()
        key = self._chosen_key("can be changed")
        self._view.question = Question("New value", change)

    def _value(self, text: str) -> Value:
        return value_of(self._session.timeline.machine, self._session.stop.focus, text)

    def reload(self) -> None:
        view = self._view
        self._paused()
        if self._read_again is None:
            raise UsageError("The program came from stdin, so there is no file to read again.")
        try:
            replay = self._session.replace_program(self._read_again())
        except UsageError as error:
            view.is_stale = True
            raise UsageError(f"The old run stays. {error}") from None
        view.is_stale, view.board.file = False, None
        view.close_why()
        lost = view.breakpoints.rebind()
        self._session.move(replay)
        if lost:
            view.tell(f"{view.message} {plural(lost, 'breakpoint')} had no cell left.")
