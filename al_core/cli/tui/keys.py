"""The one table of keys, behind the bindings, the legend and the help."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from al_core.cli.tui.commands import Commands
from al_core.cli.tui.panes.pane import Line
from al_core.cli.tui.styles import MEANINGS
from al_core.cli.tui.view import View
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP

_FAR = 10
_GENERAL_KEYS = 3  # Tab, help and quit end the legend.
_KEY_NAMES = {" ": "Space", "tab": "Tab", "enter": "Enter", "escape": "Esc"}


class Key(NamedTuple):
    key: str
    """As prompt_toolkit names it."""
    run: Callable[[], None]
    label: str = ""
    """For the legend."""
    help: str = ""
    is_offered: Callable[[], bool] = lambda: True
    """Whether it works just now."""

    @property
    def name(self) -> str:
        return _KEY_NAMES.get(self.key, self.key)


def all_keys(view: View, do: Commands) -> list[Key]:
    def debugging() -> bool:
        """An animation's output is the program's own, and it never passes --max-ticks."""
        return not view.session.is_animation

    def on_board() -> bool:
        return debugging() and view.focus is view.board

    def on_state() -> bool:
        return debugging() and view.focus is view.state

    def on_why() -> bool:
        return view.focus is view.why

    far = {"pageup": UP, "pagedown": DOWN, "home": LEFT, "end": RIGHT}
    far |= {f"s-{each.word}": each for each in DIRECTIONS}
    return [
        Key("s", do.step_in, "step", "Step: one tick, into calls"),
        Key("n", do.step_over, "over", "Step over calls", debugging),
        Key("o", do.step_out, "out", "Step out of this call", debugging),
        Key("b", do.step_back, "back", "Step back"),
        Key("c", do.resume, "continue", "Continue to a breakpoint", debugging),
        Key("r", do.reverse, "reverse", "Run back to a breakpoint", debugging),
        Key(" ", do.play_or_pause, "play/pause", "Play tick by tick, or pause"),
        Key("g", do.go_to_tick, "go to", "Go to a tick", debugging),
        Key("+", do.faster, help="Play faster"),
        Key("-", do.slower, help="Play slower"),
        Key("w", do.why, "why", "Why this cell, byte or variable?", lambda: not on_why()),
        Key("enter", do.visit_node, help="Why: go to the row's tick", is_offered=on_why),
        Key("escape", view.close_why, "close", "Why: close it", lambda: bool(view.why.chosen)),
        Key("p", do.toggle_breakpoint, "breakpoint", "Board: breakpoint on or off", on_board),
        Key("P", do.edit_condition, "", "Board: conditional breakpoint", on_board),
        Key("i", do.drop_in, "drop in", "Board: drop in a value", on_board),
        Key("e", do.change_value, "change", "State: change the value", on_state),
        Key("R", do.reload, "reload", "Reload the file, to the same tick", debugging),
        Key("tab", do.next_pane, "pane", "Next pane"),
        Key("s-tab", partial(do.next_pane, -1)),
        Key("?", do.show_help, "help", "This help"),
        Key("q", do.quit, "quit", "Quit"),
        *(Key(each.word, partial(do.move_cursor, each)) for each in DIRECTIONS),
        *(Key(key, partial(do.move_cursor, each, _FAR)) for key, each in far.items()),
    ]


def legend(view: View, keys: list[Key], *, takes_typing: bool) -> list[tuple[str, str]]:
    """The keys that matter now, each with its label."""
    if view.shows_help:
        return [("Any key", "goes back")]
    if view.question and view.question.is_input:
        return [("Enter", "send the line"), ("Ctrl-D", "end the input"), ("Esc", "pause")]
    if view.question:
        return [("Enter", "accept"), ("Esc", "cancel")]
    if takes_typing:
        return [("Space", "pause, for more keys"), ("Ctrl-C", "quit"), ("Text", "is input")]
    offered = [(key.name, key.label) for key in keys if key.label and key.is_offered()]
    arrows = [("↑↓", "choose"), ("→←", "open/fold")] if view.focus is view.why else []
    offered[-_GENERAL_KEYS:-_GENERAL_KEYS] = arrows or [("←↑↓→", "move")]
    return offered


def flowed(entries: list[tuple[str, str]], width: int) -> list[Line]:
    lines: list[Line] = []
    room = 0
    for name, label in entries:
        size = len(name) + 1 + len(label)
        if size > room:
            lines.append([])
            room = width
        lines[-1] += [("key", name), ("", f" {label}  ")]
        room -= size + 2
    return lines


def help_lines(view: View, keys: list[Key], width: int) -> list[Line]:
    entries = [(key.name, key.help) for key in keys if key.help]
    entries += [("←↑↓→", "Move the pane's cursor"), ("Shift", "With an arrow: move further")]
    half = (len(entries) + 1) // 2
    lines: list[Line] = [[] for _ in range(half)]
    for index, (name, help) in enumerate(entries):
        lines[index % half] += [("key", f"{name:>5} "), ("", help.ljust(min(width // 2, 44) - 6))]
    colours = [piece for style, text in MEANINGS.items() for piece in ((style, text), ("", " "))]
    note = "Running, breakpoints and changes need `al debug`." if view.session.is_animation else ""
    return [[], *lines, [], [("", " "), *colours], [], [("", f" {note}")]]
