"""Which colour each cell gets."""

from collections.abc import Iterator

from al_core.interface.language import Token, TokenKind
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.model import Block, CallPart
from al_core.languages.asciilaser.syntax.wires import WIRE
from al_core.text.geometry import Span
from al_core.text.grid import char_at


def tokens(static: StaticAnalysis, rows: range) -> Iterator[Token]:
    board = static.board
    for comment in board.comments:
        if comment.first.row < rows.stop and comment.last.row >= rows.start:
            spans = comment.spans(board.grid.rows)
            yield from (Token(span, TokenKind.COMMENT) for span in spans if span.row in rows)
    for row in rows:
        for match in WIRE.finditer(board.bare_rows[row]):
            yield Token(Span(row, match.start()), TokenKind.WIRE)
        for block in board.blocks_by_row.get(row, ()):
            if block.type is not WALL or char_at(board.code_rows, row, block.column) != " ":
                yield _token(static, block)


def _token(static: StaticAnalysis, block: Block) -> Token:
    is_output = block.is_mirror and static.board.owner_of(block)
    whole = block.call.mark if isinstance(block, CallPart) else block
    kind = TokenKind.OUTPUT_MIRROR if is_output else block.type.token
    return Token(block.span, kind, dead=whole in static.dead_code.blocks)
