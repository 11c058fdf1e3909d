from collections.abc import Iterator

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Severity
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.checks.swallowed_mirror import swallowed_mirrors
from al_core.languages.single_beam.syntax.field import BeamState


def unclosed_literals(static: StaticAnalysis) -> Iterator[BeamState]:
    """The openers that meet no other quote. A swallowed mirror is the better explanation."""
    explained = {each.opener for each in swallowed_mirrors(static)}
    for opener, (closer, _) in static.literals.items():
        is_own_closer = closer == opener.in_mode(static.field.symbol(opener))
        if (closer is None or is_own_closer) and opener not in explained:
            yield opener


def find(static: StaticAnalysis) -> Iterator[Finding]:
    for span, opener in {static.span_of(each): each for each in unclosed_literals(static)}.items():
        symbol = quote(static.field.symbol(opener))
        outcome = (
            "it comes round to this one again, and then runs the same cells as commands"
            if static.literals[opener].closer
            else "it goes round inside the literal for ever"
        )
        yield Finding(
            span,
            f"The beam meets no second {symbol} after this one: {outcome}. "
            f"Put a {symbol} on its path.",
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
