"""Whether a text is a board at all. Any text parses, but only a board may be rewritten."""

import re

from al_core.analysis.analysis import Analysis
from al_core.interface.language import Program, TokenKind
from al_core.text.grid import blank_out

_CHUNK = re.compile(r"\S+")
_LETTERS = re.compile(r"[^\W\d_]{2,}")
_SPELT_WITH_WORDS = {TokenKind.STRING, TokenKind.CALL}
_NEVER_BY_CHANCE = {TokenKind.OUTPUT_MIRROR, TokenKind.SLOT}
# Even the smallest program may have a title and a note that are not in a comment.
_SPARE_TEXT_ROWS = 2


def is_mostly_board(analysis: Analysis) -> bool:
    program, is_foreign = analysis.program, analysis.language.is_foreign
    if is_foreign and is_foreign(program.grid.text):
        return False
    text_rows, board_rows = _count_rows(program)
    spare = _SPARE_TEXT_ROWS if board_rows and program.entry else 0
    return text_rows <= board_rows + spare


def _count_rows(program: Program) -> tuple[int, int]:
    """How many rows read as sentences, and how many as a drawing. Some count as neither."""
    rows = program.grid.rows
    tokens = list(program.tokens(range(len(rows))))
    code = rows.copy()
    blank_out(code, (token.span for token in tokens if token.kind is TokenKind.COMMENT))
    unexplained = code.copy()
    blank_out(unexplained, (token.span for token in tokens if token.kind in _SPELT_WITH_WORDS))
    drawn = {token.span.row for token in tokens if token.kind in _NEVER_BY_CHANCE}

    text_rows = board_rows = 0
    for index, row in enumerate(rows):
        chunks = [each for each in _CHUNK.finditer(row) if code[index][slice(*each.span())].strip()]
        words = [
            each[0]
            for each in chunks
            if unexplained[index][slice(*each.span())].strip() and _is_word(each[0])
        ]
        if index in drawn or 2 * len(words) < len(chunks):
            board_rows += 1
        elif len(words) > 1:
            text_rows += 1
    return text_rows, board_rows


def _is_word(chunk: str) -> bool:
    # One letter repeated, as in `vvv`, is a row of blocks.
    letters = sum(len(run) for run in _LETTERS.findall(chunk) if len(set(run)) > 1)
    return 2 * letters > len(chunk)
