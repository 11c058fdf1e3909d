"""Which colour each cell gets."""

from collections.abc import Iterator

from al_core.interface.language import Token, TokenKind
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.ide.meanings import meaning_of
from al_core.text.geometry import Cell, Span


def tokens(static: StaticAnalysis, rows: range) -> Iterator[Token]:
    module = static.module
    comments = [comment.span for comment in module.comments if comment.span.row in rows]
    yield from (Token(span, TokenKind.COMMENT) for span in comments)
    commented_rows = {span.row for span in comments}
    for row in range(max(0, rows.start), min(rows.stop, len(module.rows))):
        for column, symbol in enumerate(module.rows[row]):
            cell = Cell(row, column)
            if symbol == " " and row in commented_rows and module.is_in_comment(cell):
                continue
            if row in module.directives and cell not in static.flow.visits:
                if symbol != " " and module.directives[row].startswith(("%$", "%!", "%^")):
                    yield Token(Span(row, column), TokenKind.CALL)
            elif cell not in static.dead_code.prose and (meaning := meaning_of(static.flow, cell)):
                is_dead = static.is_traceable and cell in static.dead_code.path_at
                yield Token(cell.span, meaning.token, is_dead)
