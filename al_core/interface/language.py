"""The interface through which every tool reaches every language.

A language is a `Language` value that parses text into a `Program`. Capabilities that only some
languages have are the protocols in `al_core.interface.capabilities`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import StrEnum
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from al_core.base.caching import EditMemo
from al_core.base.limits import DEFAULT_LIMITS, Limits
from al_core.base.work import Watchdog, unwatched
from al_core.interface.problems import Check
from al_core.runtime.machine import Machine
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid

if TYPE_CHECKING:
    from al_core.interface.drawing_rules import DrawingRules
    from al_core.interface.generator import Generator
    from al_core.runtime.provenance import Tracker

GENERATED_KINDS = ("text", "number", "function")
"""What can be asked of a language's `generator`."""


class Origin(NamedTuple):
    """Where a text comes from, for languages whose programs name other files."""

    path: PurePath
    read: Callable[[PurePath], str | None]
    """The text of a file, or None if there is none. Raises `UsageError` if it is unreadable."""


class Source(NamedTuple):
    text: str
    dialect: str | None = None
    """The dialect asked for outside the text. None is the language's default."""
    origin: Origin | None = None
    max_cells: int = DEFAULT_LIMITS.checked_cells
    """How far the checks may follow paths."""
    memo: EditMemo | None = None
    """Given where the text is being edited, so that its untouched parts need no new analysis."""


class BlockHelp(NamedTuple):
    """A row of a language's table of blocks, as the manual shows it."""

    symbols: str
    """The characters that this row is about."""
    name: str
    summary: str
    example: str
    output: str
    """What the example prints."""
    stdin: str = ""


class Description(NamedTuple):
    """What hover says. Text may hold `code spans`, and program text only inside those."""

    span: Span
    title: str
    summary: str
    facts: Sequence[str] = ()
    help: BlockHelp | None = None
    comment: str = ""
    """The author's own words about this thing: plain text, to be escaped."""
    can_fire: bool = False
    """Whether hover should say so if the preview run never came here."""


class TokenKind(StrEnum):
    COMMENT = "comment"
    MIRROR = "mirror"
    OUTPUT_MIRROR = "outputMirror"
    NUMBER = "number"
    STRING = "string"
    OPERATOR = "operator"
    CONTROL = "control"
    IO = "io"
    WIRE = "wire"
    WALL = "wall"
    SLOT = "slot"
    CALL = "call"


class Token(NamedTuple):
    span: Span
    kind: TokenKind
    dead: bool = False


class DirectiveToken(Token):
    """It declares something, and is no part of the board."""


class Pattern(NamedTuple):
    """A rough rule for colouring before the server has answered, as a TextMate regex."""

    kind: TokenKind
    match: str
    end: str = ""
    """If given, the token runs from `match` to this, across rows."""

    @classmethod
    def any_of(cls, kind: TokenKind, symbols: Iterable[str]) -> "Pattern":
        escaped = ("\\" + symbol if symbol in "\\[]^-&" else symbol for symbol in symbols)
        return cls(kind, f"[{''.join(escaped)}]")


class Highlight(NamedTuple):
    """The paths through a cell."""

    itself: Sequence[Span] = ()
    incoming: Sequence[Span] = ()
    outgoing: Sequence[Span] = ()


BreakpointLocations = Sequence[Cell] | str
"""The cells at which a breakpoint stops, or the reason why there are none."""


class Program(Protocol):
    """A parsed text. It never changes, and any text gives one."""

    @property
    def grid(self) -> Grid: ...

    @property
    def libraries(self) -> Mapping[str, Grid]:
        """The other files that are part of the program, by path."""

    @property
    def comments(self) -> Iterable[tuple[range, str]]:
        """The rows and text of each comment, where `al: allow CODE` may stand."""

    @property
    def entry(self) -> Cell | None:
        """Where a run starts."""

    def start(
        self, args: Sequence[str] | None, limits: Limits, watchdog: Watchdog = unwatched
    ) -> Machine:
        """A machine at tick 0. If `args` is None, a step that needs them raises `InputNeeded`."""

    def tracker(self, machine: Any) -> "Tracker":
        """A copy of one of this program's machines that follows where values come from."""

    def breakpoint_locations(
        self, file: str | None, row: int, column: int | None
    ) -> BreakpointLocations:
        """Where a breakpoint on a cell or a whole row stops. `file` names a library, if any."""

    def describe(self, cell: Cell) -> Description | None: ...

    def highlight(self, cell: Cell) -> Highlight: ...

    def tokens(self, rows: range) -> Iterable[Token]:
        """How to colour these rows. Tokens come in any order and do not overlap."""


def grid_of(program: Program, file: str | None) -> Grid:
    return program.grid if file is None else program.libraries[file]


class Language(NamedTuple):
    id: str
    name: str
    parse: Callable[[Source], Program]
    blocks: Sequence[BlockHelp]
    load_checks: Sequence[Check[Any]]
    """The errors: what must hold before a program may run."""
    all_checks: Callable[[], Sequence[Check[Any]]]
    """A function, so that a plain run does not load the warnings."""
    patterns: Sequence[Pattern]
    drawing_rules: "Callable[[], type[DrawingRules]]"
    """A function, so that the drawing tools load only when they are used."""
    generator: "Callable[[], type[Generator]]"
    """Likewise."""
    comment: str
    """How to write a comment on a row of its own, with `{}` for the text; or empty."""
    dialects: Sequence[str] = ()
    """The first is the default."""
    is_foreign: Callable[[str], bool] | None = None
    """Whether a file that starts with this text belongs to another user of the extension."""
    takes_arguments: bool = False
    """Whether a program can read the arguments that it is started with."""
    traveller: str = "beam"
    """The word for what moves over the board."""

    @property
    def checks(self) -> Sequence[Check[Any]]:
        return self.all_checks()

    def check_named(self, code: str) -> Check[Any] | None:
        return next((check for check in self.checks if check.code == code), None)
