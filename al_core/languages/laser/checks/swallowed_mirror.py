from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.blocks import RAW_QUOTE, TEXT_QUOTE, mirror_in_literal
from al_core.languages.single_beam.syntax.field import BeamState, has_wrapped
from al_core.text.edits import Write


class Swallowed(NamedTuple):
    opener: BeamState
    mirror: BeamState
    line: list[BeamState]
    """The cells straight on from the opening quote, up to and with the next one."""


def swallowed_mirrors(static: StaticAnalysis) -> Iterator[Swallowed]:
    """In each string that is drawn straight, the first mirror that does not look meant."""
    for opener in static.running(TEXT_QUOTE):
        line = _line_to_next_quote(static, opener)
        for beam in line:
            if not mirror_in_literal(static.field.symbol(beam), TEXT_QUOTE):
                continue
            if _turns(static, beam):
                # A string that bends on purpose leaves no stranded quote ahead of it.
                if not static.paths.at(static.field.cell(line[-1])):
                    yield Swallowed(opener, beam, line)
                break
            if not any(_turns(static, each) for each in static.paths.at(static.field.cell(beam))):
                yield Swallowed(opener, beam, line)
                break


def _line_to_next_quote(static: StaticAnalysis, opener: BeamState) -> list[BeamState]:
    line, beam = [], opener.in_mode(TEXT_QUOTE)
    while (ahead := static.field.next_written(beam)[0]) and not has_wrapped(beam, ahead):
        line.append(beam := ahead)
        if static.field.symbol(beam) == TEXT_QUOTE:
            return line
    return []


def _turns(static: StaticAnalysis, beam: BeamState) -> bool:
    return any(each.heading is not beam.heading for each in static.paths.after(beam))


def find(static: StaticAnalysis) -> Iterator[Finding]:
    by_span = {static.span_of(each.mirror): each for each in swallowed_mirrors(static)}
    for span, swallowed in by_span.items():
        mirror = swallowed.mirror
        turn = " and turns the beam away from the closing quote" if _turns(static, mirror) else ""
        yield Finding(
            span,
            f"{quote(static.field.symbol(mirror))} is a mirror even in a string, so it is left "
            f"out of the text{turn}. Between backticks it is an ordinary character.",
            fixes=partial(_use_backticks, static, swallowed),
        )


def _use_backticks(static: StaticAnalysis, swallowed: Swallowed) -> Iterator[Fix]:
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
