from collections.abc import Iterator

from al_core.base.wording import plural, quote
from al_core.interface.problems import Check, Finding, Severity
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.operations.error_codes import STACK_UNDERFLOW
from al_core.languages.single_beam.syntax.field import BeamState


def underflows(static: StaticAnalysis) -> Iterator[tuple[BeamState, int]]:
    """The arrivals at which the stack is always too small, and how many values they need."""
    for beam, state in static.abstract_states.items():
        if (block := static.block_run(beam)) and state.upper_bound < block.needs:
            yield beam, block.needs


def find(static: StaticAnalysis) -> Iterator[Finding]:
    by_span = {static.span_of(beam): (beam, needs) for beam, needs in underflows(static)}
    for span, (beam, needs) in by_span.items():
        most = static.abstract_states[beam].upper_bound
        holding = f"holds at most {most:.0f}" if most else "is empty"
        yield Finding(
            span,
            f"{quote(static.field.symbol(beam))} needs {plural(needs, 'value')}, but the stack "
            f"{holding} whenever the beam comes here heading {beam.heading.word}.",
        )


CHECK = Check(
    STACK_UNDERFLOW,
    Severity.WARNING,
    "A block is certain to find too few values on the stack.",
    "The run stops there with an error, whatever the arguments are. Where arguments could supply "
    "the values, nothing is reported.",
    faulty="i+#\n",
    mended="ii+#\n",
    find=find,
)
