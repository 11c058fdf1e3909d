"""Finding a way for a new path that changes no other."""

from al_core.base.wording import listed, quote
from al_core.drawing.routing.search import WalledIn
from al_core.interface.capabilities import Refusal
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.ide.routing.paths import PathSearch
from al_core.languages.asciidots.ide.routing.ports import PATH, Ports
from al_core.languages.asciidots.syntax.naming import located
from al_core.text.edits import Write
from al_core.text.geometry import Cell

_MAKE_ROOM = "Move what is in the way, or make room with a new row or column."


def connections(static: StaticAnalysis, start: Cell, end: Cell) -> list[str]:
    ports = Ports(static)
    start, end = ports.centre(start), ports.centre(end)
    if start == end or not (ports.is_code(start) and ports.is_code(end)):
        return []
    return ports.kinds_into(end) if ports.open_exits(start) else []


def route(static: StaticAnalysis, start: Cell, end: Cell, kind: str) -> list[Write]:
    ports, module = Ports(static), static.module
    start, end = ports.centre(start), ports.centre(end)
    _check_ends(ports, start, end)
    kinds = ports.kinds_into(end)
    if kind not in ("", PATH, *kinds):
        choices = listed([quote(each) for each in kinds], "or")
        raise Refusal(f"No {quote(kind)} can lead to {located(module, end)}. Ask for a {choices}.")
    kind = kind if kind in kinds else kinds[0]

    search = PathSearch(ports, start, end, kind)
    wanted = f"route for a {kind} from {located(module, start)} to {located(module, end)}"
    try:
        return search.route(wanted) + search.merge
    except WalledIn as walled_in:
        raise Refusal(f"There is no free {wanted}. {_no_room(search, walled_in.end)}") from None


def _check_ends(ports: Ports, start: Cell, end: Cell) -> None:
    """Raises `Refusal` if no path could join these cells, however much room there were."""
    for cell in (start, end):
        if not ports.is_code(cell):
            raise Refusal(
                f"There is no code at {cell} to connect. "
                "Put each end on a path or a command, outside comments and quoted text."
            )
    source = located(ports.module, start)
    if start == end:
        raise Refusal(f"Both ends are {source}. Choose two different cells.")
    if not ports.exits(start):
        raise Refusal(
            f"No dot leaves {source}. Put a `*` in the path before it, and connect from that."
        )
    if not ports.open_exits(start):
        raise Refusal(
            f"A path already leads on from {source}. "
            "Connect from its loose end, or put a `*` in it and connect from that."
        )


def _no_room(search: PathSearch, walled_in: Cell) -> str:
    module = search.ports.module
    source, target = located(module, search.start), located(module, search.end)
    if not search.arrivals:
        return f"A new dot at {target} would meet others head on. Connect to a `-` or `|`."
    if not search.has_way_in():
        sides = listed([heading.opposite.side for heading in search.arrivals], "or")
        return (
            f"A dot must enter {target} at the {sides}, where there is no room. "
            "Connect to where its path begins, or make room with a new row or column."
        )
    end = source if walled_in == search.start else target
    return f"Commands, corners, loose ends or comments wall in {end}. {_MAKE_ROOM}"
