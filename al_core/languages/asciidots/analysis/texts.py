"""The quoted texts that dots can print. Only a dot's path tells text from code."""

from collections.abc import Iterator
from typing import NamedTuple

from al_core.languages.asciidots.analysis.flow import Flow
from al_core.languages.asciidots.syntax.rules import Action
from al_core.text.geometry import Cell, Direction


class Text(NamedTuple):
    opening: Cell
    heading: Direction
    length: int
    """The cells between the quotes, or up to the edge of the grid."""
    is_closed: bool

    def inside(self) -> Iterator[Cell]:
        return (self.opening.moved(self.heading, step + 1) for step in range(self.length))


def find_texts(flow: Flow) -> list[Text]:
    module, texts = flow.module, []
    openings = {(visit.cell, visit.heading) for visit in flow.doing(Action.OPEN_TEXT)}
    for opening, heading in sorted(openings):
        ends, length = (module.at(opening), ""), 0
        while (symbol := module.at(opening.moved(heading, length + 1))) not in ends:
            length += 1
        texts.append(Text(opening, heading, length, is_closed=bool(symbol)))
    return texts
