"""A board at rest as plain data, for editors to draw. docs/board-view.md gives the format."""

from collections.abc import Callable, Iterable

from al_core.analysis.analysis import Analysis
from al_core.base.work import Interrupted
from al_core.debugging.playback import Json
from al_core.interface.capabilities import HasFunctions, HasLibraries
from al_core.interface.language import DirectiveToken, Program, Token
from al_core.text.grid import Grid


def layout_of(analysis: Analysis, cancelled: Callable[[], bool] = lambda: False) -> Json:
    """Raises `Interrupted` if it is cancelled."""
    program, grid = analysis.program, analysis.program.grid
    functions = program.functions() if isinstance(program, HasFunctions) else ()
    return {
        **_board(grid, program.tokens(range(len(grid.rows))), cancelled),
        "functions": [{"first": each.first, "last": each.last} for each in functions],
        "hasLibraries": bool(program.libraries),
        "libraries": [_library(program, file, cancelled) for file in program.libraries],
        "errors": [
            {"span": error.finding.span, "message": error.message} for error in analysis.load_errors
        ],
    }


def _library(program: Program, file: str, cancelled: Callable[[], bool]) -> Json:
    tokens = program.library_tokens(file) if isinstance(program, HasLibraries) else ()
    return {"file": file, **_board(program.libraries[file], tokens, cancelled)}


def _board(grid: Grid, tokens: Iterable[Token], cancelled: Callable[[], bool]) -> Json:
    listed = []
    for token in tokens:
        if cancelled():
            raise Interrupted("Cancelled.")
        kind = "directive" if isinstance(token, DirectiveToken) else token.kind.value
        listed.append([*token.span, kind, token.dead])
    return {"rows": grid.rows, "tabWidth": grid.tab_width or 1, "tokens": listed}
