"""What some languages' programs can do beyond `Program`. Tools ask with `isinstance`."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Protocol, runtime_checkable

from al_core.base.limits import Limits
from al_core.base.work import Watchdog
from al_core.interface.language import BlockHelp, BreakpointLocations, Token
from al_core.interface.problems import Check, Finding
from al_core.runtime.inspection import Stuck
from al_core.runtime.machine import Machine
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span


class LibrarySpan(NamedTuple):
    file: str
    """A key of the program's `libraries`."""
    span: Span


@runtime_checkable
class ChecksInParts(Protocol):
    def findings(self, check: Check[Any]) -> Iterable[Finding]:
        """What `check.find` gives, with no new work for the parts that an edit left alone."""


@runtime_checkable
class Navigable(Protocol):
    def definitions(self, cell: Cell) -> Sequence[Span | LibrarySpan]: ...

    def references(self, cell: Cell, include_definition: bool) -> Sequence[Span]: ...


@runtime_checkable
class HasLibraries(Protocol):
    def library_tokens(self, file: str) -> Iterable[Token]:
        """How to colour the whole of one of the program's `libraries`."""


class FunctionOutline(NamedTuple):
    name: str
    detail: str
    name_span: Span
    first: Cell
    last: Cell


class CallSite(NamedTuple):
    caller: str | None
    """None for the main board."""
    callee: str
    span: Span


@runtime_checkable
class HasFunctions(Protocol):
    def functions(self) -> Sequence[FunctionOutline]: ...

    def call_sites(self) -> Sequence[CallSite]: ...

    def function_breakpoint_locations(self, name: str) -> BreakpointLocations:
        """Where a breakpoint on a function stops: once for each call."""

    def check_call(self, name: str, arguments: Sequence[int]) -> None:
        """Raises `UsageError` unless the function can be called alone with these values."""

    def start_call(
        self, name: str, arguments: Sequence[int], limits: Limits, watchdog: Watchdog
    ) -> Machine:
        """A machine that runs one function alone. What it returns collects in `results`."""

    def stuck_in_call(self, stdin: bytes, limits: Limits, watchdog: Watchdog) -> Stuck | None:
        """Run the program, to find the first call that ends stuck and without a result."""

    def new_function(self, name: str, arity: int) -> Sequence[Write]:
        """An empty function below the board. Nothing if the name is taken or cannot be used."""


class Refusal(Exception):
    """An edit cannot be made safely. The message says where and why."""


@runtime_checkable
class Renamable(Protocol):
    def renamable_at(self, cell: Cell) -> Span | None: ...

    def rename(self, cell: Cell, new_name: str) -> Sequence[Write]:
        """Raises `Refusal`."""


class Suggestion(NamedTuple):
    label: str
    detail: str
    writes: Sequence[Write]
    """The first is in the cursor's row, and the others are in rows below."""
    help: BlockHelp | None = None
    comment: str = ""
    is_function: bool = False
    is_file: bool = False


@runtime_checkable
class Completing(Protocol):
    def suggestions(self, cell: Cell, asked: bool) -> Iterable[Suggestion]:
        """What could be written at `cell`. Unless `asked`, only what is worth a pop-up."""


@runtime_checkable
class Formattable(Protocol):
    def formatted_rows(self) -> Sequence[str]:
        """Tidier rows with the same meaning."""
