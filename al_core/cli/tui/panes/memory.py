"""The stacks or the tape, one to a row under the board."""

from typing import Any

from al_core.cli.tui.panes.pane import Line, clamp

_MAX_ROWS = 3


def shown_windows(scene: dict[str, Any]) -> list[dict[str, Any]]:
    windows: list[dict[str, Any]] = scene["memory"]
    current = next((index for index, each in enumerate(windows) if each["isCurrent"]), 0)
    first = clamp(current - _MAX_ROWS // 2, 0, len(windows) - _MAX_ROWS)
    return windows[first : first + _MAX_ROWS]


def memory_line(window: dict[str, Any], width: int) -> Line:
    """As many values as fit around a tape's pointer, or below a stack's top."""
    name, values, first = f"{window['name']} ", window["values"], window["first"]
    chosen = len(values) - 1 if window["pointer"] is None else window["pointer"] - first
    start, end = 0, len(values)
    room = width - len(name) - len("……")
    while end - start > 1 and sum(len(each) + 2 for each in values[start:end]) > room:
        if chosen - start >= end - chosen:
            start += 1
        else:
            end -= 1
    cells = (
        ("bar" if index == chosen and window["isCurrent"] else "", f" {values[index]} ")
        for index in range(start, end)
    )
    return [
        ("name", name),
        ("dim", "…" if first + start else ""),
        *cells,
        ("dim", "…" if first + end < window["length"] else ""),
    ]
