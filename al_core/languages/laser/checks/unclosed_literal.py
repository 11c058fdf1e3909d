from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Related, Severity
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.blocks import QUOTES
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.edits import Write


def find(static: SlipAnalysis) -> Iterator[Finding]:
    """Only the first is reported: a lost quote turns all that follows inside out."""
    if any(each in QUOTES for typo in static.stray_characters for each in typo.meant):
        return
    if static.lost_quote:
        yield _guess(static, static.lost_quote)
    elif static.unclosed_literals and not (static.needless_wrap or static.likely_slip):
        yield _unpaired(static, static.unclosed_literals[0])


def _unpaired(static: SlipAnalysis, opener: BeamState) -> Finding:
    symbol = static.field.symbol(opener)
    outcome = (
        "it comes round to this one again, and then runs the same cells as commands"
        if static.literals[opener].closer
        else "it goes round inside the literal for ever"
    )
    return Finding(
        static.span_of(opener),
        f"The beam meets no second {quote(symbol)} after this one: {outcome}. "
        f"Put a {quote(symbol)} on its path.",
    )


def _guess(static: SlipAnalysis, write: Write) -> Finding:
    symbol = quote(write.text[0])
    fix = Fix(f"{'Insert' if len(write.text) > 1 else 'Write'} {symbol}", (write,))
    return Finding(
        write.cell.span,
        f"A {symbol} seems to be missing here. The beam meets one with no partner, and so reads "
        "commands as part of a literal.",
        (Related(static.span_of(min(static.broken_openers)), "the quotes pair up from here"),),
        fixes=partial(list, [fix]),
    )


CHECK = Check(
    "unclosed-literal",
    Severity.WARNING,
    "A literal has no closing quote on the beam's path.",
    "A literal runs on round the edge of the grid. Either it comes back to its own opening quote, "
    "which closes it, or mirrors keep it from ever closing.",
    faulty='"xyz#\n',
    mended='"xyz"#\n',
    find=find,
)
