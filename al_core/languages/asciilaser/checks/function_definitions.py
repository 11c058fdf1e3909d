"""Problems in a function whose frame is well drawn."""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Related, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.frames import Frame
from al_core.languages.asciilaser.syntax.model import Function
from al_core.text.edits import Write
from al_core.text.geometry import DOWN


def find_duplicates(static: StaticAnalysis) -> Iterator[Finding]:
    first: dict[str, Function] = {}
    for function in static.board.functions:
        original = first.setdefault(function.name, function)
        if original is not function:
            yield Finding(
                function.frame.top_name,
                f"There is already a function {quote(function.name)}, in row "
                f"{original.frame.top + 1}. Give this one another name.",
                (Related(original.frame.top_name, "the first function of this name"),),
            )


def find_without_input(static: StaticAnalysis) -> Iterator[Finding]:
    for function in static.board.functions:
        if not function.used_inputs:
            yield Finding(
                function.frame.top_name,
                f"{quote(function.name)} uses no input slot, so a call could never start it. "
                "Put a `v` directly below a letter of this name.",
                fixes=partial(_use_first_slot, static.board, function.frame),
            )


def _use_first_slot(board: Board, frame: Frame) -> Iterator[Fix]:
    below = frame.top_name.start.moved(DOWN)
    if frame.encloses(below) and board.is_free(below):
        yield Fix("Use the first input slot", (Write(below, "v"),))


def find_inner_starts(static: StaticAnalysis) -> Iterator[Finding]:
    for function in static.board.functions:
        for start in function.inner_starts:
            yield Finding(
                start.span,
                f"`{{` cannot stand inside {quote(function.name)}: a function starts from its "
                "input slots. To get a 1, send a laser through the block `1`.",
            )


_MENDED = board("""
    /f  \\
     v
     $
    \\f  /

    {> v
      !f
    """)

DUPLICATE_FUNCTION = Check(
    "duplicate-function",
    Severity.ERROR,
    "Two frames have the same name.",
    "A call finds its function by name, so each name can be used for one frame only.",
    faulty=board("""
    /f  \\  /f  \\
     v      v
     $      &
    \\f  /  \\f  /

    {> v
      !f
    """),
    mended=_MENDED,
    find=find_duplicates,
)
FUNCTION_WITHOUT_INPUT = Check(
    "function-without-input",
    Severity.ERROR,
    "A function uses none of its input slots.",
    "A slot is used if a `v` stands directly below its letter. A call runs when every used slot "
    "holds a laser, so there must be at least one.",
    faulty=_MENDED.replace("\n v\n", "\n\n"),
    mended=_MENDED,
    find=find_without_input,
)
START_IN_FUNCTION = Check(
    "start-in-function",
    Severity.ERROR,
    "A `{` stands inside a function.",
    "`{` fires once, in tick 0, when no call exists yet. Lasers enter a body only through its "
    "input slots.",
    faulty=_MENDED.replace("\n v\n", "\n v {\n"),
    mended=_MENDED,
    find=find_inner_starts,
)
