from collections.abc import Iterator

from al_core.directives import find_unknown_directives
from al_core.language import Program
from al_core.problems import Check, Finding, Severity


def find(program: Program) -> Iterator[Finding]:
    from al_core.laserlang import LANGUAGE  # It lists this check, so it is defined later.

    return find_unknown_directives(program, LANGUAGE)


CHECK = Check(
    "unknown-directive",
    Severity.WARNING,
    "An `# al: …` line is misspelt.",
    "`# al: allow CODE, CODE` silences checks. Anything else is an ordinary comment, and has no "
    "effect.",
    faulty="# al: allow silent-lop\n~=\n",
    mended="# al: allow silent-loop\n~=\n",
    find=find,
)
