"""What each literal holds and where it closes."""

from typing import NamedTuple

from al_core.languages.laser.blocks import mirror_in_literal
from al_core.languages.single_beam.analysis.paths import Paths
from al_core.languages.single_beam.syntax.field import FILLER, BeamState

# More than a number or a message needs.
_MAX_KEPT_LENGTH = 64


class Literal(NamedTuple):
    closer: BeamState | None
    """None if the beam never comes to the quote again."""
    text: str = ""
    """What it holds, cut short if that is long."""

    @property
    def is_cut_short(self) -> bool:
        return len(self.text) == _MAX_KEPT_LENGTH


def read_literals(paths: Paths, openers: list[BeamState]) -> dict[BeamState, Literal]:
    """Arrows can lead many literals into one path, which is followed only once."""
    rest_from: dict[BeamState, Literal] = {}
    for opener in openers:
        trail: dict[BeamState, None] = {opener: None}
        beam = _next(paths, opener)
        while not (beam in rest_from or beam in trail or paths.field.symbol(beam) == beam.mode):
            trail[beam] = None
            beam = _next(paths, beam)
        rest = rest_from.get(beam) or Literal(None if beam in trail else beam)
        for beam in reversed(trail):
            # The text of a literal that never closes is never pushed.
            if rest.closer and (text := _collected(paths, beam)):
                rest = Literal(rest.closer, (text + rest.text)[:_MAX_KEPT_LENGTH])
            rest_from[beam] = rest
    return {opener: rest_from[opener] for opener in openers}


def _next(paths: Paths, beam: BeamState) -> BeamState:
    return paths.successors[beam][0].to or beam


def _collected(paths: Paths, beam: BeamState) -> str:
    """What the beam's cell and the filler after it add to the text."""
    symbol = paths.field.symbol(beam)
    is_kept = beam.mode and not mirror_in_literal(symbol, beam.mode)
    return (symbol if is_kept else "") + FILLER * min(
        paths.successors[beam][0].filler, _MAX_KEPT_LENGTH
    )
