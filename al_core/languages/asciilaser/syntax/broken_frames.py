"""Making sense of the slashes that are left over once the well-formed frames are gone.

Slashes are read row by row as *edges*, each the top or bottom of a frame with parts missing,
and edges that resemble each other are paired. One slip then gives one broken frame.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from al_core.languages.asciilaser.syntax.frames import NAME
from al_core.text.geometry import Span
from al_core.text.grid import char_at, written

_MAX_GUESS_WIDTH = 200
_SLASH = re.compile(r"[/\\]")
_WORD_AHEAD = re.compile(rf" *({NAME.pattern})")


class Edge(NamedTuple):
    row: int
    left: int | None
    right: int | None
    name: str = ""
    name_column: int = 0

    @property
    def name_span(self) -> Span:
        return Span(self.row, self.name_column, len(self.name))

    @property
    def extent(self) -> Span:
        marks = self.marks()
        return Span(self.row, marks[0].column, marks[-1].end - marks[0].column)

    def marks(self) -> list[Span]:
        corners = [Span(self.row, at) for at in (self.left, self.right) if at is not None]
        return sorted([*corners, self.name_span] if self.name else corners)


class BrokenFrame(NamedTuple):
    first: Edge
    second: Edge | None = None

    @property
    def edges(self) -> list[Edge]:
        return [edge for edge in self if edge]


def find_broken_frames(rows: list[str]) -> list[BrokenFrame]:
    broken = []
    unpaired: dict[Edge, None] = {}
    by_trait: dict[tuple[str, object], Edge] = {}
    for row, text in written(rows):
        if "/" not in text and "\\" not in text:
            continue
        for edge in _edges(row, text):
            above = (by_trait.get(trait) for trait in _traits(edge))
            tops = [top for top in above if top and top in unpaired and _may_pair(rows, top, edge)]
            if tops:
                top = max(tops, key=tops.count)
                del unpaired[top]
                broken.append(BrokenFrame(_named(rows, top, edge), _named(rows, edge, top)))
            else:
                unpaired[edge] = None
                by_trait.update(dict.fromkeys(_traits(edge), edge))
    broken += (BrokenFrame(edge) for edge in unpaired if _is_surely_an_edge(rows, edge))
    return sorted(broken, key=lambda frame: frame.first.row)


def _edges(row: int, text: str) -> Iterator[Edge]:
    slashes = [match.start() for match in _SLASH.finditer(text)]
    slashes.reverse()
    while slashes:
        left = slashes.pop()
        named = NAME.match(text, left + 1)
        right = None
        if slashes:
            opposite = text[slashes[-1]] != text[left]
            bare = not NAME.match(text, slashes[-1] + 1)
            if (named and (opposite or bare)) or (opposite and bare):
                right = slashes.pop()
        if not named and right is None:
            yield _lone_slash(row, text, left)
        elif word := _WORD_AHEAD.match(text, left + 1):
            yield Edge(row, left, right, word.group(1), word.start(1))
        else:
            yield Edge(row, left, right)


def _lone_slash(row: int, text: str, column: int) -> Edge:
    """Read a single slash as a right corner, with any name that stands before it."""
    start = max(0, column - _MAX_GUESS_WIDTH)
    before = text[start:column].rstrip(" #")
    if name := NAME.match(before[::-1]):
        name_column = start + len(before) - name.end()
        return Edge(row, None, column, name[0][::-1], name_column)
    return Edge(row, None, column)


def _traits(edge: Edge) -> list[tuple[str, object]]:
    """What the other edge of the same frame may have in common with this one."""
    traits = {"name": edge.name or None, "left": edge.left, "right": edge.right}
    if edge.left is None:
        traits["left"] = edge.right  # A slash on its own may be either corner.
    return [(kind, value) for kind, value in traits.items() if value is not None]


def _may_pair(rows: list[str], top: Edge, bottom: Edge) -> bool:
    if top.row == bottom.row or (top.left is None and bottom.left is None):
        return False
    if top.name and top.name == bottom.name:
        return True
    return _corners(rows, top) != "\\/" and _corners(rows, bottom) != "/\\"


def _corners(rows: list[str], edge: Edge) -> str:
    return "".join(rows[edge.row][at] for at in (edge.left, edge.right) if at is not None)


def _named(rows: list[str], edge: Edge, other: Edge) -> Edge:
    """Decide from the `other` edge which corner a single slash is, and read its name."""
    if edge.left is not None or other.left is None:
        return edge
    if edge.name and edge.name == other.name:
        return edge
    edge = Edge(edge.row, None, edge.right)
    if edge.right == other.left:
        edge = edge._replace(left=edge.right, right=None)
    start = other.left + (edge.left is not None)
    word = _WORD_AHEAD.match(rows[edge.row], start, edge.right or len(rows[edge.row]))
    if word and word.start(1) <= other.left + 2:
        return edge._replace(name=word.group(1), name_column=word.start(1))
    return edge


def _is_surely_an_edge(rows: list[str], edge: Edge) -> bool:
    """False for a single slash, and for one inside prose such as `and/or` or an address."""
    if edge.left is None:
        return False
    before = char_at(rows, edge.row, edge.left - 1)
    return not (before.isalpha() or before in ":/")
