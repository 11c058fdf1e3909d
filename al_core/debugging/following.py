"""Stepping along with one traveller, while others move and the contexts stay as they are."""

from collections.abc import Container, Iterable

from al_core.runtime.inspection import CellState


class Follower:
    """Decides where a step that follows one traveller ends.

    It stops only in the contexts `in_view`: all of them to step in, the callers to step out.
    """

    def __init__(
        self, start: CellState, in_view: Container[int], ready: Iterable[CellState]
    ) -> None:
        self._last_seen = start
        self._in_view = in_view
        self._returning = self._about_to_return(ready)

    def stop_among(self, ready: Iterable[CellState]) -> CellState | None:
        """The cell to stop at, given what fires in the next tick. None to keep going."""
        ready = list(ready)
        visible = [each for each in ready if each.context in self._in_view]
        returned = [each for each in visible if each.traveller in self._returning]
        self._returning = self._about_to_return(ready)
        followed = next((e for e in ready if e.traveller == self._last_seen.traveller), None)
        self._last_seen = followed or self._last_seen

        context = self._last_seen.context
        if context not in self._in_view:
            # What comes back may be a copy, or the one that it was combined with.
            is_at_work = len(visible) < len(ready)
            return next(iter(returned if is_at_work else returned + visible), None)
        neighbours = (each for each in visible if each.context == context)
        return followed or next(neighbours, None) or next(iter(visible), None)

    def _about_to_return(self, ready: Iterable[CellState]) -> set[int | None]:
        return {each.traveller for each in ready if each.returns}
