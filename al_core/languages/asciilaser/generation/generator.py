"""AsciiLaser for `al generate`: drawings that fit the board's dialect, names and beams."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from string import ascii_letters, digits

from al_core.base.errors import UsageError
from al_core.base.wording import quote
from al_core.generation.texts import require_unicode, utf8_of
from al_core.interface.generator import Drawing, Generator
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import LARGEST_VALUE
from al_core.languages.asciilaser.generation.functions import generate_functions
from al_core.languages.asciilaser.generation.functions.definitions import parse_definitions
from al_core.languages.asciilaser.generation.numbers import number_rows
from al_core.languages.asciilaser.generation.texts import text_rows
from al_core.languages.asciilaser.syntax.model import Block
from al_core.text.geometry import DOWN, LEFT, RIGHT, UP, Cell, Direction, Span


class AsciiLaserGenerator(Generator):
    numbers = range(LARGEST_VALUE + 1)

    def __init__(self, static: StaticAnalysis) -> None:
        self._board = board = static.board
        self._frames = {function.name: function.frame for function in board.functions}
        self._is_classic = board.dialect == "classic"
        # What these take in is unknown, so no room is certain to be free.
        if board.has_broken_frames:
            raise UsageError("A frame on this board is malformed. Mend it first.")
        if unclosed := next((each for each in board.comments if not each.closed), None):
            raise UsageError(f"The comment at {unclosed.first} has no `]`. Close it first.")

    def text(self, text: str) -> Drawing:
        if self._is_classic:
            text = utf8_of(text).decode("latin-1")  # `&` writes one byte there.
        require_unicode(text, "AsciiLaser")
        frames: list[str] = []
        rows = text_rows(text, partial(self._define, frames))
        return Drawing([*rows, *frames])

    def number(self, number: int) -> Drawing:
        return Drawing(number_rows(number))

    def functions(self, definitions: str, *, with_tests: bool) -> Drawing:
        text = generate_functions(definitions, with_tests=with_tests)
        notices = []
        for name, definition in parse_definitions(definitions).items():
            if frame := self._frames.get(definition.frame_name):
                place = frame.top_name.start
                raise UsageError(f"There is a function {quote(frame.name)} already, at {place}.")
            if name != definition.frame_name:
                notices.append(
                    f"Each argument needs a letter of the name, so {quote(name)} is called "
                    f"{quote(definition.frame_name)}."
                )
        return Drawing(text.splitlines(), " ".join(notices))

    def reserved(self, height: int, width: int) -> Iterable[Span]:
        for top, left, bottom, right, _ in self._frames.values():
            yield from (Span(row, left, right - left + 1) for row in range(top, bottom + 1))
        for comment in self._board.comments:
            yield from (Span(row, 0, width) for row in range(comment.first.row, comment.last.row))
            yield Span(comment.last.row, 0, comment.last.column + 1)
        if self._board.grid.text.startswith("#!/"):
            yield Span(0, 0, width)
        for block in self._board.blocks():
            for beam in block.beams:
                yield from _ray(beam.start, beam.heading, Cell(height, width))

    def _define(self, frames: list[str], preferred: str, comment: str, body: Sequence[str]) -> str:
        """Add a function to `frames` under a free name, unless the board has this very one."""
        called = {call.name for call in self._board.calls}
        for name in (preferred, *(preferred[:-1] + end for end in digits[2:] + ascii_letters)):
            title = name.ljust(max(map(len, body)))
            rows = [f"/{title}\\", *(f" {row}" for row in body), f"\\{title}/"]
            if name not in self._frames and name not in called:
                frames += "", f"[{comment}]", *rows
                return name
            if self._drawn(name) == rows:
                return name
        raise UsageError(f"Every name like {quote(preferred)} is taken. Rename a function.")

    def _drawn(self, name: str) -> list[str]:
        if not (frame := self._frames.get(name)):
            return []
        rows = self._board.code_rows[frame.top : frame.bottom + 1]
        return [row[frame.left : frame.right + 1].rstrip() for row in rows]


def _ray(start: Block, heading: Direction, edge: Cell) -> Iterator[Span]:
    """The cells that a beam crosses. A lost one must stay lost, so it goes on to the edge."""
    row, column = start.cell
    beyond = {UP: (0, column), LEFT: (row, 0), RIGHT: (row, edge.column), DOWN: (edge.row, column)}
    target = start.facing(heading)
    (top, left), (bottom, right) = sorted((start.cell, target.cell if target else beyond[heading]))
    return (Span(each, left, right - left + 1) for each in range(top, bottom + 1))
