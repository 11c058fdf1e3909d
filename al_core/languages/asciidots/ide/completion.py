"""What can be written at the cursor: a library after `%!`, an operator in brackets, or a block."""

from collections.abc import Iterator
from pathlib import Path

from al_core.base.limits import DEFAULT_LIMITS
from al_core.files.reading import read_source
from al_core.interface.capabilities import Suggestion
from al_core.interface.language import Origin
from al_core.languages.asciidots.blocks import BLOCKS, INPUT_HELP, OPERATORS
from al_core.languages.asciidots.syntax.loader import STANDARD_FOLDER
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.parser import parse
from al_core.text.edits import Write
from al_core.text.geometry import LEFT, Cell

_IMPORT = "%!"


def suggestions(
    module: Module, origin: Origin | None, cell: Cell, asked: bool
) -> Iterator[Suggestion]:
    row = module.grid.rows[cell.row]
    if row.startswith(_IMPORT):
        name = module.rows[cell.row].removeprefix(_IMPORT).partition(" ")[0]
        if len(_IMPORT) <= cell.column <= len(_IMPORT + name):
            start = Cell(cell.row, len(_IMPORT))
            yield from _libraries(origin, start, name, row.removeprefix(_IMPORT + name))
    elif asked and module.is_free(cell):
        yield from _blocks(cell, is_in_brackets=module.at(cell.moved(LEFT)) in ("[", "{"))


def _blocks(cell: Cell, is_in_brackets: bool) -> Iterator[Suggestion]:
    if is_in_brackets:
        helps = {symbol: operator.help for symbol, operator in OPERATORS.items()}
    else:
        helps = {symbol: block.help for symbol, block in BLOCKS.items()} | {"?": INPUT_HELP}
    for symbol, help in helps.items():
        yield Suggestion(symbol, help.name, [Write(cell, symbol)], help)


def _libraries(origin: Origin | None, start: Cell, typed: str, rest: str) -> Iterator[Suggestion]:
    """The libraries to offer. As in the loader, a local file hides a built-in one."""

    def suggestion(name: str, detail: str, comment: str = "") -> Suggestion:
        # A directive is no part of the board, so its alias may move.
        write = Write(start, (name + rest).ljust(len(typed + rest)))
        return Suggestion(name, detail, [write], comment=comment, is_file=True)

    subfolder = typed[: typed.rfind("/") + 1]
    own = []
    if origin:
        paths = _library_files(Path(origin.path.parent, subfolder))
        own = [subfolder + path.name for path in paths if path != origin.path]
    yield from (suggestion(name, "your library") for name in own)
    for path in () if subfolder else _library_files(STANDARD_FOLDER):
        if path.name not in own:
            yield suggestion(path.name, "built-in library", _first_comment(path))


def _library_files(folder: Path) -> list[Path]:
    """The `.dots` files that an import can name: those with no space or backtick."""
    try:
        paths = [path for path in folder.glob("*.dots") if path.is_file()]
    except (OSError, ValueError):
        return []
    return sorted(path for path in paths if path.name.isprintable() and not {*path.name} & {*" `"})


def _first_comment(path: Path) -> str:
    comments = parse(read_source(path, DEFAULT_LIMITS.source_bytes).text).comments
    return comments[0].text.strip() if comments else ""
