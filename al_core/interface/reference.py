"""A language's reference as Markdown: the whole page for the docs, or one check for an editor."""

from collections.abc import Iterator
from typing import Any

from al_core.base.wording import quote, quote_output
from al_core.interface.language import BlockHelp, Language
from al_core.interface.problems import Check


def language_page(language: Language) -> str:
    paragraphs = [
        f"# {language.name} reference",
        "[Blocks](#blocks) · [Checks](#checks). `al explain` prints the same entries.",
        "## Blocks",
    ]
    for block in language.blocks:
        paragraphs += _block_entry(language, block)
    paragraphs += "## Checks", _table_of_checks(language)
    for check in language.checks:
        paragraphs += f"### {check.code}", *_check_entry(language, check)
    return "\n\n".join(paragraphs) + "\n"


def check_page(language: Language, check: Check[Any]) -> str:
    return "\n\n".join([f"# {check.code}", *_check_entry(language, check)]) + "\n"


def _block_entry(language: Language, block: BlockHelp) -> Iterator[str]:
    yield f"### {quote(' '.join(block.symbols), 80)} {block.name}"
    yield block.summary
    given = (
        f"Given {quote(quote_output(block.stdin.encode()), 80)}, this" if block.stdin else "This"
    )
    yield f"{given} prints {quote(quote_output(block.output.encode()), 80)}:"
    yield _fenced(language, block.example)


def _table_of_checks(language: Language) -> str:
    rows = ["| Code | Severity | Fault |", "| --- | --- | --- |"]
    for check in language.checks:
        summary = check.summary.replace("|", "\\|")
        rows.append(f"| [{check.code}](#{check.code}) | {check.severity} | {summary} |")
    return "\n".join(rows)


def _check_entry(language: Language, check: Check[Any]) -> Iterator[str]:
    yield f"{check.summary} {check.explanation}"
    if check.faulty:
        yield from (check.faulty_heading, _fenced(language, check.faulty))
        yield from ("Mended:", _fenced(language, check.mended))


def _fenced(language: Language, board: str) -> str:
    rows = board.rstrip("\n")
    return f"```{language.id}\n{rows}\n```"
