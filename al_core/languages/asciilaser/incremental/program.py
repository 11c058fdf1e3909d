"""A program that takes its findings, colours and outline from its parts.

All else parses the whole board when it is first asked for: hover, fixes and runs, say.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from al_core.base.caching import EditMemo, cached_property
from al_core.interface.capabilities import FunctionOutline
from al_core.interface.causes import Diagnosis, Guess
from al_core.interface.language import Source, Token
from al_core.interface.problems import Check, Finding, Fix
from al_core.languages.asciilaser.checks.diagnosis import LaserDiagnosis
from al_core.languages.asciilaser.ide.navigation import outline
from al_core.languages.asciilaser.ide.tokens import tokens
from al_core.languages.asciilaser.incremental.division import Division
from al_core.languages.asciilaser.incremental.part import Report
from al_core.languages.asciilaser.incremental.sections import Indivisible
from al_core.languages.asciilaser.program import AsciiLaserProgram
from al_core.text.geometry import DOWN, Cell, Span

# A shorter text is checked faster in one piece.
MIN_DIVIDED_LENGTH = 4_000


def parse_in_parts(source: Source, memo: EditMemo) -> AsciiLaserProgram:
    if len(source.text) >= MIN_DIVIDED_LENGTH:
        with suppress(Indivisible):
            return DividedProgram(source, memo)
    memo.skip()
    return AsciiLaserProgram(source)


class DividedProgram(AsciiLaserProgram):
    def __init__(self, source: Source, memo: EditMemo) -> None:
        super().__init__(source)
        self._division = Division(self.grid, source.dialect, source.max_cells, memo)
        self._whole_findings: dict[str, dict[Finding, Finding]] = {}

    @property
    def comments(self) -> Iterable[tuple[range, str]]:
        return (
            (range(top + comment.first.row, top + comment.last.row + 1), comment.text)
            for top, section in zip(self._division.tops, self._division.sections, strict=False)
            for comment in section.board.comments
        )

    def tokens(self, rows: range) -> Iterable[Token]:
        division = self._division
        for sections, static in division.parts:
            top = division.tops[sections[0]]
            for own in map(division.rows_of, sections):
                shown = range(max(own.start, rows.start) - top, min(own.stop, rows.stop) - top)
                for span, kind, dead in tokens(static, shown) if shown else ():
                    yield Token(_lowered(span, top), kind, dead)

    def functions(self) -> Sequence[FunctionOutline]:
        functions = []
        for sections, static in self._division.parts:
            top = self._division.tops[sections[0]]
            for name, detail, name_span, first, last in outline(static):
                corners = first.moved(DOWN, top), last.moved(DOWN, top)
                functions.append(FunctionOutline(name, detail, _lowered(name_span, top), *corners))
        return sorted(functions, key=lambda function: function.first)

    def findings(self, check: Check[Any]) -> Iterable[Finding]:
        if self._reports is None:
            return check.find(self) if check.find else ()
        return [
            finding._replace(fixes=partial(self._fixes, check, finding))
            for _, finding, _ in self._reports.get(check.code, ())
        ]

    def diagnosis(self) -> Diagnosis:
        if self._reports is None:
            return super().diagnosis()
        reports = (report for each in self._reports.values() for report in each)
        return _DividedDiagnosis(self, self._division, reports)

    @cached_property
    def _reports(self) -> dict[str, list[Report]] | None:
        """By code. None if the whole board has to be checked after all."""
        by_code = defaultdict(list)
        try:
            for report in self._division.reports():
                by_code[report.code].append(report)
        except Indivisible:
            return None
        return by_code

    def _fixes(self, check: Check[Any], finding: Finding) -> Iterable[Fix]:
        """A fix may write anywhere, so it comes from the same finding on the whole board."""
        if check.code not in self._whole_findings:
            found = check.find(self) if check.find else ()
            self._whole_findings[check.code] = {_without_fixes(each): each for each in found}
        return self._whole_findings[check.code].get(finding, finding).fixes()


class _DividedDiagnosis:
    symptoms = LaserDiagnosis.symptoms

    def __init__(
        self, whole: AsciiLaserProgram, division: Division, reports: Iterable[Report]
    ) -> None:
        self._whole = whole
        self._division = division
        self._cut_off = {(code, finding): cells for code, finding, cells in reports}

    def cut_off_by(self, code: str, finding: Finding) -> Iterable[Cell]:
        return self._cut_off[code, _without_fixes(finding)]

    def guesses(self, code: str, finding: Finding) -> Iterator[Guess]:
        return LaserDiagnosis(self._whole).guesses(code, finding)

    def count_loose_ends(self) -> int:
        return sum(LaserDiagnosis(static).count_loose_ends() for _, static in self._division.parts)


def _without_fixes(finding: Finding) -> Finding:
    return finding._replace(fixes=tuple)


def _lowered(span: Span, rows: int) -> Span:
    return Span(span.row + rows, span.column, span.width)
