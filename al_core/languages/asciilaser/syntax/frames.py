"""Finding well-formed function frames."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator
from operator import attrgetter
from typing import NamedTuple

from al_core.text.geometry import Cell, Span
from al_core.text.grid import char_at, written

NAME = re.compile(r"[A-Za-z0-9_]+")
NAMED_CORNER = re.compile(rf"([/\\])({NAME.pattern})")
_left_of = attrgetter("left")


class Frame(NamedTuple):
    """A function's rectangle. The rows and columns are those of its border."""

    top: int
    left: int
    bottom: int
    right: int
    name: str

    @property
    def top_name(self) -> Span:
        return Span(self.top, self.left + 1, len(self.name))

    @property
    def bottom_name(self) -> Span:
        return Span(self.bottom, self.left + 1, len(self.name))

    def covers(self, cell: Cell) -> bool:
        return self.top <= cell.row <= self.bottom and self.left <= cell.column <= self.right

    def encloses(self, cell: Cell) -> bool:
        return self.top < cell.row < self.bottom and self.left < cell.column < self.right

    def marks(self) -> Iterator[Span]:
        """The corners and names: all that is written to draw the frame."""
        for row in (self.top, self.bottom):
            yield Span(row, self.left, len(self.name) + 1)
            yield Span(row, self.right)

    def used_inputs(self, rows: list[str]) -> tuple[int, ...]:
        """The slots that have a `v` below them."""
        below = rows[self.top + 1][self.left + 1 : self.left + 1 + len(self.name)]
        has_body = self.bottom > self.top + 1
        return tuple(index for index, char in enumerate(below) if char == "v" and has_body)


class Clash(NamedTuple):
    """`frame` is left out, because it shares cells with `other`."""

    frame: Frame
    other: Frame


class Layout(NamedTuple):
    frames: list[Frame]
    clashes: list[Clash]
    crossing: dict[int, list[Frame]]
    """For each row with text, the frames that a beam along it could meet, from the left."""

    def frame_around(self, cell: Cell) -> Frame | None:
        """The frame whose body holds a cell that has something written in it."""
        frames = self.crossing.get(cell.row, [])
        index = bisect_left(frames, cell.column, key=_left_of) - 1
        return frames[index] if index >= 0 and frames[index].encloses(cell) else None


def find_frames(rows: list[str]) -> Layout:
    starting: defaultdict[int, list[Frame]] = defaultdict(list)
    for frame in _rectangles(rows):
        starting[frame.top].append(frame)
    layout = Layout([], [], {})
    if not starting:
        return layout

    ending: defaultdict[int, list[Frame]] = defaultdict(list)
    open_frames: list[Frame] = []
    for row, text in written(rows):
        for frame in starting.get(row, ()):
            place = bisect_left(open_frames, frame.left, key=_left_of)
            if other := _overlapping(frame, open_frames[max(0, place - 1) : place + 1]):
                layout.clashes.append(Clash(frame, other))
            else:
                layout.frames.append(frame)
                open_frames.insert(place, frame)
                ending[frame.bottom].append(frame)
        if open_frames:
            # Only the first frame past the row's end, so ragged text stays cheap.
            within = bisect_right(open_frames, len(text), key=_left_of)
            layout.crossing[row] = open_frames[: within + 1]
        for frame in ending.get(row, ()):
            del open_frames[bisect_left(open_frames, frame.left, key=_left_of)]
    return layout


def _overlapping(frame: Frame, others: list[Frame]) -> Frame | None:
    return next((o for o in others if o.left <= frame.right and frame.left <= o.right), None)


def _rectangles(rows: list[str]) -> Iterator[Frame]:
    """Every rectangle with four corners and two equal names, in reading order."""
    sides = sorted(_left_sides(rows))
    for index, (top, left, bottom, name) in enumerate(sides):
        # A frame ends before the next one in its row starts.
        following = sides[index + 1] if index + 1 < len(sides) else None
        end = following[1] if following and following[0] == top else len(rows[top])
        right = left
        while (right := rows[top].find("\\", right + 1, end)) >= 0:
            if char_at(rows, bottom, right) == "/":
                yield Frame(top, left, bottom, right, name)
                break


def _left_sides(rows: list[str]) -> Iterator[tuple[int, int, int, str]]:
    """Each `\\name` with the nearest `/name` straight above it."""
    tops: dict[tuple[int, str], int] = {}
    for row, text in written(rows):
        if "/" not in text and "\\" not in text:
            continue
        for corner in NAMED_CORNER.finditer(text):
            left, name = key = corner.start(), corner.group(2)
            if corner.group(1) == "/":
                tops[key] = row
            elif key in tops:
                yield tops.pop(key), left, row, name


def drawn_frame(name: str, used_inputs: Collection[int]) -> list[str]:
    """The rows of a new function with room to draw in."""
    room = " " * 8
    mirrors = "".join("v" if index in used_inputs else " " for index in range(len(name)))
    return [f"/{name}{room}\\", f" {mirrors}".rstrip(), "", "", f"\\{name}{room}/"]
