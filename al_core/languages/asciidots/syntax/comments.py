"""Taking comments off, which happens before anything else and so even inside quotes."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from al_core.languages.asciidots.blocks import DIALECTS
from al_core.text.geometry import Span

_INLINE = re.compile(r"`[^`]*`?")
_DIALECT = re.compile(rf"\s*al:\s*({'|'.join(DIALECTS)})\s*")


class Comment(NamedTuple):
    span: Span
    text: str


def strip_comments(rows: list[str]) -> tuple[list[str], list[Comment]]:
    """The rows with inline comments blanked and the others cut off, and those comments."""
    code_rows, comments = rows.copy(), []
    for row, text in enumerate(rows):
        if "`" not in text:
            continue
        code, marker, rest = text.partition("``")
        for match in _INLINE.finditer(code):
            comments.append(Comment(Span(row, match.start(), len(match[0])), match[0].strip("`")))
        if marker:
            comments.append(Comment(Span(row, len(code), len(marker + rest)), rest))
        code_rows[row] = _INLINE.sub(lambda match: " " * len(match[0]), code)
    return code_rows, comments


def declared_dialect(comments: Iterable[Comment]) -> str | None:
    matches = (_DIALECT.fullmatch(comment.text) for comment in comments)
    return next((match[1] for match in matches if match), None)
