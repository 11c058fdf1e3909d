"""Literals that do not end where they seem to: a quote is lost, or a mirror is in the text."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from al_core.languages.laser.analysis.literals import Literal
from al_core.languages.laser.blocks import TEXT_QUOTE, mirror_in_literal
from al_core.languages.single_beam.analysis.paths import Paths
from al_core.languages.single_beam.syntax.field import BeamState, has_wrapped


class Swallowed(NamedTuple):
    opener: BeamState
    mirror: BeamState
    line: list[BeamState]
    """The cells straight on from the opening quote, up to and with the next one."""


def swallowed_mirrors(paths: Paths, openers: Iterable[BeamState]) -> Iterator[Swallowed]:
    """In each string that is drawn straight, the first mirror that does not look meant."""
    for opener in (each for each in openers if paths.field.symbol(each) == TEXT_QUOTE):
        line = _line_to_next_quote(paths, opener)
        for beam in line:
            if not mirror_in_literal(paths.field.symbol(beam), TEXT_QUOTE):
                continue
            if turns(paths, beam):
                # A string that bends on purpose leaves no stranded quote ahead of it.
                if not paths.at(paths.field.cell(line[-1])):
                    yield Swallowed(opener, beam, line)
                break
            if not any(turns(paths, each) for each in paths.at(paths.field.cell(beam))):
                yield Swallowed(opener, beam, line)
                break


def _line_to_next_quote(paths: Paths, opener: BeamState) -> list[BeamState]:
    line, beam = [], opener.in_mode(TEXT_QUOTE)
    while (ahead := paths.field.next_written(beam)[0]) and not has_wrapped(beam, ahead):
        line.append(beam := ahead)
        if paths.field.symbol(beam) == TEXT_QUOTE:
            return line
    return []


def turns(paths: Paths, beam: BeamState) -> bool:
    return any(each.heading is not beam.heading for each in paths.after(beam))


def unpaired_openers(literals: Mapping[BeamState, Literal]) -> Iterator[BeamState]:
    for opener, (closer, _) in literals.items():
        # With one quote of several lost, the second lap reads each as the other kind.
        if closer is None or closer.in_mode("") in literals:
            yield opener
