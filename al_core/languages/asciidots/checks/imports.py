"""Libraries that cannot be loaded or entered."""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.syntax.loader import LoadError, LoadErrorKind, likely_meant
from al_core.languages.asciidots.syntax.module import Import, Module
from al_core.text.edits import Write
from al_core.text.geometry import Cell


def _find_errors(kind: LoadErrorKind, static: StaticAnalysis) -> Iterator[Finding]:
    for error in static.loaded.errors:
        if error.kind is kind:
            yield Finding(
                error.span, error.message, fixes=partial(_respell, static.loaded.main, error)
            )


def _respell(module: Module, error: LoadError) -> Iterator[Fix]:
    if name := likely_meant(error.missing_name):
        wanted = next(each for each in module.imports if each.name_span == error.span)
        yield from _rewrite(module, wanted, f"Import {quote(name)}", f"%!{name} {wanted.alias}")


def _rewrite(module: Module, wanted: Import, title: str, directive: str) -> Iterator[Fix]:
    """A fix that replaces the directive, unless the new one would run into a comment."""
    row = wanted.span.row
    if not any(module.is_in_comment(Cell(row, at)) for at in range(len(directive))):
        yield Fix(title, (Write(wanted.span.start, directive.ljust(wanted.span.width)),))


def _find_unusable(static: StaticAnalysis) -> Iterator[Finding]:
    if static.loaded.errors:
        return
    module = static.module
    for wanted in module.imports:
        alias = wanted.alias
        if alias is None:
            continue
        if not alias:
            message = "This imports nothing, because just one space may come before the alias."
            yield Finding(wanted.span, message, fixes=partial(_close_up, module, wanted))
        elif len(alias) > 1:
            message = f"This imports nothing, because {quote(alias)} is not a single character."
            yield Finding(wanted.span, message)
        elif (winner := module.alias_declarations[alias]).name != wanted.name:
            message = f"This imports nothing, because row {winner.span.row + 1} takes its alias."
            yield Finding(wanted.span, message)
        elif (library := module.libraries.get(alias)) and not (library.doors or library.starts):
            message = (
                f"{quote(wanted.name)} has no door, so a dot cannot enter it. Give it a `%^X`."
            )
            yield Finding(wanted.span, message)


def _close_up(module: Module, wanted: Import) -> Iterator[Fix]:
    alias = module.directives[wanted.span.row][len("%!" + wanted.name) :].strip()
    if len(alias) == 1 and alias not in module.alias_declarations:
        yield from _rewrite(module, wanted, "Leave one space", f"%!{wanted.name} {alias}")


_NEGATE = "%!neg.dots n\n.-#7-n-$#\n"

MISSING_LIBRARY = Check(
    "missing-library",
    Severity.ERROR,
    "A library cannot be found or read.",
    "Libraries are looked for in the main program's folder, even those that other libraries "
    "import, and then among the standard ones. A library whose alias is never used is not loaded.",
    faulty="%!negg.dots n\n.-#7-n-$#\n",
    mended=_NEGATE,
    find=partial(_find_errors, LoadErrorKind.MISSING),
)
IMPORT_CYCLE = Check(
    "import-cycle",
    Severity.ERROR,
    "A library imports itself, directly or through others.",
    "Every import gets its own instance before the run begins, so libraries cannot be recursive. "
    "A file beside the program hides a standard library of the same name.",
    faulty="%!minus.dots n\n.-#7-n-$#\n",
    mended=_NEGATE,
    find=partial(_find_errors, LoadErrorKind.CYCLE),
    saved_as="minus.dots",
)
MALFORMED_DIRECTIVE = Check(
    "malformed-directive",
    Severity.ERROR,
    "A directive lacks a part that it needs.",
    "`%!` needs a file, a space and an alias. In a library, `%^` needs a character, and the old "
    "`%+` is refused.",
    faulty="%!neg.dots\n.-#7-n-$#\n",
    mended=_NEGATE,
    find=partial(_find_errors, LoadErrorKind.MALFORMED),
)
UNUSABLE_IMPORT = Check(
    "unusable-import",
    Severity.WARNING,
    "An import has no effect, or its library has no door.",
    "An alias is one character, one space after the file's name. Anything else is ignored, and "
    "dots pass over the alias as over plain path. Of two imports with one alias, the last holds.",
    faulty="%!neg.dots  n\n.-#7-n-$#\n",
    mended=_NEGATE,
    find=_find_unusable,
)
