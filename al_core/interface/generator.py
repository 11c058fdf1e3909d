"""What a language provides so that programs can be drawn for the user."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, NamedTuple

from al_core.base.errors import UsageError
from al_core.text.geometry import Cell, Span


class Drawing(NamedTuple):
    """It works wherever it stands: nothing in it leans on the edges of the board."""

    rows: Sequence[str]
    notice: str = ""
    """What the author should know about it."""

    @property
    def text(self) -> str:
        return "".join(f"{row}\n" for row in self.rows)


class Generator(ABC):
    """Made from the program that its drawings will join. A refusal is a `UsageError`."""

    numbers: ClassVar[range | None] = None
    """The integers that the language holds, unless it holds them all."""
    has_one_beam: ClassVar[bool] = False
    """Whether a drawing runs only if the program's one beam is led to it."""

    @abstractmethod
    def __init__(self, program: Any) -> None: ...

    @abstractmethod
    def text(self, text: str) -> Drawing:
        """A program that prints the text, in which a lone surrogate is an undecodable byte."""

    @abstractmethod
    def number(self, number: int) -> Drawing:
        """A program that prints one of `numbers` in decimal."""

    def functions(self, definitions: str, *, with_tests: bool) -> Drawing:
        raise UsageError("Only AsciiLaser has functions to generate.")

    def home(self) -> Cell | None:
        """Where a drawing must stand to run, if it must and the board is still empty."""
        return None

    def reserved(self, height: int, width: int) -> Iterable[Span]:
        """Cells that must stay blank, as far as a board of this size has them."""
        return ()
