"""AsciiDots for the drawing tools."""

import re
from collections.abc import Sequence

from al_core.base.caching import cached_property
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import TOO_LARGE, DrawingRules, Place, Wiring, images
from al_core.interface.pen_rules import Label, PenRules
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import BLOCKS, WIRES
from al_core.languages.asciidots.ide import routing
from al_core.languages.asciidots.syntax.rules import Action
from al_core.text.edits import Write
from al_core.text.geometry import DOWN, RIGHT, Cell, Direction, Span, by_row

_OPEN_TEXT = r"""\$[_a]*(?:"[^"]*|'[^']*)$"""
_STRAIGHT_PATHS = {RIGHT: "-", DOWN: "|"}


class AsciiDotsDrawingRules(DrawingRules):
    pen = PenRules(
        turns={symbol: block.turns for symbol, block in BLOCKS.items() if block.turns},
        in_text=re.compile(rf"^%|``|[{{[]$|{_OPEN_TEXT}|^[^`]*`[^`]*$"),
        in_literal=re.compile(_OPEN_TEXT),
        labels=(
            Label(re.compile(r"\[.?"), "]", lead=1),
            Label(re.compile(r"\{.?"), "}", lead=1),
            Label(re.compile("``.*|`[^`]*"), "`", lead=-2),
            Label(re.compile("%.*"), "", returns=False, only_at_edge=True),
        ),
        forks="*~",
        ends="&",
    )
    images = images(
        left_right="<> /\\ () [] {}",
        top_bottom="^v /\\",
        clockwise="^>v< -| /\\",
        stuck=("", "~", "~()[]{}"),
    )

    def __init__(self, static: StaticAnalysis) -> None:
        if static.is_too_large:
            raise Refusal(TOO_LARGE)
        self._static, self._module, self._flow = static, static.module, static.flow

    def notes(self, row: int) -> Sequence[Span]:
        if row in self._module.directives:
            return [Span(row, 0, len(self._module.grid.rows[row]))]
        return self._comments_by_row.get(row, ())

    def can_move_note(self, text: str) -> bool:
        """Only a closed inline comment can move. Any other would swallow the rest of its row."""
        return bool(re.fullmatch("`[^`]+`", text))

    def wiring(self, place: Place) -> Wiring:
        module, visits = self._module, self._flow.visits
        return {
            place(cell): {
                "what a dot does at": frozenset((each.heading, each.move) for each in steps),
                "the test of": module.at(cell) == "~" and module.is_inverted(cell),
            }
            for cell in visits
            for steps in [visits.steps_at(cell)]
            if any(
                each.symbol not in WIRES or each.move.action is not Action.PASS for each in steps
            )
        }

    def bridge(self, before: Cell, direction: Direction) -> str:
        module, after, path = self._module, before.moved(direction), _STRAIGHT_PATHS[direction]
        if module.is_blank(before) or module.is_blank(after):
            return " "
        is_travelled = self._arrives(after, direction) or self._arrives(before, direction.opposite)
        return path if is_travelled or module.at(before) == module.at(after) == path else " "

    def is_stretch(self, cell: Cell, direction: Direction) -> bool:
        return self._module.at(cell) == _STRAIGHT_PATHS[direction] and not self.is_literal(cell)

    def is_literal(self, cell: Cell) -> bool:
        if cell in self._module.marks or Action.TEXT in self._flow.actions_at(cell):
            return True
        return cell not in self._flow.visits and cell in self._static.dead_code.quoted

    def connections(self, start: Cell, end: Cell) -> Sequence[str]:
        return routing.connections(self._static, start, end)

    def route(self, start: Cell, end: Cell, kind: str) -> Sequence[Write]:
        return routing.route(self._static, start, end, kind)

    def _arrives(self, cell: Cell, heading: Direction) -> bool:
        visits = self._flow.visits.get(cell, ())
        return any(each.heading is heading and self._flow.before(each) for each in visits)

    @cached_property
    def _comments_by_row(self) -> dict[int, list[Span]]:
        return by_row(comment.span for comment in self._module.comments)
