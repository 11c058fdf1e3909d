"""Comments that speak to the tools: `al: allow CODE`, or `al:` and the name of a dialect."""

import re
from collections.abc import Iterator
from functools import partial

from al_core.base.wording import did_you_mean, quote
from al_core.interface.language import Program
from al_core.interface.problems import Check, Finding, Severity
from al_core.registry import language_named
from al_core.text.geometry import Span

_ALLOW = re.compile(r"\bal:\s*allow\s+([a-z][a-z-]*(?:\s*,\s*[a-z][a-z-]*|\s+[a-z]+-[a-z-]+)*)")
_DIRECTIVE = re.compile(r"\s*al:\s*(\S*)")


def allowed_codes(comment: str) -> list[str]:
    return [code for codes in _ALLOW.findall(comment) for code in codes.replace(",", " ").split()]


def directive_check(language_id: str, explanation: str, faulty: str, mended: str) -> Check[Program]:
    summary = "An `al:` comment is misspelt."
    explanation += " Anything else is an ordinary comment, and has no effect."
    find = partial(_find_unknown, language_id)
    return Check("unknown-directive", Severity.WARNING, summary, explanation, faulty, mended, find)


def _find_unknown(language_id: str, program: Program) -> Iterator[Finding]:
    language = language_named(language_id)
    codes = [check.code for check in language.checks]
    words = ["allow", *language.dialects]
    for rows, text in program.comments:
        if not (directive := _DIRECTIVE.match(text)):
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
