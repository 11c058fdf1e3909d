"""The check for misspelt `al:` comments, in any language that has comments."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from al_core.analysis.directives import TEST_DIRECTIVE, allowed_codes
from al_core.base.wording import did_you_mean, quote
from al_core.interface.language import Program
from al_core.interface.problems import Check, Finding, Severity
from al_core.text.geometry import Span

_DIRECTIVE = re.compile(r"\s*al:\s*(\S*)")
_Checks = Callable[[], Sequence[Check[Any]]]


def directive_check(
    all_checks: _Checks, dialects: Sequence[str], explanation: str, faulty: str, mended: str
) -> Check[Program]:
    summary = "An `al:` comment is misspelt."
    explanation += " Anything else is an ordinary comment, and has no effect."
    find = partial(_find_unknown, all_checks, dialects)
    return Check("unknown-directive", Severity.WARNING, summary, explanation, faulty, mended, find)


def _find_unknown(
    all_checks: _Checks, dialects: Sequence[str], program: Program
) -> Iterator[Finding]:
    codes = [check.code for check in all_checks()]
    words = ["allow", "test", *dialects]
    for rows, text in program.comments:
        if not (directive := _DIRECTIVE.match(text)) or TEST_DIRECTIVE.match(text.lstrip()):
            continue
        span = Span(rows[0], max(0, program.grid.rows[rows[0]].find("al:")), len("al:"))
        if (word := directive[1]) not in words:
            advice = did_you_mean(word, words) or " Write `al: allow CODE`."
            yield Finding(span, f"{quote('al: ' + word)} means nothing to the tools.{advice}")
        elif word != "allow" and text[directive.end() :].strip():
            yield Finding(span, f"{quote('al: ' + word)} works only alone in its comment.")
        for code in allowed_codes(text):
            if code not in codes:
                yield Finding(span, f"There is no check {quote(code)}.{did_you_mean(code, codes)}")
