"""The event loop. One thread moves the run for a frame, then draws and takes keys."""

import asyncio
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from prompt_toolkit.application import Application
from prompt_toolkit.filters import Condition, FilterOrBool
from prompt_toolkit.input import Input, create_pipe_input
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout import Layout
from prompt_toolkit.output import ColorDepth, create_output
from prompt_toolkit.styles import Style

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.cli.output.terminal import Painter
from al_core.cli.tui import layout, terminal
from al_core.cli.tui.commands import Commands
from al_core.cli.tui.keys import all_keys, legend
from al_core.cli.tui.program_input import ProgramInput
from al_core.cli.tui.prompt import Prompt
from al_core.cli.tui.session import Session
from al_core.cli.tui.styles import STYLES
from al_core.cli.tui.view import View

_MAX_UNATTENDED_SECONDS = 0.2
_ESCAPE_SECONDS = 0.05
_PAUSE_KEYS = (" ", Keys.Escape)
_QUIT_KEYS = ("q", Keys.ControlC)


def show(session: Session, name: str, read_again: Callable[[], Analysis] | None = None) -> None:
    """Until the user quits or an animation is over. Ctrl-C raises `KeyboardInterrupt`."""
    with terminal.keyboard() as keyboard, create_pipe_input() as no_keys:
        if keyboard is None and not session.is_animation:
            raise UsageError("al debug cannot read the keyboard; run it in the foreground")
        is_typed = bool(keyboard and sys.stdin and sys.stdin.isatty())
        with suppress(EOFError):  # The terminal has gone.
            _App(View(session, name), keyboard or no_keys, is_typed, read_again).run()


class _App:
    def __init__(
        self, view: View, keyboard: Input, is_typed: bool, read_again: Callable[[], Analysis] | None
    ) -> None:
        self._view, self._session = view, view.session
        self._keys = all_keys(view, Commands(view, read_again))
        self._prompt = Prompt(view)
        self._input = ProgramInput(view, is_typed=is_typed, on_arrival=self._settle)
        self._has_news = asyncio.Event()
        self._attended_at = time.monotonic()
        self._signalled: BaseException | None = None
        screen, self._home = layout.build(
            view,
            self._keys,
            lambda: legend(view, self._keys, takes_typing=self._input.takes_typing),
            self._prompt.container,
        )
        self._app: Application[None] = Application(
            Layout(screen, self._home),
            Style.from_dict(STYLES),
            include_default_pygments_style=False,
            key_bindings=self._bindings(),
            full_screen=True,
            color_depth=ColorDepth.ANSI_COLORS_ONLY
            if Painter(sys.stderr).has_colours
            else ColorDepth.MONOCHROME,
            max_render_postpone_time=None,
            input=keyboard,
            output=create_output(sys.stderr),
        )
        self._app.ttimeoutlen = _ESCAPE_SECONDS
        self._session.is_asked_to_stop = self._attend_during_long_work

    def run(self) -> None:
        def begin() -> None:
            asyncio.get_running_loop().set_exception_handler(self._fail)
            self._app.create_background_task(self._drive())

        with terminal.catching_signals(self._note_signal):
            self._app.run(begin, set_exception_handler=False, handle_sigint=False)
        if self._signalled:
            raise self._signalled

    def _note_signal(self, exception: BaseException) -> None:
        self._signalled, self._view.has_quit = exception, True
        if self._app.loop:
            self._app.loop.call_soon_threadsafe(self._has_news.set)

    def _fail(self, _: object, context: dict[str, Any]) -> None:
        """Such as a closed pipe, which is reported once the screen is gone."""
        if not self._app.is_done and self._app.is_running:
            self._app.exit(exception=context.get("exception") or RuntimeError(context["message"]))

    async def _drive(self) -> None:
        while True:
            self._attended_at = time.monotonic()
            self._session.advance()
            self._settle()
            self._app.key_processor.process_keys()  # Those that came during long work.
            self._has_news.clear()
            await asyncio.sleep(0)
            if (seconds := self._session.seconds_until_due()) != 0:
                # In Python 3.11, `wait_for` loses a cancellation that comes with the news.
                with suppress(TimeoutError):
                    async with asyncio.timeout(seconds):
                        await self._has_news.wait()

    def _settle(self) -> None:
        """Bring the screen into line with whatever has just changed."""
        self._view.is_working = False
        self._input.fetch_if_needed()
        self._prompt.refresh()
        self._app.layout.focus(self._prompt.window if self._view.question else self._home)
        self._has_news.set()
        self._app.invalidate()
        if (self._view.has_quit or self._session.is_over) and not self._app.is_done:
            self._app.exit()

    def _attend_during_long_work(self) -> bool:
        """Draw and read keys from inside a long tick or question. Says whether to stop it."""
        if time.monotonic() < self._attended_at + _MAX_UNATTENDED_SECONDS:
            return self._view.has_quit
        app, self._view.is_working = self._app, True
        app.renderer.render(app, app.layout)
        self._attended_at = time.monotonic()
        pressed = [*app.input.read_keys(), *app.input.flush_keys()]
        spent = _PAUSE_KEYS if self._session.is_animation else (*_PAUSE_KEYS, Keys.ControlC)
        app.key_processor.feed_multiple([each for each in pressed if each.key not in spent])
        return any(each.key in (*_PAUSE_KEYS, *_QUIT_KEYS) for each in pressed)

    def _bindings(self) -> KeyBindings:
        view, prompt, bindings = self._view, self._prompt, KeyBindings()
        shows_help = Condition(lambda: view.shows_help) & ~prompt.is_open
        is_typing = Condition(lambda: self._input.takes_typing) & ~prompt.is_open
        is_free = ~prompt.is_open & ~shows_help

        def bind(key: str, when: FilterOrBool, run: Callable[[], None]) -> None:
            bindings.add(key, filter=when, eager=True)(lambda _: self._perform(run))

        def close_help() -> None:
            view.shows_help = False

        def type_ahead(event: KeyPressEvent) -> None:
            text = event.data.replace("\r\n", "\n").replace("\r", "\n")
            if event.key_sequence[0].key == Keys.BracketedPaste or text.isprintable():
                self._perform(partial(self._input.ask, text))

        for key in self._keys:
            is_text = len(key.key) == 1 and key.key != " "
            when = is_free & Condition(key.is_offered)
            bind(key.key, when & ~is_typing if is_text else when, key.run)
        for name in (Keys.Any, Keys.Escape):
            bind(name, shows_help, close_help)
        for name in (Keys.Any, Keys.BracketedPaste):
            bindings.add(name, filter=is_typing)(type_ahead)
        is_input = Condition(lambda: bool(view.question and view.question.is_input))
        for name in (Keys.ControlM, Keys.ControlJ):
            bind(name, is_typing, lambda: self._session.inbox.append(b"\n"))
            bind(name, prompt.is_open, prompt.accept)
        bind("c-d", is_input | is_typing, lambda: self._input.end(prompt.buffer.text))
        bind("escape", prompt.is_open, prompt.cancel)
        bind("c-c", True, self._interrupt)
        bind("c-z", True, lambda: self._app.suspend_to_background())
        return bindings

    def _perform(self, command: Callable[[], None]) -> None:
        self._attended_at = time.monotonic()
        self._view.tell("")
        try:
            command()
        except UsageError as error:
            self._view.tell(str(error), "error")
        self._settle()

    def _interrupt(self) -> None:
        """Ctrl-C ends an animation. In the debugger it first stops whatever is going on."""
        session = self._session
        if self._view.question and not session.is_animation:
            self._prompt.cancel()
        elif (session.is_moving or session.is_playing) and not session.is_animation:
            session.pause()
        elif not self._app.is_done:
            self._app.exit(exception=KeyboardInterrupt)
