from collections.abc import Iterator

from al_core.directives import find_unknown_directives
from al_core.language import Program
from al_core.problems import Check, Finding, Severity


def find(program: Program) -> Iterator[Finding]:
    from al_core.asciidots import LANGUAGE  # It lists this check, so it is defined later.

    return find_unknown_directives(program, LANGUAGE)


CHECK = Check(
    "unknown-directive",
    Severity.WARNING,
    "An `al:` comment is misspelt.",
    "A comment that says `al: async` or `al: sync` chooses the dialect, and `al: allow CODE, CODE` "
    "silences checks. Anything else is an ordinary comment, and has no effect.",
    faulty=".-$#  `` al: asinc\n",
    mended=".-$#  `` al: async\n",
    find=find,
)
