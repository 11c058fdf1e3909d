"""Quoted text that does more, or less, than it seems to."""

from collections.abc import Iterator
from functools import partial

from al_core.interface.problems import Check, Finding, Fix, Related, Severity
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.analysis.texts import Text
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.naming import located
from al_core.text.edits import Write


def _find_stray_dots(static: StaticAnalysis) -> Iterator[Finding]:
    module = static.module
    for cell in static.stray_starts:
        way = module.ways_out(cell)[0]
        neighbour = cell.moved(way)
        message = (
            f"This `{module.at(cell)}` starts a dot even inside quotes, and "
            f"{located(module, neighbour)} leads it {way.word}. Move the two apart."
        )
        yield Finding(cell.span, message, (Related(neighbour.span, "the dot leaves this way"),))


def _find_unclosed(static: StaticAnalysis) -> Iterator[Finding]:
    module = static.module
    meant_starts = {source.cell for source in static.intended_flow.sources}
    for text in static.texts:
        if text.is_closed:
            continue
        quote = module.at(text.opening)
        # Single quotes print as they go, which is how a quine prints the code that it starts in.
        if quote == "'" and not meant_starts.isdisjoint(text.inside()):
            continue
        outcome = "prints nothing" if quote == '"' else "never prints its newline"
        is_cut = module.is_in_comment(text.opening.moved(text.heading, text.length + 1))
        advice = "Backticks start a comment even in quotes." if is_cut else f"Add a `{quote}`."
        message = (
            f"This text, read {text.heading.word}ward, is never closed, so the dot leaves the "
            f"grid and {outcome}. {advice}"
        )
        yield Finding(text.opening.span, message, fixes=partial(_close, module, text))


def _close(module: Module, text: Text) -> Iterator[Fix]:
    written = [cell for cell in text.inside() if not module.is_blank(cell)]
    end = (written[-1] if written else text.opening).moved(text.heading)
    if module.is_free(end):
        yield Fix("Close the text", (Write(end, module.at(text.opening)),))


DOT_IN_STRING = Check(
    "dot-in-string",
    Severity.WARNING,
    "A `.` in quoted text starts a dot.",
    "Every `.` is a start, and to the dot that it starts the text is code. It is harmless only "
    "while no path touches it. `#46-$a#` prints a full stop without writing one.",
    faulty='.-$"Wait.-$#"\n',
    mended='.-$"Wait."-$#\n',
    find=_find_stray_dots,
)
UNCLOSED_STRING = Check(
    "unclosed-string",
    Severity.WARNING,
    "Quoted text has no closing quote.",
    "Text runs straight on, over mirrors and blanks, to the next quote of the same kind. A dot "
    "that leaves the grid first dies, and text in double quotes is then lost.",
    faulty='.-$"Hello\n',
    mended='.-$"Hello"\n',
    find=_find_unclosed,
)
