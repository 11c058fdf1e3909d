from collections.abc import Iterator
from functools import partial

from al_core.base.spelling import SpellingIndex
from al_core.base.wording import did_you_mean, near_spellings, quote
from al_core.interface.problems import Check, Finding, Fix, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.syntax.frames import NAME, drawn_frame
from al_core.languages.asciilaser.syntax.model import Call
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span

# Comparing spellings is slow, and nobody reads further than this.
MAX_SUGGESTIONS = 20
_SURE_LIKENESS = 0.75


def find(static: StaticAnalysis) -> Iterator[Finding]:
    board = static.board
    half_drawn = {edge.name for frame in board.broken_frames for edge in frame.edges}
    half_drawn |= {clash.frame.name for clash in board.layout.clashes}
    if any(not any(edge.name for edge in frame.edges) for frame in board.broken_frames):
        return  # The frame with no name may be the one that is called.
    unknown = [
        call
        for call in board.calls
        if not call.function and call.name not in half_drawn and NAME.fullmatch(call.name)
    ]
    if not unknown:
        return
    names = SpellingIndex(static.function_names)
    for index, call in enumerate(unknown):
        advice = (
            did_you_mean(call.name, names.candidates(call.name)) if index < MAX_SUGGESTIONS else ""
        )
        yield Finding(
            call.span,
            f"There is no function {quote(call.name)}.{advice or ' Draw a frame with that name.'}",
            fixes=partial(_fixes, static, call, names),
        )


def _fixes(static: StaticAnalysis, call: Call, index: SpellingIndex) -> Iterator[Fix]:
    names = index.candidates(call.name)
    # `add1` is not a slip for `add2`.
    namesakes = [name for name in names if _digits(name) == _digits(call.name)]
    very_near = near_spellings(call.name, namesakes, _SURE_LIKENESS)
    for name in near_spellings(call.name, names):
        growth = Span(call.span.row, call.span.end, len(name) - len(call.name))
        if static.board.has_room_for_name(growth):
            write = Write(call.name_span.start, name.ljust(len(call.name)))
            yield Fix(f"Call {quote(name)}", (write,), safe=very_near == [name])

    fed = [letter.index for letter in call.letters if static.board.beams_into(letter)]
    lines = enumerate(drawn_frame(call.name, fed or [0]), static.board.last_written_row + 2)
    writes = tuple(Write(Cell(row, 0), line) for row, line in lines)
    yield Fix(f"Create the function {quote(call.name)}", writes)


def _digits(name: str) -> str:
    return "".join(filter(str.isdigit, name))


CHECK = Check(
    "unknown-function",
    Severity.ERROR,
    "A call names a function that has no frame.",
    "`!name` calls the frame with exactly that name, in the same file. Names are case-sensitive.",
    faulty=board("""
    /show  \\
     v
     $
    \\show  /

    {> v
      !shows
    """),
    mended=board("""
    /show  \\
     v
     $
    \\show  /

    {> v
      !show
    """),
    find=find,
)
