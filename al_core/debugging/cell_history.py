"""Why nothing happens at a cell of a paused run: its past, found by replay when asked."""

from contextlib import suppress
from typing import NamedTuple

from al_core.base.wording import plural
from al_core.base.work import Interrupted, time_limit
from al_core.debugging.timeline import Timeline
from al_core.interface.language import Program, grid_of
from al_core.runtime.inspection import Junction
from al_core.runtime.waits import WaitHistory, WaitLog, describe_arrivals
from al_core.text.geometry import Cell

# A watch is evaluated at every stop, so its search of the past must be short.
_MAX_SECONDS = 1
_FIRST_WINDOW_TICKS = 64
_WINDOW_GROWTH = 8


class _Past(NamedTuple):
    """What a replay of the ticks from `start` to now has seen of a cell."""

    start: int
    last_active: int | None
    waits: WaitHistory


def cell_history(program: Program, timeline: Timeline, context: int, cell: Cell) -> list[str]:
    """A few sentences. If the search takes too long, they tell what was found by then."""
    inspector = timeline.machine.inspector()
    junction = inspector.junction(context, cell)
    file = inspector.context(context).file
    if junction:
        cell = junction.cell
    elif isinstance(locations := program.breakpoint_locations(file, *cell), str):
        # The reason why a breakpoint could not stop here is also why nothing happens here.
        return [locations] if grid_of(program, file).at(cell).strip() else []
    elif cell not in locations:
        return []
    now, replay, ticks = timeline.tick, timeline.fork(), _FIRST_WINDOW_TICKS
    replay.watchdog = time_limit(_MAX_SECONDS)
    past = _Past(now, None, WaitHistory())
    with suppress(Interrupted):
        while past.start > 0 and not _explains(past, junction):
            past = _replay(replay, range(max(0, now - ticks), now), context, cell)
            ticks *= _WINDOW_GROWTH
    if junction:
        return _junction_sentences(past, junction)
    if past.last_active is not None:
        return [f"Last reached in tick {past.last_active:,}."]
    return [f"Not reached {_period(past)}."]


def _explains(past: _Past, junction: Junction | None) -> bool:
    if junction is None:
        return past.last_active is not None
    return len(past.waits.waiting) >= junction.held if junction.held else bool(past.waits.last_used)


def _replay(timeline: Timeline, ticks: range, context: int, cell: Cell) -> _Past:
    """On the fast path, except for the ticks in which something happens at the cell."""

    def seek(tick: int) -> None:
        for _ in timeline.seek(tick):
            timeline.watchdog(timeline.machine.work)

    def is_due() -> bool:
        return any(each[:2] == (context, cell) for each in timeline.machine.inspector().ready())

    def held() -> int:
        inspector = timeline.machine.inspector()
        junction = inspector.junction(context, cell) if context in inspector.context_ids() else None
        return junction.held if junction else 0

    log, last_active = WaitLog(), None
    arrived_by = 0  # While this lies ahead, something comes before it, and halving finds when.
    seek(ticks.start)
    while (tick := timeline.tick) < ticks.stop and not timeline.machine.ending:
        timeline.watchdog(timeline.machine.work)
        if is_due():
            last_active = tick
        if last_active == tick or arrived_by == tick + 1:
            timeline.step(record=True)
            log.record(tick, timeline.events)
            continue
        before = held()
        timeline.run((tick + arrived_by) // 2 if arrived_by > tick else ticks.stop, {cell})
        if held() != before:
            arrived_by = timeline.tick
            seek(tick)
    return _Past(ticks.start, last_active, log.histories.get((context, cell)) or WaitHistory())


def _junction_sentences(past: _Past, junction: Junction) -> list[str]:
    waits = past.waits
    if not junction.held:
        if waits.last_used:
            return [f"When it last fired, {describe_arrivals(waits.last_used)}."]
        return [f"Nothing has come {_period(past)}."] if past.last_active is None else []
    arrivals = describe_arrivals(list(waits.waiting.values()))
    sentences = [f"{arrivals[0].upper()}{arrivals[1:]}."] if arrivals else []
    if (unseen := junction.held - len(waits.waiting)) > 0:
        how = f"before tick {past.start:,}" if past.start else "from the debugger"
        return [*sentences, f"{plural(unseen, 'value')} came {how}."]
    return [*sentences, *filter(None, [waits.describe_obstacle()])]


def _period(past: _Past) -> str:
    return f"since tick {past.start:,}" if past.start else "so far"
