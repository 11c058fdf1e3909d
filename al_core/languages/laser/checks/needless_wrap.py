"""A beam that goes round the edge where the drawing goes on."""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity, board
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.checks.consequences import consequences


def find(static: SlipAnalysis) -> Iterator[Finding]:
    if static.lost_quote or static.stray_characters or not (write := static.needless_wrap):
        return
    old, new = static.grid.at(write.cell), quote(write.text)
    slip = f"This {quote(old)} seems to be a slip for {new}"
    yield Finding(
        write.cell.span,
        f"{f'A {new} seems to be missing here' if old.isspace() else slip}: as it is, the beam "
        "goes on round the edge of the grid.",
        consequences(static),
        fixes=partial(list, [Fix(f"Write {new}", (write,))]),
    )


CHECK = Check(
    "needless-wrap",
    Severity.WARNING,
    "The beam wraps round the edge, and one mirror would lead it on through the drawing.",
    "Wrapping is often meant, so this is reported only if runs go wrong, or if that mirror leads "
    "the beam to an arrow that now turns nothing. The mirror on offer is a guess.",
    faulty=board(r"""
    i>⌝ro(\
          /
      #
    """),
    mended=board(r"""
    i>⌝ro(\
     \    /
      #
    """),
    find=find,
)
