"""What copying a program from a page, a chat or another encoding does to it."""

import re
from collections.abc import Iterator
from functools import partial

from al_core.analysis.checks import undecodable
from al_core.analysis.checks.look_alikes import PLAIN_FORMS, LookAlike, look_alike_check
from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import BLOCKS, HORIZONTAL, QUOTES
from al_core.languages.asciidots.syntax.loader import file_name
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.rules import Action
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span

_INDENTED_DIRECTIVE = r"\s+(%[!$^])\S"


def _look_alikes(static: StaticAnalysis) -> Iterator[LookAlike]:
    module = static.module
    if module.grid.text.isascii():
        return
    for cell, heading, mode in static.flow.doing(*Action):
        plain = PLAIN_FORMS.get(module.at(cell))
        is_name = cell in module.marks and not module.is_operator(cell)
        if not plain or mode.is_in_text or is_name:
            continue
        if plain in QUOTES:
            if mode.after == "$":
                yield LookAlike(cell, heading)
        elif plain in BLOCKS:
            yield LookAlike(cell)
    # Only a real hyphen leads a dot away from its start.
    for start in module.starts:
        for cell in (start.moved(side) for side in HORIZONTAL):
            if PLAIN_FORMS.get(module.at(cell)) == "-" and cell not in static.flow.visits:
                dead_code = static.dead_code
                if cell not in dead_code.prose and cell not in dead_code.quoted:
                    yield LookAlike(cell)


def _find_indented_directives(static: StaticAnalysis) -> Iterator[Finding]:
    module = static.module
    # If nothing else touches the margin, the directive was not indented to turn it off.
    is_all_indented = not any(text[:1].strip() for text in module.grid.rows if text[:1] != "%")
    for row, text in enumerate(module.rows):
        if not (match := re.match(_INDENTED_DIRECTIVE, text)):
            continue
        span, line = Span(row, match.start(1), 2), module.grid.rows[row]
        if span.start not in static.flow.visits:
            write = Write(Cell(row, 0), line[span.column :].ljust(len(line)))
            is_safe = is_all_indented and line[: span.column].isspace()
            yield Finding(
                span,
                f"{quote(match[1])} is a directive only in the first column, so this line has no "
                "effect. Remove the indentation.",
                fixes=partial(list, [Fix("Move to the first column", (write,), is_safe)]),
            )


def _find_undecodable(static: StaticAnalysis) -> Iterator[Finding]:
    yield from undecodable.find(static)
    main = static.loaded.main
    seen: set[Module] = set()
    for alias, imported in main.libraries.items():
        pending = [imported]
        while pending:
            if (library := pending.pop()) in seen:
                continue
            seen.add(library)
            pending += library.libraries.values()
            if span := next(undecodable.undecodable_spans(library.grid), None):
                message = f"{quote(file_name(library))} has an undecodable byte at {span.start}."
                yield Finding(main.alias_declarations[alias].name_span, message)


UNDECODABLE_BYTE = undecodable.CHECK._replace(find=_find_undecodable)
LOOK_ALIKE = look_alike_check(_look_alikes, faulty=".-$\u201cHi\u201d\n", mended='.-$"Hi"\n')
INDENTED_DIRECTIVE = Check(
    "indented-directive",
    Severity.WARNING,
    "A directive does not begin in the first column.",
    "It then declares nothing, and dots pass over its alias, warps or door as over plain path.",
    faulty="  %!neg.dots n\n  .-#7-n-$#\n",
    mended="%!neg.dots n\n  .-#7-n-$#\n",
    find=_find_indented_directives,
)
