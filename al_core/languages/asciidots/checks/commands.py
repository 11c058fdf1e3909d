"""Commands and operators that lack a part, so that dots pass over the rest as over plain path.

Paths cross and are walked both ways, so a cell counts only if it means nothing to any dot.
"""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.asciidots.analysis.flow import Flow, Visit
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import DIGITS, OPERATORS, QUOTES
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.rules import (
    TEXT_ACTIONS,
    TRAVELLING,
    WAITS,
    Action,
    move_at,
)
from al_core.text.edits import Write
from al_core.text.geometry import DIRECTIONS, LEFT, RIGHT, Cell, Direction

_PARTNERS = {"[": "]", "{": "}", "]": "[", "}": "{"}
_COMPLETIONS = (Action.DIGIT, Action.READ, Action.PRINT_NUMBER, Action.OPEN_TEXT)
_UNFINISHED = {
    "$": "This `$` prints nothing, because no `#`, `@` or quoted text comes right after it.",
    "#": "This `#` does nothing: no `$` comes right before it, and no digit or `?` after it.",
    "@": "This `@` does nothing: no `$` comes right before it, and no digit, `?` or operator "
    "after it.",
}
_UNBEGUN = {
    **dict.fromkeys(DIGITS, "This digit sets nothing, because no `#` or `@` begins its number."),
    **dict.fromkeys(
        QUOTES,
        "This quote opens no text, because no `$` comes right before it. "
        "A `$` or an opening quote is probably missing.",
    ),
    "?": "This `?` reads nothing, because no `#` or `@` comes right before it.",
}


def _find_incomplete(static: StaticAnalysis) -> Iterator[Finding]:
    module, flow = static.module, static.intended_flow
    idle: dict[Cell, str] = {}
    messages = _UNFINISHED | _UNBEGUN
    for cell in flow.cells_with(messages, unless=Action.DIGIT):
        if (symbol := module.at(cell)) in _UNFINISHED:
            is_idle = all(_is_unfinished(flow, visit) for visit in flow.visits[cell])
        else:
            is_idle = set(flow.actions_at(cell)) == {Action.PASS}
        # A look-alike or an invisible character that cuts a command has a check of its own.
        if is_idle and all(module.at(cell.moved(way)).isascii() for way in DIRECTIONS):
            idle[cell] = messages[symbol]
    # A command that is whole, but faces the other way, is how a loop or a return path is drawn.
    for cell in [cell for cell in idle if module.at(cell) in _UNFINISHED]:
        for part in _command_at(module, cell, flow.visits[cell][0].heading.opposite):
            idle.pop(part, None)
    # The rest of a broken command is idle too, up to where the path is plain again.
    explained: set[Cell] = set()
    for cell, message in idle.items():
        if cell not in explained:
            heading, after = flow.visits[cell][0].heading, cell
            is_text = module.at(cell) in "$" + QUOTES
            while (after := after.moved(heading)) not in explained and (
                after in idle or (is_text and module.at(after).isalnum())
            ):
                explained.add(after)
            yield Finding(cell.span, message)


def _command_at(module: Module, cell: Cell, heading: Direction) -> list[Cell]:
    """The cells of the command that a dot with this heading would find here, if it is whole."""
    cells, is_whole = [cell], False
    mode = move_at(module, cell, heading, TRAVELLING).mode
    while mode.after:
        cell = cell.moved(heading)
        action, _, mode, _ = move_at(module, cell, heading, mode)
        if action not in (*_COMPLETIONS, *TEXT_ACTIONS, Action.FLAG):
            break
        cells.append(cell)
        is_whole |= action in _COMPLETIONS
    return cells if is_whole else []


def _is_unfinished(flow: Flow, visit: Visit) -> bool:
    """Whether the dot begins a command here, and drops it before it has any effect."""
    if flow.move(visit).action is not Action.BEGIN:
        return False
    while True:
        [visit] = flow.after(visit)
        move = flow.move(visit)
        if move.action in _COMPLETIONS:
            return False
        if visit.mode.selects_id and (move.action in WAITS or move.stops is not None):
            return False
        if move.action is Action.BEGIN or not move.mode.after:
            return True


def _find_unmatched(static: StaticAnalysis) -> Iterator[Finding]:
    module, flow = static.module, static.intended_flow
    reported: set[Cell] = set()
    for cell in sorted(flow.cells_with(_PARTNERS)):
        bracket = module.at(cell)
        partner, inward = _PARTNERS[bracket], RIGHT if bracket in "[{" else LEFT
        inside, other = cell.moved(inward), cell.moved(inward, 2)
        if module.at(other) == partner or cell in reported or module.is_operator(cell):
            continue
        if Action.TEXT in flow.actions_at(cell):
            continue
        reported.add(other)
        message = (
            f"This {quote(bracket)} has no {quote(partner)} two cells to its {inward.word}, so "
            "it makes no operator, and dots do not wait here."
        )
        fixes = []
        is_writable = module.is_free(other) or module.at(other) in _PARTNERS
        if module.at(inside) in OPERATORS and is_writable:
            fixes.append(Fix(f"Close it with {quote(partner)}", (Write(other, partner),)))
        yield Finding(cell.span, message, fixes=partial(list, fixes))


INCOMPLETE_COMMAND = Check(
    "incomplete-command",
    Severity.WARNING,
    "A `$`, `#` or `@` lacks what follows it, or a digit, `?` or quote what comes before.",
    "The parts of a command must touch, in the order in which a dot meets them. Otherwise dots "
    "pass over them as over plain path. A cell that any dot makes use of is not reported, "
    "and nor is a whole command that dots pass backward.",
    faulty=".-7-$#\n",
    mended=".-#7-$#\n",
    find=_find_incomplete,
)
UNMATCHED_BRACKET = Check(
    "unmatched-bracket",
    Severity.WARNING,
    "A dot passes a bracket that has no partner.",
    "An operator is one character between `[` and `]`, or between `{` and `}`. Without both, it "
    "keeps its usual meaning, so a `+` is a crossing.",
    faulty=".-#7-{+]-$#\n.-#2--/\n",
    mended=".-#7-{+}-$#\n.-#2--/\n",
    find=_find_unmatched,
)
