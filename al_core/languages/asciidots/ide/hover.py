"""What to say about the cell under the cursor."""

from collections.abc import Iterable, Iterator

from al_core.base.wording import listed, quote
from al_core.interface.language import Description
from al_core.languages.asciidots.analysis.flow import Visit
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import (
    BLOCKS,
    BRACKETS,
    LIBRARY_HELP,
    PLAIN,
    STARTS,
    WARP_HELP,
)
from al_core.languages.asciidots.ide.meanings import meaning_of
from al_core.languages.asciidots.syntax.loader import STANDARD_FOLDER
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.naming import cell_text, located
from al_core.languages.asciidots.syntax.rules import TEXT_ACTIONS, WAITS, Action, copy_headings
from al_core.languages.asciidots.syntax.symbol_index import CellKind
from al_core.text.geometry import LEFT, RIGHT, Cell, Direction, Span

_FIRING = (
    *(Action.DIGIT, Action.READ, Action.PRINT_NUMBER, Action.CLOSE_TEXT, Action.FILTER),
    *(Action.SPLIT, Action.WARP, Action.ENTER, Action.EXIT, *WAITS),
)
_MAX_COMMENT_LENGTH = 600


def describe(static: StaticAnalysis, cell: Cell) -> Description | None:
    module, flow = static.module, static.flow
    if cell.row in module.directives and cell not in flow.visits:
        return _describe_directive(static, cell)
    pointed_at, cell = cell, _operator_of(module, cell)
    meaning = meaning_of(flow, cell)
    if meaning is None or cell in static.dead_code.prose:
        return None
    help, mark = meaning.help, module.marks.get(cell)
    span = Span(cell.row, cell.column - 1, 3) if module.is_operator(cell) else cell.span
    name = "door" if mark is CellKind.DOOR and help is LIBRARY_HELP else help.name
    library = module.libraries.get(module.at(cell)) if help is LIBRARY_HELP else None
    facts = [*_whereabouts(library), *dict.fromkeys(_facts(static, cell))]
    can_fire = cell == pointed_at and any(each in _FIRING for each in flow.actions_at(cell))
    title = f"{quote(cell_text(module, cell))} {name}"
    return Description(span, title, help.summary, facts, help, _preamble(library), can_fire)


def _operator_of(module: Module, cell: Cell) -> Cell:
    """The operator at a cell, or the one that the bracket there encloses."""
    symbol = module.at(cell)
    if symbol and symbol in BRACKETS and not module.is_operator(cell):
        inner = cell.moved(RIGHT if symbol in "[{" else LEFT)
        return inner if module.is_operator(inner) else cell
    return cell


def _describe_directive(static: StaticAnalysis, cell: Cell) -> Description | None:
    module = static.module
    directive = module.directives[cell.row]
    span = Span(cell.row, 0, len(directive))
    if not span.covers(cell):
        return None
    if directive.startswith("%$"):
        symbols = [each for each in dict.fromkeys(directive[2:]) if each in module.warps]
        facts = [f"{quote(each)} {_places(module.warps[each])}" for each in symbols[:20]]
        return Description(span, "`%$` warps", WARP_HELP.summary, facts, WARP_HELP)
    if directive.startswith("%^"):
        facts = [f"A door {_places(module.doors)}"]
        return Description(span, "`%^` door", LIBRARY_HELP.summary, facts, LIBRARY_HELP)
    if wanted := next((each for each in module.imports if each.span == span), None):
        is_in_force = module.alias_declarations.get(wanted.alias or "") == wanted
        library = module.libraries.get(wanted.alias or "") if is_in_force else None
        title, facts = f"library {quote(wanted.name)}", list(_whereabouts(library))
        comment = _preamble(library)
        return Description(span, title, LIBRARY_HELP.summary, facts, LIBRARY_HELP, comment)
    return None


def _places(cells: list[Cell]) -> str:
    return f"is at {listed([str(cell) for cell in cells])}." if cells else "is never used."


def _whereabouts(library: Module | None) -> Iterator[str]:
    if library and library.file:
        standard = library.file.removeprefix(str(STANDARD_FOLDER))
        is_standard = standard != library.file
        name = quote(standard[1:] if is_standard else library.file, 200)
        yield f"It is the standard library {name}." if is_standard else f"It is {name}."


def _preamble(library: Module | None) -> str:
    """The comments in a library's first rows."""
    if library is None:
        return ""
    texts = []
    for row, comment in enumerate(library.comments):
        if comment.span.row != row or library.rows[row].strip():
            break
        texts.append(comment.text)
    return " ".join(" ".join(texts).split())[:_MAX_COMMENT_LENGTH]


def _facts(static: StaticAnalysis, cell: Cell) -> Iterator[str]:
    module, visits = static.module, static.flow.visits.get(cell, [])
    if module.at(cell) in STARTS and cell.row not in module.directives:
        ways = module.ways_out(cell)
        yield f"A dot starts here, heading {ways[0].word}." if ways else "No dot starts here."
        visits = [visit for visit in visits if static.flow.before(visit)]
    elif cell in module.doors[:1]:
        yield "Dots come into the library here."
    elif not visits and module.marks.get(cell) is CellKind.WARP:
        sources = [each for each in module.warps[module.at(cell)] if each in static.flow.visits]
        if any(module.warp_target(each) == cell for each in sources):
            yield f"Dots come out here, from {listed([str(each) for each in sources])}."
        else:
            yield "No dot can reach it."
    elif not visits:
        yield "No dot can reach it."
    if module.at(cell) == "~" and module.is_inverted(cell):
        yield "The `!` below inverts the test: the keeper turns up on 0."
    for visit in sorted(visits):
        yield f"A dot heading {visit.heading.word} {_fate(static, visit)}."


def _fate(static: StaticAnalysis, visit: Visit) -> str:
    module, cell, mode = static.module, visit.cell, visit.mode
    move = static.flow.move(visit)
    operand = "id" if mode.selects_id else "value"
    field = "id" if mode.after == "@" else "value"
    match move.action:
        case Action.WAIT_AS_KEEPER if module.at(cell) == "~":
            return "is the keeper, and turns up or goes straight on"
        case Action.WAIT_AS_KEEPER:
            return f"is the keeper: its {operand} is the left operand, and gets the result"
        case Action.WAIT_AS_PARTNER:
            return f"is the partner: it gives its {operand} and is used up"
        case Action.SPLIT if sides := copy_headings(module, cell, move.heading):
            return f"is copied {_ways(sides, 'and')}"
        case Action.FILTER:
            return f"dies if its {operand} is {BLOCKS.get(module.at(cell), PLAIN).stops}"
        case Action.WARP:
            target = module.warp_target(cell)
            return f"jumps to {located(module, target)}" if target else "has no other end to go to"
        case Action.ENTER:
            ways = [each.heading for each in static.flow.after(visit)]
            return f"goes in, and can come out {_ways(ways, 'or')}" if ways else "goes in for good"
        case Action.LEAVE:
            return "goes back to the cell that it came in by"
        case Action.DIGIT:
            return f"{'appends this digit to' if mode.has_digit else 'takes this as'} its {field}"
        case Action.READ:
            return f"reads a {'character' if mode.as_character else 'number'} into its {field}"
        case Action.PRINT_NUMBER:
            form = "a character" if mode.as_character else "a number"
            what = "id" if module.at(cell) == "@" else "value"
            return f"prints its {what} as {form}{'' if mode.newline else ', with no newline'}"
        case Action.EXIT:
            return "ends the program"
        case action if action in TEXT_ACTIONS:
            return "reads this as part of a text"
    return "passes" if move.heading is visit.heading else f"turns {move.heading.word}"


def _ways(headings: Iterable[Direction], conjunction: str) -> str:
    return listed([heading.word for heading in headings], conjunction)
