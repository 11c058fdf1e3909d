"""Keeping the checks of paths away from ASCII art and prose."""

from collections.abc import Iterator
from typing import Any

from al_core.interface.problems import Check, Finding
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis


def unless_decoration(check: Check[Any]) -> Check[Any]:
    def find(static: StaticAnalysis) -> Iterator[Finding]:
        for finding in check.find(static) if check.find else ():
            spans = (finding.span, *(each.span for each in finding.related))
            if not all(span.start in static.decoration for span in spans):
                yield finding

    return check._replace(find=find)
