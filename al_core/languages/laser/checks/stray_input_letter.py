from collections.abc import Iterator
from itertools import islice

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Related, Severity, board
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.blocks import BLOCKS
from al_core.languages.laser.operations.error_codes import STACK_UNDERFLOW
from al_core.languages.laser.syntax.parser import INPUT_LETTER
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.geometry import Span

_MAX_RELATED = 5


def find(static: StaticAnalysis) -> Iterator[Finding]:
    if static.implicit_input or static.running("iI"):
        return
    if reader := next(_readers_of_arguments(static), None):
        letters = (
            Span(row, match.start())
            for row, text in enumerate(static.grid.rows)
            for match in INPUT_LETTER.finditer(text)
        )
        first, *others = islice(letters, _MAX_RELATED)
        yield Finding(
            first,
            f"This {quote(static.grid.at(first.start))} never runs, but it still keeps the "
            f"arguments off stack 0, where {quote(static.field.symbol(reader))} at "
            f"{static.field.cell(reader)} looks for them. Begin the path with `I`, or do without "
            "the letters `i` and `I`.",
            (
                Related(static.span_of(reader), "finds no arguments"),
                *(Related(span, "this letter counts too") for span in others),
            ),
        )


def _readers_of_arguments(static: StaticAnalysis) -> Iterator[BeamState]:
    """Blocks that make no sense unless the arguments are on the stack."""
    graph = static.state_graph
    for end in static.dead_ends:
        if end.failure.code == STACK_UNDERFLOW and graph.at[end.beam][0].memory.selected == 0:
            yield end.beam
    on_empty = {
        beam
        for beam, states in graph.at.items()
        if all(memory.selected == 0 == memory.stack.max_size for _, memory in states)
    }
    operands = (
        beam
        for beam in static.operands
        if (block := BLOCKS.get(static.field.symbol(beam))) and block.after_l
    )
    yield from (beam for beam in (*static.running("cBR"), *operands) if beam in on_empty)
    if on_empty and len(on_empty) == len(graph.at):
        yield from static.running("O#")


CHECK = Check(
    "stray-input-letter",
    Severity.WARNING,
    "An `i` or `I` that never runs turns off implicit input.",
    "The arguments start on stack 0 only if neither letter is anywhere in the file, strings and "
    "prose included. This is reported when the program looks for values that it has not pushed; "
    "one that takes no arguments may use the letters freely.",
    faulty=board("""
    L+#
    prints the sum
    """),
    mended=board("""
    IL+#
    prints the sum
    """),
    find=find,
)
