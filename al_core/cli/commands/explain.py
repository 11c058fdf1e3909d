"""`al explain`."""

import sys
import textwrap
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from al_core.analysis.analysis import TOO_MANY_PROBLEMS
from al_core.base.errors import UsageError
from al_core.base.wording import did_you_mean, quote, quote_output
from al_core.cli.output.terminal import Painter, print_line
from al_core.interface.language import BlockHelp, Language
from al_core.interface.problems import Check
from al_core.registry import all_languages, language_named

_WIDTH = 80


def main(arguments: Namespace) -> int:
    languages = [language_named(arguments.language)] if arguments.language else all_languages()
    paint = Painter(sys.stdout)
    what = arguments.what
    if what is None:
        pages = [_index(paint, language) for language in languages]
    elif what == TOO_MANY_PROBLEMS:
        pages = ["Only the first problems of a file are shown. Use --limit diagnostics=N for more."]
    else:
        pages = [page for language in languages for page in _pages(paint, language, what)]
    if not pages:
        topics = [check.code for language in languages for check in language.checks]
        topics += (block.name for language in languages for block in language.blocks)
        advice = did_you_mean(what, topics) or " `al explain` lists them."
        raise UsageError(f"{quote(what)} is not a block or a problem code.{advice}")
    print_line("\n\n".join(pages), sys.stdout)
    return 0


def _pages(paint: Painter, language: Language, what: str) -> Iterator[str]:
    for block in language.blocks:
        if what.lower() == block.name.lower() or what in set(block.symbols):
            yield _block_page(paint, language, block)
    if check := language.check_named(what):
        yield _check_page(paint, language, check)


def _block_page(paint: Painter, language: Language, block: BlockHelp) -> str:
    title = paint(f"{' '.join(block.symbols)}  {block.name}", "bold") + f" ({language.name})"
    given = f"Given {quote_output(block.stdin.encode())}, this" if block.stdin else "This"
    result = f"{given} prints {quote_output(block.output.encode())}:"
    return "\n\n".join([title, textwrap.fill(block.summary, _WIDTH), result, _code(block.example)])


def _check_page(paint: Painter, language: Language, check: Check[Any]) -> str:
    title = paint(check.code, "bold") + f" ({language.name} {check.severity})"
    text = textwrap.fill(f"{check.summary} {check.explanation}", _WIDTH)
    examples = [check.faulty_heading, _code(check.faulty), "Mended:", _code(check.mended)]
    return "\n\n".join([title, text, *(examples if check.faulty else ())])


def _index(paint: Painter, language: Language) -> str:
    blocks = [f"  {block.symbols:<18}{block.name}" for block in language.blocks]
    checks = [f"  {check.code:<24}{check.summary}" for check in language.checks]
    headings = [paint(f"{language.name} {kind}", "bold") for kind in ("blocks", "checks")]
    return "\n".join([headings[0], *blocks, "", headings[1], *checks])


def _code(board: str) -> str:
    return textwrap.indent(board.rstrip("\n"), "    ")
