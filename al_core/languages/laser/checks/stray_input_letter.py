from collections.abc import Iterator
from itertools import islice

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Related, Severity, board
from al_core.languages.laser.analysis.static_analysis import Survey
from al_core.languages.laser.blocks import BLOCKS
from al_core.languages.laser.checks.stack_underflow import underflows
from al_core.languages.laser.syntax.parser import INPUT_LETTER
from al_core.languages.single_beam.syntax.field import Beam
from al_core.text.geometry import Span

_MOST_RELATED = 5


def find(survey: Survey) -> Iterator[Finding]:
    if survey.implicit_input or survey.running("iI"):
        return
    if reader := next(_readers_of_arguments(survey), None):
        letters = (
            Span(row, match.start())
            for row, text in enumerate(survey.grid.rows)
            for match in INPUT_LETTER.finditer(text)
        )
        first, *others = islice(letters, _MOST_RELATED)
        yield Finding(
            first,
            f"This {quote(survey.grid.at(first.start))} never runs, but it still keeps the "
            f"arguments off stack 0, where {quote(survey.field.symbol(reader))} at "
            f"{survey.field.cell(reader)} looks for them. Begin the path with `I`, or do without "
            "the letters `i` and `I`.",
            (
                Related(survey.span_of(reader), "finds no arguments"),
                *(Related(span, "this letter counts too") for span in others),
            ),
        )


def _readers_of_arguments(survey: Survey) -> Iterator[Beam]:
    """Blocks that make no sense unless the arguments are on the stack."""
    yield from (beam for beam, _ in underflows(survey))
    on_empty = {beam for beam, estimate in survey.estimates.items() if estimate.most == 0}
    operands = (
        beam
        for beam in survey.operands
        if (block := BLOCKS.get(survey.field.symbol(beam))) and block.after_l
    )
    yield from (beam for beam in (*survey.running("cBR"), *operands) if beam in on_empty)
    if len(on_empty) == len(survey.estimates):
        yield from survey.running("O#")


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
