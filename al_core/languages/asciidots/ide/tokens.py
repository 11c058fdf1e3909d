"""Which colour each cell gets."""

from collections.abc import Iterator

from al_core.interface.language import Token, TokenKind
from al_core.languages.asciidots.analysis.static_analysis import Survey
from al_core.languages.asciidots.ide.meanings import meaning_of
from al_core.text.geometry import Cell, Span


def tokens(survey: Survey, rows: range) -> Iterator[Token]:
    sheet = survey.sheet
    comments = [comment.span for comment in sheet.comments if comment.span.row in rows]
    yield from (Token(span, TokenKind.COMMENT) for span in comments)
    commented_rows = {span.row for span in comments}
    for row in range(max(0, rows.start), min(rows.stop, len(sheet.rows))):
        for column, symbol in enumerate(sheet.rows[row]):
            cell = Cell(row, column)
            if symbol == " " and row in commented_rows and sheet.is_in_comment(cell):
                continue
            if row in sheet.directives and cell not in survey.flow.visits:
                if symbol != " " and sheet.directives[row].startswith(("%$", "%!", "%^")):
                    yield Token(Span(row, column), TokenKind.CALL)
            elif cell not in survey.dead_code.prose and (meaning := meaning_of(survey.flow, cell)):
                is_dead = survey.is_traceable and cell in survey.dead_code.path_at
                yield Token(cell.span, meaning.token, is_dead)
