"""Where the panes go. Every piece of text passes through here, and is made harmless."""

import textwrap
from collections.abc import Callable
from functools import lru_cache

from prompt_toolkit.application import get_app
from prompt_toolkit.filters import Condition
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout import (
    AnyContainer,
    AnyDimension,
    ConditionalContainer,
    Dimension,
    HSplit,
    UIContent,
    UIControl,
    VSplit,
    Window,
)

from al_core.base.wording import printable
from al_core.cli.tui.keys import Key, flowed, help_lines
from al_core.cli.tui.panes.pane import Line, Pane, clamp
from al_core.cli.tui.view import View

_MESSAGE_ROWS = 2
_MIN_LEGEND_ROWS = 2
_MAX_LEGEND_ROWS = 4


class _Lines(UIControl):
    def __init__(self, draw: Callable[[int, int], list[Line]]) -> None:
        self._draw = draw

    def is_focusable(self) -> bool:
        return True

    def create_content(self, width: int, height: int) -> UIContent:
        lines = self._draw(width, height)

        def line(index: int) -> StyleAndTextTuples:
            return [(_classes(style), printable(text)) for style, text in lines[index]]

        return UIContent(line, len(lines), show_cursor=False)


@lru_cache(maxsize=1024)
def _classes(style: str) -> str:
    return " ".join(f"class:{name}" for name in style.split())


def _columns() -> int:
    return get_app().output.get_size().columns


def _rows() -> int:
    return get_app().output.get_size().rows


def build(
    view: View, keys: list[Key], legend: Callable[[], list[tuple[str, str]]], prompt: AnyContainer
) -> tuple[AnyContainer, Window]:
    """The whole screen, and a window that has the keyboard while no question is asked."""

    def framed(pane: Pane, width: AnyDimension = None) -> AnyContainer:
        def draw(width: int, height: int) -> list[Line]:
            is_focused = view.focus is pane
            lines = pane.lines(width, max(1, height - 1), is_focused)
            title = f"[{pane.title()}]" if is_focused else f" {pane.title()} "
            rule = [("dim", "═"), ("focused" if is_focused else "", title), ("dim", "═" * width)]
            return [rule, *lines]

        return Window(_Lines(draw), width=width)

    def beside(pane: Pane, width: Callable[[], int]) -> AnyContainer:
        return VSplit([Window(char="║", width=1, style="class:dim"), framed(pane, width)])

    def message(width: int, height: int) -> list[Line]:
        text = printable(view.message[: width * height * 2])
        rows = textwrap.wrap(text, max(2, width), max_lines=max(1, height), placeholder="…")
        return [[(view.message_style, row)] for row in rows]

    def lower_height() -> Dimension:
        share = 3 if view.why.chosen else 4
        return Dimension.exact(max(2, _rows() // share))

    def legend_height() -> int:
        return clamp(len(flowed(legend(), _columns())), _MIN_LEGEND_ROWS, _MAX_LEGEND_ROWS)

    state = beside(view.state, lambda: min(_columns() * 3 // 8, 50))
    why = beside(view.why, lambda: _columns() * 5 // 8)
    has_why = Condition(lambda: view.why.chosen is not None)
    panes = HSplit(
        [
            VSplit([framed(view.board), state]),
            VSplit([framed(view.output), ConditionalContainer(why, has_why)], height=lower_height),
        ]
    )
    help = Window(_Lines(lambda width, _: help_lines(view, keys, width)))
    status = Window(_Lines(lambda *_: [view.status()]), height=1, style="class:bar")
    # It has no size, because the library echoes a key in the focused window while that is handled.
    home = Window(_Lines(lambda *_: []), height=0)
    screen = HSplit(
        [
            home,
            status,
            ConditionalContainer(help, Condition(lambda: view.shows_help), panes),
            Window(char="═", height=1, style="class:dim"),
            Window(_Lines(message), height=lambda: _MESSAGE_ROWS - bool(view.question)),
            prompt,
            Window(_Lines(lambda width, _: flowed(legend(), width)), height=legend_height),
        ]
    )
    return screen, home
