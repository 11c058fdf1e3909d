"""Which colour each cell gets."""

from collections.abc import Iterator
from itertools import repeat

from al_core.interface.language import DirectiveToken, Token, TokenKind
from al_core.languages.asciidots.analysis.flow import Step
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.ide.meanings import meaning_of
from al_core.text.geometry import Span


def tokens(static: StaticAnalysis, rows: range) -> Iterator[Token]:
    module = static.module
    comments = [comment.span for comment in module.comments if comment.span.row in rows]
    yield from (Token(span, TokenKind.COMMENT) for span in comments)
    commented_rows = {span.row for span in comments}
    # Cells in which dots take the same steps have the same colour, except for the `!` of a branch.
    kinds: dict[tuple[Step, ...], TokenKind | None] = {}
    for row in range(max(0, rows.start), min(rows.stop, len(module.rows))):
        line, directive = module.rows[row], module.directives.get(row)
        steps_in_row = static.flow.visits.rows.get(row) or repeat(())
        for column, (symbol, steps) in enumerate(zip(line, steps_in_row, strict=False)):
            if symbol == " " and not steps:
                continue
            span = Span(row, column)
            if symbol == " " and row in commented_rows and module.is_in_comment(span.start):
                continue
            if steps:
                if symbol == "!" or not (kind := kinds.get(steps)):
                    meaning = meaning_of(static.flow, span.start)
                    kind = kinds[steps] = meaning.token if meaning else None
                if kind:
                    yield Token(span, kind)
            elif directive is None:
                yield from _unreached(static, span)
            elif directive.startswith(("%$", "%!", "%^")):
                yield DirectiveToken(span, TokenKind.CALL)


def _unreached(static: StaticAnalysis, span: Span) -> Iterator[Token]:
    cell, dead_code = span.start, static.dead_code
    if cell not in dead_code.prose and (meaning := meaning_of(static.flow, cell)):
        yield Token(span, meaning.token, static.is_traceable and cell in dead_code.path_at)
