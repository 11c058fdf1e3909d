"""Where the beam has been, for the fast path to find loops and to cross blank cells at once."""

from collections.abc import Iterator

from al_core.languages.single_beam.syntax.field import FILLER, BeamState, Field

_BLANKS = (" ", FILLER)
_MAX_CORRIDOR_TICKS = 1_024
_MAX_REMEMBERED = 100_000


class Corridor:
    """A run of blank cells, as the beam state in each tick. Large boards are mostly these."""

    def __init__(self, start: BeamState, length: int, to: BeamState) -> None:
        self._start, self._length = start, length
        self.to = to

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[BeamState]:
        return map(self._after, range(self._length))

    def __contains__(self, beam: object) -> bool:
        return beam in list(self)

    def _after(self, ticks: int) -> BeamState:
        row, column, heading, _ = self._start
        down, across = heading.step
        return BeamState(row + down * ticks, column + across * ticks, heading)


class Visits:
    def __init__(self, field: Field) -> None:
        self._field = field
        self._corridors: dict[BeamState, Corridor] = {}
        self.order: dict[BeamState, int] = {}
        """The order in which beam states were first seen. A jump back in it marks a loop."""

    def note(self, beam: BeamState) -> int:
        """Returns its place in the order."""
        if len(self.order) >= _MAX_REMEMBERED:
            self.order.clear()
        return self.order.setdefault(beam, len(self.order))

    def corridor_at(self, beam: BeamState) -> Corridor | None:
        """The corridor that begins here, if any. It ends at an edge, so that laps are cut alike."""
        field = self._field
        if beam.mode or field.symbol(beam) not in _BLANKS:
            return None
        if known := self._corridors.get(beam):
            return known
        if len(self._corridors) >= _MAX_REMEMBERED:
            self._corridors.clear()
        length, (down, across) = self._count_blanks(beam), beam.heading.step
        row, column = beam.row + down * (length - 1), beam.column + across * (length - 1)
        if (to := field.moved(last := BeamState(row, column, beam.heading))) is None:
            length, to = length - 1, last  # Leaving the field is left to stepping.
        if not length:
            return None
        corridor = self._corridors[beam] = Corridor(beam, length, to)
        return corridor

    def _count_blanks(self, beam: BeamState) -> int:
        field, (down, across) = self._field, beam.heading.step
        for count in range(1, _MAX_CORRIDOR_TICKS):
            row, column = beam.row + down * count, beam.column + across * count
            if not (0 <= row < field.height and 0 <= column < field.width):
                return count
            if column < len(text := field.rows[row]) and text[column] not in _BLANKS:
                return count
        return _MAX_CORRIDOR_TICKS
