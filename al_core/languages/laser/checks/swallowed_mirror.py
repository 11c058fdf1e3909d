from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.laser.analysis.broken_literals import Swallowed, turns
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.blocks import RAW_QUOTE
from al_core.text.edits import Write


def find(static: SlipAnalysis) -> Iterator[Finding]:
    if static.lost_quote:
        return
    by_span = {static.span_of(each.mirror): each for each in static.swallowed_mirrors}
    for span, swallowed in by_span.items():
        mirror = swallowed.mirror
        turn = (
            " and turns the beam away from the closing quote" if turns(static.paths, mirror) else ""
        )
        yield Finding(
            span,
            f"{quote(static.field.symbol(mirror))} is a mirror even in a string, so it is left "
            f"out of the text{turn}. Between backticks it is an ordinary character.",
            fixes=partial(_use_backticks, static, swallowed),
        )


def _use_backticks(static: SlipAnalysis, swallowed: Swallowed) -> Iterator[Fix]:
    if RAW_QUOTE not in map(static.field.symbol, swallowed.line):
        ends = (swallowed.opener, swallowed.line[-1])
        writes = tuple(Write(static.field.cell(end), RAW_QUOTE) for end in ends)
        yield Fix("Quote the string with backticks", writes)


CHECK = Check(
    "swallowed-mirror",
    Severity.WARNING,
    "A character of a string is a mirror.",
    'Between `"` quotes, `v ^ < > / \\` steer the beam and are not collected. A string that bends '
    "on purpose is not reported, and neither is an arrow that steers another path across it.",
    faulty='"wave"#\n',
    mended="`wave`#\n",
    find=find,
)
