from collections.abc import Iterator

from al_core.base.wording import plural, quote
from al_core.interface.problems import Check, Finding, Severity
from al_core.languages.laser.analysis.static_analysis import Survey
from al_core.languages.laser.operations.error_codes import STACK_UNDERFLOW
from al_core.languages.single_beam.syntax.field import Beam


def underflows(survey: Survey) -> Iterator[tuple[Beam, int]]:
    """The arrivals at which the stack is always too small, and how many values they need."""
    for beam, estimate in survey.estimates.items():
        if (block := survey.block_run(beam)) and estimate.most < block.needs:
            yield beam, block.needs


def find(survey: Survey) -> Iterator[Finding]:
    by_span = {survey.span_of(beam): (beam, needs) for beam, needs in underflows(survey)}
    for span, (beam, needs) in by_span.items():
        most = survey.estimates[beam].most
        holding = f"holds at most {most:.0f}" if most else "is empty"
        yield Finding(
            span,
            f"{quote(survey.field.symbol(beam))} needs {plural(needs, 'value')}, but the stack "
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
