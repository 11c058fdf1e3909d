"""Putting dots, and what happens to them in a run, into words."""

from collections.abc import Iterable

from al_core.base.wording import listed, plural, printable, quote
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.numbers import shown
from al_core.languages.asciidots.syntax.naming import cell_text, located
from al_core.runtime.machine import Arrival, BeamSegment, Firing, RunWarning
from al_core.text.geometry import Cell

DEADLOCK = "deadlock"
_MAX_CALLS = 10


def cargo(dot: Dot) -> str:
    return f"{shown(dot.value)} @{shown(dot.id)}" if dot.id else shown(dot.value)


def segment(dot: Dot, target: Cell, *, lost: bool) -> BeamSegment:
    return BeamSegment(
        dot.instance.id, dot.cell, target, cargo(dot), lost, dot.instance.module.file
    )


def arrival(dot: Dot, *, is_keeper: bool) -> Arrival:
    here, behind = dot.instance, dot.cell.moved(dot.heading.opposite)
    if (behind.row == dot.cell.row) == is_keeper:
        roles = ("the horizontal keeper", "the vertical partner")
    else:
        roles = ("the vertical keeper", "the horizontal partner")
    role, value = roles[0] if is_keeper else roles[1], shown(dot.operand)
    return Arrival(here.id, dot.cell, value, str(behind), role, roles, dot.rank, here.module.file)


def pairing(keeper: Dot, partner: Dot, effect: str) -> Firing:
    here, ranks = keeper.instance, (keeper.rank, partner.rank)
    return Firing(here.id, keeper.cell, effect, file=here.module.file, travellers=ranks)


def deadlock(keeper: Dot, tick: int) -> RunWarning:
    here = keeper.instance
    message = (
        f"In tick {tick} {quote(cell_text(here.module, keeper.cell))} is stuck for good: two "
        "keepers came one tick apart, the younger dot first, and each gives way to the other. "
        "Make one of their paths a cell longer or shorter."
    )
    return RunWarning(here.id, keeper.cell, DEADLOCK, message, here.module.file)


def left_waiting(dots: Iterable[Dot], tick: int) -> list[RunWarning]:
    """Only the debugger reports this, since many programs leave dots waiting on purpose."""
    # A library's own dots are meant to wait for the next request.
    stuck = [dot for dot in dots if dot.way_back or not dot.instance.parent]
    if not stuck:
        return []
    places = [
        located(here.module, cell) + (f" in {printable(here.label)}" if here.parent else "")
        for here, cell in dict.fromkeys((dot.instance, dot.cell) for dot in stuck)
    ]
    message = (
        f"The run ends in tick {tick} with {plural(len(stuck), 'dot')} stuck: {listed(places)}."
    )
    first = stuck[0]
    return [
        RunWarning(first.instance.id, first.cell, "stuck-dots", message, first.instance.module.file)
    ]


def calls(dot: Dot) -> tuple[str, ...]:
    """The libraries that a dot is in, innermost first."""
    chain: list[str] = []
    instance, way_back = dot.instance, dot.way_back
    while instance.parent and len(chain) < _MAX_CALLS:
        entered = f", entered at {way_back.alias_cell}" if way_back else ""
        chain.append(instance.label + entered)
        instance, way_back = instance.parent, way_back.rest if way_back else None
    return tuple(chain)
