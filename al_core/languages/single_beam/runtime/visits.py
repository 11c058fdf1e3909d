"""Where the beam has been, for the fast path to find loops and to cross blank cells at once."""

from typing import NamedTuple

from al_core.languages.single_beam.syntax.field import FILLER, BeamState, Field, has_wrapped

MAX_CORRIDOR_TICKS = 128

_BLANKS = (" ", FILLER)
_MAX_CORRIDORS = 2_000
_MAX_VISITS = 100_000


class Corridor(NamedTuple):
    """A run of blank cells. Large boards are mostly these."""

    to: BeamState
    passed: list[BeamState]
    """Where the beam is in each tick that it takes."""


class Visits:
    def __init__(self, field: Field) -> None:
        self._field = field
        self._corridors: dict[BeamState, Corridor] = {}
        self.order: dict[BeamState, int] = {}
        """The order in which beam states were first seen. A jump back in it marks a loop."""

    def note(self, beam: BeamState) -> int:
        """Returns its place in the order."""
        if len(self.order) >= _MAX_VISITS:
            self.order.clear()
        return self.order.setdefault(beam, len(self.order))

    def corridor_at(self, beam: BeamState) -> Corridor | None:
        """The corridor that begins here, if any. It ends at an edge, so that laps are cut alike."""
        field = self._field
        if beam.mode or field.symbol(beam) not in _BLANKS:
            return None
        if known := self._corridors.get(beam):
            return known
        passed: list[BeamState] = []
        while len(passed) < MAX_CORRIDOR_TICKS and field.symbol(beam) in _BLANKS:
            if (following := field.moved(beam)) is None:
                break
            passed.append(beam)
            beam = following
            if has_wrapped(passed[-1], beam):
                break
        if not passed:
            return None
        if len(self._corridors) >= _MAX_CORRIDORS:
            self._corridors.clear()
        corridor = self._corridors[passed[0]] = Corridor(beam, passed)
        return corridor
