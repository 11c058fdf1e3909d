"""Descriptions as Markdown, or as plain text for editors that lack it."""

import re

from lsprotocol import types

from al_core.base.wording import printable, quote_output, shortened
from al_core.interface.language import BlockHelp

_MAX_COMMENT_LENGTH = 1000
_SPECIAL = re.compile(r"[!-/:-@\[-`{-~]")


class Markup:
    """Text built paragraph by paragraph."""

    def __init__(self, is_markdown: bool) -> None:
        self._is_markdown = is_markdown
        self._paragraphs: list[str] = []

    def heading(self, text: str) -> None:
        self.paragraph(f"**{text}**" if self._is_markdown else text)

    def paragraph(self, text: str) -> None:
        self._paragraphs.append(text)

    def bullets(self, items: list[str]) -> None:
        self.paragraph("\n".join(f"- {item}" for item in items))

    def verbatim(self, text: str) -> None:
        """Text from the program, which must not be read as Markdown or HTML."""
        text = printable(shortened(text, _MAX_COMMENT_LENGTH))
        self.paragraph(_SPECIAL.sub(r"\\\g<0>", text) if self._is_markdown else text)

    def example(self, help: BlockHelp, language_id: str) -> None:
        if self._is_markdown:
            self.paragraph("---")
        given = f"given `{quote_output(help.stdin.encode())}`, " if help.stdin else ""
        self.paragraph(f"For example, {given}this prints `{quote_output(help.output.encode())}`:")
        board = help.example.rstrip("\n")
        self.paragraph(f"```{language_id}\n{board}\n```" if self._is_markdown else board)

    def content(self) -> types.MarkupContent:
        kind = types.MarkupKind.Markdown if self._is_markdown else types.MarkupKind.PlainText
        return types.MarkupContent(kind, "\n\n".join(filter(None, self._paragraphs)))
