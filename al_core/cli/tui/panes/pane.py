"""What the panes have in common."""

from typing import Protocol

from al_core.text.geometry import Direction

Line = list[tuple[str, str]]
"""Pieces of text, each after its style: names from `styles`, with spaces between them."""


class Pane(Protocol):
    def title(self) -> str: ...

    def lines(self, width: int, height: int, is_focused: bool) -> list[Line]: ...

    def move(self, direction: Direction, distance: int) -> None:
        """Move the cursor."""


def clamp(value: int, low: int, high: int) -> int:
    return max(low, min(value, high))


def scrolled(first: int, wanted: int, size: int, total: int) -> int:
    """Where a window of `size` starts in order to show `wanted`. It jumps, to move seldom."""
    margin = size // 8
    if not first + margin <= wanted < first + size - margin:
        first = wanted - size // 2
    return clamp(first, 0, total - size)
